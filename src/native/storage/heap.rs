//! String space: descriptors, taking and giving back room, and garbage collection.
//!
//! A string's value is the address of its descriptor (length, then address), which is a
//! variable's or one of three temporaries. Taking room can move strings, so a descriptor is read
//! only afterwards.

use std::cmp::Reverse;
use std::ops::Range;

use super::tables::{DESCRIPTOR_SIZE, Tables};
use crate::apple::{Address, IO_START, Memory};
use crate::engine::BasicError;
use crate::native::flow::{Flow, decline, raise};
use crate::native::memory_map::ORDINARY_RAM;
use crate::native::time::Timekeeper;
use crate::native::tree::Kind;
use crate::native::zero_page::{ARRAYS_END, MEMORY_END, STRINGS_START, TEMPORARIES, TEMPORARY_TOP};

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

/// The heap is all in RAM, so this only borrows: the memory, and the clock that collection costs.
pub(in crate::native) struct Heap<'a> {
    pub(super) memory: &'a mut Memory,
    pub(super) time: &'a mut Timekeeper,
}

impl<'a> Heap<'a> {
    #[inline(always)]
    pub fn new(memory: &'a mut Memory, time: &'a mut Timekeeper) -> Self {
        Self { memory, time }
    }

    /// The methods that are not inlined take a heap by value, which passes it in registers.
    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> Heap<'_> {
        Heap::new(self.memory, self.time)
    }

    #[inline(always)]
    pub(super) fn tables(&self) -> Tables<'_> {
        Tables::new(self.memory)
    }

    #[inline]
    pub fn span(&self, descriptor: Descriptor) -> Span {
        Span {
            length: self.memory[descriptor.0],
            start: self.memory.word(descriptor.0 + 1),
        }
    }

    #[inline]
    pub fn set_span(&mut self, descriptor: Descriptor, span: Span) {
        self.memory[descriptor.0] = span.length;
        self.memory.set_word(descriptor.0 + 1, span.start);
    }

    #[inline]
    pub fn push_temporary(&mut self, span: Span) -> Flow<Descriptor> {
        let top = Address::from(self.memory[TEMPORARY_TOP]);
        if top >= TEMPORARIES.end {
            return raise(BasicError::FORMULA_TOO_COMPLEX);
        }
        self.set_span(Descriptor(top), span);
        self.memory[TEMPORARY_TOP] = (top + DESCRIPTOR_SIZE) as u8;
        Ok(Descriptor(top))
    }

    pub fn forget_temporaries(&mut self) {
        self.memory[TEMPORARY_TOP] = TEMPORARIES.start as u8;
    }

    /// Whether the pointer to the next free temporary is one that the ROM could have set.
    pub fn temporaries_are_sound(&self) -> bool {
        let used = Address::from(self.memory[TEMPORARY_TOP]).wrapping_sub(TEMPORARIES.start);
        used.is_multiple_of(DESCRIPTOR_SIZE) && usize::from(used) <= TEMPORARIES.len()
    }

    /// Gives up a value. If it is a temporary and its room was the last to be taken, that room is
    /// free again, though the characters stay readable until the next allocation.
    #[inline]
    pub fn release(&mut self, descriptor: Descriptor) -> Span {
        let span = self.span(descriptor);
        if descriptor.is_temporary() {
            self.memory[TEMPORARY_TOP] = descriptor.0 as u8;
            if span.start == self.memory.word(STRINGS_START) {
                self.memory
                    .set_word(STRINGS_START, span.start.wrapping_add(span.length.into()));
            }
        }
        span
    }

    #[inline]
    pub fn allocate(&mut self, length: u8) -> Flow<Span> {
        self.make_room(length.into())?;
        let start = self.memory.word(STRINGS_START) - Address::from(length);
        self.memory.set_word(STRINGS_START, start);
        Ok(Span { start, length })
    }

    /// Makes sure that `size` bytes are free, collecting garbage if need be.
    #[inline]
    pub fn make_room(&mut self, size: usize) -> Flow {
        let (free, top) = (
            usize::from(self.memory.word(ARRAYS_END)),
            usize::from(self.memory.word(STRINGS_START)),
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
        self.reborrow().collect_garbage()?;
        if needed > self.memory.word(STRINGS_START).into() {
            return raise(BasicError::OUT_OF_MEMORY);
        }
        Ok(())
    }

    /// What FRE gives.
    pub fn free_bytes(&mut self) -> Flow<i16> {
        self.reborrow().collect_garbage()?;
        Ok(self
            .memory
            .word(STRINGS_START)
            .wrapping_sub(self.memory.word(ARRAYS_END))
            .cast_signed())
    }

    /// Packs the strings that are in use against HIMEM, keeping their order.
    #[inline(never)]
    fn collect_garbage(mut self) -> Flow {
        let (bottom, mut top) = (self.memory.word(ARRAYS_END), self.memory.word(MEMORY_END));
        if top > IO_START {
            return decline(OUTSIDE_RAM);
        }
        let mut live = self.descriptors()?;
        live.retain(|&descriptor| {
            let span = self.span(descriptor);
            span.length != 0 && (bottom..top).contains(&span.start)
        });
        live.sort_unstable_by_key(|&descriptor| Reverse(self.span(descriptor).start));
        self.time
            .spend(CYCLES_PER_PAIR_OF_STRINGS * (live.len() as u64).pow(2));
        let mut above = usize::from(top);
        for descriptor in live {
            let span = self.span(descriptor);
            let range = span.range()?;
            if range.end > above {
                return decline("garbage collection of strings that overlap");
            }
            (above, top) = (range.start, top - Address::from(span.length));
            self.memory.ram_mut().copy_within(range, top.into());
            self.set_span(descriptor, Span { start: top, ..span });
        }
        self.memory.set_word(STRINGS_START, top);
        Ok(())
    }

    fn descriptors(&self) -> Flow<Vec<Descriptor>> {
        let each_of = |all: Range<Address>| all.step_by(DESCRIPTOR_SIZE.into()).map(Descriptor);
        let mut found: Vec<_> =
            each_of(TEMPORARIES.start..self.memory[TEMPORARY_TOP].into()).collect();
        let variables = self.tables().simple_variables()?;
        let strings = variables.filter(|(name, _)| name.kind() == Kind::Text);
        found.extend(strings.map(|(_, value)| Descriptor(value)));
        self.tables().walk_arrays(|name, _, elements| {
            if name.kind() == Kind::Text {
                found.extend(each_of(elements));
            }
            None::<()>
        })?;
        Ok(found)
    }
}
