//! Indexing and creating arrays.

use super::heap::Heap;
use super::tables::{DIMENSIONS, EXTENT_SIZE, EXTENTS, NAME_SIZE, bytes_of_elements, element_size};
use super::variables::Variables;
use crate::apple::Address;
use crate::engine::BasicError;
use crate::native::flow::{Flow, raise};
use crate::native::tree::{Kind, Name};
use crate::native::zero_page::{ARRAYS_END, LAST_VARIABLE};

/// The bound of an array that no DIM has named.
const DEFAULT_BOUND: u16 = 10;
const CYCLES_PER_CLEARED_BYTE: u64 = 16;

impl Variables {
    /// The address of an element, if its array is known to have one dimension and to hold `index`.
    #[inline(always)]
    pub fn known_element(&self, name: Name, kind: Kind, index: u16) -> Option<Address> {
        let (header, length) = self.arrays.get(name);
        (index < length).then(|| header + EXTENTS + EXTENT_SIZE + index * element_size(kind))
    }

    /// The address of any element. The array is created if it is new.
    #[inline(never)]
    pub fn element(&mut self, mut heap: Heap, name: Name, indices: &[u16]) -> Flow<Address> {
        let header = match self.arrays.get(name) {
            (0, _) => self.find_or_create_array(heap.reborrow(), name, indices.len())?,
            (header, _) => header,
        };
        let tables = heap.tables();
        if tables.extents(header).len() != indices.len() {
            return raise(BasicError::BAD_SUBSCRIPT);
        }
        let mut offset = 0;
        for (extent, &index) in tables.extents(header).zip(indices.iter().rev()) {
            if index >= extent {
                return raise(BasicError::BAD_SUBSCRIPT);
            }
            offset = offset * extent + index;
        }
        let address = header + tables.header_size(header) + offset * element_size(name.kind());
        heap.memory.set_word(LAST_VARIABLE, address);
        Ok(address)
    }

    /// Creates an array, as DIM does. Nothing moves, so no known address goes stale.
    pub fn dimension(mut heap: Heap, name: Name, bounds: &[u16]) -> Flow {
        if heap.tables().find_array(name)?.is_some() {
            return raise(BasicError::REDIMENSIONED_ARRAY);
        }
        create_array(&mut heap, name, bounds).map(drop)
    }

    #[cold]
    fn find_or_create_array(
        &mut self,
        mut heap: Heap,
        name: Name,
        dimensions: usize,
    ) -> Flow<Address> {
        let header = match heap.tables().find_array(name)? {
            Some(header) => header,
            None => create_array(&mut heap, name, &vec![DEFAULT_BOUND; dimensions])?,
        };
        let mut extents = heap.tables().extents(header);
        let is_vector = extents.len() == 1;
        let length = extents.next().filter(|_| is_vector).unwrap_or(0);
        self.arrays.insert(name, (header, length));
        Ok(header)
    }
}

fn create_array(heap: &mut Heap, name: Name, bounds: &[u16]) -> Flow<Address> {
    let extents = bounds.iter().rev().map(|bound| bound + 1);
    let header_size = usize::from(EXTENTS) + usize::from(EXTENT_SIZE) * bounds.len();
    let size = bytes_of_elements(name, extents.clone()).saturating_add(header_size);
    heap.make_room(size)?;
    let header = heap.memory.word(ARRAYS_END);
    heap.memory.ram_mut()[usize::from(header)..][..size].fill(0);
    heap.memory.set_word(header, name.0);
    heap.memory.set_word(header + NAME_SIZE, size as u16);
    heap.memory[header + DIMENSIONS] = bounds.len() as u8;
    for (n, extent) in (0..).zip(extents) {
        heap.memory
            .set_word(header + EXTENTS + EXTENT_SIZE * n, extent.swap_bytes());
    }
    heap.memory.set_word(ARRAYS_END, header + size as u16);
    heap.time.spend(CYCLES_PER_CLEARED_BYTE * size as u64);
    Ok(header)
}
