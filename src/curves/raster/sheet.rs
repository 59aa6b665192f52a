//! A contact sheet: a numbered picture of each of a run of Carlson's dragons.

use std::str::FromStr;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::{Style, render};
use crate::curves::{CurveError, Depth, Design, Patience, Report, Rotation, Size, Variant};
use crate::picture::{Picture, Rgb};

const SMALLEST_CELL: usize = 32;
/// Each digit is five rows of three dots, an octal digit to the row.
const DIGITS: [u16; 10] = [
    0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71111, 0o75757, 0o75717,
];
const DIGIT_WIDTH: usize = 3;
const DIGIT_HEIGHT: usize = 5;
/// A label's dots grow by a pixel for every so many pixels of the cell.
const CELL_PER_DOT: usize = 48;
const LABEL_GRAY: Rgb = [0x90; 3];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sheet {
    first: Variant,
    last: Variant,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SheetError {
    #[error("a sheet is a rising range of variants within 0-8191, such as 0-63")]
    Malformed,
    #[error("{count} dragons do not fit in {size}; they need a size such as {side}x{side}")]
    Crowded {
        count: usize,
        size: Size,
        side: usize,
    },
    #[error(transparent)]
    Curve(#[from] CurveError),
}

impl FromStr for Sheet {
    type Err = SheetError;

    fn from_str(text: &str) -> Result<Self, SheetError> {
        let ends = text.split_once('-').or(text.split_once(".."));
        match ends.map(|(first, last)| (first.parse(), last.parse())) {
            Some((Ok(first), Ok(last))) if first <= last => Ok(Self { first, last }),
            _ => Err(SheetError::Malformed),
        }
    }
}

impl Sheet {
    pub fn render(
        self,
        depth: Depth,
        rotation: Rotation,
        style: Style,
        report: Report,
    ) -> Result<Picture, SheetError> {
        let variants: Vec<Variant> = self.first.through(self.last).collect();
        let (count, size) = (variants.len(), style.size);
        let cell = |columns: usize| {
            let rows = count.div_ceil(columns);
            (size.width() / columns, size.height() / rows)
        };
        let side = |&columns: &usize| cell(columns).0.min(cell(columns).1);
        let columns = (1..=count).rev().max_by_key(side).unwrap_or(1);
        let (width, height) = cell(columns);
        let dot = (side(&columns) / CELL_PER_DOT).max(1);
        let label_height = (DIGIT_HEIGHT + 2) * dot;
        let tile_size = Size::new(width, height.saturating_sub(label_height)).ok();
        let Some(tile_size) = tile_size.filter(|_| side(&columns) >= SMALLEST_CELL) else {
            let side = SMALLEST_CELL * ((count - 1).isqrt() + 1);
            return Err(SheetError::Crowded { count, size, side });
        };

        let style = Style {
            size: tile_size,
            ..style
        };
        let finished = AtomicUsize::new(0);
        let tile = |&variant: &Variant| {
            let curve =
                Design::DragonSweep(variant).curve(depth, rotation, Patience::Long, &|_| {})?;
            let tile = render(&curve, style, Patience::Long, &|_| {});
            report(finished.fetch_add(1, Ordering::Relaxed) as f64 / count as f64);
            tile
        };
        let mut sheet = Picture::blank(size.width(), size.height(), Vec::new());
        for (row, variants) in variants.chunks(columns).enumerate() {
            let tiles: Result<Vec<_>, CurveError> = variants.par_iter().map(tile).collect();
            for (column, (tile, variant)) in tiles?.into_iter().zip(variants).enumerate() {
                let (left, top) = (column * width, row * height);
                paste(&mut sheet, tile, left, top);
                let label_top = top + tile_size.height();
                label(
                    &mut sheet,
                    &variant.to_string(),
                    left + width / 2,
                    label_top,
                    dot,
                );
            }
        }
        sheet.palette.push(LABEL_GRAY);
        Ok(sheet)
    }
}

/// The sheet takes on the tile's palette, which all tiles share.
fn paste(sheet: &mut Picture, tile: Picture, left: usize, top: usize) {
    let rows = sheet.pixels.chunks_mut(sheet.width).skip(top);
    for (row, pixels) in rows.zip(tile.pixels.chunks(tile.width)) {
        row[left..left + pixels.len()].copy_from_slice(pixels);
    }
    sheet.palette = tile.palette;
}

/// Writes in the colour that will follow the palette's last, with dots `dot` pixels square.
fn label(sheet: &mut Picture, digits: &str, middle: usize, top: usize, dot: usize) {
    let pitch = (DIGIT_WIDTH + 1) * dot;
    let left = middle - digits.len() * pitch / 2;
    for (place, digit) in digits.bytes().enumerate() {
        let dots = DIGITS[usize::from(digit - b'0')];
        for y in 0..DIGIT_HEIGHT * dot {
            for x in 0..DIGIT_WIDTH * dot {
                let from_end = DIGIT_HEIGHT * DIGIT_WIDTH - 1 - y / dot * DIGIT_WIDTH - x / dot;
                if dots >> from_end & 1 == 1 {
                    let at = (top + y) * sheet.width + left + place * pitch + x;
                    sheet.pixels[at] = sheet.palette.len() as u8;
                }
            }
        }
    }
}
