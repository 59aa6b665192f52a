//! The search for what a damaged line said.
//!
//! A reading costs the bits of its edits, of its implausibility as BASIC, and of the printed checksum
//! having been misread if it does not match. Likely edits are followed, best first, while they make
//! the line more plausible. One wrong guess in 255 matches the checksum, so an unlikely edit is tried
//! only as the last, and counts only if the text itself called for it.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::checksum::{Checksum, Sums};
use super::edits::{self, LIKELY};
use super::evidence::Context;
use super::glyphs::{Edit, Glyphs};
use super::misreadings::{Bits, ChecksumCosts, REPEATED, UNEXPLAINED, false_digit};
use super::plausibility::score;
use super::reading::{Reading, Step, Support};

/// The most readings that are scored for one choice of rows, which bounds its time.
const BUDGET: usize = 4000;
/// How many of the most plausible readings get an unlikely edit.
const LONG_SHOTS: usize = 4;
/// Readings that cost this much more than the best are not worth showing.
const HORIZON: Bits = 6;
/// How much worse than the best a reading may look and still be edited further.
const REACH: Bits = 12;
/// What an unlikely edit must do for a line's plausibility to be believed.
const CALLED_FOR: Bits = 5;
/// What it pays otherwise, which puts it behind leaving a sound line as it is.
const UNCALLED_FOR: Bits = 4;

/// The index of the first start, which is always the first reading.
const AS_SCANNED: usize = 0;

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
        if cost <= LIKELY {
            search.explore(reading);
        } else {
            search.keep(reading, false);
        }
    }
    search.best_first()
}

struct Search<'a> {
    context: Context<'a>,
    checksums: ChecksumCosts,
    readings: Vec<Reading>,
    /// The index in `readings` of the cheapest way to each text.
    known: HashMap<Vec<u8>, usize>,
    /// Readings still to be edited: their support, distance from a sound line, and index.
    frontier: BinaryHeap<Reverse<(Support, Bits, usize)>>,
    best: Bits,
    /// Whether the best reading so far is confirmed.
    is_settled: bool,
    scored: usize,
}

impl Search<'_> {
    fn explore(&mut self, start: Reading) {
        self.scored = 0;
        self.frontier.clear();
        self.keep(start.clone(), true);
        self.try_every_false_digit(start);
        let mut followed = Vec::new();
        while let Some(Reverse((.., index))) = self.frontier.pop()
            && self.scored < BUDGET
        {
            let from = self.readings[index].clone();
            let reach = if self.is_settled { REACH } else { 3 * REACH };
            if from.edit_cost + from.score.cost <= self.best + reach {
                self.try_likely_edits(&from);
                followed.push(from);
            }
        }
        followed.retain(|from| from.support == Support::Improves);
        followed.sort_by_key(Reading::distance_to_sound);
        for from in followed.iter().take(LONG_SHOTS) {
            self.try_unlikely_edits(from);
        }
    }

    /// A scanner that misreads one zero may misread them all: more than single steps could reach.
    fn try_every_false_digit(&mut self, mut reading: Reading) {
        for place in 0..reading.glyphs.all.len() {
            let Some((digit, cost)) = false_digit(reading.glyphs.all[place].byte) else {
                continue;
            };
            if !reading.glyphs.is_in_keyword(place) {
                let cost = if reading.steps.len() < 2 {
                    cost
                } else {
                    REPEATED
                };
                let next = self.apply(&reading, place, Edit::Replace(digit), cost);
                if next.score.cost <= reading.score.cost + REPEATED {
                    reading = next;
                }
            }
        }
        if reading.steps.len() > 2 {
            self.keep(reading, true);
        }
    }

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
                    && reading.glyphs.all[place].byte.is_ascii_alphanumeric()
                    && !reading.glyphs.is_in_keyword(place);
                if reading.score.cost + CALLED_FOR > from.score.cost
                    || reading.score.is_odd
                    || is_arbitrary
                {
                    reading.support = Support::FarFetched;
                    reading.edit_cost += UNCALLED_FOR;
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

        // Other rows than the likeliest are taken only on the checksum's word.
        let counts = reading.start == 0
            || reading.is_confirmed() && (is_worth_editing || reading.checksum_cost == 0);
        if counts {
            self.known.insert(text, index);
        }
        if counts && reading.cost() < self.best {
            (self.best, self.is_settled) = (reading.cost(), reading.is_confirmed());
        }
        if is_worth_editing {
            let distance = reading.distance_to_sound();
            self.frontier
                .push(Reverse((reading.support, distance, index)));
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
