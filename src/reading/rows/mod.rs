//! Rows of cells.

mod cell;

pub(super) use cell::{Candidate, Cell, Cost};
