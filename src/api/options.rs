//! How to run a listing.

use std::num::NonZeroU64;
use std::time::Duration;

use crate::host::running::engines::{UNATTENDED_TIMEOUT, time_limit};

/// The ways to run a listing, which give the same bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// A 6502 running BASIC from hplot's ROM.
    Emulated,
    /// Applesoft in Rust. It ends as [`Unsupported`](crate::Ending::Unsupported) rather than guess.
    Native,
    /// [`Native`](Self::Native), and if that declines, the ROM on a faster 6502 than
    /// [`Emulated`](Self::Emulated) has. It runs all that the emulated engine does.
    Auto,
}

/// Settings for [`Listing::run_with`](crate::Listing::run_with).
///
/// By default there are no keys and no limits, the timeout is 120 seconds, and the engine is
/// [`Engine::Auto`].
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
    pub(super) engine: Engine,
    pub(super) max_statements: Option<NonZeroU64>,
    pub(super) max_instructions: Option<NonZeroU64>,
    pub(super) timeout: Option<Duration>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            keys: String::new(),
            engine: Engine::Auto,
            max_statements: None,
            max_instructions: None,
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

    /// Uses this engine.
    pub fn engine(self, engine: Engine) -> Self {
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

    /// Stops after this many 6502 instructions of the listing's own machine code, which is at the
    /// same point on every engine. Zero is no limit.
    ///
    /// ```
    /// // INC $4000, then JMP back to it.
    /// let endless = "10 FOR A = 768 TO 773: READ B: POKE A,B: NEXT: CALL 768
    ///                20 DATA 238,0,64,76,0,3";
    /// let options = hplot::Options::default().max_instructions(200);
    /// let outcome = hplot::Listing::parse(endless)?.run_with(&options)?;
    /// assert_eq!((outcome.ending(), outcome.ram()[0x4000]), (hplot::Ending::Limit, 100));
    /// # Ok::<(), hplot::Error>(())
    /// ```
    pub fn max_instructions(self, count: u64) -> Self {
        let max_instructions = NonZeroU64::new(count);
        Self {
            max_instructions,
            ..self
        }
    }

    /// Gives up after this long. Zero is never.
    pub fn timeout(self, limit: Duration) -> Self {
        let timeout = time_limit(limit);
        Self { timeout, ..self }
    }
}
