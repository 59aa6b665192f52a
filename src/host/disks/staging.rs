//! Writing several files into a folder, so that a failure leaves it as it was.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::host::files::FileError;
use crate::host::interrupt::Draft;

/// Refuses, before any work is done, a folder that [`write_together`] could not write.
pub(super) fn check_writable(folder: &Path) -> Result<(), FileError> {
    stage(folder)
        .map(drop)
        .map_err(|cause| error(folder, cause))
}

/// Writes every file aside, and only then moves them into `folder`, which is made if need be.
/// A link is replaced rather than followed, so nothing outside the folder changes.
pub(super) fn write_together(folder: &Path, files: &[(PathBuf, Vec<u8>)]) -> Result<(), FileError> {
    let stage = stage(folder).map_err(|cause| error(folder, cause))?;
    let _removed_on_a_signal = Draft::at(stage.path());
    let draft = stage.path().join("draft");
    fs::create_dir(&draft).map_err(|cause| error(folder, cause))?;
    for (name, bytes) in files {
        let written = check_way(folder, name)
            .and_then(|()| make_parent(&draft.join(name)))
            .and_then(|()| fs::write(draft.join(name), bytes));
        written.map_err(|cause| error(&folder.join(name), cause))?;
    }
    if !folder.exists() {
        return fs::rename(&draft, folder).map_err(|cause| error(folder, cause));
    }
    files.iter().try_for_each(|(name, _)| {
        let path = folder.join(name);
        let moved = make_parent(&path).and_then(|()| fs::rename(draft.join(name), &path));
        moved.map_err(|cause| error(&path, cause))
    })
}

/// A hidden folder in `folder`, or beside it if it is yet to be made.
fn stage(folder: &Path) -> io::Result<TempDir> {
    let absolute = std::path::absolute(folder)?;
    let beside = absolute.parent().filter(|_| !folder.exists());
    let mut builder = tempfile::Builder::new();
    builder
        .prefix(".hplot-")
        .tempdir_in(beside.unwrap_or(folder))
}

/// The file must not be a folder already, and what leads to it must be real folders or nothing.
fn check_way(folder: &Path, name: &Path) -> io::Result<()> {
    let is_folder = |part: &Path| {
        folder
            .join(part)
            .symlink_metadata()
            .ok()
            .map(|it| it.is_dir())
    };
    let mut parents = name.ancestors().skip(1).filter(|it| *it != Path::new(""));
    if is_folder(name) == Some(true) {
        Err(io::ErrorKind::IsADirectory.into())
    } else if parents.any(|parent| is_folder(parent) == Some(false)) {
        Err(io::ErrorKind::NotADirectory.into())
    } else {
        Ok(())
    }
}

fn make_parent(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

fn error(path: &Path, cause: io::Error) -> FileError {
    let path = path.to_owned();
    FileError::Write { path, cause }
}
