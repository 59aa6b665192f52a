//! A progress line that several threads can report to.

use std::sync::Mutex;

use super::Progress;

pub(crate) struct SharedProgress(Mutex<Progress>);

impl SharedProgress {
    pub fn start() -> Self {
        Self(Mutex::new(Progress::start()))
    }

    /// Shows the share of a stage that is done, as in `drawing: 40%`.
    pub fn stage(&self, doing: &'static str) -> impl Fn(f64) + Sync {
        move |done| {
            if let Ok(mut progress) = self.0.try_lock() {
                progress.update(|| format!("{doing}: {:.0}%", 100.0 * done.min(1.0)));
            }
        }
    }
}
