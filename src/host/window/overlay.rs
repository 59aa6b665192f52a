//! Boxes of text laid over the Apple's picture, in the Apple's own font.

use crate::apple::screen::{COLUMNS, DOTS_PER_BYTE, HIRES_HEIGHT, HIRES_WIDTH};
use crate::picture::Picture;
use crate::video::{Color, font};

/// In dots, as are all the sizes here.
const PADDING: usize = 6;
const LINE_HEIGHT: usize = font::HEIGHT + 3;
const MOST_COLUMNS: usize = COLUMNS - 4;
const MOST_LINES: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Position {
    Middle,
    /// Clear of the cursor, which is mostly at the bottom.
    Top,
}

/// Draws on a rendered screen of any scale. Long lines wrap.
pub(super) fn draw(screen: &mut Picture, text: &str, position: Position) {
    let text = text.replace(|it: char| !it.is_ascii(), "?");
    let lines: Vec<&[u8]> = text.lines().flat_map(wrapped).take(MOST_LINES).collect();
    let columns = lines.iter().map(|line| line.len()).max().unwrap_or(0);
    let width = columns * DOTS_PER_BYTE + 2 * PADDING;
    let height = lines.len() * LINE_HEIGHT + font::HEIGHT + 2 * PADDING - LINE_HEIGHT;
    let left = (HIRES_WIDTH - width) / 2;
    let top = match position {
        Position::Middle => (HIRES_HEIGHT - height) / 2,
        Position::Top => PADDING,
    };
    let scale = screen.width / HIRES_WIDTH;
    let rows = screen.pixels.chunks_exact_mut(screen.width);
    for (y, row) in rows.skip(top * scale).take(height * scale).enumerate() {
        for (x, pixel) in row[left * scale..][..width * scale].iter_mut().enumerate() {
            let (x, y) = (x / scale, y / scale);
            let on_border = x == 0 || y == 0 || x == width - 1 || y == height - 1;
            *pixel = Color::white_if(on_border || is_inked(&lines, x, y) == Some(true)).index();
        }
    }
}

/// A line in rows that break at spaces, or within a word that is longer than a row.
fn wrapped(line: &str) -> Vec<&[u8]> {
    let (mut rows, mut rest) = (Vec::new(), line.as_bytes());
    while let Some(too_long) = rest.get(..=MOST_COLUMNS) {
        let space = too_long.iter().rposition(|&byte| byte == b' ');
        let (row, after) = rest.split_at(space.unwrap_or(MOST_COLUMNS));
        rows.push(row);
        rest = after.trim_ascii_start();
    }
    rows.push(rest);
    rows
}

/// Whether the text covers a dot of its box; `None` in the gaps around it.
fn is_inked(lines: &[&[u8]], x: usize, y: usize) -> Option<bool> {
    let (x, y) = (x.checked_sub(PADDING)?, y.checked_sub(PADDING)?);
    let character = *lines.get(y / LINE_HEIGHT)?.get(x / DOTS_PER_BYTE)?;
    let line = Some(y % LINE_HEIGHT).filter(|&line| line < font::HEIGHT)?;
    Some(font::dots(character, line) >> (x % DOTS_PER_BYTE) & 1 == 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::video::Monitor;

    #[test]
    fn a_notice_breaks_between_words() {
        let rows = wrapped("the changed program is saved as snowflake-1.bas");
        assert_eq!(
            rows,
            [&b"the changed program is saved as"[..], b"snowflake-1.bas"]
        );
    }

    #[test]
    fn any_text_fits_on_the_screen() {
        for text in [String::new(), "é".repeat(5000)] {
            let mut screen = Picture::blank(HIRES_WIDTH, HIRES_HEIGHT, Monitor::White.palette());
            draw(&mut screen, &text, Position::Top);
            assert!(screen.pixels.contains(&Color::WHITE.index()));
            assert!(screen.rows().all(|row| row[0] == Color::BLACK.index()));
        }
    }
}
