//! The dots of the hi-res screen, and where each lies in a page.

use crate::apple::screen::{COLUMNS, DOTS_PER_BYTE, HIRES_HEIGHT, HIRES_WIDTH, hires_row_offset};
use crate::apple::{Address, Memory};
use crate::native::zero_page::{LAST_X, LAST_Y};

const WIDTH: i32 = HIRES_WIDTH as i32;
const HEIGHT: i32 = HIRES_HEIGHT as i32;

/// Both tables are padded to a power of two, which spares a bounds check.
static ROW_OFFSETS: [Address; 256] = {
    let mut offsets = [0; 256];
    let mut y = 0;
    while y < HIRES_HEIGHT {
        offsets[y] = hires_row_offset(y);
        y += 1;
    }
    offsets
};

static CELLS: [Cell; 512] = {
    let mut cells = [Cell {
        column: 0,
        bit: 0,
        odd: 0,
    }; 512];
    let mut x = 0;
    while x < HIRES_WIDTH {
        let column = x / DOTS_PER_BYTE;
        cells[x] = Cell {
            column: column as Address,
            bit: 1 << (x % DOTS_PER_BYTE),
            odd: (column as u8 % 2).wrapping_neg(),
        };
        x += 1;
    }
    cells
};

/// Where an x lies within its row.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub column: Address,
    pub bit: u8,
    /// All ones in an odd byte column.
    pub odd: u8,
}

/// A move right and down.
#[derive(Clone, Copy)]
pub(super) struct Step(pub i32, pub i32);

impl Step {
    /// What the move adds to a [`Dot`] that stays on the screen.
    #[inline(always)]
    pub fn packed(self) -> i32 {
        (self.0 << u8::BITS) + self.1
    }
}

/// 256 x + y, so that a move is one addition.
#[derive(Clone, Copy)]
pub(super) struct Dot(pub i32);

impl Dot {
    #[inline(always)]
    pub fn on_screen(x: i32, y: i32) -> Option<Self> {
        ((0..WIDTH).contains(&x) && (0..HEIGHT).contains(&y)).then(|| Self(Step(x, y).packed()))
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
    pub fn x(self) -> i32 {
        self.0 >> u8::BITS
    }

    #[inline(always)]
    pub fn y(self) -> i32 {
        (self.0 as u8).into()
    }

    /// One dot away, wrapping at the edges.
    #[inline]
    pub fn wrapped(self, Step(right, down): Step) -> Self {
        let (x, y) = (self.x() + right, self.y() + down);
        Self::on_screen(x, y)
            .unwrap_or_else(|| Self(Step(x.rem_euclid(WIDTH), y.rem_euclid(HEIGHT)).packed()))
    }

    #[inline(always)]
    pub fn cell(self) -> Cell {
        CELLS[self.x() as usize % CELLS.len()]
    }

    #[inline(always)]
    pub fn row_offset(self) -> Address {
        ROW_OFFSETS[self.y() as usize]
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
