//! The likeliest readings of one line, and the odds that the first is what was printed.

use std::collections::HashSet;

use super::channel::{Channel, Reach, UNRELATED};
use super::checksums::{CHANCE, Printed, Scheme};
use super::evidence::{Evidence, Judgement, Trust};
use super::lattice::Paths;
use super::numbering::Number;
use super::slots::Slots;
use super::verdict::FITS;
use crate::listing::Checksum;
use crate::reading::layout::PrintedLine;
use crate::reading::rows::Cost;

/// A reading this far behind the best has no bearing on the odds.
const NEGLIGIBLE: Cost = 6.0;
const MOST_PATHS: usize = 400;
/// With no checksum to pick one out, more readings would only add to a doubt that is there already.
const MOST_PATHS_UNCHECKED: usize = 40;
const MOST_NUMBERS: usize = 6;
/// What it costs on a page to take a clear checksum for wrong.
const UNEXPLAINED_ON_PAGE: Cost = 9.0;

pub(super) struct Reading {
    pub(super) path: Vec<u32>,
    pub(super) text: Vec<u8>,
    pub(super) number: Number,
    /// Of everything but the checksum.
    pub(super) text_cost: Cost,
    pub(super) sum: Option<Checksum>,
    /// Of the checksum having been printed as `sum` and seen as it was.
    pub(super) sum_cost: Cost,
    /// Of both. A checksum that nothing explains has a cost of its own.
    pub(super) cost: Cost,
    pub(super) judgement: Judgement,
}

pub(super) struct Found {
    pub(super) slots: Slots,
    /// Never empty, and the likeliest first.
    pub(super) readings: Vec<Reading>,
    pub(super) printed: Option<Printed>,
    /// The cost of the line having damage that the search does not know of, which spoils its checksum.
    pub(super) unexplained: Cost,
}

pub(super) struct Search<'a> {
    pub(super) line: &'a PrintedLine,
    /// Which line of the listing it is.
    pub(super) place: usize,
    /// The likeliest first.
    pub(super) numbers: &'a [Number],
    pub(super) channel: &'a Channel,
    pub(super) evidence: &'a Evidence,
    pub(super) scheme: Option<Scheme>,
}

