//! The hi-res screen's geometry, and the pen that draws lines and shapes on it.

mod dot;
mod outline;
mod pen;
mod slope;
mod stride;

pub(super) use dot::Dot;
pub(super) use outline::{LONGEST_OUTLINE, Outline};
pub(super) use pen::{PAGE_SIZE, Pen};
pub(super) use stride::{Stride, Vector};
