//! String expressions.

use std::cmp::Ordering;

use super::Basic;
use crate::apple::RAM_SIZE;
use crate::engine::BasicError;
use crate::native::flow::{Flow, raise};
use crate::native::storage::{Descriptor, Span};
use crate::native::tree::{Number, Text, TextFormula};

impl Basic {
    #[inline(always)]
    pub(super) fn text(&mut self, text: &Text) -> Flow<Descriptor> {
        match text {
            &Text::Literal(start, length) => self.heap().push_temporary(Span { start, length }),
            Text::Variable(variable) => Ok(self
                .locate_for_reading(variable)?
                .map_or(Descriptor::EMPTY, Descriptor)),
            Text::Formula(formula) => self.text_formula(formula),
        }
    }

    /// Computes a string for immediate use.
    #[inline]
    pub fn consume(&mut self, text: &Text) -> Flow<Span> {
        let value = self.text(text)?;
        Ok(self.heap().release(value))
    }

    /// The ROM needs the byte after a string for VAL, so it copies one at the very top of RAM.
    pub(super) fn consume_for_val(&mut self, text: &Text) -> Flow<Span> {
        let mut value = self.text(text)?;
        if self.heap().span(value).range()?.end == RAM_SIZE {
            value = self.heap().slice(value, 0, u8::MAX)?;
        }
        Ok(self.heap().release(value))
    }

    pub(super) fn compare_text(&mut self, left: &Text, right: &Text) -> Flow<Ordering> {
        let left = self.text(left)?;
        let right = self.consume(right)?.range()?;
        let left = self.heap().release(left).range()?;
        let ram = self.memory().ram();
        Ok(ram[left].iter().cmp(&ram[right]))
    }

    #[inline(never)]
    fn text_formula(&mut self, formula: &TextFormula) -> Flow<Descriptor> {
        match formula {
            TextFormula::Join(left, right) => {
                let (left, right) = (self.text(left)?, self.text(right)?);
                self.heap().join(left, right)
            }
            TextFormula::Chr(code) => {
                let code = self.byte_argument(code)?;
                self.heap().character(code)
            }
            TextFormula::Str(number) => {
                let digits = self.number(number)?.format()?;
                self.heap().string_of(&digits)
            }
            TextFormula::Left(text, count) => {
                let (text, count) = (self.text(text)?, self.positive_byte(count)?);
                self.heap().slice(text, 0, count)
            }
            TextFormula::Right(text, count) => {
                let (text, count) = (self.text(text)?, self.positive_byte(count)?);
                let offset = self.heap().span(text).length.saturating_sub(count);
                self.heap().slice(text, offset, count)
            }
            TextFormula::Mid(text, start, count) => {
                let (text, start) = (self.text(text)?, self.positive_byte(start)?);
                let count = self.byte_argument(count)?;
                self.heap().slice(text, start - 1, count)
            }
            TextFormula::Fail(deferred) => Err(self.fail(deferred)),
        }
    }

    #[inline]
    fn positive_byte(&mut self, number: &Number) -> Flow<u8> {
        match self.byte_argument(number)? {
            0 => raise(BasicError::ILLEGAL_QUANTITY),
            byte => Ok(byte),
        }
    }
}
