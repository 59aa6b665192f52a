//! What the rest of the host needs to know of signals, which the command line listens for.
//!
//! A signal ends the process at once, unless the command has asked to [`catch`] it so as to write
//! its outputs first. Either way no half-written [`Draft`] is left behind.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::{fs, io};

static REQUESTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CAUGHT: AtomicBool = AtomicBool::new(false);
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// From now on the first signal only sets [`requested`].
pub(crate) fn catch() -> io::Result<()> {
    CAUGHT.store(true, Ordering::Relaxed);
    Ok(())
}

pub(crate) fn is_caught() -> bool {
    CAUGHT.load(Ordering::Relaxed)
}

pub(crate) fn requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}

/// The flag behind [`requested`], for a signal handler to set.
pub(crate) fn flag() -> Arc<AtomicBool> {
    Arc::clone(&REQUESTED)
}

/// A temporary file or folder that [`remove_drafts`] removes, for as long as this lives.
pub(crate) struct Draft(PathBuf);

impl Draft {
    pub fn at(path: &Path) -> Self {
        drafts().push(path.to_owned());
        Self(path.to_owned())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        drafts().retain(|path| *path != self.0);
    }
}

pub(crate) fn has_drafts() -> bool {
    !drafts().is_empty()
}

/// For a process that is about to end without running its destructors.
pub(crate) fn remove_drafts() {
    for path in drafts().iter() {
        // A draft that has just been moved into place is no longer there to remove.
        let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
    }
}

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}
