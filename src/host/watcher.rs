//! Noticing that a file has been saved.
//!
//! It looks at the files' names rather than asking the system for events, because most editors
//! save by putting a new file in the old one's place.

use std::path::PathBuf;
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use super::interrupt;

const LOOK_INTERVAL: Duration = Duration::from_millis(100);

/// When each file was last written, and its length; `None` for one that is missing.
type Stamps = Vec<Option<(SystemTime, u64)>>;

pub(crate) struct Watcher {
    paths: Vec<PathBuf>,
    /// The files as they were last read.
    known: Stamps,
    seen: Stamps,
    next_look: Instant,
    has_changed: bool,
}

impl Watcher {
    /// Call before the files are read. With no paths, nothing ever changes.
    pub fn new(paths: Vec<PathBuf>) -> Self {
        let known = stamps(&paths);
        Self {
            paths,
            seen: known.clone(),
            known,
            next_look: Instant::now(),
            has_changed: false,
        }
    }

    /// Call before the files are read again.
    pub fn start_afresh(&mut self) {
        *self = Self::new(std::mem::take(&mut self.paths));
    }

    /// Whether a file has changed, and has then stayed the same for long enough to be whole.
    pub fn has_changed(&mut self) -> bool {
        if !self.has_changed && Instant::now() >= self.next_look {
            self.next_look = Instant::now() + LOOK_INTERVAL;
            let now = stamps(&self.paths);
            self.has_changed = now != self.known && now == self.seen;
            self.seen = now;
        }
        self.has_changed
    }

    /// Waits for a change. False if a signal came first.
    pub fn wait(&mut self) -> bool {
        while !interrupt::requested() && !self.has_changed() {
            thread::sleep(LOOK_INTERVAL / 4);
        }
        !interrupt::requested()
    }
}

fn stamps(paths: &[PathBuf]) -> Stamps {
    let stamp = |path: &PathBuf| {
        let file = path.metadata().ok()?;
        Some((file.modified().ok()?, file.len()))
    };
    paths.iter().map(stamp).collect()
}
