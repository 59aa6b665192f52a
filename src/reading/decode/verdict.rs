//! Whether a line's best reading can be trusted, and the account that is given of it.

use super::channel::Channel;
use super::search::{Found, Reading};
use super::slots::{Choice, Slot};
use crate::listing::tokenise::{Zone, pieces, tokenise};
use crate::listing::{LineNumber, list_text};
use crate::reading::layout::PrintedLine;
use crate::reading::repair::{Change, ChangeKind, Doubt, Repair, Rival, Subject};
use crate::reading::rows::{Cost, Seen, Spot};

/// The odds that a reading needs: four to one with a checksum behind it, and nine to one without.
const SURE_WITH_CHECKSUM: f32 = 0.8;
pub(super) const SURE: f32 = 0.9;
/// A checksum that costs more than this has been blamed, rather than merely read.
pub(super) const FITS: Cost = 2.5;
/// On a page, one that costs more than this was seen clearly and does not fit.
const CONTRADICTS: Cost = 7.0;
/// On a page, taking a rival that costs less than this is ordinary reading and no repair.
pub(super) const CLOSE_CALL: Cost = 6.5;
/// Rivals that together cost more than this are more than the grammar alone can vouch for.
const OVERRULED: Cost = 9.0;
const MOST_RIVALS: usize = 4;

/// A cell of a page, with what it was read as.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ReadCell {
    pub(in crate::reading) spot: Spot,
    pub(in crate::reading) byte: u8,
    /// From 0 to 1.
    pub(in crate::reading) certainty: f32,
    /// How far the page's glyphs may learn from it.
    pub(in crate::reading) weight: f32,
}

impl Found {
    /// Whether a checksum bears the best reading out.
    pub(super) fn is_confirmed(&self) -> bool {
        self.printed.is_some() && self.best().sum_cost <= FITS
    }

    pub(super) fn doubt(&self, line: &PrintedLine, channel: &Channel) -> Option<Doubt> {
        let (best, is_pictured) = (self.best(), line.first_row().is_pictured());
        let is_blamed = self.printed.is_some() && !self.is_confirmed();
        let limit = if is_pictured {
            CONTRADICTS
        } else {
            self.unexplained
        };
        let is_blotted = line.parts.iter().any(|part| {
            part.row
                .print
                .seen
                .iter()
                .skip(part.start)
                .any(|seen| seen.is_odd)
        });
        let needed = if self.printed.is_some() && !is_pictured {
            SURE_WITH_CHECKSUM
        } else {
            SURE
        };
        let odds_if_unchecked = || self.certainty * self.odds_of_no_hidden_damage(channel);
        let is_suspect =
            || best.judgement.is_suspect || self.odds_of_no_hidden_damage(channel) < SURE;
        let is_as_printed = self.is_confirmed() && self.edits(best).next().is_none();
        [
            (
                is_blamed && (best.sum_cost >= limit || !is_pictured && is_suspect()),
                Doubt::Unconfirmed,
            ),
            (best.judgement.is_faulty && !is_as_printed, Doubt::Senseless),
            (self.certainty < needed, Doubt::Ambiguous),
            (
                !is_pictured && !self.is_confirmed() && self.far_fetched(channel) > 0,
                Doubt::FarFetched,
            ),
            (is_blotted && !self.is_confirmed(), Doubt::Blotted),
            (
                is_pictured && !self.is_confirmed() && self.edits(best).sum::<Cost>() > OVERRULED,
                Doubt::FarFetched,
            ),
            (
                is_pictured && !self.is_confirmed() && best.judgement.is_suspect,
                Doubt::Unusual,
            ),
            (
                !is_pictured
                    && self.printed.is_none()
                    && (best.judgement.is_suspect || odds_if_unchecked() < SURE),
                Doubt::Unverifiable,
            ),
        ]
        .into_iter()
        .find_map(|(applies, doubt)| applies.then_some(doubt))
    }

