//! Finding and creating simple variables, and remembering where variables have been found.

use super::heap::Heap;
use super::tables::{NAME_SIZE, Tables, VARIABLE_SIZE};
use crate::apple::{Address, Memory};
use crate::native::flow::Flow;
use crate::native::tree::Name;
use crate::native::zero_page::{ARRAYS_END, ARRAYS_START};

const NAMES: usize = 1 << u16::BITS;

/// The variables themselves are in RAM. This keeps their addresses, so each is searched for once.
pub(in crate::native) struct Variables {
    values: ByName<Address>,
    /// The address of an array's header, and its length if it has one dimension, or else 0.
    pub(super) arrays: ByName<(Address, u16)>,
}

impl Variables {
    pub fn new() -> Self {
        Self {
            values: ByName::new(),
            arrays: ByName::new(),
        }
    }

    pub fn forget_addresses(&mut self) {
        self.values.clear();
        self.arrays.clear();
    }

    /// The address of a simple variable's value, if it has been found before.
    #[inline(always)]
    pub fn known(&self, name: Name) -> Option<Address> {
        Some(self.values.get(name)).filter(|&address| address != 0)
    }

    /// Searches RAM for a simple variable, and remembers the address of its value.
    #[cold]
    #[inline(never)]
    pub fn find(&mut self, memory: &Memory, name: Name) -> Flow<Option<Address>> {
        let mut variables = Tables::new(memory).simple_variables()?;
        let value = variables.find_map(|(other, value)| (other == name).then_some(value));
        Ok(value.inspect(|&address| self.values.insert(name, address)))
    }

    /// A new variable goes after the other simple ones, which moves every array up.
    #[cold]
    #[inline(never)]
    pub fn find_or_create(&mut self, mut heap: Heap, name: Name) -> Flow<Address> {
        if let Some(address) = self.find(heap.memory, name)? {
            return Ok(address);
        }
        heap.make_room(VARIABLE_SIZE.into())?;
        let [_, arrays] = heap.tables().areas()?;
        let (entry, size) = (usize::from(arrays.start), usize::from(VARIABLE_SIZE));
        let memory = heap.memory;
        memory
            .ram_mut()
            .copy_within(entry..arrays.end.into(), entry + size);
        memory.ram_mut()[entry..entry + size].fill(0);
        memory.set_word(arrays.start, name.0);
        memory.set_word(ARRAYS_START, arrays.start + VARIABLE_SIZE);
        memory.set_word(ARRAYS_END, arrays.end + VARIABLE_SIZE);
        self.arrays.clear();
        Ok(arrays.start + NAME_SIZE)
    }
}

/// A table with an entry for every possible name, which is zero until one is inserted.
pub(super) struct ByName<T> {
    entries: Box<[T; NAMES]>,
    /// The names that have entries, so that clearing need not visit the rest.
    known: Vec<Name>,
}

impl<T: Copy + Default> ByName<T> {
    fn new() -> Self {
        let entries = vec![T::default(); NAMES].try_into().ok();
        Self {
            entries: entries.expect("one entry for each name"),
            known: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn get(&self, name: Name) -> T {
        self.entries[usize::from(name.0)]
    }

    pub fn insert(&mut self, name: Name, entry: T) {
        self.entries[usize::from(name.0)] = entry;
        self.known.push(name);
    }

    fn clear(&mut self) {
        for name in self.known.drain(..) {
            self.entries[usize::from(name.0)] = T::default();
        }
    }
}
