//! Arrays: finding, creating and indexing them in RAM.
//!
//! ```text
//! name  size  dimensions  extents                          elements
//!  2     2        1       2 each, high byte and last first  first subscript varying fastest
//! ```

use std::ops::Range;

use super::Basic;
use super::heap::DESCRIPTOR_SIZE;
use super::variables::{NAME_SIZE, WRECKED};
use crate::apple::Address;
use crate::engine::BasicError;
use crate::native::fault::{Flow, decline, raise};
use crate::native::float::STORED_SIZE;
use crate::native::tree::{Kind, Name, Number, Variable};
use crate::native::zero_page::{ARRAYS_END, LAST_VARIABLE};

const DIMENSIONS: Address = 4;
const EXTENTS: Address = 5;
const EXTENT_SIZE: Address = 2;
const INTEGER_SIZE: Address = 2;
/// The bound of an array that no DIM has named.
const DEFAULT_BOUND: u16 = 10;
/// Subscripts up to this many need no allocation.
const USUAL_DIMENSIONS: usize = 4;
const CYCLES_PER_CLEARED_BYTE: u64 = 16;

#[inline(always)]
fn element_size(kind: Kind) -> Address {
    match kind {
        Kind::Real | Kind::Function => STORED_SIZE,
        Kind::Text => DESCRIPTOR_SIZE,
        Kind::Integer => INTEGER_SIZE,
    }
}

impl Basic {
    /// The address of an element with one subscript.
    #[inline(always)]
    pub(super) fn vector_element(&mut self, name: Name, kind: Kind, at: &Number) -> Flow<Address> {
        let index = self.number(at)?.to_subscript()?;
        let (header, length) = self.directory.arrays.get(name);
        if index >= length {
            return self.index(name, &[index]);
        }
        let address = header + EXTENTS + EXTENT_SIZE + index * element_size(kind);
        self.set_word(LAST_VARIABLE, address);
        Ok(address)
    }

    #[inline(never)]
    pub(super) fn element(&mut self, name: Name, subscripts: &[Number]) -> Flow<Address> {
        let mut usual = [0; USUAL_DIMENSIONS];
        let Some(indices) = usual.get_mut(..subscripts.len()) else {
            let indices = self.subscripts(subscripts)?;
            return self.index(name, &indices);
        };
        for (index, subscript) in indices.iter_mut().zip(subscripts) {
            *index = self.number(subscript)?.to_subscript()?;
        }
        self.index(name, indices)
    }

    /// One item of DIM.
    pub(super) fn dimension(&mut self, variable: &Variable) -> Flow {
        if variable.subscripts.is_empty() {
            return self.simple_variable(variable.name).map(drop);
        }
        let bounds = self.subscripts(&variable.subscripts)?;
        if self.find_array(variable.name)?.is_some() {
            return raise(BasicError::REDIMENSIONED_ARRAY);
        }
        self.create_array(variable.name, &bounds).map(drop)
    }

    /// Calls `visit` with each array's name, header and elements, until it gives something.
    pub(super) fn walk_arrays<T>(
        &self,
        mut visit: impl FnMut(Name, Address, Range<Address>) -> Option<T>,
    ) -> Flow<Option<T>> {
        let [_, mut rest] = self.variable_areas()?;
        while !rest.is_empty() {
            let (header, size) = (rest.start, self.word(rest.start + NAME_SIZE));
            let before_elements = self.header_size(header);
            if size < before_elements || size > rest.end - header {
                return decline(WRECKED);
            }
            rest.start += size;
            let found = visit(
                Name(self.word(header)),
                header,
                header + before_elements..rest.start,
            );
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    fn subscripts(&mut self, subscripts: &[Number]) -> Flow<Vec<u16>> {
        subscripts
            .iter()
            .map(|each| Ok(self.number(each)?.to_subscript()?))
            .collect()
    }

    #[inline(never)]
    fn index(&mut self, name: Name, indices: &[u16]) -> Flow<Address> {
        let header = match self.directory.arrays.get(name) {
            (0, _) => self.find_or_create_array(name, indices.len())?,
            (header, _) => header,
        };
        if self.extents(header).len() != indices.len() {
            return raise(BasicError::BAD_SUBSCRIPT);
        }
        let mut offset = 0;
        for (extent, &index) in self.extents(header).zip(indices.iter().rev()) {
            if index >= extent {
                return raise(BasicError::BAD_SUBSCRIPT);
            }
            offset = offset * extent + index;
        }
        let address = header + self.header_size(header) + offset * element_size(name.kind());
        self.set_word(LAST_VARIABLE, address);
        Ok(address)
    }

    #[inline]
    fn header_size(&self, header: Address) -> Address {
        EXTENTS + EXTENT_SIZE * Address::from(self.byte(header + DIMENSIONS))
    }

    #[inline]
    fn extents(&self, header: Address) -> impl ExactSizeIterator<Item = u16> {
        (0..Address::from(self.byte(header + DIMENSIONS)))
            .map(move |n| self.word(header + EXTENTS + EXTENT_SIZE * n).swap_bytes())
    }

    #[cold]
    fn find_or_create_array(&mut self, name: Name, dimensions: usize) -> Flow<Address> {
        let header = match self.find_array(name)? {
            Some(header) => header,
            None => self.create_array(name, &vec![DEFAULT_BOUND; dimensions])?,
        };
        let is_vector = self.extents(header).len() == 1;
        let length = self.extents(header).next().filter(|_| is_vector);
        self.directory
            .arrays
            .insert(name, (header, length.unwrap_or(0)));
        Ok(header)
    }

    /// The header of an array whose extents are sure to stay within it.
    fn find_array(&self, wanted: Name) -> Flow<Option<Address>> {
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

    fn create_array(&mut self, name: Name, bounds: &[u16]) -> Flow<Address> {
        let extents = bounds.iter().rev().map(|bound| bound + 1);
        let header_size = usize::from(EXTENTS) + usize::from(EXTENT_SIZE) * bounds.len();
        let size = bytes_of_elements(name, extents.clone()).saturating_add(header_size);
        self.make_room(size)?;
        let header = self.word(ARRAYS_END);
        self.memory_mut().ram_mut()[usize::from(header)..][..size].fill(0);
        self.set_word(header, name.0);
        self.set_word(header + NAME_SIZE, size as u16);
        self.set_byte(header + DIMENSIONS, bounds.len() as u8);
        for (n, extent) in (0..).zip(extents) {
            self.set_word(header + EXTENTS + EXTENT_SIZE * n, extent.swap_bytes());
        }
        self.set_word(ARRAYS_END, header + size as u16);
        self.spend(CYCLES_PER_CLEARED_BYTE * size as u64);
        Ok(header)
    }
}

fn bytes_of_elements(name: Name, extents: impl Iterator<Item = u16>) -> usize {
    extents
        .map(usize::from)
        .fold(element_size(name.kind()).into(), usize::saturating_mul)
}
