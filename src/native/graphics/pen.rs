//! The hi-res pen: placing, moving, painting and lines.
//!
//! Its state belongs to the zero page, where listings PEEK and POKE it. A `Pen` is that state
//! picked up for the length of one line or shape.

use std::ops::Range;

use crate::apple::screen::{COLUMNS, DOTS_PER_BYTE, HIRES_HEIGHT, PALETTE_BIT, hires_row_offset};
use crate::apple::{Address, IO_START, Memory};
use crate::native::fault::{Flow, decline};
use crate::native::zero_page::{
    DRAWING_PAGE, GRAPHICS_ROW, HIRES_COLOUR, LAST_X, LAST_Y, PEN_COLOUR, PEN_COLUMN, PEN_MASK,
};

pub(super) const PAGE_SIZE: Address = 0x2000;
const LAST_ROW: u8 = HIRES_HEIGHT as u8 - 1;
const LAST_COLUMN: u8 = COLUMNS as u8 - 1;
const FIRST_DOT: u8 = 1;
const LAST_DOT: u8 = 1 << (DOTS_PER_BYTE - 1);
const ROWS_PER_THIRD: u8 = 64;

/// Any byte indexes this, which spares a bounds check.
const ROW_OFFSETS: [Address; 256] = {
    let mut offsets = [0; 256];
    let mut y = 0;
    while y < HIRES_HEIGHT {
        offsets[y] = hires_row_offset(y);
        y += 1;
    }
    offsets
};

/// A dot of the hi-res screen.
#[derive(Clone, Copy)]
pub(super) struct Dot {
    pub x: u16,
    pub y: u8,
}

impl Dot {
    /// Where the next line is measured from.
    #[inline]
    pub fn remembered(memory: &Memory) -> Self {
        Self {
            x: memory.word(LAST_X),
            y: memory[LAST_Y],
        }
    }

    #[inline]
    pub fn remember(self, memory: &mut Memory) {
        memory.set_word(LAST_X, self.x);
        memory[LAST_Y] = self.y;
    }

    pub fn steps_to(self, other: Self) -> u64 {
        u64::from(self.x.abs_diff(other.x)) + u64::from(self.y.abs_diff(other.y))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Up,
    Right,
    Down,
    Left,
}

#[derive(Clone, Copy)]
pub(super) struct Pen {
    /// The page that the pen is on, and the one chosen for drawing, which it may stray into.
    page: Address,
    chosen_page: Address,
    y: u8,
    column: u8,
    /// The pen's bit within its byte.
    dot: u8,
    colour: u8,
}

impl Pen {
    #[inline]
    pub fn place(memory: &Memory, at: Dot) -> Flow<Self> {
        let page = chosen_page(memory)?;
        let column = (at.x / DOTS_PER_BYTE as u16) as u8;
        let colour = memory[HIRES_COLOUR];
        Ok(Self {
            page,
            chosen_page: page,
            y: at.y,
            column,
            dot: FIRST_DOT << (at.x % DOTS_PER_BYTE as u16),
            colour: if column % 2 == 1 {
                swapped(colour)
            } else {
                colour
            },
        })
    }

    /// The pen as it was last put down.
    #[inline]
    pub fn pick_up(memory: &Memory) -> Flow<Self> {
        let row = memory.word(GRAPHICS_ROW);
        let offset = row % PAGE_SIZE;
        let y = offset / 1024 + offset / 128 % 8 * 8 + offset % 128 / COLUMNS as Address * 64;
        let pen = Self {
            page: row - offset,
            chosen_page: chosen_page(memory)?,
            y: y as u8,
            column: memory[PEN_COLUMN],
            dot: memory[PEN_MASK] ^ PALETTE_BIT,
            colour: memory[PEN_COLOUR],
        };
        let on_a_row = pen.y <= LAST_ROW && pen.row() == row && row < IO_START;
        let on_a_dot = pen.dot.is_power_of_two() && pen.dot <= LAST_DOT;
        if !(on_a_row && on_a_dot && pen.column <= LAST_COLUMN) {
            return decline("drawing on from a hi-res pen that is not on any dot");
        }
        Ok(pen)
    }

