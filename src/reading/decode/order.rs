//! Lines whose numbers are lost, or out of order in a way that would lose a line.

use std::collections::HashMap;

use crate::listing::LineNumber;
use crate::reading::repair::Doubt;
use crate::reading::rows::lookalikes;

/// The most lines in a row that are taken to be misnumbered. More are a part of the listing out of its place.
const LONGEST_SLIP: usize = 3;

pub(super) struct Numbered {
    pub(super) number: Option<LineNumber>,
    /// Whether a checksum vouches for the number, or the line is the first of a block that may stand anywhere.
    pub(super) is_firm: bool,
    pub(super) doubt: Option<Doubt>,
}

/// Gives every line a number. A typed line is renumbered only if it would be lost and a lookalike fits.
pub(super) fn settle(lines: &mut [Numbered], is_scanned: bool) {
    let in_order = longest_rise(lines);
    let mut uses: HashMap<LineNumber, usize> = HashMap::new();
    lines
        .iter()
        .filter_map(|line| line.number)
        .for_each(|number| *uses.entry(number).or_default() += 1);
    let mut start = 0;
    while start < lines.len() {
        let end = (start..lines.len())
            .find(|&at| in_order[at])
            .unwrap_or(lines.len());
        let low = start.checked_sub(1).and_then(|above| lines[above].number);
        let high = lines.get(end).and_then(|below| below.number);
        let slip = &mut lines[start..end];
        start = end + 1;
        let is_shared = |line: &Numbered| {
            line.number.is_some_and(|number| {
                uses[&number] > 1 && Some(number) != low && Some(number) != high
            })
        };
        let is_slip = slip.len() <= LONGEST_SLIP && !slip.iter().any(|line| line.is_firm);
        if let (Some(low), Some(high)) = (low, high)
            && (is_slip && slip.iter().any(is_shared))
            && let Some(numbers) = lookalikes_between(slip, low, high)
        {
            for (line, number) in slip.iter_mut().zip(numbers) {
                (line.number, line.doubt) = (Some(number), Some(Doubt::Renumbered));
            }
        } else if is_scanned {
            for line in slip
                .iter_mut()
                .filter(|line| is_slip && line.number.is_some())
            {
                line.doubt = Some(Doubt::OutOfOrder);
                if high.is_some() && line.number.is_some_and(|number| uses[&number] > 1) {
                    (line.number, line.doubt) = (None, Some(Doubt::Renumbered));
                }
            }
        }
    }
    make_up_lost(lines);
}

/// Which lines are in the longest run of numbers that rises.
fn longest_rise(lines: &[Numbered]) -> Vec<bool> {
    // For each length, the line that ends the lowest run of it; and for each line, the one before it.
    let mut ends: Vec<usize> = Vec::new();
    let mut before = vec![None; lines.len()];
    for (at, line) in lines
        .iter()
        .enumerate()
        .filter(|(_, line)| line.number.is_some())
    {
        let length = ends.partition_point(|&end| lines[end].number < line.number);
        before[at] = length.checked_sub(1).map(|shorter| ends[shorter]);
        match ends.get_mut(length) {
            Some(end) if lines[*end].number == line.number && lines[*end].is_firm => {}
            Some(end) => *end = at,
            None => ends.push(at),
        }
    }
    let mut in_order = vec![false; lines.len()];
    std::iter::successors(ends.last().copied(), |&at| before[at])
        .for_each(|at| in_order[at] = true);
    in_order
}

/// Round numbers that rise from `low` to `high`, each one misread digit from a line's own.
fn lookalikes_between(
    lines: &[Numbered],
    mut low: LineNumber,
    high: LineNumber,
) -> Option<Vec<LineNumber>> {
    let mend = |line: &Numbered| {
        let digits = line.number?.to_string();
        let rivals = digits.char_indices().flat_map(|(at, seen)| {
            let digits = &digits;
            lookalikes::of(seen).filter_map(move |rival| {
                let spelled = format!(
                    "{}{}{}",
                    &digits[..at],
                    char::from(rival.byte),
                    &digits[at + 1..]
                );
                LineNumber::new(spelled.parse().ok()?)
            })
        });
        low = rivals
            .filter(|number| low < *number && *number < high && number.0 % 5 == 0)
            .min()?;
        Some(low)
    };
    lines.iter().map(mend).collect()
}

/// Spreads the lines that have no number between those that have.
fn make_up_lost(lines: &mut [Numbered]) {
    let mut low = 0;
    for at in 0..lines.len() {
        if lines[at].number.is_none() {
            let lost = lines[at..]
                .iter()
                .take_while(|line| line.number.is_none())
                .count();
            let high = lines
                .get(at + lost)
                .and_then(|line| line.number)
                .map(|number| number.0)
                .filter(|&high| high > low);
            let room = high.map_or(10, |high| usize::from(high - low) / (lost + 1)) as u16;
            let step = [10, 5, 1]
                .into_iter()
                .find(|&step| step <= room)
                .unwrap_or(1);
            lines[at].number = Some(LineNumber(low + step).min(LineNumber::MAX));
            lines[at].doubt.get_or_insert(Doubt::NumberLost);
        }
        low = lines[at].number.map_or(low, |number| number.0);
    }
}
