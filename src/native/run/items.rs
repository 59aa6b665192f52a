//! The items of DATA statements and typed lines, and READ.

use super::Basic;
use crate::apple::Address;
use crate::engine::BasicError;
use crate::listing::Token;
use crate::native::float::Float;
use crate::native::flow::{Flow, decline, raise};
use crate::native::lines::Line;
use crate::native::memory_map::ORDINARY_RAM;
use crate::native::scanner::{QUOTE, Scanner};
use crate::native::storage::Span;
use crate::native::task::Supply;
use crate::native::tree::{Kind, Name, Variable};
use crate::native::zero_page::{CURRENT_LINE, DATA_LINE, DATA_POINTER, PROGRAM_START};

impl Basic {
    pub(super) fn restore(&mut self) {
        self.set_word(DATA_POINTER, Line(self.word(PROGRAM_START)).separator());
    }

    pub(super) fn read(&mut self, targets: &[Variable]) -> Flow {
        let mut pointer = self.word(DATA_POINTER);
        for target in targets {
            let address = self.locate(target)?;
            let delimiter = self.next_data(pointer)?;
            let Some(end) = self.assign_item(target.name, address, delimiter, Supply::Data)? else {
                self.copy_word(DATA_LINE, CURRENT_LINE);
                return raise(BasicError::SYNTAX);
            };
            pointer = end;
        }
        self.set_word(DATA_POINTER, pointer);
        Ok(())
    }

    /// Assigns the item after `delimiter`, and gives the delimiter after it unless junk follows.
    pub fn assign_item(
        &mut self,
        name: Name,
        address: Address,
        delimiter: Address,
        supply: Supply,
    ) -> Flow<Option<Address>> {
        let mut item = Scanner::new(self.memory().ram(), delimiter + 1);
        let ending =
            |mut rest: Scanner| matches!(rest.peek(), 0 | b':' | b',').then(|| rest.address());
        if name.kind() != Kind::Text {
            let (number, end) = (Float::parse(&mut item)?, ending(item));
            self.store_number(name, address, number)?;
            return Ok(end);
        }
        let stops: &[u8] = match supply {
            Supply::Key => &[],
            _ if item.take(QUOTE) => &[QUOTE],
            _ => b",:",
        };
        let start = item.address();
        let Ok(length) = item.skip_to(stops).try_into() else {
            return decline("a DATA item of more than 255 characters");
        };
        item.take(QUOTE);
        let (span, end) = (Span { start, length }, ending(item));
        let value = match supply {
            Supply::Data => self.heap().push_temporary(span)?,
            Supply::TypedLine | Supply::Key => self.heap().copy_of(span)?,
        };
        self.heap().assign(address, value)?;
        Ok(end)
    }

    /// The comma or DATA token before the next item.
    fn next_data(&mut self, mut pointer: Address) -> Flow<Address> {
        while ORDINARY_RAM.contains(&pointer.into()) {
            let mut text = Scanner::new(self.memory().ram(), pointer);
            if !text.at_statement_end() {
                return Ok(text.address());
            }
            let separator = text.address();
            let mut statement = separator + 1;
            if text.raw() == 0 {
                let line = Line::after(separator);
                let number = line.number(self.memory()).ok_or(BasicError::OUT_OF_DATA)?;
                self.set_word(DATA_LINE, number.0);
                statement = line.text();
            }
            let mut text = Scanner::new(self.memory().ram(), statement);
            if text.peek() == Token::Data.byte() {
                return Ok(text.address());
            }
            text.skip_statement();
            pointer = text.address();
        }
        decline("DATA in the zero page, the stack, I/O or ROM")
    }
}
