//! The search for what a damaged line said.
//!
//! A reading costs the bits of its edits, of its implausibility as BASIC, and of the printed checksum
//! having been misread if it does not match. Likely edits are followed, best first, while they make
//! the line more plausible. An unlikely edit is tried only as the last, and only where the checksum
//! then matches, since one wrong guess in 255 does.

use std::cmp::{Ordering, Reverse};
use std::collections::{BinaryHeap, HashMap};

use super::checksum::{Checksum, Sums};
use super::evidence::Context;
use super::glyphs::{Edit, Gap, Glyphs, Padding};
use super::misreadings::{self, Bits, ChecksumCosts, UNEXPLAINED, UNRELATED, is_operator};
use super::plausibility::{Score, score};

/// The most readings that are scored for one line, which bounds its time.
const BUDGET: usize = 4000;
/// Readings that cost this much more than the best are not worth showing.
const HORIZON: Bits = 6;
/// How much worse than the best a reading may look and still be edited further.
const REACH: Bits = 12;
/// The costliest loss that is tried without the checksum's support.
const LIKELY_LOSS: Bits = 9;
/// What a listing may hold outside lower-case text.
const ALPHABET: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-=()+*/^<>,:;\"$%.#&!?'";

/// An edit, by its place in the line as scanned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) origin: usize,
    pub(super) edit: Edit,
}

#[derive(Clone, Debug)]
pub(super) struct Reading {
    pub(super) glyphs: Glyphs,
    /// Which of the search's starts it was made from.
    pub(super) start: usize,
    pub(super) steps: Vec<Step>,
    /// Of the edits, and of taking these rows for the line.
    edit_cost: Bits,
    implausibility: Bits,
    checksum_cost: Bits,
    parses: bool,
    /// Whether it has an edit that nothing in the text called for.
    is_speculative: bool,
}

impl Reading {
    pub(super) fn cost(&self) -> Bits {
        self.promise() + self.checksum_cost
    }

    fn promise(&self) -> Bits {
        self.edit_cost + self.implausibility
    }

    /// Whether the printed checksum bears it out. The looser the match, the more else must be right.
    pub(super) fn is_confirmed(&self) -> bool {
        match self.checksum_cost {
            0 => self.parses || !self.is_speculative && self.steps.len() < 3,
            cost => self.parses && cost < UNEXPLAINED - 4,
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
        scored: 0,
    };
    for (start, &(glyphs, cost)) in starts.iter().enumerate() {
        let reading = search.judge(glyphs.clone(), start, Vec::new(), cost);
        search.keep(reading, Some(Lead::Better));
    }
    while let Some(Reverse((_, _, promise, place))) = search.frontier.pop()
        && search.scored < BUDGET
    {
        if promise <= search.best + REACH {
            search.expand(&search.readings[place].clone());
        }
    }
    let limit = search.best + HORIZON;
    let mut places: Vec<usize> = search.known.into_values().collect();
    places.retain(|&place| search.readings[place].cost() <= limit);
    places.sort_by_key(|&place| (search.readings[place].cost(), place));
    places
        .into_iter()
        .map(|place| search.readings[place].clone())
        .collect()
}

/// What the last edit did to a reading's plausibility.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Lead {
    Better,
    /// A lost sign or a misread zero may leave no trace.
    Level,
}

struct Search<'a> {
    context: Context<'a>,
    checksums: ChecksumCosts,
    readings: Vec<Reading>,
    /// The place in `readings` of the cheapest way to each text.
    known: HashMap<Vec<u8>, usize>,
    /// Readings still to be edited: their lead, start, promise and place.
    frontier: BinaryHeap<Reverse<(Lead, usize, Bits, usize)>>,
    best: Bits,
    scored: usize,
}