impl Search<'_> {
    pub(super) fn run(&self) -> Found {
        let likely = self.within(Reach::Likely);
        let best = &likely.readings[0];
        let is_mended = !best.judgement.is_faulty
            || likely.printed.is_some()
                && best.sum_cost == 0.0
                && likely.edits(best).next().is_none();
        if is_mended || self.line.first_row().is_pictured() {
            return likely;
        }
        self.within(Reach::Any)
    }

    pub(super) fn within(&self, reach: Reach) -> Found {
        let (line, is_pictured) = (self.line, self.line.first_row().is_pictured());
        let slots = Slots::of(line, self.channel, reach);
        let printed = self
            .scheme
            .zip(line.checksum.as_ref())
            .and_then(|(scheme, print)| Printed::new(print, scheme));
        let length = slots
            .all
            .iter()
            .filter(|slot| slot.seen.is_some())
            .count()
            .max(20);
        let unexplained = match is_pictured {
            true => UNEXPLAINED_ON_PAGE,
            false => {
                CHANCE
                    - (self.channel.unknown_rate * length as f32)
                        .clamp(0.001, 0.5)
                        .ln()
                    + 1.0
            }
        };
        let trust = Trust {
            in_numbers: if is_pictured { 0.3 } else { 1.0 },
            in_holes: match (is_pictured, &printed) {
                (true, _) => 0.0,
                (false, None) => 0.6,
                (false, Some(_)) => 1.0,
            },
            has_double_spaces: self.channel.has_double_spaces,
        };
        let (most, margin) = match printed {
            Some(_) => (MOST_PATHS, unexplained + 2.0 * NEGLIGIBLE),
            None => (MOST_PATHS_UNCHECKED, 2.0 * NEGLIGIBLE),
        };
        let numbers = &self.numbers[..self.numbers.len().min(MOST_NUMBERS)];
        let number_cost = |number: &Number| number.seen_cost + number.order_cost;
        let least_number = numbers.iter().map(number_cost).fold(Cost::MAX, Cost::min);
        let mut paths = Paths::through(&slots, margin);
        let mut readings: Vec<Reading> = Vec::new();
        let mut known = HashSet::new();
        let mut least = Cost::MAX;
        for _ in 0..most {
            let Some(path) = paths.next() else { break };
            let text = slots.text(&path.choices, line.parts.len());
            if !known.insert(
                text.iter()
                    .copied()
                    .filter(|&byte| byte != b' ')
                    .collect::<Vec<_>>(),
            ) {
                continue;
            }
            let mut judged = None;
            for number in numbers {
                let sum = self
                    .scheme
                    .filter(|_| printed.is_some())
                    .map(|scheme| scheme.sum(&number.digits, &text));
                let sum_cost = printed
                    .as_ref()
                    .zip(sum)
                    .map_or(0.0, |(printed, sum)| self.sum_cost(printed, sum, &text));
                let so_far = path.cost + number_cost(number) - least_number;
                if so_far + sum_cost.min(unexplained) > least + NEGLIGIBLE {
                    continue;
                }
                let judgement = *judged.get_or_insert_with(|| {
                    self.evidence
                        .judge(&text, path.has_escaped(), self.place, trust)
                });
                let text_cost = so_far + judgement.cost;
                let cost = text_cost + sum_cost.min(unexplained);
                least = least.min(cost);
                readings.push(Reading {
                    path: path.choices.clone(),
                    text: text.clone(),
                    number: number.clone(),
                    text_cost,
                    sum,
                    sum_cost,
                    cost,
                    judgement,
                });
            }
            paths.limit = paths.limit.min(least + NEGLIGIBLE);
        }
        readings.retain(|reading| reading.cost <= least + NEGLIGIBLE);
        readings.sort_by(|left, right| left.cost.total_cmp(&right.cost));
        Found {
            slots,
            readings,
            printed,
            unexplained,
        }
    }

    fn sum_cost(&self, printed: &Printed, sum: Checksum, text: &[u8]) -> Cost {
        let cost = printed.cost(sum);
        // A sum of tokens counts the spaces in strings, which a cut hides.
        let may_lack_spaces = self.scheme == Some(Scheme::TokenSum) && text.contains(&b'"');
        let with_spaces = (1..8)
            .filter(|_| may_lack_spaces)
            .map(|spaces| printed.cost(Checksum(sum.0.wrapping_add(spaces * b' '))) + 1.5);
        let cost = with_spaces.fold(cost, Cost::min);
        if self.line.first_row().is_pictured() {
            cost
        } else {
            (cost - self.channel.discount() / 2.0).max(cost.min(FITS + 0.1))
        }
    }
}

impl Found {
    pub(super) fn best(&self) -> &Reading {
        &self.readings[0]
    }

    /// The share of the odds that goes to the readings which pass `test` and explain their checksum.
    pub(super) fn odds(&self, test: impl Fn(&Reading) -> bool) -> f32 {
        let least = self.best().cost;
        let explained = |reading: &Reading| (least - reading.text_cost - reading.sum_cost).exp();
        let unexplained = |reading: &Reading| {
            if self.printed.is_some() {
                (least - reading.text_cost - self.unexplained).exp()
            } else {
                0.0
            }
        };
        let total: f32 = self
            .readings
            .iter()
            .map(|reading| explained(reading) + unexplained(reading))
            .sum();
        self.readings
            .iter()
            .filter(|reading| test(reading))
            .map(explained)
            .sum::<f32>()
            / total
    }

    pub(super) fn certainty(&self) -> f32 {
        self.odds(|reading| std::ptr::eq(reading, self.best()))
    }

    /// The costs of the slots that a reading fills with something other than what was seen.
    pub(super) fn edits<'a>(&'a self, reading: &'a Reading) -> impl Iterator<Item = Cost> {
        let filled = self.slots.filled(&reading.path);
        filled
            .filter(|(slot, choice)| slot.seen != choice.byte.map(char::from))
            .map(|(_, choice)| choice.cost)
    }

    /// Whether the best reading changes a character to one that it does not resemble.
    pub(super) fn is_far_fetched(&self, channel: &Channel) -> bool {
        self.edits(self.best())
            .any(|cost| cost >= UNRELATED - channel.discount() - 0.01)
    }
}
