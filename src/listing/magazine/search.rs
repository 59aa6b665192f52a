//! The search for what a damaged line said.
//!
//! A reading costs the bits of its edits, of its implausibility as BASIC, and of the printed checksum
//! having been misread if it does not match. Likely edits are followed, best first, while they make
//! the line more plausible. One wrong guess in 255 matches the checksum, so an unlikely edit is tried
//! only as the last, and counts only if the text itself called for it.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::ops::Range;

use super::checksum::{Checksum, Sums};
use super::edits::{self, LIKELY};
use super::evidence::Context;
use super::glyphs::{Edit, Gap, Glyphs};
use super::misreadings::{Bits, ChecksumCosts, UNEXPLAINED, UNRELATED_DIGIT};
use super::plausibility::{Score, score};

/// The most readings that are scored for one line, which bounds its time.
const BUDGET: usize = 4000;
/// How many of the most plausible readings get an unlikely edit.
const LONG_SHOTS: usize = 4;
/// Readings that cost this much more than the best are not worth showing.
const HORIZON: Bits = 6;
/// How much worse than the best a reading may look and still be edited further.
const REACH: Bits = 12;
/// What an unlikely edit must do for a line's plausibility to be believed.
const CALLED_FOR: Bits = 5;

/// The index of the first start, which is always the first reading.
const AS_SCANNED: usize = 0;

/// An edit, by its place in the line as scanned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) origin: usize,
    pub(super) edit: Edit,
}

/// How well the text bears out the weakest of a reading's edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Support {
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
    edit_cost: Bits,
    checksum_cost: Bits,
    score: Score,
    support: Support,
}

impl Reading {
    pub(super) fn cost(&self) -> Bits {
        self.edit_cost + self.score.cost + self.checksum_cost
    }

