//! Statements about the program and its memory as a whole: RUN, CLEAR, NEW, DEL, HIMEM: and LOMEM:.

use super::Basic;
use crate::apple::Address;
use crate::engine::{BasicError, End};
use crate::listing::LineNumber;
use crate::native::flow::{Flow, decline, jump, raise};
use crate::native::lines::{CIRCULAR_LINKS, LINK_SIZE, Line};
use crate::native::memory_map::ORDINARY_RAM;
use crate::native::scanner::Scanner;
use crate::native::tree::{Defect, Link, Number};
use crate::native::zero_page::{
    ARRAYS_END, ARRAYS_START, CURRENT_LINE, MEMORY_END, NO_LINE, PROGRAM_END, PROGRAM_START,
    STATEMENT_START, STRINGS_START, TEXT_POINTER, VARIABLES_START,
};

impl Basic {
    /// The first line numbered `wanted` or more, or the end of the program.
    pub fn find_line(&self, wanted: LineNumber) -> Flow<Line> {
        let mut lines = Line(self.word(PROGRAM_START)).onwards(self.memory());
        let found = lines.find(|line| line.ends_search(wanted, self.memory()));
        found.map_or_else(|| decline(CIRCULAR_LINKS), Ok)
    }

    pub(super) fn clear(&mut self) {
        self.copy_word(VARIABLES_START, ARRAYS_START);
        self.copy_word(VARIABLES_START, ARRAYS_END);
        self.copy_word(MEMORY_END, STRINGS_START);
        self.restore();
        self.variables.forget_addresses();
        self.reset_stack();
    }

    pub fn reset_stack(&mut self) {
        self.heap().forget_temporaries();
        self.stack.clear();
        // This is how the ROM knows to refuse CONT.
        self.set_byte(STATEMENT_START + 1, 0);
    }

    /// A missing line is reported with no line number.
    pub(super) fn run_from(&mut self, to: Result<Link, Defect>) -> Flow<Link> {
        self.set_byte(CURRENT_LINE + 1, NO_LINE);
        self.clear();
        Ok(to?)
    }

    pub(super) fn set_himem(&mut self, address: &Number) -> Flow {
        let address = self.address_argument(address)?;
        if address < self.word(ARRAYS_END) {
            return raise(BasicError::OUT_OF_MEMORY);
        }
        self.set_word(MEMORY_END, address);
        self.set_word(STRINGS_START, address);
        self.distrust_caches();
        Ok(())
    }

    pub(super) fn set_lomem(&mut self, address: &Number) -> Flow {
        let address = self.address_argument(address)?;
        if address < self.word(VARIABLES_START) || address > self.word(MEMORY_END) {
            return raise(BasicError::OUT_OF_MEMORY);
        }
        self.set_word(VARIABLES_START, address);
        self.clear();
        Ok(())
    }

    pub(super) fn erase_program(&mut self) -> Flow {
        let first = Line(self.word(PROGRAM_START));
        let end = first.0.saturating_add(LINK_SIZE);
        check_order([first.0, end])?;
        self.set_word(first.0, 0);
        self.end_program_at(end);
        self.set_word(TEXT_POINTER, first.separator());
        jump()
    }

    pub(super) fn delete_lines(&mut self, first: LineNumber, last: LineNumber) -> Flow {
        let from = self.find_line(first)?.0;
        let to = self.find_line(LineNumber(last.0 + 1))?.0.max(from);
        let (mut line, end) = (Line(self.word(PROGRAM_START)), self.word(PROGRAM_END));
        check_order([line.0, from, to, end])?;
        self.memory_mut()
            .ram_mut()
            .copy_within(usize::from(to)..end.into(), from.into());
        while line.number(self.memory()).is_some() {
            let mut text = Scanner::new(self.memory().ram(), line.text());
            text.skip_line();
            let next = Line::after(text.address());
            check_order([line.0, next.0])?;
            self.set_word(line.0, next.0);
            line = next;
        }
        self.end_program_at(end - (to - from));
        raise(End::Ended)
    }

    fn end_program_at(&mut self, end: Address) {
        self.set_word(PROGRAM_END, end);
        self.set_word(VARIABLES_START, end);
        self.clear();
        self.distrust_caches();
    }
}

fn check_order<const N: usize>(addresses: [Address; N]) -> Flow {
    if addresses.is_sorted()
        && addresses
            .iter()
            .all(|&at| ORDINARY_RAM.contains(&at.into()))
    {
        return Ok(());
    }
    decline("NEW or DEL in a program whose pointers have been overwritten")
}
