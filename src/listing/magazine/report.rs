//! From the search's readings to the account of a repair.

use super::glyphs::{Edit, Gap, Glyphs};
use super::misreadings::Bits;
use super::reading::Reading;
use super::repair::{Candidate, Change, ChangeKind, Repair, Verdict};
use super::spacing::Spacer;
use crate::listing::LineNumber;
use crate::listing::typography::show;

/// The best reading must be ahead of the next by this much: four times as likely.
const CLEAR_LEAD: Bits = 2;
const MOST_CANDIDATES: usize = 4;

pub(super) fn verdict(readings: &[Reading]) -> Verdict {
    match readings {
        [best, ..] if !best.is_confirmed() => Verdict::Unconfirmed,
        [best, next, ..] if next.cost() < best.cost() + CLEAR_LEAD => Verdict::Ambiguous,
        _ => Verdict::Clear,
    }
}

/// The characters that a reading takes to be misread, as seen and as printed.
pub(super) fn misread(reading: &Reading, scanned: &Glyphs) -> Vec<(u8, u8)> {
    let steps = reading.steps.iter();
    steps
        .filter_map(|step| match step.edit {
            Edit::Replace(meant) => Some((scanned.all.get(step.origin)?.byte, meant)),
            _ => None,
        })
        .collect()
}

pub(super) struct Reporter<'a> {
    pub(super) spacer: &'a Spacer<'a>,
    pub(super) has_margin: bool,
    pub(super) checksum: &'a [u8],
    /// The line as scanned, with every row that any reading has.
    pub(super) scanned: &'a Glyphs,
}

impl Reporter<'_> {
    pub(super) fn report(
        &self,
        line: LineNumber,
        readings: &[Reading],
        verdict: Verdict,
    ) -> Repair {
        let checksum = format!("{} ", show(self.checksum));
        let (text, columns) = self.row(self.scanned, checksum.trim_start());
        let shown = if verdict == Verdict::Clear {
            1
        } else {
            MOST_CANDIDATES
        };
        let candidates = readings.iter().take(shown).map(|reading| Candidate {
            text: self.row(&reading.glyphs, "").0,
            changes: self.changes(reading, &columns),
        });
        Repair {
            line,
            scanned: text,
            verdict,
            candidates: candidates.collect(),
        }
    }

    /// A line on one row after `prefix`, with the column of each glyph and of the end.
    fn row(&self, glyphs: &Glyphs, prefix: &str) -> (String, Vec<usize>) {
        let spaced = self.spacer.space(glyphs, self.has_margin);
        let number = show(&glyphs.digits().collect::<Vec<_>>());
        let start = prefix.chars().count();
        let text_start = start + number.chars().count() + 1;
        let offsets = spaced.starts.iter().copied().chain([spaced.text.len()]);
        let in_text = offsets.map(|at| text_start + show(&spaced.text[..at]).chars().count());
        let columns = (start..start + glyphs.number_length)
            .chain(in_text)
            .collect();
        (format!("{prefix}{number} {}", show(&spaced.text)), columns)
    }

    fn changes(&self, reading: &Reading, columns: &[usize]) -> Vec<Change> {
        let mut changes = Vec::new();
        for step in &reading.steps {
            let glyph = self.scanned.all.get(step.origin);
            let seen = glyph.map_or(' ', |glyph| char::from(glyph.byte));
            let mut column = columns[step.origin.min(columns.len() - 1)];
            let kind = match step.edit {
                Edit::Insert(byte, _) => {
                    column -= usize::from(
                        glyph.is_some_and(|glyph| matches!(glyph.before, Gap::Spaces(1..))),
                    );
                    ChangeKind::Lost(byte.into())
                }
                Edit::Replace(meant) => ChangeKind::Misread {
                    seen,
                    meant: meant.into(),
                },
                Edit::Remove => ChangeKind::Stray(seen),
            };
            changes.push(Change { column, kind });
        }
        changes.sort_by_key(|change| change.column);
        let meant = reading.glyphs.checksum();
        if meant.digits() != self.checksum {
            let column =
                usize::from(self.checksum.len() == 2 && self.checksum[0] == meant.digits()[0]);
            let (seen, meant) = (show(self.checksum), meant.to_string());
            let kind = match reading.is_confirmed() {
                true => ChangeKind::Checksum { seen, meant },
                false => ChangeKind::Unmatched(meant),
            };
            changes.push(Change { column, kind });
        }
        changes
    }
}
