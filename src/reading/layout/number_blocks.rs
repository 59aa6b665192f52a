//! Pairs a block of line numbers with the block of text below it, as a table copied by columns has them.

use super::continuation::is_unfinished;
use super::head::{Opening, value_of, with_false_zeros};
use super::prose::{heading_number, is_fence, is_sentence};
use super::{Marked, Role};
use crate::listing::syntax::first_fault;
use crate::listing::tokenise::{Zone, zone_after};
use crate::reading::rows::Row;

const FEWEST: usize = 3;
const LONGEST_LINE: usize = 10;
/// A bound on the work: numbers times spare rows.
const MOST_CHOICES: usize = 1 << 20;

/// What a grouping of rows is charged for each thing that a real line would not do.
const NO_STATEMENT: u32 = 5;
const FAULT: u32 = 3;
const AFTER_SHORT_ROW: u32 = 2;
/// A group that costs this much may have put every later number on the wrong line.
const SUSPECT: u32 = 5;

pub(super) fn pair(rows: Vec<Marked>) -> Vec<Marked> {
    let mut paired = Vec::with_capacity(rows.len());
    let mut plans = Vec::new();
    let mut at = 0;
    while at < rows.len() {
        let count = numbers_at(&rows[at..]);
        if let Some(plan) = (count >= FEWEST)
            .then(|| Plan::new(&rows[at + count..], count))
            .flatten()
        {
            plans.push((at, count, plan));
        }
        at += count.max(1);
    }
    let (mut rows, mut taken) = (rows.into_iter(), 0);
    for (at, count, plan) in plans.into_iter() {
        paired.extend(rows.by_ref().take(at.saturating_sub(taken)));
        let numbers: Vec<_> = rows.by_ref().take(count).collect();
        paired.extend(rows.by_ref().take(plan.carried_over).map(|marked| Marked {
            role: Role::Continues,
            ..marked
        }));
        taken = at + count + plan.carried_over + plan.lengths.iter().sum::<usize>();
        for (number, &length) in numbers.into_iter().zip(&plan.lengths) {
            let mut group = rows.by_ref().take(length);
            paired.extend(group.next().map(|first| {
                let digits = number
                    .row
                    .print
                    .slice(number.row.indent()..number.text().trim_end().len());
                let number_end = digits.text.len();
                let print = digits.followed_by(
                    &first
                        .row
                        .print
                        .slice(first.row.indent()..first.text().len()),
                );
                let row = Row {
                    print,
                    gap: 0,
                    ..first.row
                };
                Marked {
                    role: Role::Starts {
                        number_end,
                        is_sure: plan.is_sure,
                    },
                    end_sum: first.end_sum,
                    ..Marked::new(row)
                }
            }));
            paired.extend(group.map(|marked| Marked {
                role: Role::Continues,
                ..marked
            }));
        }
    }
    paired.extend(rows);
    paired
}

/// The value of a row that is a number and no more, but for a checksum before it.
fn bare_number(marked: &Marked) -> Option<u32> {
    const LONGEST: usize = 12;
    let text = marked.text().trim_end();
    if text.len() > marked.row.indent() + LONGEST || !matches!(marked.role, Role::Undecided) {
        return None;
    }
    let (tag, number) = text.rsplit_once(' ').unwrap_or(("", text));
    let is_shaped = tag.trim_start().chars().count() <= 2
        && number.chars().count() <= 5
        && number.contains(|c: char| c.is_ascii_digit());
    let digits = is_shaped.then(|| {
        marked
            .row
            .print
            .spelled(text.len() - number.len()..text.len(), u8::is_ascii_digit)
    })??;
    Some(value_of(&digits))
}

/// How many rows from the first are numbers that rise. One that does not may be misread, if the next does.
fn numbers_at(rows: &[Marked]) -> usize {
    let value = |at: usize| rows.get(at).and_then(bare_number);
    let is_above = |at: usize| value(at) > value(at - 1).map(with_false_zeros);
    if value(0).is_none() || !is_above(1) {
        return 0;
    }
    let rises = |at: usize| value(at).is_some() && (is_above(at) || is_above(at + 1));
    (1..rows.len()).find(|&at| !rises(at)).unwrap_or(rows.len())
}

struct Plan {
    /// How many rows at the top end the line before the block.
    carried_over: usize,
    /// How many rows each number gets.
    lengths: Vec<usize>,
    is_sure: bool,
}

