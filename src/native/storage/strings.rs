//! Making, copying and assigning strings on the heap.

use super::heap::{Descriptor, Heap, Span};
use crate::apple::Address;
use crate::engine::BasicError;
use crate::native::flow::{Flow, decline};
use crate::native::memory_map::overlap;
use crate::native::zero_page::{STRINGS_START, TEMPORARY_TOP};

impl Heap<'_> {
    #[inline]
    pub fn character(&mut self, code: u8) -> Flow<Descriptor> {
        let span = self.allocate(1)?;
        self.memory[span.start] = code;
        self.push_temporary(span)
    }

    /// A new temporary that holds `characters`, of which there are at most 255.
    #[inline]
    pub fn string_of(&mut self, characters: &[u8]) -> Flow<Descriptor> {
        let span = self.allocate(characters.len() as u8)?;
        self.memory.ram_mut()[span.range()?].copy_from_slice(characters);
        self.push_temporary(span)
    }

    /// Assigns a string. Two variables never share characters in string space.
    #[inline]
    pub fn assign(mut self, address: Address, mut value: Descriptor) -> Flow {
        if !value.is_temporary() && self.span(value).start >= self.memory.word(STRINGS_START) {
            value = self.reborrow().slice(value, 0, u8::MAX)?;
        }
        if value.is_temporary() {
            self.memory[TEMPORARY_TOP] = value.0 as u8;
        }
        self.set_span(Descriptor(address), self.span(value));
        Ok(())
    }

    /// Copies characters into string space. They must lie where garbage collection cannot move them.
    pub fn copy_of(&mut self, span: Span) -> Flow<Descriptor> {
        let copy = self.allocate(span.length)?;
        self.copy_characters(span, copy, 0)?;
        self.push_temporary(copy)
    }

    #[inline]
    pub fn join(mut self, left: Descriptor, right: Descriptor) -> Flow<Descriptor> {
        let length = self.span(left).length.checked_add(self.span(right).length);
        let joined = self.allocate(length.ok_or(BasicError::STRING_TOO_LONG)?)?;
        let (right, left) = (self.release(right), self.release(left));
        self.copy_characters(right, joined, left.length)?;
        self.copy_characters(left, joined, 0)?;
        self.push_temporary(joined)
    }

    /// Copies up to `most` characters from `offset` on.
    #[inline]
    pub fn slice(mut self, text: Descriptor, offset: u8, most: u8) -> Flow<Descriptor> {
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
            1 => self.memory[to] = self.memory[from.start],
            _ => self.memory.ram_mut().copy_within(range, to.into()),
        }
        Ok(())
    }
}