    /// The grammar shows up a misread keyword, but not a misread digit or letter of a string.
    fn odds_of_no_hidden_damage(&self, channel: &Channel) -> f32 {
        let exposure = pieces(&self.best().text).map(|piece| match piece.zone {
            Zone::Code if piece.byte.is_ascii_digit() => 1.0,
            Zone::Code if piece.byte.is_ascii_alphabetic() => 0.5,
            Zone::Code => 0.1,
            _ if piece.byte.is_ascii_alphabetic() => 0.5,
            _ => 1.5,
        });
        // Damage comes in patches, so each misreading that was found makes another likelier.
        let is_patch = |(slot, choice): &(&Slot, Choice)| {
            slot.seen != choice.byte.map(char::from) && choice.byte != Some(b'0')
        };
        let patches = self
            .slots
            .filled(&self.best().path)
            .filter(is_patch)
            .count() as f32;
        (-channel.unknown_rate * (1.0 + patches / 2.0) * exposure.sum::<f32>()).exp()
    }

    /// Whether the best reading differs enough from what was seen to be worth telling.
    pub(super) fn is_repair(&self, line: &PrintedLine) -> bool {
        let best = self.best();
        if line.first_row().is_pictured() {
            return self.edits(best).any(|cost| cost > CLOSE_CALL);
        }
        let is_sum_misread = self
            .printed
            .as_ref()
            .zip(best.sum)
            .is_some_and(|(printed, sum)| !printed.is_exactly(sum));
        is_sum_misread
            || self.edits(best).next().is_some()
            || line.number().text.replace(' ', "").as_bytes() != best.number.digits
    }

    pub(super) fn account(
        &self,
        line: &PrintedLine,
        number: LineNumber,
        doubt: Option<Doubt>,
    ) -> Repair {
        let (scanned, starts) = as_scanned(line);
        let rivals = self
            .readings
            .iter()
            .take(if doubt.is_some() { MOST_RIVALS } else { 1 });
        let rival = |reading: &Reading| {
            let number = if reading.number.value == self.best().number.value {
                number
            } else {
                reading.number.value
            };
            Rival {
                text: format!("{number} {}", list_text(&tokenise(&reading.text))),
                changes: self.changes(line, reading, &starts),
            }
        };
        Repair {
            subject: Subject::Line(number),
            scanned,
            doubt,
            candidates: rivals.map(rival).collect(),
        }
    }

    fn changes(&self, line: &PrintedLine, reading: &Reading, columns: &Columns) -> Vec<Change> {
        let mut changes = Vec::new();
        let number = line.number().text;
        let digits = number
            .chars()
            .enumerate()
            .filter(|&(_, seen)| seen != ' ')
            .zip(reading.number.digits.iter().map(|&digit| char::from(digit)));
        for ((at, seen), meant) in digits.filter(|&((_, seen), meant)| seen != meant) {
            changes.push(Change {
                column: columns.number + at,
                kind: ChangeKind::Misread { seen, meant },
            });
        }
        for (slot, choice) in self.slots.filled(&reading.path) {
            let kind = match (slot.seen, choice.byte.map(char::from)) {
                (Some(seen), Some(meant)) if seen != meant => ChangeKind::Misread { seen, meant },
                (Some(seen), None) => ChangeKind::Stray(seen),
                (None, Some(lost)) => ChangeKind::Lost(lost),
                _ => continue,
            };
            let part = &line.parts[slot.part];
            let before = part.row.text()[part.start..slot.offset]
                .trim_start()
                .chars()
                .count();
            changes.push(Change {
                column: columns.parts[slot.part] + before,
                kind,
            });
        }
        if let Some((printed, sum)) = self
            .printed
            .as_ref()
            .zip(reading.sum)
            .filter(|(printed, sum)| !printed.is_exactly(*sum))
        {
            let (seen, meant) = (printed.text.clone(), sum.to_string());
            let column = printed.offsets[0]
                + usize::from(seen.len() == 2 && seen.as_bytes()[0] == sum.digits()[0]);
            let kind = match reading.sum_cost < self.unexplained {
                true => ChangeKind::Checksum { seen, meant },
                false => ChangeKind::Unmatched(meant),
            };
            changes.push(Change { column, kind });
        }
        changes
    }

