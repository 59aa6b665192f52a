//! LIST.

use crate::listing::{LineNumber, Token};
use crate::native::flow::{Flow, decline};
use crate::native::lines::{CIRCULAR_LINKS, HEADER_SIZE, Line};
use crate::native::run::Basic;
use crate::native::zero_page::CURSOR_COLUMN;

const WRAP_COLUMN: u8 = 33;
const INDENT_COLUMN: u8 = 5;
/// The ROM steps through a line with a one-byte index, so it cannot list a longer one.
const LONGEST_TEXT: u16 = 256 - HEADER_SIZE;

impl Basic {
    pub fn list(&mut self, first: LineNumber, last: LineNumber) -> Flow {
        let lines: Vec<_> = self.find_line(first)?.onwards(self.memory()).collect();
        for line in lines {
            self.check_for_ctrl_c()?;
            self.print_bytes(b"\r")?;
            match line.number(self.memory()) {
                None => return Ok(()),
                Some(number) if number > last => return self.print_bytes(b"\r"),
                Some(number) => self.list_line(line, number)?,
            }
        }
        decline(CIRCULAR_LINKS)
    }

    fn list_line(&mut self, line: Line, number: LineNumber) -> Flow {
        self.list_piece(format!("{number} ").as_bytes())?;
        for offset in 0..LONGEST_TEXT {
            let byte = self.peek(line.text().wrapping_add(offset))?;
            match Token::from_byte(byte) {
                Some(token) => self.list_piece(format!(" {} ", token.keyword()).as_bytes())?,
                None if byte == 0 => return Ok(()),
                None if byte.is_ascii() => self.list_piece(&[byte])?,
                None => return decline("LIST of a byte that is no token"),
            }
        }
        decline("LIST of a line longer than can be typed")
    }

    fn list_piece(&mut self, piece: &[u8]) -> Flow {
        self.print_bytes(piece)?;
        if self.byte(CURSOR_COLUMN) >= WRAP_COLUMN {
            self.print_bytes(b"\r")?;
            self.set_byte(CURSOR_COLUMN, INDENT_COLUMN);
        }
        Ok(())
    }
}
