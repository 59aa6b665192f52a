//! BLOAD, BRUN and BSAVE.

use std::ops::Range;

use super::arguments::Arguments;
use super::error::{Error, Result};
use super::{Dos, Naming, Step};
use crate::apple::{Address, IO_START, Memory};
use crate::disk::{FileId, Kind};

/// Below its own code, ProDOS guards the zero page, the stack and the text screen.
const GUARDED: [Range<usize>; 2] = [0..0x200, 0x400..0x800];

impl Dos {
    /// Gives the address that the file was loaded at.
    pub(super) fn bload(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result<Address> {
        let file = self.seek_file(arguments, memory)?;
        self.load_bytes(file, arguments, memory)
    }

    pub(super) fn brun(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        let start = self.bload(arguments, memory)?;
        self.steps.push_back(Step::Call(start));
        Ok(())
    }

    pub(super) fn bsave(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        let start = arguments.address.ok_or(Error::Syntax)?;
        let length = wanted_length(arguments, start)?.ok_or(Error::Syntax)?;
        let kind = arguments.kind.unwrap_or(Kind::Binary);
        let file = self.seek_or_create(kind, arguments, memory)?;
        self.unlocked(file)?;
        memory.set_word(self.places().address, start);
        let bytes = self.copy_out(start, length, memory);
        Ok(match arguments.byte {
            Some(offset) => self.disk.write(file, offset, &bytes),
            None => self.disk.store(file, start, &bytes),
        }?)
    }

    pub(super) fn load_bytes(
        &mut self,
        file: FileId,
        arguments: &Arguments,
        memory: &mut Memory,
    ) -> Result<Address> {
        self.of_kind(arguments.kind.unwrap_or(Kind::Binary), file)?;
        let file = self.file(file)?;
        let (content, claimed) = (file.content()?, file.length());
        let saved = Some(file.address()).filter(|&it| it != 0 || self.naming == Naming::Exact);
        let start = arguments.address.or(saved).ok_or(Error::NoAddress)?;
        let bytes = content.get(arguments.byte.unwrap_or(0)..);
        let bytes = bytes.ok_or(Error::EndOfData)?;
        let length = wanted_length(arguments, start)?.map_or(bytes.len(), |it| it.min(bytes.len()));
        if self.is_prodos() && self.is_guarded(start.into()..usize::from(start) + length) {
            return Err(Error::NoBuffers);
        }
        memory.set_word(self.places().address, start);
        memory.set_word(self.places().length, length as u16);
        self.copy_in(start, &bytes[..length], memory);
        let whole = content.len() >= claimed;
        whole.then_some(start).ok_or(Error::EndOfData)
    }

    /// What falls on the I/O page or the ROM is lost.
    pub(super) fn copy_in(&mut self, start: Address, bytes: &[u8], memory: &mut Memory) {
        for (address, &byte) in addresses(start).zip(bytes) {
            if address < IO_START {
                memory[address] = byte;
            }
        }
        let length = bytes.len();
        self.steps.push_back(Step::Moved { start, length });
    }

    pub(super) fn copy_out(&mut self, start: Address, length: usize, memory: &Memory) -> Vec<u8> {
        self.steps.push_back(Step::Moved { start, length });
        addresses(start).take(length).map(|at| memory[at]).collect()
    }

    fn is_guarded(&self, wanted: Range<usize>) -> bool {
        let overlaps = |area: &Range<usize>| wanted.start < area.end && area.start < wanted.end;
        GUARDED.iter().any(overlaps) || wanted.end > self.places().code.into()
    }
}

/// The length that L gives, or that ProDOS's E implies.
fn wanted_length(arguments: &Arguments, start: Address) -> Result<Option<usize>> {
    let Some(end) = arguments.end else {
        return Ok(arguments.length);
    };
    let distance = end.checked_sub(start).ok_or(Error::Range)?;
    Ok(Some(usize::from(distance) + 1))
}

/// They go round from the top of memory to the bottom.
fn addresses(start: Address) -> impl Iterator<Item = Address> {
    (start..=Address::MAX).chain(0..start)
}
