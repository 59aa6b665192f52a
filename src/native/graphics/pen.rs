//! The hi-res pen: placing it, marking dots and following slopes.
//!
//! Its state belongs to the zero page, where listings PEEK and POKE it. A `Pen` is that state
//! picked up for the length of one line or shape.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::dot::{Dot, Step};
use super::outline::Outline;
use super::slope::Slope;
use crate::apple::screen::PALETTE_BIT;
use crate::apple::{Address, IO_START, Memory};
use crate::native::flow::{Flow, decline};
use crate::native::memory_map::ORDINARY_RAM;
use crate::native::zero_page::{
    DRAWING_PAGE, GRAPHICS_ROW, HIRES_COLOR, PEN_COLOR, PEN_COLUMN, PEN_MASK, Role,
};

pub(in crate::native) const PAGE_SIZE: Address = 0x2000;
const ROWS_PER_THIRD: i32 = 64;

#[derive(Clone, Copy)]
pub(in crate::native) struct Pen {
    /// The page that the pen is on, and the one chosen for drawing, which it may stray into.
    page: Address,
    chosen_page: Address,
    at: Dot,
    /// The colour byte for even byte columns, and what to flip in it for odd ones.
    color: u8,
    odd_flip: u8,
    /// The pen has come to a byte of the zero page or the stack that the ROM uses.
    trespassed: bool,
}

impl Pen {
    #[inline]
    pub fn place(memory: &Memory, at: Dot) -> Flow<Self> {
        Self::new(chosen_page(memory)?, at, memory[HIRES_COLOR], memory)
    }

    /// The pen as it was last put down.
    #[inline]
    pub fn pick_up(memory: &Memory) -> Flow<Self> {
        let row = memory.word(GRAPHICS_ROW);
        let at = Dot::from_parts(
            row % PAGE_SIZE,
            memory[PEN_COLUMN],
            memory[PEN_MASK] ^ PALETTE_BIT,
        );
        let Some(at) = at.filter(|_| row < IO_START) else {
            return decline("drawing on from a hi-res pen that is not on any dot");
        };
        let pen = Self::new(row - row % PAGE_SIZE, at, memory[PEN_COLOR], memory)?;
        Ok(Self {
            color: pen.color_here(),
            ..pen
        })
    }

    #[inline]
    fn new(page: Address, at: Dot, color: u8, memory: &Memory) -> Flow<Self> {
        // A byte has seven dots, so a striped colour changes phase from one byte to the next.
        let striped = (color >> 5 ^ color >> 6) & 1 != 0;
        let odd_flip = if striped { !PALETTE_BIT } else { 0 };
        Ok(Self {
            page,
            chosen_page: chosen_page(memory)?,
            at,
            color,
            odd_flip,
            trespassed: false,
        })
    }

    #[inline]
    pub fn put_down(self, memory: &mut Memory) -> Flow {
        if self.trespassed {
            return decline("drawing that lands in the zero page or the stack");
        }
        memory.set_word(GRAPHICS_ROW, self.page + self.at.row_offset());
        memory[PEN_COLUMN] = self.at.cell().column as u8;
        memory[PEN_MASK] = self.at.cell().bit | PALETTE_BIT;
        memory[PEN_COLOR] = self.color_here();
        Ok(())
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
        let wrong = (*byte ^ self.color_here()) & (self.at.cell().bit | PALETTE_BIT);
        *byte ^= wrong;
        wrong == 0
    }

    /// Inverts the dot. True if that lit it.
    #[inline(always)]
    pub fn invert(self, memory: &mut Memory) -> bool {
        let (byte, bit) = (&mut memory[self.address()], self.at.cell().bit);
        *byte ^= bit;
        *byte & bit != 0
    }

    /// Draws a line that ends this many dots right and down. It takes no diagonal steps.
    #[inline(never)]
    pub fn line(mut self, memory: &mut Memory, Step(across, down): Step) -> Self {
        let (width, height) = (across.abs(), down.abs());
        let steps = [Step(across.signum(), 0), Step(0, down.signum())];
        let mut error = width - height;
        let choices = (0..width + height).map(|_| {
            let upright = error < 0;
            error += select_unpredictable(upright, width, -height);
            upright
        });
        self.follow(
            Slope {
                steps,
                counts: [width, height],
            },
            choices,
            |pen| _ = pen.paint(memory),
        );
        self.dot(memory)
    }

    /// Paints one dot.
    #[inline(always)]
    pub fn dot(mut self, memory: &mut Memory) -> Self {
        if self.may_mark() {
            self.paint(memory);
        }
        self
    }

    /// Marks a dot and takes a step for each of `choices`. True picks the slope's second direction,
    /// and false its first.
    #[inline(always)]
    pub fn follow(
        &mut self,
        slope: Slope,
        choices: impl Iterator<Item = bool>,
        mut mark: impl FnMut(Self),
    ) {
        let whole = slope.end_from(Step::default());
        if self.is_at_home() && whole.is_short() {
            let end = self.at.wrapped(whole);
            let [first, second] = slope.steps.map(Step::packed);
            for choice in choices {
                mark(*self);
                self.at.0 += select_unpredictable(choice, second, first);
            }
            self.at = end;
            return;
        }
        for choice in choices {
            if self.may_mark() {
                mark(*self);
            }
            let step = slope.steps[usize::from(choice)];
            self.at = self.at.wrapped(step);
            // The ROM works out a row afresh only on coming down into a new third of the screen.
            if self.at.y() % ROWS_PER_THIRD == 0 && step.1 > 0 {
                self.page = self.chosen_page;
            }
        }
    }

    /// Calls `mark` at each dot of an outline. Gives the pen at the end and the number of calls that
    /// gave true, or `None` if the shape must be followed step by step instead.
    #[inline(always)]
    pub fn stamp(
        self,
        outline: &Outline,
        mut mark: impl FnMut(Self) -> bool,
    ) -> Option<(Self, u8)> {
        let end = self.at.wrapped(outline.end.filter(|_| self.is_at_home())?);
        let mut count = 0_u32;
        for (start, offsets) in outline.strokes() {
            let start = self.at.0 + start;
            for offset in offsets {
                let at = Dot(start + offset);
                count += u32::from(mark(Self { at, ..self }));
            }
        }
        Some((Self { at: end, ..self }, count as u8))
    }

    /// Whether the pen is on the page chosen for drawing, and that page does not start at address 0.
    #[inline(always)]
    fn is_at_home(self) -> bool {
        self.page == self.chosen_page && self.page != 0
    }

    /// Before any HGR the pen draws on a page at address 0. That is harmless until it meets a byte
    /// that the ROM uses.
    #[inline(always)]
    fn may_mark(&mut self) -> bool {
        let address = self.address();
        if usize::from(address) < ORDINARY_RAM.start {
            self.trespassed |= u8::try_from(address).map(Role::of) != Ok(Role::Spare);
        }
        !self.trespassed
    }

    #[inline(always)]
    fn color_here(self) -> u8 {
        self.color ^ (self.odd_flip & self.at.cell().odd)
    }

    #[inline(always)]
    fn address(self) -> Address {
        self.page + self.at.row_offset() + self.at.cell().column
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
