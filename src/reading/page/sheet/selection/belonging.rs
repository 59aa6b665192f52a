//! Whether a phrase across a gap is more of the same row: a string, a checksum or a line number, and not a neighbour's.

use super::super::super::statistics::off_whole;
use super::super::PITCH;
use super::super::grid::Row;
use super::super::phrase::Phrase;
use super::kind::{GOOD_FIT, Kind, kind};
use super::{Judge, REACH};

impl Judge<'_> {
    /// Whether `phrase` is part of the same row as `inner`, which is the nearest on the way to the anchor.
    pub(super) fn belongs(&self, index: usize, phrase: &Phrase, inner: &Phrase) -> bool {
        let is_near = |&(other, row): &(usize, &Row)| {
            other != index && (row.y - self.rows[index].y).abs() < REACH * self.leading
        };
        let near = self
            .rows
            .iter()
            .enumerate()
            .filter(is_near)
            .flat_map(|(_, row)| &row.phrases);
        let stacked: Vec<&Phrase> = near
            .filter(|it| it.bounds.overlap_across(phrase.bounds) > 0.0)
            .collect();
        let prose = stacked
            .iter()
            .filter(|it| it.centres.len() >= 3 && it.fit < 0.57)
            .count();
        let starts_alike = |it: &&&Phrase| {
            (it.bounds.left - phrase.bounds.left).abs() < 0.6 * PITCH && it.fit > GOOD_FIT
        };
        let alike = stacked.iter().filter(starts_alike).count();

        let is_left = phrase.bounds.left < inner.bounds.left;
        let (left, right) = if is_left {
            (phrase, inner)
        } else {
            (inner, phrase)
        };
        let step = (right.centres[0].x - left.centres[left.centres.len() - 1].x) / PITCH;
        let is_in_step = off_whole(step).abs() < 0.25;
        let is_close = is_in_step && step < 6.0;
        if is_left && step < 5.0 && phrase.is_mostly_digits(self.sheet) {
            return true;
        }
        let is_plainly_ours =
            || is_close && phrase.fit > 0.8 && phrase.seen(self.sheet).legibility > -0.4;
        let is_among_prose =
            3 * prose > stacked.len() && alike < 2.max(prose) && !is_plainly_ours();
        if is_among_prose || (is_left && step > 8.0 && !self.is_central(phrase)) {
            return false;
        }
        let kind = kind(self.sheet, phrase);
        let is_in_a_column = alike > 0 && phrase.centres.len() > 1;
        let is_among_seeds = self.sheet.hull.left < phrase.bounds.right
            && phrase.bounds.left < self.sheet.right_edge(self.rows[index].y);
        if !is_left && step < 2.6 && prose == 0 && kind != Kind::Nothing {
            return true;
        }
        // Left of the seeds there can only be numbers, prompts and checksums, or more of a long row.
        let has_digits = || {
            phrase
                .text(self.sheet)
                .iter()
                .any(|byte| byte.is_ascii_digit() || b"ABCDEF]>*".contains(byte))
        };
        let is_a_margin =
            || has_digits() && (prose == 0 || alike > prose) && (step < 4.0 || kind == Kind::Print);
        if is_left
            && !is_among_seeds
            && !(is_a_margin() || (phrase.centres.len() >= 8 && is_plainly_ours()))
        {
            return false;
        }
        match kind {
            Kind::Print if phrase.centres.len() == 1 => {
                is_close || (is_in_step && (is_among_seeds || phrase.text(self.sheet) == b"\""))
            }
            Kind::Print if prose == 0 && step < 5.0 && phrase.centres.len() >= 5 => true,
            Kind::Print => is_in_step || is_in_a_column || self.is_central(phrase),
            Kind::Doubtful => {
                let is_legible = phrase.seen(self.sheet).legibility > -2.5;
                (is_among_seeds && (is_legible || step < 5.0))
                    || (is_legible && (is_in_a_column || is_close))
            }
            // Damage can spoil the fit of a part of a row. Prose has more of itself above or below.
            Kind::Foreign => is_among_seeds && !is_left && prose == 0 && step < 5.0,
            Kind::Nothing => false,
        }
    }
}