    /// Edits count for half, so that a line with much damage is followed to the end.
    fn distance_to_sound(&self) -> Bits {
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
    fn outlook(&self, next: &Self, place: usize, edit: Edit) -> Option<Support> {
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
            _ if parses_further && next.score.cost < self.score.cost + HORIZON => {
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
    fn invites(&self, place: usize, edit: Edit, cost: Bits) -> bool {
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

/// The likeliest readings of a line, best first. Each of `starts` is a choice of its rows, with a cost.
pub(super) fn search(starts: &[(&Glyphs, Bits)], printed: &[u8], context: Context) -> Vec<Reading> {
    let mut search = Search {
        context,
        checksums: ChecksumCosts::new(printed),
        readings: Vec::new(),
        known: HashMap::new(),
        frontier: BinaryHeap::new(),
        best: Bits::MAX / 2,
        is_settled: false,
        scored: 0,
    };
    for (start, &(glyphs, cost)) in starts.iter().enumerate() {
        let reading = search.judge(glyphs.clone(), start, Vec::new(), cost);
        // Leaving out rows also leaves out their faults, so an unlikely choice must match as it stands.
        let is_likely = cost <= LIKELY;
        if is_likely || reading.checksum_cost == 0 {
            search.keep(reading, is_likely);
        }
    }
    let mut followed = Vec::new();
    while let Some(Reverse((.., index))) = search.frontier.pop()
        && search.scored < BUDGET
    {
        let from = search.readings[index].clone();
        let reach = if search.is_settled { REACH } else { 3 * REACH };
        if from.edit_cost + from.score.cost <= search.best + reach {
            search.try_likely_edits(&from);
            followed.push(from);
        }
    }
    followed.retain(|from| from.support == Support::Improves);
    followed.sort_by_key(Reading::distance_to_sound);
    for from in followed.iter().take(LONG_SHOTS) {
        search.try_unlikely_edits(from);
    }
    search.best_first()
}

struct Search<'a> {
    context: Context<'a>,
    checksums: ChecksumCosts,
    readings: Vec<Reading>,
    /// The index in `readings` of the cheapest way to each text.
    known: HashMap<Vec<u8>, usize>,
    /// Readings still to be edited: their support, start, distance from a sound line, and index.
    frontier: BinaryHeap<Reverse<(Support, usize, Bits, usize)>>,
    best: Bits,
    /// Whether the best reading so far is confirmed.
    is_settled: bool,
    scored: usize,
}

impl Search<'_> {
    fn try_likely_edits(&mut self, from: &Reading) {
        let sums = Sums::new(from.glyphs.bytes());
        for place in 0..=from.glyphs.all.len() {
            for (edit, cost) in edits::likely(&from.glyphs, place, self.context) {
                let still_to_pay = match self.checksums.of(checksum_after(&sums, place, edit)) {
                    _ if from.invites(place, edit, cost) => 0,
                    UNEXPLAINED => continue,
                    checksum_cost => checksum_cost,
                };
                if from.edit_cost + cost + still_to_pay > self.best + HORIZON
                    || self.scored >= BUDGET
                {
                    continue;
                }
                let mut reading = self.apply(from, place, edit, cost);
                let outlook = from.outlook(&reading, place, edit);
                let is_promising = outlook.is_some();
                reading.support = outlook.unwrap_or(Support::Level).max(from.support);
                if is_promising || reading.score.trouble.is_none() {
                    self.keep(reading, is_promising);
                }
            }
        }
    }

    fn try_unlikely_edits(&mut self, from: &Reading) {
        if from.edit_cost + LIKELY > self.best + HORIZON {
            return;
        }
        let sums = Sums::new(from.glyphs.bytes());
        for place in 0..=from.glyphs.all.len() {
            for (edit, cost) in edits::unlikely(&from.glyphs, place) {
                if from.edit_cost + cost > self.best + HORIZON
                    || self.checksums.of(checksum_after(&sums, place, edit)) > 0
                {
                    continue;
                }
                let mut reading = self.apply(from, place, edit, cost);
                // Where any of many letters or digits would mend a fault, one is bound to match.
                let is_arbitrary = from.score.trouble.is_some()
                    && edit != Edit::Remove
                    && reading.glyphs.is_in_operand(place);
                if reading.score.cost + CALLED_FOR > from.score.cost
                    || reading.score.is_odd
                    || is_arbitrary
                {
                    reading.support = Support::FarFetched;
                }
                if reading.score.trouble.is_none()
                    && (!reading.score.is_odd || from.steps.is_empty() && from.score.is_odd)
                {
                    self.keep(reading, false);
                }
            }
        }
    }

    fn apply(&mut self, from: &Reading, place: usize, edit: Edit, cost: Bits) -> Reading {
        let glyphs = from.glyphs.edited(place, edit);
        let origin = match edit {
            Edit::Insert(..) => glyphs.all[place].origin,
            Edit::Replace(_) | Edit::Remove => from.glyphs.all[place].origin,
        };
        let steps = [&from.steps[..], &[Step { origin, edit }]].concat();
        self.judge(glyphs, from.start, steps, from.edit_cost + cost)
    }

    fn judge(
        &mut self,
        glyphs: Glyphs,
        start: usize,
        steps: Vec<Step>,
        edit_cost: Bits,
    ) -> Reading {
        self.scored += 1;
        Reading {
            checksum_cost: self.checksums.of(glyphs.checksum()),
            score: score(&glyphs, self.context),
            glyphs,
            start,
            steps,
            edit_cost,
            support: Support::Improves,
        }
    }

    fn keep(&mut self, reading: Reading, is_worth_editing: bool) {
        if !is_worth_editing && reading.cost() > self.best + HORIZON {
            return;
        }
        let text: Vec<u8> = reading.glyphs.bytes().collect();
        let rival = self.known.get(&text).map(|&index| &self.readings[index]);
        if rival.is_some_and(|rival| rival.cost() <= reading.cost()) {
            return;
        }
        let index = self.readings.len();
        self.known.insert(text, index);
        if reading.cost() < self.best {
            (self.best, self.is_settled) = (reading.cost(), reading.is_confirmed());
        }
        if is_worth_editing {
            let distance = reading.distance_to_sound();
            self.frontier
                .push(Reverse((reading.support, reading.start, distance, index)));
        }
        self.readings.push(reading);
    }

    fn best_first(self) -> Vec<Reading> {
        let mut indices: Vec<usize> = self.known.into_values().collect();
        indices.retain(|&index| self.readings[index].cost() <= self.best + HORIZON);
        indices.sort_by_key(|&index| (self.readings[index].cost(), index));
        // Edits that neither mend the line nor match its checksum are no better than the scan.
        let is_idle = |&index: &usize| {
            let Reading {
                score,
                steps,
                checksum_cost,
                ..
            } = &self.readings[index];
            score.trouble.is_some() && !steps.is_empty() && (*checksum_cost > 0 || steps.len() > 2)
        };
        if indices.first().is_some_and(is_idle) {
            indices.retain(|&index| index != AS_SCANNED);
            indices.insert(0, AS_SCANNED);
        }
        indices.retain(|index| !is_idle(index));
        indices
            .into_iter()
            .map(|index| self.readings[index].clone())
            .collect()
    }
}

fn checksum_after(sums: &Sums, place: usize, edit: Edit) -> Checksum {
    match edit {
        Edit::Insert(byte, _) => sums.edited(place, false, Some(byte)),
        Edit::Replace(byte) => sums.edited(place, true, Some(byte)),
        Edit::Remove => sums.edited(place, true, None),
    }
}
