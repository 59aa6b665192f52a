//! The bytes of a file, sector by sector, with holes where nothing was written.

use std::collections::BTreeMap;

use super::Unreadable;
use super::sectors::{SECTOR, Sector};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Data {
    /// By their place in the file.
    pub(super) sectors: BTreeMap<usize, Result<Box<Sector>, Unreadable>>,
    /// Where the file's list of its own sectors becomes unreadable.
    pub(super) lost_from: Option<usize>,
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
        let last = self.sectors.keys().next_back().copied().max(self.lost_from);
        last.map_or(0, |last| last + 1)
    }

    pub(super) fn sector(&self, index: usize) -> Result<Option<&Sector>, Unreadable> {
        match self.sectors.get(&index) {
            Some(Ok(sector)) => Ok(Some(sector)),
            None if self.lost_from.is_none_or(|lost| index < lost) => Ok(None),
            _ => Err(Unreadable),
        }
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

    /// `length`, or less if a hole comes first.
    pub(super) fn up_to_a_hole(&self, length: usize) -> usize {
        let mut starts = (0..length).step_by(SECTOR);
        starts
            .find(|&at| self.byte(at) == Ok(None))
            .unwrap_or(length)
    }
}
