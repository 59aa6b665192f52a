//! Driving a run to its end at full speed.

use std::time::{Duration, Instant};

use super::interrupt;
use super::key_feed::{Fed, KeyFeed};
use crate::apple::Cycles;
use crate::engine::{End, Run, Status};

/// Short enough that Ctrl-C and the timeout act at once, long enough to cost nothing.
const SLICE: Cycles = Cycles(4_000_000);
/// How long to wait for a key before looking at the clock again.
const KEY_PATIENCE: Duration = Duration::from_millis(50);

/// Runs until the end, the timeout or Ctrl-C. `after_slice` sees each step, and may end the run.
pub(crate) fn drive(
    run: &mut Run,
    keys: &mut KeyFeed,
    timeout: Option<Duration>,
    mut after_slice: impl FnMut(&Run) -> Result<(), End>,
) -> End {
    let started = Instant::now();
    loop {
        keys.feed(run);
        let status = run.advance(SLICE);
        let watched = after_slice(run);
        match (status, watched) {
            (Status::Finished(end), _) | (_, Err(end)) => return end,
            (Status::NeedsKey, _) if keys.wait(KEY_PATIENCE) == Fed::Exhausted => {
                return End::Waiting;
            }
            _ if interrupt::requested() => return End::Stopped,
            _ if timeout.is_some_and(|limit| started.elapsed() >= limit) => {
                return End::Timeout(run.place());
            }
            _ => {}
        }
    }
}
