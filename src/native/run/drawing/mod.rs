//! The lo-res and hi-res statements.

mod hires;
mod lores;
mod shape;

/// About what the ROM takes over each dot of a line or shape.
const CYCLES_PER_DOT: u64 = 100;
