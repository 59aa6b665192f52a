//! The library's one error type.

use std::path::PathBuf;

use crate::emulated::RomError;
use crate::engine::KeysError;
use crate::host::files::FileError;
use crate::listing::ListingError;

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
    Listing(ListingError),
    #[error("{}: {}", .0.display(), .1)]
    ListingFile(PathBuf, ListingError),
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