impl Search<'_> {
    fn judge(
        &mut self,
        glyphs: Glyphs,
        start: usize,
        steps: Vec<Step>,
        edit_cost: Bits,
    ) -> Reading {
        self.scored += 1;
        let Score { cost, parses } = score(&glyphs, self.context);
        Reading {
            checksum_cost: self.checksums.of(glyphs.checksum()),
            glyphs,
            start,
            steps,
            edit_cost,
            implausibility: cost,
            parses,
            is_speculative: false,
        }
    }

    fn keep(&mut self, reading: Reading, lead: Option<Lead>) {
        if lead.is_none() && reading.cost() > self.best + HORIZON {
            return;
        }
        let text: Vec<u8> = reading.glyphs.bytes().collect();
        let rival = self.known.get(&text).map(|&place| &self.readings[place]);
        if rival.is_some_and(|rival| rival.cost() <= reading.cost()) {
            return;
        }
        let place = self.readings.len();
        self.known.insert(text, place);
        self.best = self.best.min(reading.cost());
        if let Some(lead) = lead {
            self.frontier
                .push(Reverse((lead, reading.start, reading.promise(), place)));
        }
        self.readings.push(reading);
    }

    fn expand(&mut self, from: &Reading) {
        let sums = Sums::new(from.glyphs.bytes());
        for place in 0..=from.glyphs.all.len() {
            for (edit, cost) in likely_edits(&from.glyphs, place, self.context) {
                if from.edit_cost + cost <= self.best + HORIZON && self.scored < BUDGET {
                    let mut reading = self.apply(from, place, edit, cost);
                    let lead = match reading.implausibility.cmp(&from.implausibility) {
                        Ordering::Less => Some(Lead::Better),
                        Ordering::Equal if !from.is_speculative => Some(Lead::Level),
                        _ => None,
                    };
                    reading.is_speculative = from.is_speculative || lead != Some(Lead::Better);
                    self.keep(reading, lead);
                }
            }
        }
        for place in 0..=from.glyphs.all.len() {
            for (edit, cost) in unlikely_edits(&from.glyphs, place) {
                if from.edit_cost + cost <= self.best + HORIZON
                    && self.checksums.of(checksum_after(&sums, place, edit)) == 0
                    && self.scored < BUDGET
                {
                    let reading = self.apply(from, place, edit, cost);
                    if reading.parses
                        || from.start == 0 && reading.implausibility + cost < from.implausibility
                    {
                        self.keep(reading, None);
                    }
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
}

fn checksum_after(sums: &Sums, place: usize, edit: Edit) -> Checksum {
    match edit {
        Edit::Insert(byte, _) => sums.edited(place, false, Some(byte)),
        Edit::Replace(byte) => sums.edited(place, true, Some(byte)),
        Edit::Remove => sums.edited(place, true, None),
    }
}

fn likely_edits(glyphs: &Glyphs, place: usize, context: Context) -> Vec<(Edit, Bits)> {
    let mut edits = Vec::new();
    let in_number = place < glyphs.number_length;
    if let Some(glyph) = glyphs.all.get(place) {
        let meant = misreadings::lookalikes(glyph.byte);
        for (meant, usual) in meant.filter(|(meant, _)| !in_number || meant.is_ascii_digit()) {
            edits.push((
                Edit::Replace(meant),
                context.misreading(glyph.byte, meant, usual),
            ));
        }
        if is_removable(glyphs, place) && misreadings::stray(glyph.byte) < UNRELATED {
            edits.push((Edit::Remove, misreadings::stray(glyph.byte)));
        }
    }
    if !in_number {
        let losses = insertions(b"-=()+*/<>^", glyphs.gap(place));
        edits.extend(losses.filter(|&(_, cost)| cost <= LIKELY_LOSS));
    }
    edits
}

fn unlikely_edits(glyphs: &Glyphs, place: usize) -> impl Iterator<Item = (Edit, Bits)> {
    let in_number = place < glyphs.number_length;
    let seen = glyphs.all.get(place).map(|glyph| glyph.byte);
    let replacements = ALPHABET
        .iter()
        .filter(move |&&byte| {
            seen.is_some_and(|seen| seen != byte) && (!in_number || byte.is_ascii_digit())
        })
        .map(|&byte| (Edit::Replace(byte), UNRELATED));
    let removal = is_removable(glyphs, place).then_some((Edit::Remove, UNRELATED));
    let losses = insertions(if in_number { b"" } else { ALPHABET }, glyphs.gap(place));
    replacements
        .chain(removal)
        .chain(losses.filter(|&(_, cost)| cost > LIKELY_LOSS))
}

fn is_removable(glyphs: &Glyphs, place: usize) -> bool {
    (glyphs.number_length..glyphs.all.len()).contains(&place) && glyphs.text().len() > 1
}

fn insertions(bytes: &'static [u8], gap: Gap) -> impl Iterator<Item = (Edit, Bits)> {
    bytes.iter().flat_map(move |&byte| {
        // `=` and `(` also end keywords, where no space stands before them.
        let paddings: &[Padding] = match gap {
            Gap::Spaces(1) | Gap::Cut { .. } if byte == b'=' => &[Padding::Both, Padding::After],
            Gap::Spaces(1) if !is_operator(byte) => &[Padding::Before, Padding::After],
            _ => &[Padding::Both],
        };
        let cost = misreadings::lost(byte, gap);
        paddings
            .iter()
            .map(move |&padding| (Edit::Insert(byte, padding), cost))
    })
}
