//! The dots of the hi-res screen, and where each lies in a page.

use crate::apple::screen::{COLUMNS, DOTS_PER_BYTE, HIRES_HEIGHT, HIRES_WIDTH, hires_row_offset};
use crate::apple::{Address, Memory};
use crate::native::zero_page::{LAST_X, LAST_Y};

const WIDTH: i32 = HIRES_WIDTH as i32;
const HEIGHT: i32 = HIRES_HEIGHT as i32;

/// The tables go on this far past each edge, wrapping round, so a pen need not watch for edges.
const MARGIN: i32 = (TABLE_SIZE as i32 - WIDTH) / 2;
const COORDINATE_BITS: u32 = 10;
const TABLE_SIZE: usize = 1 << COORDINATE_BITS;

static ROW_OFFSETS: [Address; TABLE_SIZE] = {
    let mut offsets = [0; _];
    let mut index = 0;
    while index < TABLE_SIZE {
        offsets[index] = hires_row_offset((index as i32 - MARGIN).rem_euclid(HEIGHT) as usize);
        index += 1;
    }
    offsets
};

static CELLS: [Cell; TABLE_SIZE] = {
    let mut cells = [Cell {
        column: 0,
        bit: 0,
        odd: 0,
    }; _];
    let mut index = 0;
    while index < TABLE_SIZE {
        let x = (index as i32 - MARGIN).rem_euclid(WIDTH) as usize;
        let column = x / DOTS_PER_BYTE;
        cells[index] = Cell {
            column: column as Address,
            bit: 1 << (x % DOTS_PER_BYTE),
            odd: (column as u8 % 2).wrapping_neg(),
        };
        index += 1;
    }
    cells
};

/// Where an x lies within its row.
#[derive(Clone, Copy)]
pub(in crate::native) struct Cell {
    pub column: Address,
    pub bit: u8,
    /// This is all ones in an odd byte column, and zero in an even one.
    pub odd: u8,
}

/// A move right and down.
#[derive(Clone, Copy, Default)]
pub(in crate::native) struct Step(pub i32, pub i32);

impl Step {
    /// What the move adds to a [`Dot`].
    #[inline(always)]
    pub fn packed(self) -> i32 {
        (self.0 << COORDINATE_BITS) + self.1
    }

    /// Whether this move from anywhere on the screen ends within the tables' margin.
    #[inline(always)]
    pub fn is_short(self) -> bool {
        self.0.abs().max(self.1.abs()) <= MARGIN
    }
}

/// The table indices of x and y side by side, so that a move is one addition.
#[derive(Clone, Copy)]
pub(in crate::native) struct Dot(pub i32);

impl Dot {
    #[inline(always)]
    pub fn on_screen(x: i32, y: i32) -> Option<Self> {
        ((0..WIDTH).contains(&x) && (0..HEIGHT).contains(&y)).then(|| Self::at(x, y))
    }

    #[inline(always)]
    fn at(x: i32, y: i32) -> Self {
        Self(Step(x + MARGIN, y + MARGIN).packed())
    }

    /// The dot with this row offset, byte column and bit, if there is one.
    #[inline]
    pub fn from_parts(offset: Address, column: u8, bit: u8) -> Option<Self> {
        let y = offset / 1024 + offset / 128 % 8 * 8 + offset % 128 / COLUMNS as Address * 64;
        let x = i32::from(column) * DOTS_PER_BYTE as i32 + bit.trailing_zeros() as i32;
        Self::on_screen(x, y.into())
            .filter(|dot| dot.row_offset() == offset && dot.cell().bit == bit)
    }

    #[inline(always)]
    fn x(self) -> i32 {
        (self.0 >> COORDINATE_BITS) - MARGIN
    }

    #[inline(always)]
    pub fn y(self) -> i32 {
        (self.0 as usize % TABLE_SIZE) as i32 - MARGIN
    }

    /// The dot that this move leads to, wrapping at the edges.
    #[inline]
    pub fn wrapped(self, Step(right, down): Step) -> Self {
        let (x, y) = (self.x() + right, self.y() + down);
        Self::on_screen(x, y).unwrap_or_else(|| Self::at(x.rem_euclid(WIDTH), y.rem_euclid(HEIGHT)))
    }

    #[inline(always)]
    pub fn cell(self) -> Cell {
        CELLS[(self.0 >> COORDINATE_BITS) as usize % TABLE_SIZE]
    }

    #[inline(always)]
    pub fn row_offset(self) -> Address {
        ROW_OFFSETS[self.0 as usize % TABLE_SIZE]
    }

    /// The move to here from the dot that lines are measured from, which a POKE can put anywhere.
    #[inline]
    pub fn since_remembered(self, memory: &Memory) -> Step {
        Step(
            self.x() - i32::from(memory.word(LAST_X)),
            self.y() - i32::from(memory[LAST_Y]),
        )
    }

    #[inline]
    pub fn remember(self, memory: &mut Memory) {
        memory.set_word(LAST_X, self.x() as u16);
        memory[LAST_Y] = self.y() as u8;
    }
}
