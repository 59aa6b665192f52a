//! The screen on display as text that shows every bit, for snapshot tests.
//!
//! Users store these, so the form can never change.

use super::golden::screen_rows;
use super::panel::{BLOCK_HEIGHT, View, lores_block};
use crate::apple::screen::{
    COLUMNS, DOTS_PER_BYTE, FIRST_MIXED_ROW, HIRES_HEIGHT, HIRES_WIDTH, PALETTE_BIT, TEXT_ROWS,
};
use crate::apple::{Page, Ram, VideoMode};

const BRAILLE_BLANK: u32 = 0x2800;
/// The bit of a braille character for each of its dots, by row and column.
const BRAILLE_BITS: [[u32; 2]; 4] = [[0, 3], [1, 4], [2, 5], [6, 7]];
const LINES_PER_TEXT_ROW: usize = HIRES_HEIGHT / TEXT_ROWS;

/// The mode, then hi-res in braille or lo-res in hex digits, then the rows of text.
pub(crate) fn snapshot(ram: &Ram, video: VideoMode) -> String {
    let first_text_row = match (video.graphics, video.mixed) {
        (false, _) => 0,
        (true, true) => FIRST_MIXED_ROW,
        (true, false) => TEXT_ROWS,
    };
    let height = first_text_row * LINES_PER_TEXT_ROW;
    let mut rows = vec![video.to_string()];
    match View::on_display(video) {
        View::Text(_) => {}
        View::Lores(page) => {
            rows.extend((0..height / BLOCK_HEIGHT).map(|y| lores_row(ram, page, y)))
        }
        View::Hires(page) => {
            let tops = (0..height).step_by(BRAILLE_BITS.len());
            rows.extend(tops.map(|top| braille_row(ram, page, top)));
            rows.extend((0..height).filter_map(|y| palette_row(ram, page, y)));
        }
    }
    rows.extend(screen_rows(ram, video, first_text_row));
    rows.join("\n")
}

fn lores_row(ram: &Ram, page: Page, y: usize) -> String {
    let digit = |x| match lores_block(ram, page, x, y) {
        0 => ".".to_owned(),
        color => format!("{color:X}"),
    };
    (0..COLUMNS).map(digit).collect()
}

fn braille_row(ram: &Ram, page: Page, top: usize) -> String {
    let cell = |left: usize| {
        let mut code = BRAILLE_BLANK;
        for (y, bits) in (top..).zip(BRAILLE_BITS) {
            for (x, bit) in (left..).zip(bits) {
                let byte = ram[page.hires_row(y).start + x / DOTS_PER_BYTE];
                code |= u32::from(byte >> (x % DOTS_PER_BYTE) & 1) << bit;
            }
        }
        char::from_u32(code)
            .filter(|_| code != BRAILLE_BLANK)
            .unwrap_or(' ')
    };
    let cells: String = (0..HIRES_WIDTH).step_by(2).map(cell).collect();
    format!("|{}", cells.trim_end())
}

/// A row's palette bits, if any is set.
fn palette_row(ram: &Ram, page: Page, y: usize) -> Option<String> {
    let mark = |byte: &u8| if byte & PALETTE_BIT == 0 { '.' } else { '1' };
    let marks: String = ram[page.hires_row(y)].iter().map(mark).collect();
    marks
        .contains('1')
        .then(|| format!("palette {y:3} {marks}"))
}
