//! Which of the rows after a line's first belong to it.

use super::find::{MOST_ROWS, ScannedLine};
use super::glyphs::Glyphs;
use super::head::scanned;
use super::layout::{Layout, is_short};
use super::misreadings::Bits;
use crate::listing::decode::{Row, RowNumber};
use crate::listing::prose::{has_lower_case_word, heading_number, is_fence};
use crate::listing::tokenise::{Zone, zone_after};

/// Leaving out a row that stands between two lines of a listing, or that looks like code.
const DROPPED: Bits = 16;
/// Ending a line at a full row, with another straight below it.
const ENDS_FULL: Bits = 5;
const AFTER_SHORT_ROW: Bits = 6;
const AFTER_BLANK_ROW: Bits = 3;
const UNLIKE_LISTING: Bits = 4;
const CODE_SIGNS: [char; 7] = ['=', '(', ')', '"', '$', ';', ':'];
const MOST_CHOICES: usize = 3;

/// A choice of continuation rows.
pub(super) struct Extent<'a> {
    pub(super) rows: Vec<Row<'a>>,
    pub(super) glyphs: Glyphs,
    pub(super) cost: Bits,
}

/// The likely choices, likeliest first. `is_last` tells that the listing ends with this line.
pub(super) fn extents<'a>(
    line: &ScannedLine<'a>,
    is_last: bool,
    layout: Layout,
) -> Vec<Extent<'a>> {
    let first = if layout.has_margin() {
        line.head.text
    } else {
        line.head.text.trim_end()
    };
    let mut texts = vec![scanned(first)];
    let mut rows: Vec<Row> = Vec::new();
    // The cost of ending the line after each number of rows.
    let mut costs = Vec::new();
    let (mut so_far, mut above) = (0, line.row.number);
    let proven = line.agreeing_rows().map_or(0, <[Row]>::len);
    let follows = |row: &Row, above: RowNumber| row.number.0 <= above.0 + layout.row_step;
    for (index, row) in line.tail.iter().enumerate().take(MOST_ROWS) {
        let text = layout.text_of(row, line.head.column);
        let is_indented = layout.has_margin() && row.indent() > line.row.indent();
        let in_text = zone_after(&texts.concat()) != Zone::Code;
        let last = String::from_utf8_lossy(&texts[texts.len() - 1]);
        let after_short = is_short(&last, layout.width) && !is_indented;
        let is_worded = has_lower_case_word(text) && !is_indented;
        let is_prose = !is_indented
            && (text.chars().count() > layout.width + 15
                || is_fence(text)
                || is_worded && !in_text
                || heading_number(text).is_some() && (is_worded || after_short || !in_text));
        let is_adjacent = follows(row, above);
        // Words with a gap on each side, such as the foot of a page that ends in mid-line.
        let stands_apart = is_worded
            && !is_adjacent
            && index >= proven
            && line
                .tail
                .get(index + 1)
                .is_some_and(|below| !follows(below, row.number));
        if is_prose || stands_apart || text.is_empty() {
            continue;
        }
        let carries_on = is_adjacent && (!after_short || in_text) && text.contains(CODE_SIGNS);
        let ending = if !is_last || is_indented || carries_on {
            DROPPED
        } else if is_adjacent && !after_short {
            ENDS_FULL
        } else {
            0
        };
        costs.push(so_far + ending);
        // A scanner may squeeze the spaces in a string, and so shorten a row that was full.
        let if_short = if in_text {
            AFTER_SHORT_ROW / 2
        } else {
            AFTER_SHORT_ROW
        };
        so_far += Bits::from(after_short) * if_short
            + Bits::from(!is_adjacent && is_last) * AFTER_BLANK_ROW
            + Bits::from(is_worded && !has_lower_case_word(&last)) * UNLIKE_LISTING;
        texts.push(scanned(text));
        rows.push(*row);
        above = row.number;
    }
    costs.push(so_far);
    let mut counts: Vec<usize> = (0..costs.len()).rev().collect();
    counts.sort_by_key(|&count| costs[count]);
    let least = costs[counts[0]];
    let likely = counts
        .into_iter()
        .take_while(|&count| costs[count] <= least + DROPPED);
    let extent = |count: usize| Extent {
        rows: rows[..count].to_vec(),
        glyphs: Glyphs::new(&line.head.digits, &texts[..=count], layout.width),
        cost: costs[count] - least,
    };
    likely.take(MOST_CHOICES).map(extent).collect()
}
