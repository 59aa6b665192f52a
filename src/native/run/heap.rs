//! String space: descriptors, taking and giving back room, and garbage collection.
//!
//! A string's value is the address of its descriptor (length, then address), which is a
//! variable's or one of three temporaries. Taking room can move strings, so a descriptor is read
//! only afterwards.

use std::cmp::Reverse;
use std::ops::Range;

use super::variables::{NAME_SIZE, VARIABLE_SIZE};
use super::{Basic, ORDINARY_RAM};
use crate::apple::{Address, IO_START};
use crate::engine::BasicError;
use crate::native::fault::{Flow, decline, raise};
use crate::native::tree::{Kind, Name};
use crate::native::zero_page::{ARRAYS_END, MEMORY_END, STRINGS_START, TEMPORARIES, TEMPORARY_TOP};

pub(super) const DESCRIPTOR_SIZE: Address = 3;
/// The ROM's collector looks at every string for each one that it moves.
const CYCLES_PER_PAIR_OF_STRINGS: u64 = 50;
const OUTSIDE_RAM: &str = "strings in the zero page, the stack, I/O or ROM";

#[derive(Clone, Copy)]
pub(in crate::native) struct Descriptor(pub Address);

impl Descriptor {
    /// The value of a variable that does not exist. Memory reads as zeros there.
    pub const EMPTY: Self = Self(IO_START);

    #[inline]
    pub fn is_temporary(self) -> bool {
        self.0 < TEMPORARIES.end
    }
}

/// Where a string's characters are.
#[derive(Clone, Copy)]
pub(in crate::native) struct Span {
    pub start: Address,
    pub length: u8,
}

impl Span {
    #[inline]
    pub fn range(self) -> Flow<Range<usize>> {
        let range = usize::from(self.start)..usize::from(self.start) + usize::from(self.length);
        if range.start >= ORDINARY_RAM.start && range.end <= ORDINARY_RAM.end {
            Ok(range)
        } else if range.is_empty() {
            Ok(0..0)
        } else {
            decline(OUTSIDE_RAM)
        }
    }
}

impl Basic {
    #[inline]
    pub(super) fn span(&self, descriptor: Descriptor) -> Span {
        Span {
            length: self.byte(descriptor.0),
            start: self.word(descriptor.0 + 1),
        }
    }

    #[inline]
    pub(super) fn set_span(&mut self, descriptor: Descriptor, span: Span) {
        self.set_byte(descriptor.0, span.length);
        self.set_word(descriptor.0 + 1, span.start);
    }

    #[inline]
    pub(super) fn push_temporary(&mut self, span: Span) -> Flow<Descriptor> {
        let top = Address::from(self.byte(TEMPORARY_TOP));
        if top >= TEMPORARIES.end {
            return raise(BasicError::FORMULA_TOO_COMPLEX);
        }
        self.set_span(Descriptor(top), span);
        self.set_byte(TEMPORARY_TOP, (top + DESCRIPTOR_SIZE) as u8);
        Ok(Descriptor(top))
    }

    pub(super) fn forget_temporaries(&mut self) {
        self.set_byte(TEMPORARY_TOP, TEMPORARIES.start as u8);
    }

    /// Has done with a value. A temporary's room is free again if it was the last taken, but the
    /// characters last until more is.
    #[inline]
    pub(super) fn release(&mut self, descriptor: Descriptor) -> Span {
        let span = self.span(descriptor);
        if descriptor.is_temporary() {
            self.set_byte(TEMPORARY_TOP, descriptor.0 as u8);
            if span.start == self.word(STRINGS_START) {
                self.set_word(STRINGS_START, span.start.wrapping_add(span.length.into()));
            }
        }
        span
    }

    #[inline]
    pub(super) fn allocate(&mut self, length: u8) -> Flow<Span> {
        self.make_room(length.into())?;
        let start = self.word(STRINGS_START) - Address::from(length);
        self.set_word(STRINGS_START, start);
        Ok(Span { start, length })
    }

    /// Sees that so many bytes are free, collecting garbage if need be.
    #[inline]
    pub(super) fn make_room(&mut self, size: usize) -> Flow {
        let (free, top) = (
            usize::from(self.word(ARRAYS_END)),
            usize::from(self.word(STRINGS_START)),
        );
        let needed = free.saturating_add(size);
        if free >= ORDINARY_RAM.start && needed <= top && top <= ORDINARY_RAM.end {
            return Ok(());
        }
        if needed > usize::from(Address::MAX) {
            return raise(BasicError::OUT_OF_MEMORY);
        }
        if needed <= top {
            return decline(OUTSIDE_RAM);
        }
        self.collect_garbage()?;
        if needed > self.word(STRINGS_START).into() {
            return raise(BasicError::OUT_OF_MEMORY);
        }
        Ok(())
    }

    /// What FRE gives.
    pub(super) fn free_bytes(&mut self) -> Flow<i16> {
        self.collect_garbage()?;
        Ok(self
            .word(STRINGS_START)
            .wrapping_sub(self.word(ARRAYS_END))
            .cast_signed())
    }

    /// Packs the strings that are in use against HIMEM, keeping their order.
    #[inline(never)]
    fn collect_garbage(&mut self) -> Flow {
        let (bottom, mut top) = (self.word(ARRAYS_END), self.word(MEMORY_END));
        if top > IO_START {
            return decline(OUTSIDE_RAM);
        }
        let mut live = self.descriptors()?;
        live.retain(|&descriptor| {
            let span = self.span(descriptor);
            span.length != 0 && (bottom..top).contains(&span.start)
        });
        live.sort_unstable_by_key(|&descriptor| Reverse(self.span(descriptor).start));
        self.spend(CYCLES_PER_PAIR_OF_STRINGS * (live.len() as u64).pow(2));
        let mut above = usize::from(top);
        for descriptor in live {
            let span = self.span(descriptor);
            let range = span.range()?;
            if range.end > above {
                return decline("garbage collection of strings that overlap");
            }
            (above, top) = (range.start, top - Address::from(span.length));
            self.memory_mut().ram_mut().copy_within(range, top.into());
            self.set_span(descriptor, Span { start: top, ..span });
        }
        self.set_word(STRINGS_START, top);
        Ok(())
    }

    fn descriptors(&self) -> Flow<Vec<Descriptor>> {
        let each_of = |all: Range<Address>| all.step_by(DESCRIPTOR_SIZE.into()).map(Descriptor);
        let mut found: Vec<_> =
            each_of(TEMPORARIES.start..self.byte(TEMPORARY_TOP).into()).collect();
        let [variables, _] = self.variable_areas()?;
        let entries = variables.step_by(VARIABLE_SIZE.into());
        let strings = entries.filter(|&entry| Name(self.word(entry)).kind() == Kind::Text);
        found.extend(strings.map(|entry| Descriptor(entry + NAME_SIZE)));
        self.walk_arrays(|name, _, elements| {
            if name.kind() == Kind::Text {
                found.extend(each_of(elements));
            }
            None::<()>
        })?;
        Ok(found)
    }
}
