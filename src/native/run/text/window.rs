//! The text window: moving the cursor, clearing and scrolling.

use std::ops::Range;

use super::SPACE;
use crate::apple::screen::{COLUMNS, TEXT_ROWS};
use crate::apple::{Address, Page};
use crate::native::flow::{Flow, decline};
use crate::native::run::Basic;
use crate::native::zero_page::{
    CURSOR_COLUMN, CURSOR_ROW, CURSOR_ROW_ADDRESS, WINDOW_BOTTOM, WINDOW_LEFT, WINDOW_TOP,
    WINDOW_WIDTH,
};

const TEXT_PAGE: Range<usize> = 0x400..0x800;
/// Beyond these a row's address would carry into its high byte, or rows would overlap.
const MOST_LEFT: u8 = 47;
const MOST_WIDTH: u8 = 128;
const CYCLES_PER_SCROLLED_BYTE: u64 = 16;
const OFF_SCREEN: &str = "a text window or cursor that lies off the screen";

impl Basic {
    /// Makes the window all the rows from `top`, and goes to the last.
    pub fn open_window(&mut self, top: u8) -> Flow {
        self.set_byte(WINDOW_LEFT, 0);
        self.set_byte(WINDOW_WIDTH, COLUMNS as u8);
        self.set_byte(WINDOW_TOP, top);
        self.set_byte(WINDOW_BOTTOM, TEXT_ROWS as u8);
        self.go_to_row(TEXT_ROWS as u8 - 1)
    }

    pub fn home(&mut self) -> Flow {
        self.set_byte(CURSOR_COLUMN, 0);
        self.set_byte(CURSOR_ROW, self.byte(WINDOW_TOP));
        self.clear_to_window_end()
    }

    pub(super) fn go_to_row(&mut self, row: u8) -> Flow {
        self.set_byte(CURSOR_ROW, row);
        self.set_word(CURSOR_ROW_ADDRESS, self.row_address(row)?);
        Ok(())
    }

    #[inline]
    pub(super) fn cursor_address(&self) -> Address {
        self.word(CURSOR_ROW_ADDRESS)
            .wrapping_add(self.byte(CURSOR_COLUMN).into())
    }

    /// Stores a screen code, which POKEs to the cursor's address can send anywhere.
    #[inline]
    pub(super) fn put(&mut self, address: Address, code: u8) -> Flow {
        if TEXT_PAGE.contains(&address.into()) {
            self.set_byte(address, code);
            return Ok(());
        }
        self.poke(address, code)?;
        self.confirm_text()
    }

    #[inline]
    pub(super) fn move_right(&mut self) -> Flow {
        let column = self.byte(CURSOR_COLUMN).wrapping_add(1);
        self.set_byte(CURSOR_COLUMN, column);
        if column < self.byte(WINDOW_WIDTH) {
            Ok(())
        } else {
            self.new_row()
        }
    }

    pub(super) fn move_left(&mut self) -> Flow {
        match self.byte(CURSOR_COLUMN) {
            0 => {
                self.set_byte(CURSOR_COLUMN, self.byte(WINDOW_WIDTH).wrapping_sub(1));
                self.move_up()
            }
            column @ 1..=MOST_WIDTH => {
                self.set_byte(CURSOR_COLUMN, column - 1);
                Ok(())
            }
            _ => decline(OFF_SCREEN),
        }
    }

    pub(super) fn move_up(&mut self) -> Flow {
        let row = self.byte(CURSOR_ROW);
        if row > self.byte(WINDOW_TOP) {
            self.go_to_row(row - 1)
        } else {
            Ok(())
        }
    }

    pub(super) fn move_down(&mut self) -> Flow {
        let row = self.byte(CURSOR_ROW);
        if row.wrapping_add(1) < self.byte(WINDOW_BOTTOM) {
            return self.go_to_row(row.wrapping_add(1));
        }
        self.scroll()?;
        self.go_to_row(row)
    }

    pub(super) fn new_row(&mut self) -> Flow {
        self.set_byte(CURSOR_COLUMN, 0);
        self.move_down()
    }

    pub(super) fn clear_to_row_end(&mut self) -> Flow {
        self.clear_row(self.word(CURSOR_ROW_ADDRESS), self.byte(CURSOR_COLUMN))
    }

    pub(super) fn clear_to_window_end(&mut self) -> Flow {
        let first = self.byte(CURSOR_ROW);
        self.clear_row(self.row_address(first)?, self.byte(CURSOR_COLUMN))?;
        for row in first + 1..self.byte(WINDOW_BOTTOM) {
            self.clear_row(self.row_address(row)?, 0)?;
        }
        self.go_to_row(first)
    }

    fn scroll(&mut self) -> Flow {
        let (top, bottom) = (self.byte(WINDOW_TOP), self.byte(WINDOW_BOTTOM));
        let width = usize::from(self.byte(WINDOW_WIDTH));
        if !(1..=MOST_WIDTH.into()).contains(&width) {
            return decline(OFF_SCREEN);
        }
        let mut to = self.row_address(top)?;
        for row in top + 1..bottom {
            let from = self.row_address(row)?;
            let (source, target) = (usize::from(from), usize::from(to));
            let ram = self.memory_mut().ram_mut();
            // A length known here makes the usual copy a few moves rather than a call.
            if width == COLUMNS {
                ram.copy_within(source..source + COLUMNS, target);
            } else {
                ram.copy_within(source..source + width, target);
            }
            if target + width > TEXT_PAGE.end {
                self.wrote(target..target + width);
                self.confirm_text()?;
            }
            to = from;
        }
        self.time
            .spend(CYCLES_PER_SCROLLED_BYTE * width as u64 * u64::from(bottom.saturating_sub(top)));
        self.clear_row(to, 0)
    }

    /// Clears from `column` to the right edge, and that one column even if it lies beyond.
    fn clear_row(&mut self, row: Address, column: u8) -> Flow {
        let columns =
            usize::from(column)..usize::from(self.byte(WINDOW_WIDTH)).max(usize::from(column) + 1);
        let bytes = usize::from(row) + columns.start..usize::from(row) + columns.end;
        if TEXT_PAGE.start <= bytes.start && bytes.end <= TEXT_PAGE.end {
            self.memory_mut().ram_mut()[bytes].fill(SPACE);
            return Ok(());
        }
        bytes
            .into_iter()
            .try_for_each(|address| self.put(address as Address, SPACE))
    }

    #[inline]
    fn row_address(&self, row: u8) -> Flow<Address> {
        let left = self.byte(WINDOW_LEFT);
        if usize::from(row) >= TEXT_ROWS || left > MOST_LEFT {
            return decline(OFF_SCREEN);
        }
        Ok(Page::One.text_row(row.into()).start as Address + Address::from(left))
    }
}
