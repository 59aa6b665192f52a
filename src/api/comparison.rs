//! One listing's runs on both engines, and whether they agree.

use std::fmt;

use super::Outcome;
use crate::verify;

/// Whether the engines agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The screens, the video mode, the printed text, the files and the ending are all the same.
    Same,
    /// At least one of those differs.
    Different,
    /// A run timed out or was declined, or both crashed, which leaves nothing sound to compare.
    Undecided,
}

/// What [`Listing::compare`](crate::Listing::compare) found.
///
/// It displays as words for people: what differs, and the statement at which the engines part.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(super) outcomes: verify::Pair<Outcome>,
    pub(super) verdict: verify::Verdict,
    pub(super) divergence: Option<verify::Divergence>,
}

impl Comparison {
    /// Whether the engines agree.
    pub fn verdict(&self) -> Verdict {
        match self.verdict {
            verify::Verdict::Same => Verdict::Same,
            verify::Verdict::Different(_) => Verdict::Different,
            verify::Verdict::Undecided(_) => Verdict::Undecided,
        }
    }

    /// The line in which engines that differ first part, if it was found before the timeout.
    pub fn line(&self) -> Option<u16> {
        Some(self.divergence.as_ref()?.line?.0)
    }

    /// The emulated engine's run.
    pub fn emulated(&self) -> &Outcome {
        &self.outcomes.emulated
    }

    /// The native engine's run.
    pub fn native(&self) -> &Outcome {
        &self.outcomes.native
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.verdict {
            verify::Verdict::Same => f.write_str("the engines agree byte for byte"),
            verify::Verdict::Undecided(end) => write!(f, "undecided: {end}"),
            verify::Verdict::Different(differences) => {
                f.write_str("the engines disagree")?;
                differences
                    .iter()
                    .try_for_each(|it| write!(f, "\n  {it}"))?;
                self.divergence
                    .iter()
                    .try_for_each(|it| write!(f, "\n{it}"))
            }
        }
    }
}
