//! Lo-res and hi-res drawing.

mod dot;
mod hires;
mod lores;
mod outline;
mod pen;
mod shape;
mod stride;

pub(super) use outline::Outline;

/// About what the ROM takes over each dot of a line or shape.
const CYCLES_PER_DOT: u64 = 100;
