//! Lo-res and hi-res drawing.

mod hires;
mod lores;
mod pen;
mod shape;
