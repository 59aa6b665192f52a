//! Locating the variable or element that an expression names, and moving numbers in and out.

use super::Basic;
use crate::apple::Address;
use crate::native::float::{Float, STORED_SIZE, Stored};
use crate::native::flow::Flow;
use crate::native::storage::Variables;
use crate::native::tree::{Kind, Name, Number, Variable};
use crate::native::zero_page::LAST_VARIABLE;

/// Subscripts up to this many need no allocation.
const USUAL_DIMENSIONS: usize = 4;

pub(super) type StoredBytes = [u8; STORED_SIZE as usize];

impl Basic {
    /// The value of a real variable, which reading does not create.
    #[inline(always)]
    pub(super) fn real(&mut self, name: Name) -> Flow<Float> {
        let found = self.existing_variable(name)?;
        Ok(found.map_or(Float::ZERO, |address| self.load_real(address)))
    }

    /// The address of a simple variable's value, unless it has never been set.
    #[inline(always)]
    fn existing_variable(&mut self, name: Name) -> Flow<Option<Address>> {
        let found = match self.variables.known(name) {
            None => self.variables.find(&self.machine.apple().memory, name)?,
            known => known,
        };
        Ok(found.inspect(|&address| self.set_word(LAST_VARIABLE, address)))
    }

    /// The address of a simple variable's value. The variable is created if it is new.
    #[inline(always)]
    pub(super) fn simple_variable(&mut self, name: Name) -> Flow<Address> {
        let address = match self.variables.known(name) {
            Some(address) => address,
            None => {
                let (variables, heap) = self.variables_and_heap();
                variables.find_or_create(heap, name)?
            }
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

    /// As [`Self::locate`], but a simple variable that does not exist is not created.
    #[inline(always)]
    pub(super) fn locate_for_reading(&mut self, variable: &Variable) -> Flow<Option<Address>> {
        if variable.subscripts.is_empty() {
            return self.existing_variable(variable.name);
        }
        self.locate_element(variable).map(Some)
    }

    /// Out of line, so that reading a simple variable stays small enough to inline.
    #[inline(never)]
    fn locate_element(&mut self, variable: &Variable) -> Flow<Address> {
        self.locate(variable)
    }

    /// The address of an element with one subscript.
    #[inline(always)]
    pub(super) fn vector_element(&mut self, name: Name, kind: Kind, at: &Number) -> Flow<Address> {
        let index = self.number(at)?.to_subscript()?;
        self.element_at(name, kind, index)
    }

    #[inline(always)]
    pub(super) fn element_at(&mut self, name: Name, kind: Kind, index: u16) -> Flow<Address> {
        let address = match self.variables.known_element(name, kind, index) {
            Some(address) => address,
            None => self.unknown_element(name, index)?,
        };
        self.set_word(LAST_VARIABLE, address);
        Ok(address)
    }

    #[cold]
    #[inline(never)]
    fn unknown_element(&mut self, name: Name, index: u16) -> Flow<Address> {
        self.index(name, &[index])
    }

    #[inline(never)]
    fn element(&mut self, name: Name, subscripts: &[Number]) -> Flow<Address> {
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
        Variables::dimension(self.heap(), variable.name, &bounds)
    }

    #[inline(always)]
    pub(super) fn load_real(&self, address: Address) -> Float {
        let bytes: &StoredBytes = self.memory().field(address);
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
        let bytes: &mut StoredBytes = self.memory_mut().field_mut(address);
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

    fn subscripts(&mut self, subscripts: &[Number]) -> Flow<Vec<u16>> {
        subscripts
            .iter()
            .map(|each| Ok(self.number(each)?.to_subscript()?))
            .collect()
    }

    #[inline(always)]
    fn index(&mut self, name: Name, indices: &[u16]) -> Flow<Address> {
        let (variables, heap) = self.variables_and_heap();
        variables.element(heap, name, indices)
    }
}
