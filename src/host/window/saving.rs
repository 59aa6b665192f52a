//! Screenshots and listings, saved under numbered names so that none replaces another file.

use std::path::{Path, PathBuf};

use crate::engine::Run;
use crate::engine::debug::program_in;
use crate::host::files::{self, FileError};
use crate::listing::{Program, list};

/// Saves `hplot-1.png` in `folder`, or the first such name that is free.
pub(super) fn screenshot(png: &[u8], folder: &Path) -> Result<PathBuf, FileError> {
    save(folder, "hplot", "png", png)
}

/// Sees that a program which the user has worked on is not lost.
pub(super) struct Keeper {
    /// What saved listings are named after.
    stem: String,
    /// The program as it was before the user could change it, or as last saved.
    kept: Option<Program>,
}

impl Keeper {
    pub fn new(name: &str) -> Self {
        let stem = Path::new(name).file_stem().unwrap_or_default();
        Self {
            stem: stem.to_string_lossy().into_owned(),
            kept: None,
        }
    }

    /// Takes the program now in memory as one that the user has elsewhere.
    pub fn accept(&mut self, run: &Run) {
        self.kept = program_of(run);
    }

    /// The program in memory, if it has changed since it was accepted or saved.
    pub fn unsaved(&self, run: &Run) -> Option<Program> {
        program_of(run).filter(|program| self.kept.as_ref() != Some(program))
    }

    /// Saves in the current folder or, if that cannot be written, in the temporary one.
    pub fn save(&mut self, program: Program) -> Result<PathBuf, FileError> {
        let text = list(&program);
        let save_in = |folder: &Path| save(folder, &self.stem, "bas", text.as_bytes());
        let path = save_in(Path::new(""))
            .or_else(|error| save_in(&std::env::temp_dir()).map_err(|_| error))?;
        self.kept = Some(program);
        Ok(path)
    }
}

pub(super) fn program_of(run: &Run) -> Option<Program> {
    program_in(run.engine().apple().memory.ram())
}

fn save(folder: &Path, stem: &str, extension: &str, bytes: &[u8]) -> Result<PathBuf, FileError> {
    let mut number = 1;
    let path = loop {
        let path = folder.join(format!("{stem}-{number}.{extension}"));
        if path.symlink_metadata().is_err() {
            break path;
        }
        number += 1;
    };
    files::write_whole(&path, bytes)?;
    Ok(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_screenshot_replaces_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let taken = folder.path().join("hplot-1.png");
        std::fs::write(&taken, "mine").unwrap();
        let saved = screenshot(b"new", folder.path()).unwrap();
        assert_eq!(saved, folder.path().join("hplot-2.png"));
        assert_eq!(std::fs::read(taken).unwrap(), b"mine");
    }
}
