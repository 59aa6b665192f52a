//! GR, COLOR=, PLOT, HLIN, VLIN and SCRN.
//!
//! They all keep their first two operands in the same places, so a SCRN within a later argument
//! overwrites what came before it.

use crate::apple::screen::{COLUMNS, FIRST_MIXED_ROW};
use crate::apple::{Address, Page};
use crate::engine::BasicError;
use crate::native::flow::{Flow, raise};
use crate::native::run::Basic;
use crate::native::tree::{Number, Pair};
use crate::native::zero_page::{
    GRAPHICS_ROW, HLIN_END, LORES_COLOR, LORES_MASK, LORES_START, VLIN_END,
};

const WIDTH: u8 = COLUMNS as u8;
const HEIGHT: u8 = 48;
const UPPER_BLOCK: u8 = 0x0F;
const CYCLES_PER_BLOCK: u64 = 60;

#[inline]
fn below(value: u8, limit: u8) -> Flow<u8> {
    if value < limit {
        Ok(value)
    } else {
        raise(BasicError::ILLEGAL_QUANTITY)
    }
}

impl Basic {
    pub fn show_lores(&mut self) -> Flow {
        let video = &mut self.machine.apple_mut().video;
        (video.graphics, video.hires, video.mixed) = (true, false, true);
        for row in 0..FIRST_MIXED_ROW {
            self.memory_mut().ram_mut()[Page::One.text_row(row)].fill(0);
        }
        self.set_byte(LORES_COLOR, 0);
        self.set_byte(VLIN_END, 2 * FIRST_MIXED_ROW as u8 - 1);
        self.paint_block(0, 2 * FIRST_MIXED_ROW as u8 - 1);
        self.time.spend(CYCLES_PER_BLOCK * u64::from(WIDTH).pow(2));
        self.open_window(FIRST_MIXED_ROW as u8)
    }

    pub fn set_lores_color(&mut self, color: u8) {
        self.set_byte(LORES_COLOR, (color & UPPER_BLOCK) * 0x11);
    }

    pub fn plot(&mut self, block: &Pair) -> Flow {
        let (x, y) = self.lores_operands(block)?;
        self.paint_block(below(x, WIDTH)?, y);
        Ok(())
    }

    pub fn hlin(&mut self, ends: &Pair, row: &Number) -> Flow {
        let y = self.line_operands(ends, row, HEIGHT)?;
        let (first, last) = (self.byte(LORES_START), below(self.byte(HLIN_END), WIDTH)?);
        self.paint_blocks((first..last.max(first) + 1).map(|x| (x, y)));
        Ok(())
    }

    pub fn vlin(&mut self, ends: &Pair, column: &Number) -> Flow {
        let x = self.line_operands(ends, column, WIDTH)?;
        let (first, last) = (self.byte(LORES_START), self.byte(VLIN_END));
        self.paint_blocks((first..last.max(first) + 1).map(|y| (x, y)));
        Ok(())
    }

    pub fn block_at(&mut self, block: &Pair) -> Flow<u8> {
        let (x, y) = self.lores_operands(block)?;
        let address = self.block_address(x, y);
        Ok((self.byte(address) >> (y % 2 * 4)) & UPPER_BLOCK)
    }

    fn lores_operands(&mut self, Pair(first, second): &Pair) -> Flow<(u8, u8)> {
        let first = below(self.byte_argument(first)?, HEIGHT)?;
        self.set_byte(LORES_START, first);
        let second = below(self.byte_argument(second)?, HEIGHT)?;
        self.set_lores_end(second);
        Ok((self.byte(LORES_START), second))
    }

    /// Stores a line's two ends in the zero page, lower first, and gives the argument after AT.
    fn line_operands(&mut self, ends: &Pair, at: &Number, limit: u8) -> Flow<u8> {
        let (first, second) = self.lores_operands(ends)?;
        self.set_byte(LORES_START, first.min(second));
        self.set_lores_end(first.max(second));
        below(self.byte_argument(at)?, limit)
    }

    fn set_lores_end(&mut self, end: u8) {
        self.set_byte(HLIN_END, end);
        self.set_byte(VLIN_END, end);
    }

    fn paint_blocks(&mut self, blocks: impl ExactSizeIterator<Item = (u8, u8)>) {
        self.time.spend(CYCLES_PER_BLOCK * blocks.len() as u64);
        blocks.for_each(|(x, y)| self.paint_block(x, y));
    }

    #[inline]
    fn paint_block(&mut self, x: u8, y: u8) {
        let (address, mask) = (self.block_address(x, y), UPPER_BLOCK << (y % 2 * 4));
        self.set_byte(LORES_MASK, mask);
        self.set_byte(
            address,
            self.byte(address) & !mask | self.byte(LORES_COLOR) & mask,
        );
    }

    #[inline]
    fn block_address(&mut self, x: u8, y: u8) -> Address {
        let row = Page::One.text_row(usize::from(y / 2)).start as Address;
        self.set_word(GRAPHICS_ROW, row);
        row + Address::from(x)
    }
}
