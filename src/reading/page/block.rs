//! Fixed-pitch print as it leaves this folder: blocks, their rows, and each row's pixels.

use std::ops::Range;

use super::Area;
use crate::reading::rows::Cell;

/// One column of print on one grid.
#[derive(Clone, Debug)]
pub(in crate::reading) struct Block {
    pub(in crate::reading) area: Area,
    /// The width of a cell, in the page's pixels.
    pub(in crate::reading) pitch: f32,
    /// The height of a capital, in the page's pixels.
    pub(in crate::reading) height: f32,
    pub(in crate::reading) rows: Vec<PrintedRow>,
}

#[derive(Clone, Debug)]
pub(in crate::reading) struct PrintedRow {
    /// Whether there is room for a row between this one and the one above.
    pub(in crate::reading) gap_above: bool,
    /// From the block's first column to the row's last ink. A blank is a space.
    pub(in crate::reading) cells: Vec<PrintedCell>,
    /// COMPUTE!'s small digits, left of the line number and off the grid.
    pub(in crate::reading) checksum: Option<[PrintedCell; 2]>,
}

#[derive(Clone, Debug)]
pub(in crate::reading) struct PrintedCell {
    pub(in crate::reading) cell: Cell,
    /// Whether the ink is a blot, or unlike the page's other glyphs of its likeliest character.
    pub(in crate::reading) odd: bool,
}

/// Which cell of a row is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::reading) enum Place {
    Cell(usize),
    Checksum(usize),
}

/// What the decoder takes a cell for.
#[derive(Clone, Copy, Debug)]
pub(in crate::reading) struct Label {
    pub(in crate::reading) block: usize,
    pub(in crate::reading) row: usize,
    pub(in crate::reading) place: Place,
    pub(in crate::reading) byte: u8,
    /// From 0 to 1.
    pub(in crate::reading) weight: f32,
}

/// A row's pixels, straightened. All rows of a block share one scale and one left edge.
pub(in crate::reading) struct RowPicture {
    pub(in crate::reading) png: Vec<u8>,
    pub(in crate::reading) width: u32,
    pub(in crate::reading) height: u32,
    /// The x range of each of the row's cells.
    pub(in crate::reading) cells: Vec<Range<u32>>,
}

impl PrintedRow {
    pub(in crate::reading) fn picture(&self) -> RowPicture {
        RowPicture {
            png: Vec::new(),
            width: 0,
            height: 0,
            cells: Vec::new(),
        }
    }
}
