//! One guess at what a damaged line said, and how far it can be trusted.

use std::ops::Range;

use super::edits::LIKELY;
use super::glyphs::{Edit, Gap, Glyphs};
use super::misreadings::{Bits, UNRELATED_DIGIT};
use super::plausibility::Score;

/// Mending one fault may bare another, and so make a line look this much worse.
const SETBACK: Bits = 6;

/// An edit, by its place in the line as scanned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) origin: usize,
    pub(super) edit: Edit,
}

/// How well the text bears out the weakest of a reading's edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Support {
    Improves,
    /// A lost sign or a misread zero may leave no trace.
    Level,
    FarFetched,
}

#[derive(Clone, Debug)]
pub(super) struct Reading {
    pub(super) glyphs: Glyphs,
    /// Which of the search's starts it was made from.
    pub(super) start: usize,
    pub(super) steps: Vec<Step>,
    /// Of the edits, and of taking these rows for the line.
    pub(super) edit_cost: Bits,
    pub(super) checksum_cost: Bits,
    pub(super) score: Score,
    pub(super) support: Support,
}

impl Reading {
    pub(super) fn cost(&self) -> Bits {
        self.edit_cost + self.score.cost + self.checksum_cost
    }

    /// Edits count for half, so that a line with much damage is followed to the end.
    pub(super) fn distance_to_sound(&self) -> Bits {
        self.edit_cost / 2 + self.score.cost
    }

    /// Whether the printed checksum bears it out. The looser the match, the more else must be right.
    pub(super) fn is_confirmed(&self) -> bool {
        let is_sound = self.score.trouble.is_none();
        match self.steps.len() {
            0 => self.checksum_cost == 0 || is_sound && self.checksum_cost <= UNRELATED_DIGIT + 2,
            _ => {
                is_sound
                    && self.checksum_cost < UNRELATED_DIGIT
                    && self.support != Support::FarFetched
            }
        }
    }

    /// How the text bears out the edit that made `next`, if well enough to build on.
    pub(super) fn outlook(&self, next: &Self, place: usize, edit: Edit) -> Option<Support> {
        let reach = |reading: &Self| {
            reading
                .score
                .trouble
                .as_ref()
                .map(|places| reading.glyphs.all.len().saturating_sub(places.end))
        };
        let parses_further = reach(next) < reach(self);
        let is_likelier = next.score.cost < self.score.cost;
        match (edit, self.glyphs.gap(place)) {
            _ if parses_further && next.score.cost < self.score.cost + SETBACK => {
                Some(Support::Improves)
            }
            (Edit::Insert(b'-' | b'=', _), Gap::Spaces(2..))
                if is_likelier || self.score.trouble.is_none() =>
            {
                Some(Support::Improves)
            }
            // A bracket anywhere evens the count, but only the right one moves the fault.
            (Edit::Insert(b'(' | b')', _), _) if self.score.trouble.is_some() => None,
            _ if is_likelier => Some(Support::Improves),
            _ => (next.score.cost == self.score.cost).then_some(Support::Level),
        }
    }

    /// Whether the line is sound and matches its checksum through likely edits alone.
    pub(super) fn is_exact(&self) -> bool {
        self.is_confirmed()
            && self.checksum_cost == 0
            && self.edit_cost <= LIKELY * self.steps.len() as Bits
    }

    /// Whether an edit is worth scoring even though the checksum would still fail.
    pub(super) fn invites(&self, place: usize, edit: Edit, cost: Bits) -> bool {
        // Whatever was lost lies at or before the fault that it causes.
        let is_near = |places: &Range<usize>| (places.start..=places.end).contains(&place);
        let in_trouble = self.score.trouble.as_ref().is_some_and(is_near);
        match (edit, self.glyphs.gap(place)) {
            (Edit::Insert(..), Gap::Spaces(2..)) | (Edit::Insert(b'-', _), Gap::Cut { .. }) => true,
            (Edit::Insert(b'(' | b'=', _), _) | (Edit::Insert(..), Gap::Cut { .. }) => in_trouble,
            (Edit::Insert(byte, _), _) => in_trouble && byte == b')',
            (Edit::Remove, _) => in_trouble,
            (Edit::Replace(meant), _) if meant.is_ascii_uppercase() => {
                in_trouble || cost + 2 < LIKELY
            }
            (Edit::Replace(_), _) => cost <= LIKELY,
        }
    }
}
