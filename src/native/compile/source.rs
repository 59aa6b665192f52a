//! A copy of the RAM that compiled code was made from, to tell when that code is stale.

use std::ops::Range;

use crate::apple::zero_page::PROGRAM_START;
use crate::apple::{Address, Memory};
use crate::native::memory_map::ORDINARY_RAM;

pub(super) const OUTSIDE_RAM: &str = "program text in the zero page, the stack, I/O or ROM";

#[derive(Default)]
pub(in crate::native) struct Source {
    span: Range<usize>,
    bytes: Vec<u8>,
    /// Where searches for a line began.
    program_start: Address,
}

impl Source {
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    pub fn clear(&mut self) {
        self.span = 0..0;
        self.bytes.clear();
    }

    /// Extends the copy over these bytes. Gives false if they lie outside ordinary RAM.
    pub(super) fn cover(&mut self, start: Address, length: Address, memory: &Memory) -> bool {
        let (start, end) = (usize::from(start), usize::from(start) + usize::from(length));
        if start < ORDINARY_RAM.start || end > ORDINARY_RAM.end {
            return false;
        }
        if self.span.is_empty() {
            self.span = start..start;
            self.program_start = memory.word(PROGRAM_START);
        }
        if start < self.span.start {
            self.bytes
                .splice(..0, memory.ram()[start..self.span.start].iter().copied());
            self.span.start = start;
        }
        if end > self.span.end {
            self.bytes
                .extend_from_slice(&memory.ram()[self.span.end..end]);
            self.span.end = end;
        }
        true
    }

    pub fn has_changed(&self, memory: &Memory) -> bool {
        self.program_start != memory.word(PROGRAM_START) || self.bytes != memory.ram()[self.span()]
    }

    /// Whether the statement after `pointer`, or the rest of its line, has changed.
    pub fn line_has_changed(&self, pointer: Address, memory: &Memory) -> bool {
        let offset = usize::from(pointer).saturating_sub(self.span.start);
        let pairs = self
            .bytes
            .iter()
            .zip(&memory.ram()[self.span()])
            .skip(offset);
        // A line's link and number may hold zeros.
        let mut text = pairs
            .enumerate()
            .take_while(|&(n, (&old, _))| n <= 4 || old != 0);
        text.any(|(_, (old, new))| old != new)
    }
}
