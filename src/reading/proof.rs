//! A printed row's pixels beside what each of its cells was read as, for a proofreader.

use std::ops::Range;

use super::decode::ReadCell;
use super::document::Document;
use super::page;

/// A cell that is less sure than this is marked.
const SURE: f32 = 0.9;

pub(crate) struct Strip {
    pub(crate) png: Vec<u8>,
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) characters: Vec<Character>,
}

pub(crate) struct Character {
    /// The pixels that it stands under.
    pub(crate) span: Range<u32>,
    pub(crate) reading: char,
    pub(crate) is_unsure: bool,
}

impl Document {
    /// The rows that these cells of a line or of a row of bytes stand in.
    pub(crate) fn strips(&self, cells: &[ReadCell]) -> Vec<Strip> {
        let mut cells = cells.to_vec();
        cells.sort_by_key(|cell| (cell.spot.row.block, cell.spot.row.row));
        let strip = |cells: &[ReadCell]| {
            let row = cells[0].spot.row;
            let picture = self.blocks[row.block].rows[row.row].picture();
            let character = |cell: &ReadCell| match cell.spot.place {
                page::Place::Cell(column) => Some(Character {
                    span: picture.cells.get(column)?.clone(),
                    reading: cell.byte.into(),
                    is_unsure: cell.certainty < SURE,
                }),
                page::Place::Checksum(_) => None,
            };
            Strip {
                characters: cells.iter().filter_map(character).collect(),
                png: picture.png,
                width: picture.width,
                height: picture.height,
            }
        };
        cells
            .chunk_by(|left, right| left.spot.row == right.spot.row)
            .map(strip)
            .collect()
    }
}
