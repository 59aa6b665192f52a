//! The bytes of a file, sector by sector, with holes where nothing was written.

use std::collections::BTreeMap;

use super::Unreadable;
use super::sectors::{SECTOR, Sector};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Data {
    /// By their place in the file.
    pub(super) sectors: BTreeMap<usize, Result<Box<Sector>, Unreadable>>,
}

impl Data {
    pub(super) fn put(&mut self, index: usize, sector: Result<&Sector, Unreadable>) {
        self.sectors.insert(index, sector.map(|it| Box::new(*it)));
    }

    pub(super) fn has(&self, index: usize) -> bool {
        self.sectors.contains_key(&index)
    }

    /// How many sectors there are up to the last, holes included.
    pub(super) fn span(&self) -> usize {
        self.sectors.keys().next_back().map_or(0, |last| last + 1)
    }

    pub(super) fn sector(&self, index: usize) -> Result<Option<&Sector>, Unreadable> {
        let found = self.sectors.get(&index);
        found.map(|it| it.as_deref().map_err(|&error| error)).transpose()
    }

    pub(super) fn byte(&self, at: usize) -> Result<Option<u8>, Unreadable> {
        Ok(self.sector(at / SECTOR)?.map(|sector| sector[at % SECTOR]))
    }

    /// Writing heals an unreadable sector, as zeros.
    pub(super) fn set(&mut self, at: usize, byte: u8) {
        let sector = self.sectors.entry(at / SECTOR).or_insert(Err(Unreadable));
        if sector.is_err() {
            *sector = Ok(Box::new([0; SECTOR]));
        }
        if let Ok(sector) = sector {
            sector[at % SECTOR] = byte;
        }
    }

    /// The first bytes, with zeros for holes.
    pub(super) fn bytes(&self, length: usize) -> Result<Vec<u8>, Unreadable> {
        let mut bytes = Vec::new();
        for index in 0..length.div_ceil(SECTOR) {
            bytes.extend(self.sector(index)?.unwrap_or(&[0; SECTOR]));
        }
        bytes.truncate(length);
        Ok(bytes)
    }

    /// How many bytes come before the first hole.
    pub(super) fn unbroken_length(&self) -> usize {
        (0..).take_while(|&index| self.has(index)).count() * SECTOR
    }
}
