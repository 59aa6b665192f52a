//! String expressions and assignment.

use std::cmp::Ordering;

use super::Basic;
use super::bookkeeping::overlap;
use super::heap::{Descriptor, Span};
use crate::apple::{Address, RAM_SIZE};
use crate::engine::BasicError;
use crate::native::fault::{Flow, decline, raise};
use crate::native::tree::{Making, Number, Text};
use crate::native::zero_page::{STRINGS_START, TEMPORARY_TOP};

impl Basic {
    #[inline(always)]
    pub(super) fn text(&mut self, text: &Text) -> Flow<Descriptor> {
        match text {
            &Text::Literal(start, length) => self.push_temporary(Span { start, length }),
            Text::Variable(variable) => Ok(self
                .locate_for_reading(variable)?
                .map_or(Descriptor::EMPTY, Descriptor)),
            Text::Made(making) => self.make_text(making),
        }
    }

    /// Computes a string for immediate use.
    #[inline]
    pub fn consume(&mut self, text: &Text) -> Flow<Span> {
        let value = self.text(text)?;
        Ok(self.release(value))
    }

    /// The ROM needs the byte after a string for VAL, so it copies one at the very top of RAM.
    pub(super) fn consume_for_val(&mut self, text: &Text) -> Flow<Span> {
        let mut value = self.text(text)?;
        if self.span(value).range()?.end == RAM_SIZE {
            value = self.slice(value, 0, u8::MAX)?;
        }
        Ok(self.release(value))
    }

    pub(super) fn compare_text(&mut self, left: &Text, right: &Text) -> Flow<Ordering> {
        let left = self.text(left)?;
        let right = self.consume(right)?.range()?;
        let left = self.release(left).range()?;
        let ram = self.memory().ram();
        Ok(ram[left].iter().cmp(&ram[right]))
    }

    /// Assigns a string. Two variables never share characters in string space.
    #[inline]
    pub(super) fn store_text(&mut self, address: Address, mut value: Descriptor) -> Flow {
        if !value.is_temporary() && self.span(value).start >= self.word(STRINGS_START) {
            value = self.slice(value, 0, u8::MAX)?;
        }
        if value.is_temporary() {
            self.set_byte(TEMPORARY_TOP, value.0 as u8);
        }
        self.set_span(Descriptor(address), self.span(value));
        Ok(())
    }

    /// A copy in string space of characters that no allocation can move.
    pub(super) fn copy_of(&mut self, span: Span) -> Flow<Descriptor> {
        let copy = self.allocate(span.length)?;
        self.copy_characters(span, copy, 0)?;
        self.push_temporary(copy)
    }

    #[inline(never)]
    fn make_text(&mut self, making: &Making) -> Flow<Descriptor> {
        match making {
            Making::Join(left, right) => {
                let (left, right) = (self.text(left)?, self.text(right)?);
                self.join(left, right)
            }
            Making::Chr(code) => {
                let code = self.byte_argument(code)?;
                let span = self.allocate(1)?;
                self.set_byte(span.start, code);
                self.push_temporary(span)
            }
            Making::Str(number) => {
                let digits = self.number(number)?.format()?;
                let span = self.allocate(digits.len() as u8)?;
                self.memory_mut().ram_mut()[span.range()?].copy_from_slice(&digits);
                self.push_temporary(span)
            }
            Making::Left(text, count) => {
                let (text, count) = (self.text(text)?, self.positive_byte(count)?);
                self.slice(text, 0, count)
            }
            Making::Right(text, count) => {
                let (text, count) = (self.text(text)?, self.positive_byte(count)?);
                self.slice(text, self.span(text).length.saturating_sub(count), count)
            }
            Making::Mid(text, start, count) => {
                let (text, start) = (self.text(text)?, self.positive_byte(start)?);
                let count = self.byte_argument(count)?;
                self.slice(text, start - 1, count)
            }
            Making::Fail(failing) => Err(self.fail(failing)),
        }
    }

    #[inline]
    fn positive_byte(&mut self, number: &Number) -> Flow<u8> {
        match self.byte_argument(number)? {
            0 => raise(BasicError::ILLEGAL_QUANTITY),
            byte => Ok(byte),
        }
    }

    #[inline]
    fn join(&mut self, left: Descriptor, right: Descriptor) -> Flow<Descriptor> {
        let length = self.span(left).length.checked_add(self.span(right).length);
        let joined = self.allocate(length.ok_or(BasicError::STRING_TOO_LONG)?)?;
        let (right, left) = (self.release(right), self.release(left));
        self.copy_characters(right, joined, left.length)?;
        self.copy_characters(left, joined, 0)?;
        self.push_temporary(joined)
    }

    #[inline]
    fn slice(&mut self, text: Descriptor, offset: u8, most: u8) -> Flow<Descriptor> {
        let length = self.span(text).length.saturating_sub(offset).min(most);
        let slice = self.allocate(length)?;
        let start = self.release(text).start.wrapping_add(offset.into());
        self.copy_characters(Span { start, length }, slice, 0)?;
        self.push_temporary(slice)
    }

    #[inline(always)]
    fn copy_characters(&mut self, from: Span, into: Span, offset: u8) -> Flow {
        let (range, to) = (from.range()?, into.start + Address::from(offset));
        if !range.is_empty() && overlap(&range, &into.range()?) {
            return decline("a string made from one that HIMEM: has left in its way");
        }
        match from.length {
            1 => self.set_byte(to, self.byte(from.start)),
            _ => self.memory_mut().ram_mut().copy_within(range, to.into()),
        }
        Ok(())
    }
}
