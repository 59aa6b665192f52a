//! The account that is given of a line that failed its checksum.

use std::fmt;

use crate::listing::LineNumber;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Repair {
    pub(crate) line: LineNumber,
    /// The checksum, number and text as scanned, on one row.
    pub(crate) scanned: String,
    pub(super) verdict: Verdict,
    /// The reading that was taken, and for a line in doubt its rivals.
    pub(crate) candidates: Vec<Candidate>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Clear,
    Ambiguous,
    Unconfirmed,
    OutOfOrder,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Candidate {
    /// The number and text.
    pub(crate) text: String,
    pub(super) changes: Vec<Change>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Change {
    /// In [`Repair::scanned`], counting characters from 0.
    pub(super) column: usize,
    pub(super) kind: ChangeKind,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(super) enum ChangeKind {
    #[error("put back a lost `{0}`")]
    Lost(char),
    #[error("read `{seen}` as `{meant}`")]
    Misread { seen: char, meant: char },
    #[error("dropped a stray `{0}`")]
    Stray(char),
    #[error("took the checksum `{seen}` for a misread `{meant}`")]
    Checksum { seen: String, meant: String },
    #[error("its checksum would be `{0}`")]
    Unmatched(String),
}

impl Repair {
    pub(crate) fn is_doubt(&self) -> bool {
        self.verdict != Verdict::Clear
    }

    /// Whether the text stands as scanned, and only the checksum was misread.
    pub(crate) fn is_of_checksum(&self) -> bool {
        let is_checksum = |change: &Change| matches!(change.kind, ChangeKind::Checksum { .. });
        !self.is_doubt() && self.candidates[0].changes.iter().all(is_checksum)
    }

    /// What was done, or why the line is in doubt.
    pub(crate) fn summary(&self) -> String {
        match self.verdict {
            Verdict::Clear if self.is_of_checksum() => {
                format!("{}; the text stands", self.candidates[0].changes())
            }
            Verdict::Clear => self.candidates[0].changes(),
            Verdict::Ambiguous => "no reading is clearly the best".to_owned(),
            Verdict::Unconfirmed => "no likely reading is borne out by the checksum".to_owned(),
            Verdict::OutOfOrder => "its number is out of order".to_owned(),
        }
    }

    /// The columns of [`Self::scanned`] that any candidate changes.
    pub(crate) fn columns(&self) -> Vec<usize> {
        let changes = self
            .candidates
            .iter()
            .flat_map(|candidate| &candidate.changes);
        changes.map(|change| change.column).collect()
    }
}

impl Candidate {
    /// How it differs from the scan.
    pub(crate) fn changes(&self) -> String {
        let changes: Vec<_> = self
            .changes
            .iter()
            .map(|change| change.kind.to_string())
            .collect();
        if changes.is_empty() {
            "as scanned".to_owned()
        } else {
            changes.join(", ")
        }
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, summary) = (self.line, self.summary());
        if self.is_of_checksum() {
            return write!(formatter, "line {line}: {summary}");
        }
        if !self.is_doubt() {
            return write!(formatter, "repaired line {line}: {summary}");
        }
        write!(formatter, "line {line} is in doubt: {summary}")?;
        for (index, candidate) in self.candidates.iter().enumerate() {
            let label = if index == 0 { "using" } else { "   or" };
            write!(formatter, "\n  {label}: {}", candidate.text)?;
        }
        Ok(())
    }
}
