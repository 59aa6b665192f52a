//! Lo-res and hi-res drawing.

mod dot;
mod hires;
mod lores;
mod pen;
mod shape;
