//! The graphics on display, in characters: braille for hi-res and half blocks for lo-res.

use std::fmt::Write;

use crate::apple::screen::{BLOCK_HEIGHT, COLUMNS, DOTS_PER_BYTE};
use crate::picture::{Picture, Rgb, Scale};
use crate::video::{Color, FlashPhase, Frame, Monitor, braille};

/// The levels of each primary in a terminal's colour cube, which starts at colour 16.
const CUBE_LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
const PLAIN: &str = "\x1b[0m";

/// What a terminal has to draw with.
#[derive(Clone, Copy, Debug)]
pub(super) struct Canvas {
    pub columns: usize,
    pub rows: usize,
    pub colored: bool,
}

impl Canvas {
    /// White dots take the terminal's own colour, which shows on a light background too.
    fn colors_dots(self, monitor: Monitor) -> bool {
        self.colored && monitor != Monitor::White
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Cell {
    character: char,
    foreground: Option<Rgb>,
    background: Option<Rgb>,
}

impl Cell {
    const BLANK: Self = Self::plain(' ');

    const fn plain(character: char) -> Self {
        Self {
            character,
            foreground: None,
            background: None,
        }
    }
}

/// Lines to print, without the blank ones above and below. Empty if no graphics are lit.
pub(super) fn draw(frame: &Frame, monitor: Monitor, canvas: Canvas) -> Vec<String> {
    let picture = graphics(frame, monitor);
    if !frame.is_hires() {
        return lines(&half_blocks(&picture, canvas));
    }
    let colored = canvas.colors_dots(monitor);
    let shrunk = |factor| lines(&braille_cells(&picture, factor, colored));
    let factor = picture.width.div_ceil(2 * canvas.columns);
    match shrunk(factor) {
        too_tall if factor == 1 && too_tall.len() >= canvas.rows => shrunk(2),
        lines => lines,
    }
}

/// Every line, at a size that depends only on the canvas, so that what moves keeps its place.
pub(super) fn draw_in_place(frame: &Frame, monitor: Monitor, canvas: Canvas) -> Vec<String> {
    let picture = graphics(frame, monitor);
    let cells = if frame.is_hires() {
        let across = picture.width.div_ceil(2 * canvas.columns);
        let factor = across.max(picture.height.div_ceil(4 * canvas.rows));
        braille_cells(&picture, factor, canvas.colors_dots(monitor))
    } else {
        half_blocks(&picture, canvas)
    };
    cells.iter().map(|row| line(row)).collect()
}

fn graphics(frame: &Frame, monitor: Monitor) -> Picture {
    let mut picture = frame.render(monitor, Scale::ONE, FlashPhase::default());
    picture.height = frame.graphics_height();
    picture.pixels.truncate(picture.width * picture.height);
    picture
}

/// Each braille dot stands for a square of `factor` pixels, and is lit if any of them is.
fn braille_cells(picture: &Picture, factor: usize, colored: bool) -> Vec<Vec<Cell>> {
    let cell = |band: &[u8], column: usize| {
        let mut bits = 0;
        let mut counts = [0_u32; Color::COUNT as usize];
        for (y, row) in band.chunks(picture.width).enumerate() {
            let pixels = row[column * 2 * factor..].iter().take(2 * factor);
            for (x, &pixel) in pixels.enumerate() {
                if pixel != Color::BLACK.index() {
                    bits |= braille::BITS[y / factor][x / factor];
                    counts[usize::from(pixel)] += 1;
                }
            }
        }
        let commonest = picture.palette.iter().zip(counts).max_by_key(|it| it.1);
        match braille::character(bits) {
            Some(character) => Cell {
                foreground: commonest.map(|(&rgb, _)| rgb).filter(|_| colored),
                ..Cell::plain(character)
            },
            None => Cell::BLANK,
        }
    };
    let columns = picture.width.div_ceil(2 * factor);
    let bands = picture.pixels.chunks(picture.width * 4 * factor);
    bands
        .map(|band| (0..columns).map(|column| cell(band, column)).collect())
        .collect()
}

fn half_blocks(picture: &Picture, canvas: Canvas) -> Vec<Vec<Cell>> {
    let width = if canvas.columns >= 2 * COLUMNS { 2 } else { 1 };
    let cell = |band: &[u8], column: usize| {
        let [upper, lower] =
            [0, BLOCK_HEIGHT].map(|y| band[y * picture.width + column / width * DOTS_PER_BYTE]);
        let rgb = |pixel: u8| Some(picture.palette[usize::from(pixel)]);
        match [upper, lower].map(|pixel| pixel != Color::BLACK.index()) {
            [false, false] => Cell::BLANK,
            _ if canvas.colored => Cell {
                character: '▀',
                foreground: rgb(upper),
                background: rgb(lower),
            },
            [true, false] => Cell::plain('▀'),
            [false, true] => Cell::plain('▄'),
            [true, true] => Cell::plain('█'),
        }
    };
    let columns = canvas.columns.min(COLUMNS * width);
    let bands = picture.pixels.chunks(picture.width * 2 * BLOCK_HEIGHT);
    bands
        .map(|band| (0..columns).map(|column| cell(band, column)).collect())
        .collect()
}

fn lines(cells: &[Vec<Cell>]) -> Vec<String> {
    let mut lines: Vec<String> = cells.iter().map(|row| line(row)).collect();
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    lines.into_iter().skip_while(String::is_empty).collect()
}

fn line(cells: &[Cell]) -> String {
    let used = cells.iter().rposition(|&cell| cell != Cell::BLANK);
    let used = &cells[..used.map_or(0, |last| last + 1)];
    let colors = |cell: &Cell| [(38, cell.foreground), (48, cell.background)];
    let mut line = String::new();
    for run in used.chunk_by(|one, next| colors(one) == colors(next)) {
        for (layer, rgb) in colors(&run[0]) {
            if let Some(rgb) = rgb {
                let _ = write!(line, "\x1b[{layer};5;{}m", nearest_in_cube(rgb));
            }
        }
        line.extend(run.iter().map(|cell| cell.character));
        if run[0].foreground.is_some() {
            line.push_str(PLAIN);
        }
    }
    line
}

/// Not every terminal has true colour, but nearly all have the 256.
fn nearest_in_cube(rgb: Rgb) -> usize {
    let nearest =
        |part: u8| (0..CUBE_LEVELS.len()).min_by_key(|&at| CUBE_LEVELS[at].abs_diff(part));
    let levels = rgb.into_iter().filter_map(nearest);
    16 + levels.fold(0, |number, level| number * CUBE_LEVELS.len() + level)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::apple::{Page, RAM_SIZE, VideoMode};

    fn drawn(hires: bool, bytes: &[(usize, u8)], columns: usize, colored: bool) -> Vec<String> {
        let mut ram = [0; RAM_SIZE];
        bytes.iter().for_each(|&(at, byte)| ram[at] = byte);
        let mode = VideoMode {
            graphics: true,
            mixed: true,
            hires,
            page: Page::One,
        };
        let canvas = Canvas {
            columns,
            rows: 50,
            colored,
        };
        draw(&Frame::capture(&ram, mode), Monitor::Color, canvas)
    }

    #[test]
    fn hires_is_braille_and_shrinks_to_the_width() {
        let diagonal = [0, 1, 2, 3].map(|y| (Page::One.hires_row(8 + y).start, 1 << y));
        assert_eq!(drawn(true, &diagonal, 140, false), ["⠑⢄"]);
        assert_eq!(drawn(true, &diagonal, 80, false), ["⠑"]);
        assert_eq!(drawn(true, &diagonal, 1, false), ["⠁"]);
    }

    #[test]
    fn lores_is_half_blocks_in_colour_if_allowed() {
        let blocks = [(0x401, 0x0F), (0x402, 0xF0)];
        assert_eq!(drawn(false, &blocks, 80, false), ["  ▀▀▄▄"]);
        let white_over_black = " \x1b[38;5;231m\x1b[48;5;16m▀\x1b[0m";
        assert_eq!(drawn(false, &blocks[..1], 40, true), [white_over_black]);
    }

    #[test]
    fn a_dark_screen_draws_nothing() {
        assert!(drawn(true, &[], 80, true).is_empty());
    }
}
