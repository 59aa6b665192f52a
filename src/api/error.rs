//! The library's one error type.

use std::path::PathBuf;

use crate::dos::StartError;
use crate::emulated::RomError;
use crate::engine::KeysError;
use crate::host::files::FileError;
use crate::reading::ReadError;

/// Why a listing could not be read or started. Its message names the place and the cause.
///
/// A BASIC error is no `Error`: it is one of the ways that a run [ends](crate::Ending).
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(pub(super) Box<Cause>);

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error(transparent)]
    File(FileError),
    #[error(transparent)]
    Listing(ReadError),
    #[error(transparent)]
    Disk(StartError),
    #[error("{}: {}", .0.display(), .1)]
    InFile(PathBuf, Error),
    #[error("keys: {0}")]
    Keys(KeysError),
    #[error(transparent)]
    Rom(RomError),
}

impl Cause {
    pub fn into_error(self) -> Error {
        Error(Box::new(self))
    }
}
