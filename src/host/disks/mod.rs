//! Disks on the host: an image or a folder read into memory, and saved only when that is asked for.

mod folder;
mod host_file;
#[cfg(feature = "cli")]
mod save;
#[cfg(feature = "cli")]
mod staging;

use std::path::{Path, PathBuf};

use super::files::{self, FileError};
use crate::apple::RAM_SIZE;
use crate::disk::{Disk, ImageError, SaveError};
use crate::dos::{Boot, StartError};
use folder::Folder;
#[cfg(feature = "cli")]
pub(crate) use save::Destination;

/// ProDOS's largest volume, with room for a header.
const LARGEST_IMAGE: u64 = 33 << 20;

#[derive(Debug, thiserror::Error)]
pub(crate) enum DiskError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{} is neither a folder nor a disk image (.dsk, .do, .po, .2mg, .nib or .woz)", .0.display())]
    NoDisk(PathBuf),
    #[error("{}: {}", .0.display(), .1)]
    Image(PathBuf, ImageError),
    #[error("{}: {}", .0.display(), .1)]
    Start(PathBuf, StartError),
    #[error("{} holds too much to be a disk: the limit is 32 MB in 20,000 files", .0.display())]
    FolderTooLarge(PathBuf),
    #[error("cannot write {}: {}", .0.display(), .1)]
    Save(PathBuf, SaveError),
    #[error("cannot write {}: hplot writes .dsk, .do and .po images, and folders", .0.display())]
    Format(PathBuf),
    #[error("cannot write {}: hplot makes no ProDOS images, so the files are in the folder {} instead", .0.display(), .1.display())]
    Rescued(PathBuf, PathBuf),
    #[error("cannot write {}: a sector of {} is damaged; an image would keep it as it is", .0.display(), .1)]
    Damaged(PathBuf, String),
}

/// A disk, and where it came from.
pub(crate) struct Medium {
    pub boot: Boot,
    /// Warnings about files that could not be put on the disk, or whose reading is in doubt.
    pub notes: Vec<String>,
    origin: Origin,
}

enum Origin {
    Memory,
    Image { path: PathBuf, bytes: Vec<u8> },
    Folder(Folder),
}

impl Medium {
    /// A disk that no file holds.
    pub fn in_memory(boot: Boot) -> Self {
        Self {
            boot,
            notes: Vec::new(),
            origin: Origin::Memory,
        }
    }

    /// Reads an image or a folder.
    pub fn open(path: &Path) -> Result<Self, DiskError> {
        if path.is_dir() {
            return folder::read(path);
        }
        // Opening a named pipe would wait for ever.
        if path.exists() && !path.is_file() {
            return Err(DiskError::NoDisk(path.to_owned()));
        }
        let bytes = files::read_within(path, |_| LARGEST_IMAGE)?;
        Self::of_image(path, bytes).unwrap_or_else(|| Err(DiskError::NoDisk(path.to_owned())))
    }

    pub fn is_image(path: &Path) -> bool {
        image_candidate(path).is_some_and(|bytes| Disk::read(&bytes).is_some())
    }

    /// If `path` is a disk rather than a listing, the disk, set to run `program` or its greeting.
    pub fn to_run(path: &Path, program: Option<&str>) -> Result<Option<Self>, DiskError> {
        let medium = match image_candidate(path) {
            Some(bytes) if is_wrecked_image(path, &bytes) => {
                return Err(DiskError::Image(path.to_owned(), ImageError::NoCatalog));
            }
            Some(bytes) => Self::of_image(path, bytes),
            None => path.is_dir().then(|| folder::read(path)),
        };
        let Some(mut medium) = medium.transpose()? else {
            return Ok(None);
        };
        let running = medium.boot.running(program);
        medium.boot = running.map_err(|error| DiskError::Start(path.to_owned(), error))?;
        Ok(Some(medium))
    }

    fn of_image(path: &Path, bytes: Vec<u8>) -> Option<Result<Self, DiskError>> {
        let path = path.to_owned();
        let disk = match Disk::read(&bytes)? {
            Ok(disk) => disk,
            Err(error) => return Some(Err(DiskError::Image(path, error))),
        };
        let damage = disk.catalog_is_damaged.then(|| {
            format!(
                "{}: the catalog is damaged, so files may be missing",
                path.display()
            )
        });
        Some(Ok(Self {
            boot: Boot::new(disk),
            notes: damage.into_iter().collect(),
            origin: Origin::Image { path, bytes },
        }))
    }
}

/// The bytes of a file that may be an image. A pipe is left alone, since it can be read only once.
fn image_candidate(path: &Path) -> Option<Vec<u8>> {
    let found = path.metadata().ok()?;
    let may_be = found.is_file() && found.len() <= LARGEST_IMAGE && !files::is_stdin(path);
    may_be.then(|| files::read_within(path, |_| LARGEST_IMAGE).ok())?
}

/// Whether a file was meant as a disk image but cannot be read as one: it has an image's
/// extension, and is too big for a tokenised program.
fn is_wrecked_image(path: &Path, bytes: &[u8]) -> bool {
    let is_big_binary = bytes.len() > RAM_SIZE && bytes.contains(&0);
    files::has_extension(path, "dsk") && is_big_binary && Disk::read(bytes).is_none()
}
