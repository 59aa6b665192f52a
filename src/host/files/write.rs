//! Outputs: checked before any work is done, and written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{FileError, is_stdin};
use crate::host::interrupt::Draft;

/// Refuses, before any work is done, a path that [`write_whole`] could not write.
pub(crate) fn check_writable(path: &Path) -> Result<(), FileError> {
    Destination::open(path)
        .map(drop)
        .map_err(|cause| write_error(path, cause))
}

/// Refuses, before any work is done, an output that cannot be written or that would replace an
/// input or another output.
pub(crate) fn check_outputs<'a>(
    outputs: impl IntoIterator<Item = &'a Path>,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), FileError> {
    let outputs: Vec<_> = outputs.into_iter().collect();
    for &path in &outputs {
        if is_stdin(path) {
            let cause = io::Error::other("an output needs a file's name, such as /dev/stdout");
            return Err(write_error(path, cause));
        }
        check_writable(path)?;
    }
    check_apart(outputs, inputs)
}

/// Refuses an output that would replace an input or another output.
pub(crate) fn check_apart<'a>(
    outputs: impl IntoIterator<Item = &'a Path>,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), FileError> {
    let inputs: Vec<_> = inputs
        .into_iter()
        .filter(|path| path.is_file())
        .filter_map(location)
        .collect();
    let mut taken = Vec::new();
    for path in outputs {
        let refuse = |cause| Err(write_error(path, io::Error::other(cause)));
        match location(path) {
            Some(file) if inputs.contains(&file) => return refuse("it would replace the input"),
            Some(file) if taken.contains(&file) => return refuse("another output has that name"),
            file => taken.extend(file),
        }
    }
    Ok(())
}

/// Where a file is or would be, however its path is spelled. A pipe or device has no such place.
fn location(path: &Path) -> Option<PathBuf> {
    if path.exists() {
        return fs::canonicalize(path).ok().filter(|found| found.is_file());
    }
    let folder = fs::canonicalize(std::path::absolute(path).ok()?.parent()?).ok()?;
    Some(folder.join(path.file_name()?))
}

pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    write_streamed(path, |file| file.write_all(bytes))
}

/// Lets `fill` write a file that takes the place of `path` only if it succeeds.
pub(crate) fn write_streamed(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    let buffered = |file: &File| {
        let mut writer = BufWriter::new(file);
        fill(&mut writer)?;
        writer.flush()
    };
    let written = Destination::open(path).and_then(|destination| match destination {
        Destination::Device => buffered(&File::create(path)?),
        Destination::File { draft, target } => {
            let _removed_on_a_signal = Draft::at(draft.path());
            buffered(draft.as_file())?;
            draft.persist(target)?;
            Ok(())
        }
    });
    written.map_err(|cause| write_error(path, cause))
}

pub(crate) fn create_folder(path: &Path) -> Result<(), FileError> {
    fs::create_dir_all(path).map_err(|cause| write_error(path, cause))
}

fn write_error(path: &Path, cause: io::Error) -> FileError {
    let path = path.to_owned();
    FileError::Write { path, cause }
}

enum Destination {
    /// A pipe or device such as `/dev/stdout`, which must not be replaced.
    Device,
    File {
        draft: NamedTempFile,
        target: PathBuf,
    },
}

impl Destination {
    fn open(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        let names_folder = path.as_os_str().as_encoded_bytes().ends_with(b"/");
        match &existing {
            Some(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Some(found) if !found.is_file() => return Ok(Self::Device),
            None if names_folder => return Err(io::ErrorKind::IsADirectory.into()),
            _ => {}
        }
        // Following a link keeps it a link.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = target.parent().filter(|parent| *parent != Path::new(""));
        // `File::create_new` gives the usual permissions, not a temporary file's private ones.
        let draft = tempfile::Builder::new()
            .prefix(".hplot-")
            .make_in(folder.unwrap_or(Path::new(".")), |name| {
                File::create_new(name)
            })?;
        if let Some(found) = existing {
            draft.as_file().set_permissions(found.permissions())?;
        }
        Ok(Self::File { draft, target })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("kept.txt");
        write_whole(&path, b"old").unwrap();
        let failed = write_streamed(&path, |file| {
            file.write_all(&[b'x'; 100_000])?;
            Err(io::ErrorKind::Interrupted.into())
        });
        assert!(failed.is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_folder_or_a_path_under_a_missing_one_is_not_writable() {
        let folder = tempfile::tempdir().unwrap();
        assert!(check_writable(folder.path()).is_err());
        assert!(check_writable(&folder.path().join("missing/out.png")).is_err());
        assert!(check_writable(&folder.path().join("out.png")).is_ok());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
