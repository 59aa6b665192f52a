//! The files that are open, each of which holds one of a few buffers above HIMEM.

use super::Dos;
use super::arguments::Arguments;
use super::error::{Error, Result};
use super::layout::{HIMEM, MAXFILES, set_himem};
use super::variables::move_strings;
use crate::apple::{Address, Memory};
use crate::disk::{FileId, System};

/// DOS 3.3 sets its buffers aside from here downwards, whether they are in use or not.
const BUFFERS_TOP: Address = 40185;
const BUFFER_SIZE: Address = 595;
const MOST_BUFFERS: usize = 16;
/// ProDOS takes one from BASIC for each file that it opens.
const PRODOS_BUFFER_SIZE: Address = 1024;

pub(super) struct OpenFile {
    file: FileId,
    pub position: usize,
    pub record_length: usize,
    is_exec: bool,
}

impl Dos {
    /// Whether an EXEC file stands in for the keyboard.
    pub fn is_executing(&self) -> bool {
        self.exec_file().is_some()
    }

    pub(super) fn usual_most_open(system: System) -> usize {
        match system {
            System::Dos33 => 3,
            System::ProDos => 8,
        }
    }

    /// MAXFILES.
    pub(super) fn set_most_open(&mut self, count: usize, memory: &mut Memory) -> Result {
        if !(1..=MOST_BUFFERS).contains(&count) {
            return Err(Error::Range);
        }
        self.open.clear();
        (self.most_open, memory[MAXFILES]) = (count, count as u8);
        set_himem(memory, BUFFERS_TOP - BUFFER_SIZE * count as Address);
        Ok(())
    }

    pub(super) fn check_buffer(&self) -> Result {
        let free = self.open.len() < self.most_open;
        free.then_some(()).ok_or(Error::NoBuffers)
    }

    pub(super) fn check_closed(&self, file: FileId) -> Result {
        (!self.is_open(file)).then_some(()).ok_or(Error::Busy)
    }

    /// Opens a file at its first byte.
    pub(super) fn take_buffer(
        &mut self,
        file: FileId,
        record_length: usize,
        memory: &mut Memory,
    ) -> Result<FileId> {
        self.check_closed(file)?;
        self.check_buffer()?;
        if self.is_prodos() {
            let lower = memory.word(HIMEM).saturating_sub(PRODOS_BUFFER_SIZE);
            move_strings(lower, memory).map_err(|_| Error::NoBuffers)?;
        }
        self.open.push(OpenFile {
            file,
            position: 0,
            record_length,
            is_exec: false,
        });
        Ok(file)
    }

    pub(super) fn find_open(&self, path: &[u8]) -> Option<FileId> {
        let file = self.resolve(path).ok()?.file;
        file.filter(|&file| self.is_open(file))
    }

    pub(super) fn open_file(&mut self, file: FileId) -> Result<&mut OpenFile> {
        let found = self.open.iter_mut().find(|open| open.file == file);
        found.ok_or(Error::NotOpen)
    }

    pub(super) fn exec_file(&self) -> Option<FileId> {
        let found = self.open.iter().find(|open| open.is_exec);
        found.map(|open| open.file)
    }

    /// Makes an open file the EXEC file, in place of any other.
    pub(super) fn begin_exec(&mut self, file: FileId, memory: &mut Memory) -> Result {
        if let Some(other) = self.exec_file() {
            self.close_file(other, memory);
        }
        self.open_file(file)?.is_exec = true;
        Ok(())
    }

    /// CLOSE. A file that is not open is no error.
    pub(super) fn close(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        if arguments.name.is_empty() {
            self.close_all_but_exec(memory);
        } else if let Some(file) = self.find_open(&arguments.name) {
            self.close_file(file, memory);
        }
        Ok(())
    }

    pub(super) fn close_all_but_exec(&mut self, memory: &mut Memory) {
        while let Some(open) = self.open.iter().find(|open| !open.is_exec) {
            self.close_file(open.file, memory);
        }
    }

    pub(super) fn close_file(&mut self, file: FileId, memory: &mut Memory) {
        self.open.retain(|open| open.file != file);
        if self.is_prodos() {
            let higher = memory.word(HIMEM).saturating_add(PRODOS_BUFFER_SIZE);
            // Only pointers that the program has wrecked leave no room higher up, and those stay.
            let _ = move_strings(higher, memory);
        }
    }

    fn is_open(&self, file: FileId) -> bool {
        self.open.iter().any(|open| open.file == file)
    }
}
