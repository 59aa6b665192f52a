//! What a run leaves behind.

use std::fmt;

use super::{Disk, Screen};
use crate::dos::{Boot, Naming};
use crate::engine::{self, End, Ending};

/// A finished run.
#[derive(Clone)]
pub struct Outcome {
    inner: engine::Outcome,
    notes: Vec<String>,
    disk: Option<Disk>,
}

impl Outcome {
    pub(super) fn new(mut inner: engine::Outcome, booted: Option<&Boot>) -> Self {
        let notes = inner.notes.iter().map(ToString::to_string).collect();
        let naming = booted.map_or(Naming::Exact, |boot| boot.naming);
        let disk = inner.disk.take().map(|disk| {
            Disk(Boot {
                naming,
                ..Boot::new(disk)
            })
        });
        Self { inner, notes, disk }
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

    /// The number of the line that failed, crashed, timed out or needed what is not modelled.
    ///
    /// ```
    /// let outcome = hplot::Listing::parse("10 HOME\n20 PRINT 1 / 0")?.run("")?;
    /// assert_eq!((outcome.line(), outcome.error_code()), (Some(20), Some(133)));
    /// # Ok::<(), hplot::Error>(())
    /// ```
    pub fn line(&self) -> Option<u16> {
        let place = match &self.inner.end {
            End::Error(_, place) | End::DiskError(_, place) => place,
            End::Timeout(place) | End::Crashed(_, place) => place,
            End::Unsupported(note) => &note.place,
            _ => return None,
        };
        Some(place.0?.0)
    }

    /// The code of the Applesoft error that ended the run, as `PEEK(222)` gives it to an ONERR
    /// routine: 16 is SYNTAX ERROR. A disk error has none.
    pub fn error_code(&self) -> Option<u8> {
        match self.inner.end {
            End::Error(error, _) => Some(error.0),
            _ => None,
        }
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

    /// The disk as the run left it, if there was one.
    pub fn disk(&self) -> Option<&Disk> {
        self.disk.as_ref()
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
