//! Choosing an engine and starting a program on it.

use std::fmt;
use std::num::NonZeroU64;
use std::time::Duration;

use super::driver;
use super::key_feed::KeyFeed;
use crate::emulated::{Emulated, Rom, RomError};
use crate::engine::{Engine, Keys, Outcome, Run};
use crate::listing::Payload;
use crate::native::Native;

/// With nobody there to press Ctrl-C, an endless program must stop by itself.
pub(crate) const UNATTENDED_TIMEOUT: Duration = Duration::from_secs(120);

/// The limit that a user's timeout sets: zero is never.
pub(crate) fn time_limit(timeout: Duration) -> Option<Duration> {
    (!timeout.is_zero()).then_some(timeout)
}

/// Which engine runs a listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EngineKind {
    Emulated,
    Native,
}

impl fmt::Display for EngineKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Emulated => "emulated",
            Self::Native => "native",
        })
    }
}

/// A program and all that decides how its run goes.
#[derive(Clone, Debug)]
pub(crate) struct Setup {
    pub payload: Payload,
    /// The emulated engine's ROM. The native engine always has ours, for machine code to call.
    pub rom: Rom,
    pub keys: Keys,
    pub max_statements: Option<NonZeroU64>,
    pub timeout: Option<Duration>,
}

impl Setup {
    /// Our ROM, no keys and no limits.
    pub fn new(payload: impl Into<Payload>) -> Self {
        Self {
            payload: payload.into(),
            rom: Rom::default(),
            keys: Keys::default(),
            max_statements: None,
            timeout: None,
        }
    }

    /// A run standing before its first statement, with the keys queued.
    pub fn start(&self, kind: EngineKind) -> Result<Run, RomError> {
        let engine: Box<dyn Engine> = match kind {
            EngineKind::Emulated => Box::new(Emulated::start(&self.rom, &self.payload)?),
            EngineKind::Native => Box::new(Native::start(&self.payload)),
        };
        let mut run = Run::new(engine, self.max_statements);
        run.queue_keys(&self.keys.0);
        Ok(run)
    }

    /// Runs to the end at full speed, unwatched.
    pub fn run(&self, kind: EngineKind) -> Result<Outcome, RomError> {
        let mut run = self.start(kind)?;
        let end = driver::drive(&mut run, &mut KeyFeed::none(), self.timeout, |_| Ok(()));
        Ok(run.outcome(end))
    }
}

/// Has `run` use the native engine, and then the emulated one if that declines.
pub(crate) fn prefer_native<E>(
    mut run: impl FnMut(EngineKind) -> Result<Outcome, E>,
) -> Result<Outcome, E> {
    match run(EngineKind::Native)? {
        declined if declined.end.is_declined() => run(EngineKind::Emulated),
        outcome => Ok(outcome),
    }
}
