//! Simple variables: finding and creating them in RAM, and moving numbers in and out.
//!
//! Each is seven bytes, in order of creation: two of name and five of value.

use std::ops::Range;

use super::{Basic, ORDINARY_RAM};
use crate::apple::Address;
use crate::native::fault::{Flow, decline};
use crate::native::float::{Float, STORED_SIZE, Stored};
use crate::native::tree::{Kind, Name, Variable};
use crate::native::zero_page::{ARRAYS_END, ARRAYS_START, LAST_VARIABLE, VARIABLES_START};

pub(super) const NAME_SIZE: Address = 2;
pub(super) const VARIABLE_SIZE: Address = NAME_SIZE + STORED_SIZE;
pub(super) const WRECKED: &str = "variables whose pointers or array headers have been overwritten";
const NAMES: usize = 1 << u16::BITS;

/// What has been found out about each name; 0 where nothing has.
pub(super) struct Findings<T> {
    by_name: Box<[T; NAMES]>,
    known: Vec<Name>,
}

impl<T: Copy + Default> Findings<T> {
    fn new() -> Self {
        let by_name = vec![T::default(); NAMES].try_into().ok();
        Self {
            by_name: by_name.expect("one entry for each name"),
            known: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn get(&self, name: Name) -> T {
        self.by_name[usize::from(name.0)]
    }

    pub fn insert(&mut self, name: Name, finding: T) {
        self.by_name[usize::from(name.0)] = finding;
        self.known.push(name);
    }

    fn clear(&mut self) {
        for name in self.known.drain(..) {
            self.by_name[usize::from(name.0)] = T::default();
        }
    }
}

/// Where searches have found variables, so that each is searched for once.
pub(super) struct Directory {
    values: Findings<Address>,
    /// The address of an array's header, and its length if it has one dimension.
    pub arrays: Findings<(Address, u16)>,
}

impl Directory {
    pub fn new() -> Self {
        Self {
            values: Findings::new(),
            arrays: Findings::new(),
        }
    }

    pub fn clear(&mut self) {
        self.values.clear();
        self.arrays.clear();
    }
}

/// Values are always in RAM. Saying so costs less than a bounds check.
#[inline(always)]
pub(super) fn stored_at(address: Address) -> Range<usize> {
    let start = usize::from(address).min(ORDINARY_RAM.end - usize::from(STORED_SIZE));
    start..start + usize::from(STORED_SIZE)
}

impl Basic {
    /// The value of a real variable, which reading does not create.
    #[inline(always)]
    pub(super) fn real(&mut self, name: Name) -> Flow<Float> {
        match self.directory.values.get(name) {
            0 => self.unlisted_real(name),
            address => {
                self.set_word(LAST_VARIABLE, address);
                Ok(self.load_real(address))
            }
        }
    }

    /// The address of a simple variable's value. The variable is created if it is new.
    #[inline(always)]
    pub(super) fn simple_variable(&mut self, name: Name) -> Flow<Address> {
        let address = match self.directory.values.get(name) {
            0 => self.find_or_create(name)?,
            address => address,
        };
        self.set_word(LAST_VARIABLE, address);
        Ok(address)
    }

    /// The address of the value of a variable or element, which is created if it is new.
    #[inline(always)]
    pub fn locate(&mut self, variable: &Variable) -> Flow<Address> {
        let name = variable.name;
        match &*variable.subscripts {
            [] => self.simple_variable(name),
            [subscript] => self.vector_element(name, name.kind(), subscript),
            subscripts => self.element(name, subscripts),
        }
    }

    /// The same, but a simple variable may be missing.
    #[inline]
    pub(super) fn locate_for_reading(&mut self, variable: &Variable) -> Flow<Option<Address>> {
        if variable.subscripts.is_empty()
            && self.directory.values.get(variable.name) == 0
            && self.search(variable.name)?.is_none()
        {
            return Ok(None);
        }
        self.locate(variable).map(Some)
    }

    #[inline(always)]
    pub(super) fn load_real(&self, address: Address) -> Float {
        let bytes = &self.memory().ram()[stored_at(address)];
        Float::unpack(Stored {
            exponent: bytes[0],
            mantissa: u32::from_be_bytes([bytes[1], bytes[2], bytes[3], bytes[4]]),
        })
    }

    /// Rounds a number, stores it and gives it back.
    #[inline(always)]
    pub(super) fn store_real(&mut self, address: Address, value: Float) -> Flow<Float> {
        let value = value.rounded()?;
        let stored = value.pack();
        let bytes = &mut self.memory_mut().ram_mut()[stored_at(address)];
        bytes[0] = stored.exponent;
        bytes[1..].copy_from_slice(&stored.mantissa.to_be_bytes());
        Ok(value)
    }

    #[inline(always)]
    pub(super) fn store_number(&mut self, name: Name, address: Address, value: Float) -> Flow {
        if name.kind() == Kind::Integer {
            self.set_word(address, value.to_integer()?.cast_unsigned().swap_bytes());
            return Ok(());
        }
        self.store_real(address, value).map(drop)
    }

    /// The simple variables and the arrays, once it is sure that they can be walked.
    pub(super) fn variable_areas(&self) -> Flow<[Range<Address>; 2]> {
        let [start, middle, end] =
            [VARIABLES_START, ARRAYS_START, ARRAYS_END].map(|p| self.word(p));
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

    #[inline(never)]
    fn unlisted_real(&mut self, name: Name) -> Flow<Float> {
        match self.search(name)? {
            Some(_) => self.real(name),
            None => Ok(Float::ZERO),
        }
    }

    #[inline(never)]
    fn search(&mut self, name: Name) -> Flow<Option<Address>> {
        let [variables, _] = self.variable_areas()?;
        let mut entries = variables.step_by(VARIABLE_SIZE.into());
        let value = entries
            .find(|&at| self.word(at) == name.0)
            .map(|at| at + NAME_SIZE);
        value.inspect(|&address| self.directory.values.insert(name, address));
        Ok(value)
    }

    #[cold]
    #[inline(never)]
    fn find_or_create(&mut self, name: Name) -> Flow<Address> {
        if let Some(address) = self.search(name)? {
            return Ok(address);
        }
        self.make_room(VARIABLE_SIZE.into())?;
        let [_, arrays] = self.variable_areas()?;
        let (entry, size) = (usize::from(arrays.start), usize::from(VARIABLE_SIZE));
        let ram = self.memory_mut().ram_mut();
        ram.copy_within(entry..arrays.end.into(), entry + size);
        ram[entry..entry + size].fill(0);
        self.set_word(arrays.start, name.0);
        self.set_word(ARRAYS_START, arrays.start + VARIABLE_SIZE);
        self.set_word(ARRAYS_END, arrays.end + VARIABLE_SIZE);
        self.directory.arrays.clear();
        Ok(arrays.start + NAME_SIZE)
    }
}
