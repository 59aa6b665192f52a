//! How to run a listing.

use std::num::NonZeroU64;
use std::time::Duration;

use crate::host::running::engines::{UNATTENDED_TIMEOUT, time_limit};

/// The two ways to run a listing, which give the same bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// A 6502 running BASIC from hplot's ROM.
    Emulated,
    /// Applesoft in Rust. It ends as [`Unsupported`](crate::Ending::Unsupported) rather than guess.
    Native,
}

/// Settings for [`Listing::run_with`](crate::Listing::run_with).
///
/// By default there are no keys and no statement limit, the timeout is 120 seconds, and the
/// native engine runs unless it declines the listing, when the emulated one does.
///
/// ```
/// use hplot::{Ending, Engine, Listing, Options};
///
/// let options = Options::default().engine(Engine::Emulated).max_statements(100);
/// let outcome = Listing::parse("10 GOTO 10")?.run_with(&options)?;
/// assert_eq!((outcome.ending(), outcome.statements()), (Ending::Limit, 100));
/// assert!(outcome.cycles().is_some());
/// # Ok::<(), hplot::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(super) keys: String,
    pub(super) engine: Option<Engine>,
    pub(super) max_statements: Option<NonZeroU64>,
    pub(super) timeout: Option<Duration>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            keys: String::new(),
            engine: None,
            max_statements: None,
            timeout: Some(UNATTENDED_TIMEOUT),
        }
    }
}

impl Options {
    /// Keys to press as the program asks for them, with the escapes of `--keys`.
    pub fn keys(self, keys: &str) -> Self {
        let keys = keys.to_owned();
        Self { keys, ..self }
    }

    /// Uses this engine alone.
    pub fn engine(self, engine: Engine) -> Self {
        let engine = Some(engine);
        Self { engine, ..self }
    }

    /// Stops after this many statements. Zero is no limit.
    pub fn max_statements(self, count: u64) -> Self {
        let max_statements = NonZeroU64::new(count);
        Self {
            max_statements,
            ..self
        }
    }

    /// Gives up after this long. Zero is never.
    pub fn timeout(self, limit: Duration) -> Self {
        let timeout = time_limit(limit);
        Self { timeout, ..self }
    }
}
