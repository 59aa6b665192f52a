//! PRINT, HTAB, VTAB and TEXT.

use super::{RETURN, SPACE};
use crate::apple::screen::{COLUMNS, TEXT_ROWS};
use crate::apple::{Address, Page};
use crate::engine::BasicError;
use crate::native::flow::{Flow, raise};
use crate::native::run::Basic;
use crate::native::tree::{Item, Text, Value};
use crate::native::zero_page::CURSOR_COLUMN;

const ZONE_WIDTH: u8 = 16;
/// From this column on, a comma starts a new row.
const LAST_ZONE_END: u8 = 24;

impl Basic {
    /// `end` gives the end of the statement.
    pub fn print(&mut self, items: &[Item], end: impl Fn() -> Address) -> Flow {
        let [items @ .., Item::Return] = items else {
            return self.print_items(items);
        };
        self.print_items(items)?;
        if self.dos_has_output() {
            self.end_print_in_dos(end())
        } else {
            self.repeat(RETURN, 1)
        }
    }

    fn print_items(&mut self, items: &[Item]) -> Flow {
        items.iter().try_for_each(|item| self.print_item(item))
    }

    pub fn htab(&mut self, place: u8) -> Flow {
        let (column, width) = (place.wrapping_sub(1), COLUMNS as u8);
        self.repeat(RETURN, column / width)?;
        self.set_byte(CURSOR_COLUMN, column % width);
        Ok(())
    }

    pub fn vtab(&mut self, place: u8) -> Flow {
        match place.wrapping_sub(1) {
            row if usize::from(row) < TEXT_ROWS => self.go_to_row(row),
            _ => raise(BasicError::ILLEGAL_QUANTITY),
        }
    }

    pub fn show_text(&mut self) -> Flow {
        let video = &mut self.machine.apple_mut().video;
        (video.graphics, video.page) = (false, Page::One);
        self.open_window(0)
    }

    pub(super) fn print_text(&mut self, text: &Text) -> Flow {
        let mut characters = self.consume(text)?.range()?;
        self.spend_on_characters(characters.len());
        characters.try_for_each(|at| self.print_byte(self.memory().ram()[at]))
    }

    fn print_item(&mut self, item: &Item) -> Flow {
        match item {
            Item::Value(Value::Text(text)) => self.print_text(text),
            Item::Value(Value::Number(number)) => {
                let digits = self.number(number)?.format()?;
                self.print_bytes(&digits)
            }
            Item::Comma if self.byte(CURSOR_COLUMN) < LAST_ZONE_END => {
                let zone = self.byte(CURSOR_COLUMN) / ZONE_WIDTH + 1;
                self.set_byte(CURSOR_COLUMN, zone * ZONE_WIDTH);
                Ok(())
            }
            Item::Comma | Item::Return => self.repeat(RETURN, 1),
            Item::Tab(place) => {
                let column = self.byte_argument(place)?.wrapping_sub(1);
                self.repeat(SPACE, column.saturating_sub(self.byte(CURSOR_COLUMN)))
            }
            Item::Spaces(count) => {
                let count = self.byte_argument(count)?;
                self.repeat(SPACE, count)
            }
        }
    }

    fn repeat(&mut self, byte: u8, count: u8) -> Flow {
        self.spend_on_characters(count.into());
        (0..count).try_for_each(|_| self.print_byte(byte))
    }
}
