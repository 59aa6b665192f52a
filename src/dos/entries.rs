//! The commands that work on catalog entries: DELETE, RENAME, LOCK, UNLOCK, VERIFY, CREATE, INIT.

use super::Dos;
use super::arguments::Arguments;
use super::error::{Error, Result};
use crate::apple::Memory;
use crate::disk::{Directory, Disk, FileId, Kind};

impl Dos {
    pub(super) fn delete(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        let file = self.seek_changeable(arguments, memory)?;
        if self.disk.files(Directory::Sub(file)).next().is_some() {
            return Err(Error::Locked);
        }
        if self.prefix == Directory::Sub(file) {
            self.prefix = Directory::Root;
        }
        self.disk.delete(file);
        Ok(())
    }

    /// DOS 3.3 does not check that the new name is free.
    pub(super) fn rename(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        let file = self.seek_changeable(arguments, memory)?;
        let target = self.resolve(&arguments.new_name)?;
        if self.is_prodos() && target.file.is_some() {
            return Err(Error::DuplicateName);
        }
        self.disk.file_mut(file).ok_or(Error::NotFound)?.name = target.name;
        Ok(())
    }

    pub(super) fn set_lock(
        &mut self,
        locked: bool,
        arguments: &Arguments,
        memory: &mut Memory,
    ) -> Result {
        let file = self.seek_file(arguments, memory)?;
        self.disk.file_mut(file).ok_or(Error::NotFound)?.locked = locked;
        Ok(())
    }

    pub(super) fn verify(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        if !arguments.name.is_empty() {
            let file = self.seek_file(arguments, memory)?;
            self.file(file)?.content()?;
        }
        Ok(())
    }

    pub(super) fn create(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        let target = self.seek(arguments, memory)?;
        if target.file.is_some() {
            return Err(Error::DuplicateName);
        }
        let kind = arguments.kind.unwrap_or(Kind::Directory);
        self.disk.create(target.directory, target.name, kind)?;
        Ok(())
    }

    /// INIT leaves a data disk that holds only the program.
    pub(super) fn erase_disk(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        self.check_drive(arguments, memory)?;
        self.open.clear();
        self.disk = Disk::blank();
        let volume = arguments.volume.filter(|&volume| volume != 0);
        self.disk.volume = volume.unwrap_or(self.disk.volume);
        self.save(arguments, memory)
    }

    fn seek_changeable(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result<FileId> {
        let file = self.seek_file(arguments, memory)?;
        self.check_closed(file)?;
        self.unlocked(file)
    }
}
