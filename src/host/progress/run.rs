//! The progress line for a run: Apple time, the current line and the speed.

use super::Progress;
use crate::engine::{Engine, Run};
use crate::host::running::pace::{Moment, Speedometer};

/// Starts with the first slice it sees, and again after each wait for a key.
#[derive(Default)]
pub(crate) struct RunProgress(Option<(Progress, Speedometer)>);

impl RunProgress {
    /// Call after each slice.
    pub fn follow(&mut self, run: &Run) {
        if run.awaits_key() {
            self.0 = None;
            return;
        }
        let now = || Moment::now(run.engine().clock());
        let start = || (Progress::start(), Speedometer::since(now()));
        let (progress, speedometer) = self.0.get_or_insert_with(start);
        progress.update(|| {
            let line = run.place().0.map(|line| format!("line {line}"));
            let speed = speedometer.read(now()).map(|it| format!("speed {it}"));
            let time = format!("Apple time {}", apple_time(run.engine()));
            let parts: Vec<String> = [Some(time), line, speed].into_iter().flatten().collect();
            parts.join(", ")
        });
    }

    /// Erases the line until the next slice. Call this before printing anything else.
    pub fn hide(&mut self) {
        if let Some((progress, _)) = &mut self.0 {
            progress.hide();
        }
    }
}

/// The time since RUN, marked `~` if it is an estimate.
pub(crate) fn apple_time(engine: &dyn Engine) -> String {
    match engine.cycles() {
        Some(exact) => exact.to_string(),
        None => format!("~{}", engine.clock()),
    }
}
