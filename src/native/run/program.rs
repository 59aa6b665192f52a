//! Statements about the program and its memory as a whole: RUN, CLEAR, NEW, DEL, HIMEM: and LOMEM:.

use super::{Basic, ORDINARY_RAM};
use crate::apple::Address;
use crate::engine::{BasicError, End};
use crate::listing::LineNumber;
use crate::native::fault::{Cause, Flow, decline, raise};
use crate::native::lines::{CIRCULAR_LINKS, LINK_SIZE, Line};
use crate::native::scanner::Scanner;
use crate::native::tree::{Failure, Link, Number};
use crate::native::zero_page::{
    ARRAYS_END, ARRAYS_START, CURRENT_LINE, MEMORY_END, NO_LINE, PROGRAM_END, PROGRAM_START,
    STATEMENT_START, STRINGS_START, TEXT_POINTER, VARIABLES_START,
};

const MISPLACED: &str = "NEW or DEL in a program whose pointers have been overwritten";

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
        self.forget_temporaries();
        self.stack.clear();
        self.directory.clear();
        // This is how the ROM knows to refuse CONT.
        self.set_byte(STATEMENT_START + 1, 0);
    }

    /// A missing line is reported with no line number.
    pub(super) fn run_from(&mut self, to: Result<Link, Failure>) -> Flow<Link> {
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
        self.disturb();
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
        self.replace_lines(first.0, &[])?;
        self.set_word(TEXT_POINTER, first.separator());
        raise(Cause::Jumped)
    }

    pub(super) fn delete_lines(&mut self, first: LineNumber, last: LineNumber) -> Flow {
        let from = self.find_line(first)?;
        let memory = self.memory();
        let mut kept = Vec::new();
        for line in from.onwards(memory) {
            if let Some(number) = line.number(memory).filter(|&number| number > last) {
                let length = Scanner::new(memory.ram(), line.text()).skip_to(&[]);
                let text = memory.ram().iter().skip(line.text().into()).take(length);
                kept.push(
                    number
                        .0
                        .to_le_bytes()
                        .iter()
                        .chain(text)
                        .chain(&[0])
                        .copied()
                        .collect(),
                );
            }
        }
        self.replace_lines(from.0, &kept)?;
        raise(End::Ended)
    }

    /// Makes these the program's last lines, each given without its link.
    fn replace_lines(&mut self, mut at: Address, lines: &[Vec<u8>]) -> Flow {
        let link_size = usize::from(LINK_SIZE);
        let size = lines
            .iter()
            .map(|line| link_size + line.len())
            .sum::<usize>()
            + link_size;
        if usize::from(at) < ORDINARY_RAM.start || usize::from(at) + size > ORDINARY_RAM.end {
            return decline(MISPLACED);
        }
        for line in lines {
            let rest = usize::from(at) + link_size..usize::from(at) + link_size + line.len();
            self.memory_mut().ram_mut()[rest.clone()].copy_from_slice(line);
            self.set_word(at, rest.end as Address);
            at = rest.end as Address;
        }
        self.set_word(at, 0);
        self.set_word(PROGRAM_END, at + LINK_SIZE);
        self.set_word(VARIABLES_START, at + LINK_SIZE);
        self.clear();
        self.disturb();
        Ok(())
    }
}