impl Plan {
    fn new(below: &[Marked], count: usize) -> Option<Self> {
        let opening = |marked: &Marked| Opening::of(&marked.row.print, 0);
        let is_text = |at: &usize| {
            let (marked, text) = (&below[*at], below[*at].text());
            let is_prose =
                is_sentence(text) && opening(marked) < Opening::Sound && !text.contains('"');
            let starts_block = numbers_at(&below[*at..below.len().min(at + FEWEST)]) == FEWEST;
            let is_line = marked
                .heads
                .iter()
                .any(|head| head.is_as_typed() && head.opening == Opening::Sound);
            matches!(marked.role, Role::Undecided)
                && !(is_prose
                    || starts_block
                    || is_line
                    || is_fence(text)
                    || heading_number(text).is_some())
        };
        let rows = &below[..(0..below.len().min(count * LONGEST_LINE))
            .take_while(is_text)
            .count()];
        let statements = rows
            .iter()
            .filter(|marked| opening(marked) >= Opening::Statement)
            .count();
        if rows.len() < count
            || statements * 2 < count
            || count * (rows.len() - count) > MOST_CHOICES
        {
            return None;
        }
        Some(Self::cheapest(rows, count))
    }

    fn cheapest(rows: &[Marked], count: usize) -> Self {
        let mut widths: Vec<usize> = rows.iter().map(|marked| marked.row.width()).collect();
        widths.sort_unstable();
        let full = widths[widths.len() * 9 / 10].saturating_sub(5);
        let costs: Vec<Vec<u32>> = (0..rows.len())
            .map(|start| {
                (start + 1..=rows.len().min(start + LONGEST_LINE))
                    .map(|end| cost(&rows[start..end], full))
                    .collect()
            })
            .collect();
        // By line, then by how many spare rows are used up before it: the cost so far, and the last line's length.
        let spare = rows.len() - count;
        let carried = |rows_above: usize| match rows_above {
            0 => 0,
            1..LONGEST_LINE if Opening::of(&rows[0].row.print, 0) < Opening::Blurred => {
                AFTER_SHORT_ROW
            }
            _ => u32::MAX / 2,
        };
        let mut table = vec![
            (0..=spare)
                .map(|used| (carried(used), 0))
                .collect::<Vec<_>>(),
        ];
        for line in 0..count {
            let best = |used: usize| {
                let lengths = 1..=(used + 1).min(LONGEST_LINE);
                let total = |length: usize| {
                    table[line][used + 1 - length]
                        .0
                        .saturating_add(costs[line + used + 1 - length][length - 1])
                };
                lengths
                    .map(|length| (total(length), length))
                    .min()
                    .unwrap_or((u32::MAX, 1))
            };
            table.push((0..=spare).map(best).collect());
        }
        // Rows left over after the last line are the sorter's to judge, but a statement among them is a bad sign.
        let is_statement = |marked: &&Marked| {
            marked.row.gap == 0 && Opening::of(&marked.row.print, 0) == Opening::Sound
        };
        let left_over = |used: usize| {
            rows[count + used..]
                .iter()
                .take(LONGEST_LINE)
                .filter(is_statement)
                .count() as u32
                * NO_STATEMENT
        };
        let mut used = (0..=spare)
            .rev()
            .min_by_key(|&used| table[count][used].0.saturating_add(left_over(used)))
            .unwrap_or(0);
        let mut is_sure = left_over(used) == 0;
        let mut lengths = vec![0; count];
        for line in (0..count).rev() {
            let length = table[line + 1][used].1;
            used -= length - 1;
            is_sure &= spare == 0 || costs[line + used][length - 1] < SUSPECT;
            lengths[line] = length;
        }
        Self {
            carried_over: used,
            lengths,
            is_sure,
        }
    }
}

fn is_unfinished_row(text: &str) -> bool {
    text.trim_end().ends_with(':') || is_unfinished(text)
}

/// What it costs to take these rows for one line. A row at least `full` wide may have been cut.
fn cost(group: &[Marked], full: usize) -> u32 {
    let text: String = group.iter().map(Marked::text).collect();
    let opens = Opening::of(&group[0].row.print, 0) >= Opening::Colon;
    let after_short = group
        .windows(2)
        .filter(|pair| pair[0].row.width() < full || pair[1].row.gap > 0);
    let joins = after_short.map(|pair| match Opening::of(&pair[1].row.print, 0) {
        Opening::Sound => SUSPECT,
        _ if zone_after(pair[0].text().as_bytes()) == Zone::Code => SUSPECT,
        _ => AFTER_SHORT_ROW,
    });
    let is_faulty = first_fault(text.as_bytes()).is_some() || is_unfinished(&text);
    // A row that is a statement follows a colon, THEN or half a word, unless it is another line.
    let is_loose = |pair: &&[Marked]| {
        Opening::of(&pair[1].row.print, 0) == Opening::Sound
            && first_fault(pair[0].text().as_bytes()).is_none()
            && !is_unfinished_row(pair[0].text())
    };
    let loose = group.windows(2).filter(is_loose).count() as u32 * AFTER_SHORT_ROW;
    loose + u32::from(!opens) * NO_STATEMENT + u32::from(is_faulty) * FAULT + joins.sum::<u32>()
}