    /// What each cell of a line on a page was read as.
    pub(super) fn cells(&self, line: &PrintedLine) -> Vec<ReadCell> {
        let best = self.best();
        let trust = if best.judgement.is_faulty { 0.2 } else { 1.0 };
        // A checksum that does not fit says that some cell is wrong, and not that all are.
        let masses: Vec<f32> = self
            .readings
            .iter()
            .map(|reading| (best.cost - reading.cost).exp())
            .collect();
        let share = |test: &dyn Fn(&Reading) -> bool| {
            let passing = self
                .readings
                .iter()
                .zip(&masses)
                .filter(|(reading, _)| test(reading));
            passing.map(|(_, mass)| mass).sum::<f32>() / masses.iter().sum::<f32>()
        };
        let mut cells = Vec::new();
        let mut add = |seen: Option<&Seen>, byte: u8, certainty: f32| {
            let Some(seen) = seen else { return };
            let certainty = if seen.is_odd && !self.is_confirmed() {
                certainty.min(0.5)
            } else {
                certainty
            };
            cells.extend(seen.spot.map(|spot| ReadCell {
                spot,
                byte,
                certainty,
                weight: certainty * certainty * trust,
            }));
        };
        if let (Some(printed), Some(sum), Some(print)) = (&self.printed, best.sum, &line.checksum) {
            for (&offset, digit) in printed
                .offsets
                .iter()
                .zip(sum.digits())
                .filter(|_| printed.offsets.len() == 2)
            {
                add(print.seen.get(offset), digit, self.certainty);
            }
        }
        let number = line.number();
        let digits = number
            .seen
            .iter()
            .zip(number.text.bytes())
            .filter(|&(_, seen)| seen != b' ');
        for (at, ((seen, _), &digit)) in digits.zip(&best.number.digits).enumerate() {
            add(
                Some(seen),
                digit,
                share(&|reading| reading.number.digits.get(at) == Some(&digit)),
            );
        }
        for (at, (slot, choice)) in self.slots.filled(&best.path).enumerate() {
            let is_same = |reading: &Reading| {
                self.slots.choices[reading.path[at] as usize].byte == choice.byte
            };
            add(
                line.parts[slot.part].row.print.seen.get(slot.offset),
                choice.byte.unwrap_or(b' '),
                share(&is_same),
            );
        }
        cells
    }
}

/// Where a line's number and each of its rows start, when it is shown on one row.
pub(super) struct Columns {
    number: usize,
    parts: Vec<usize>,
}

/// The checksum, the number and the text as they were seen. The rows are closed up, but for a space between words.
pub(super) fn as_scanned(line: &PrintedLine) -> (String, Columns) {
    let mut text = line
        .checksum
        .as_ref()
        .map_or(String::new(), |sum| format!("{} ", sum.text));
    let mut columns = Columns {
        number: text.chars().count(),
        parts: Vec::new(),
    };
    text += &line.number().text;
    for (index, part) in line.parts.iter().enumerate() {
        let ends_in_keyword = pieces(text.as_bytes())
            .last()
            .is_some_and(|piece| piece.token().is_some() || piece.byte == b':');
        if !text.is_empty() && (index == 0 || ends_in_keyword) {
            text.push(' ');
        }
        columns.parts.push(text.chars().count());
        text += part.text().trim();
    }
    (text, columns)
}

/// The account of a line that stands as it was seen, but is in doubt for how it was laid out or numbered.
pub(in crate::reading) fn plain_account(
    line: &PrintedLine,
    number: LineNumber,
    doubt: Option<Doubt>,
    text: &[u8],
) -> Repair {
    let (scanned, columns) = as_scanned(line);
    let digits = line
        .number()
        .text
        .chars()
        .zip(number.to_string().chars())
        .enumerate()
        .collect::<Vec<_>>();
    let changes = digits
        .into_iter()
        .filter(|(_, (seen, meant))| seen != meant)
        .map(|(at, (seen, meant))| Change {
            column: columns.number + at,
            kind: ChangeKind::Misread { seen, meant },
        });
    let rival = Rival {
        text: format!("{number} {}", list_text(&tokenise(text))),
        changes: changes.collect(),
    };
    Repair {
        subject: Subject::Line(number),
        scanned,
        doubt,
        candidates: vec![rival],
    }
}
