//! Fixed-pitch print as it leaves this folder: blocks, their rows, and each row's pixels.

use std::ops::Range;

use super::pixels::Plane;
use super::{Area, PrintedCell};
use crate::reading::glyphs::Patch;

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
    pub(super) strip: Strip,
}

/// Which cell of a row is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
        let edge = |cell: usize| (Strip::CELLS_BEFORE + cell) as u32 * Patch::PITCH as u32;
        RowPicture {
            png: self.strip.png.clone(),
            width: edge(self.cells.len() + Strip::CELLS_AFTER),
            height: Strip::HEIGHT as u32,
            cells: (0..self.cells.len())
                .map(|cell| edge(cell)..edge(cell + 1))
                .collect(),
        }
    }
}

/// A row's pixels in sixteen greys. Compressed, they take about 60 bytes a cell.
#[derive(Clone, Debug)]
pub(super) struct Strip {
    png: Vec<u8>,
}

impl Strip {
    /// The margins show a checksum, and anything that was left out of the row.
    pub(super) const CELLS_BEFORE: usize = 3;
    pub(super) const CELLS_AFTER: usize = 2;
    pub(super) const HEIGHT: usize = 22;

    pub(super) fn of(ink: &Plane) -> Self {
        let grey = |ink: u8| 15 - (ink / 14).min(15);
        let pairs: Vec<u8> = ink
            .values
            .chunks(2)
            .map(|pair| grey(pair[0]) << 4 | grey(pair[1]))
            .collect();
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, ink.width as u32, ink.height as u32);
        encoder.set_color(png::ColorType::Grayscale);
        encoder.set_depth(png::BitDepth::Four);
        encoder.set_filter(png::Filter::NoFilter);
        let written = encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&pairs));
        written.expect("the pixels fit the header, and memory takes any write");
        Self { png }
    }
}
