//! Reading the tables of simple variables and of arrays, which a listing may have POKEd.
//!
//! A simple variable is seven bytes: two of name and five of value. An array is laid out thus:
//!
//! ```text
//! name  size  dimensions  extents                          elements
//!  2     2        1       2 each, high byte and last first  first subscript varying fastest
//! ```

use std::ops::Range;

use crate::apple::{Address, Memory};
use crate::native::float::STORED_SIZE;
use crate::native::flow::{Flow, decline};
use crate::native::memory_map::ORDINARY_RAM;
use crate::native::tree::{Kind, Name};
use crate::native::zero_page::{ARRAYS_END, ARRAYS_START, VARIABLES_START};

pub(super) const NAME_SIZE: Address = 2;
pub(super) const VARIABLE_SIZE: Address = NAME_SIZE + STORED_SIZE;
pub(super) const DESCRIPTOR_SIZE: Address = 3;
const INTEGER_SIZE: Address = 2;
/// Where these fields lie in an array's header.
pub(super) const DIMENSIONS: Address = 4;
pub(super) const EXTENTS: Address = 5;
pub(super) const EXTENT_SIZE: Address = 2;
const WRECKED: &str = "variables whose pointers or array headers have been overwritten";

#[derive(Clone, Copy)]
pub(in crate::native) struct Tables<'a> {
    memory: &'a Memory,
}

impl<'a> Tables<'a> {
    #[inline(always)]
    pub fn new(memory: &'a Memory) -> Self {
        Self { memory }
    }

    /// Where the simple variables and the arrays lie. Declines unless they can safely be walked.
    pub fn areas(self) -> Flow<[Range<Address>; 2]> {
        let [start, middle, end] =
            [VARIABLES_START, ARRAYS_START, ARRAYS_END].map(|p| self.memory.word(p));
        let bounds = [
            ORDINARY_RAM.start,
            start.into(),
            middle.into(),
            end.into(),
            ORDINARY_RAM.end,
        ];
        if !bounds.is_sorted() || !(middle - start).is_multiple_of(VARIABLE_SIZE) {
            return decline(WRECKED);
        }
        Ok([start..middle, middle..end])
    }

    /// Each simple variable's name and the address of its value, in order of creation.
    pub fn simple_variables(self) -> Flow<impl Iterator<Item = (Name, Address)>> {
        let [variables, _] = self.areas()?;
        let entries = variables.step_by(VARIABLE_SIZE.into());
        Ok(entries.map(move |entry| (Name(self.memory.word(entry)), entry + NAME_SIZE)))
    }

    /// Whether the value of some simple variable starts at `address`.
    #[inline]
    pub fn has_value_at(self, address: Address) -> Flow<bool> {
        let [variables, _] = self.areas()?;
        Ok(
            variables.contains(&address)
                && (address - variables.start) % VARIABLE_SIZE == NAME_SIZE,
        )
    }

    /// Calls `visit` with each array's name, header and elements, until it gives something.
    pub fn walk_arrays<T>(
        self,
        mut visit: impl FnMut(Name, Address, Range<Address>) -> Option<T>,
    ) -> Flow<Option<T>> {
        let [_, mut rest] = self.areas()?;
        while !rest.is_empty() {
            let (header, size) = (rest.start, self.memory.word(rest.start + NAME_SIZE));
            let before_elements = self.header_size(header);
            if size < before_elements || size > rest.end - header {
                return decline(WRECKED);
            }
            rest.start += size;
            let found = visit(
                Name(self.memory.word(header)),
                header,
                header + before_elements..rest.start,
            );
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// The address of an array's header. Declines if its extents claim more room than it has.
    pub fn find_array(self, wanted: Name) -> Flow<Option<Address>> {
        let found =
            self.walk_arrays(|name, header, all| (name == wanted).then_some((header, all)))?;
        let Some((header, elements)) = found else {
            return Ok(None);
        };
        let extents = self.extents(header).map(|extent| extent.max(1));
        if bytes_of_elements(wanted, extents) > elements.len() {
            return decline(WRECKED);
        }
        Ok(Some(header))
    }

    #[inline]
    pub fn header_size(self, header: Address) -> Address {
        EXTENTS + EXTENT_SIZE * Address::from(self.memory[header + DIMENSIONS])
    }

    #[inline]
    pub fn extents(self, header: Address) -> impl ExactSizeIterator<Item = u16> {
        (0..Address::from(self.memory[header + DIMENSIONS])).map(move |n| {
            self.memory
                .word(header + EXTENTS + EXTENT_SIZE * n)
                .swap_bytes()
        })
    }
}

#[inline(always)]
pub(super) fn element_size(kind: Kind) -> Address {
    match kind {
        Kind::Real | Kind::Function => STORED_SIZE,
        Kind::Text => DESCRIPTOR_SIZE,
        Kind::Integer => INTEGER_SIZE,
    }
}

pub(super) fn bytes_of_elements(name: Name, extents: impl Iterator<Item = u16>) -> usize {
    extents
        .map(usize::from)
        .fold(element_size(name.kind()).into(), usize::saturating_mul)
}
