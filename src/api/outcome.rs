//! What a run leaves behind.

use std::fmt;

use super::Screen;
use crate::engine::{self, Ending};

/// A finished run.
#[derive(Clone)]
pub struct Outcome {
    inner: engine::Outcome,
    notes: Vec<String>,
}

impl Outcome {
    pub(super) fn new(inner: engine::Outcome) -> Self {
        let notes = inner.notes.iter().map(ToString::to_string).collect();
        Self { inner, notes }
    }

    /// How the run ended.
    pub fn ending(&self) -> Ending {
        self.inner.end.ending()
    }

    /// The ending's line and cause, in words for people.
    ///
    /// ```
    /// let outcome = hplot::Listing::parse("10 HGR: HPLOT 280,0")?.run("")?;
    /// assert_eq!(outcome.ending(), hplot::Ending::Error);
    /// assert_eq!(outcome.message(), "line 10: ILLEGAL QUANTITY ERROR");
    /// # Ok::<(), hplot::Error>(())
    /// ```
    pub fn message(&self) -> String {
        self.inner.end.to_string()
    }

    /// What the listing reached for that hplot does not model, in words for people.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// How many statements completed.
    pub fn statements(&self) -> u64 {
        self.inner.statements
    }

    /// The 6502's cycles since RUN, if the ROM ran the listing. An Apple does 1,020,484 a second.
    pub fn cycles(&self) -> Option<u64> {
        self.inner.cycles.map(|cycles| cycles.0)
    }

    /// The first 4 MB of what the program printed, typed input included.
    pub fn printed(&self) -> &str {
        self.inner.printed.kept()
    }

    /// The 49,152 bytes of RAM.
    pub fn ram(&self) -> &[u8] {
        self.inner.ram.as_slice()
    }

    /// What is on display.
    pub fn screen(&self) -> Screen {
        Screen {
            ram: self.inner.ram.clone(),
            video: self.inner.video,
        }
    }
}

impl fmt::Debug for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outcome")
            .field("end", &self.message())
            .field("statements", &self.statements())
            .finish_non_exhaustive()
    }
}