    #[inline]
    pub fn put_down(self, memory: &mut Memory) {
        memory.set_word(GRAPHICS_ROW, self.row());
        memory[PEN_COLUMN] = self.column;
        memory[PEN_MASK] = self.dot | PALETTE_BIT;
        memory[PEN_COLOUR] = self.colour;
    }

    /// The memory that the pen can reach.
    pub fn reach(self) -> Range<usize> {
        let (low, high) = (
            self.page.min(self.chosen_page),
            self.page.max(self.chosen_page),
        );
        low.into()..(high + PAGE_SIZE).into()
    }

    /// Paints the dot and its palette bit. True if both were right already.
    #[inline(always)]
    pub fn paint(self, memory: &mut Memory) -> bool {
        let byte = &mut memory[self.address()];
        let wrong = (*byte ^ self.colour) & (self.dot | PALETTE_BIT);
        *byte ^= wrong;
        wrong == 0
    }

    /// Inverts the dot. True if that lit it.
    #[inline(always)]
    pub fn invert(self, memory: &mut Memory) -> bool {
        let byte = &mut memory[self.address()];
        *byte ^= self.dot;
        *byte & self.dot != 0
    }

    /// Draws as far, and in the same direction, as `to` is from `from`.
    #[inline]
    pub fn line(mut self, memory: &mut Memory, from: Dot, to: Dot) -> Self {
        let across = i32::from(to.x) - i32::from(from.x);
        let down = i32::from(to.y) - i32::from(from.y);
        let (width, height) = (across.abs(), down.abs());
        let mut error = width - height;
        self.paint(memory);
        for _ in 0..width + height {
            if error >= 0 {
                self.step(if across < 0 {
                    Direction::Left
                } else {
                    Direction::Right
                });
                error -= height;
            } else {
                self.step(if down < 0 {
                    Direction::Up
                } else {
                    Direction::Down
                });
                error += width;
            }
            self.paint(memory);
        }
        self
    }

    /// Moves one dot, wrapping at the edges.
    #[inline(always)]
    pub fn step(&mut self, direction: Direction) {
        match direction {
            Direction::Up => self.y = self.y.checked_sub(1).unwrap_or(LAST_ROW),
            Direction::Down => {
                self.y = if self.y == LAST_ROW { 0 } else { self.y + 1 };
                if self.y.is_multiple_of(ROWS_PER_THIRD) {
                    self.page = self.chosen_page;
                }
            }
            Direction::Right if self.dot != LAST_DOT => self.dot <<= 1,
            Direction::Left if self.dot != FIRST_DOT => self.dot >>= 1,
            Direction::Right => {
                self.column = if self.column == LAST_COLUMN {
                    0
                } else {
                    self.column + 1
                };
                (self.dot, self.colour) = (FIRST_DOT, swapped(self.colour));
            }
            Direction::Left => {
                self.column = self.column.checked_sub(1).unwrap_or(LAST_COLUMN);
                (self.dot, self.colour) = (LAST_DOT, swapped(self.colour));
            }
        }
    }

    #[inline(always)]
    fn row(self) -> Address {
        self.page + ROW_OFFSETS[usize::from(self.y)]
    }

    #[inline(always)]
    fn address(self) -> Address {
        self.row() + Address::from(self.column)
    }
}

#[inline]
fn chosen_page(memory: &Memory) -> Flow<Address> {
    let page = Address::from(memory[DRAWING_PAGE]) << 8;
    if !page.is_multiple_of(PAGE_SIZE) || page >= IO_START {
        return decline("drawing on a page (POKE 230) that is not one of RAM's six 8K blocks");
    }
    Ok(page)
}

/// The colour byte for the next byte column: a byte has seven dots, so stripes change phase.
#[inline(always)]
fn swapped(colour: u8) -> u8 {
    let striped = (colour ^ colour << 1) & LAST_DOT != 0;
    if striped {
        colour ^ !PALETTE_BIT
    } else {
        colour
    }
}
