//! Finds the rows that start lines, among prose and among continuations that look like them.

use super::COLUMN_WIDTH;
use super::head::Head;
use super::layout::is_short;
use crate::listing::decode::Row;
use crate::listing::plain;

/// More rows than the longest line needs.
pub(super) const MOST_ROWS: usize = 100;
/// How far to look for a line's last row, if rows are not indented. Each try may match by chance.
const LOOKAHEAD: usize = 12;

pub(super) struct ScannedLine<'a> {
    pub(super) row: Row<'a>,
    pub(super) head: Head<'a>,
    /// Every row up to the next line: its continuations, then perhaps prose.
    pub(super) tail: &'a [Row<'a>],
}

impl<'a> ScannedLine<'a> {
    /// The most rows of the tail with which the checksum fits.
    pub(super) fn agreeing_rows(&self) -> Option<&'a [Row<'a>]> {
        let is_near = |&(index, row): &(usize, &Row)| {
            row.indent() >= self.head.column && index < MOST_ROWS
                || index < LOOKAHEAD && row.text.trim().len() <= 2 * COLUMN_WIDTH
        };
        let near = self.tail.iter().enumerate().take_while(is_near).count();
        let mut choices = (0..=near).rev().map(|count| &self.tail[..count]);
        choices.find(|more| self.head.agrees(*more))
    }
}

/// The lines of a scan, or nothing if the rows are not one.
pub(super) fn lines<'a>(rows: &'a [Row<'a>]) -> Option<Vec<ScannedLine<'a>>> {
    // A plain listing has no row of this shape unless there are spaces in its line numbers.
    let has_checksum = |row| Head::of(row).is_some_and(|head| head.checksum.len() == 2);
    if !rows.iter().any(has_checksum) {
        return None;
    }
    let heads: Vec<_> = rows.iter().map(Head::of).collect();
    let finder = Finder {
        rows,
        heads: &heads,
    };
    let mut starts: Vec<usize> = Vec::new();
    for at in 0..rows.len() {
        if finder.starts_line(at, starts.last().copied()) {
            starts.push(at);
        }
    }
    let ends = starts.iter().copied().skip(1).chain([rows.len()]);
    let lines: Vec<_> = starts
        .iter()
        .zip(ends)
        .filter_map(|(&at, end)| finder.line(at, end))
        .collect();
    is_scan(&lines, rows).then_some(lines)
}

/// Weighs the lines with checksums against the rows that are plain lines.
fn is_scan(lines: &[ScannedLine], rows: &[Row]) -> bool {
    let with_checksum = || lines.iter().filter(|line| !line.head.checksum.is_empty());
    let agreeing = with_checksum()
        .filter(|line| line.agreeing_rows().is_some())
        .count();
    let lettered = with_checksum()
        .filter(|line| line.head.has_hex_letter())
        .count();
    let count = with_checksum().count();
    let is_plain = |row: &&Row| {
        plain::is_line(row)
            && row.indent() < 3
            && Head::of(row).is_none_or(|head| head.checksum.is_empty())
    };
    let is_credible = lettered > 0 || agreeing * 3 >= count;
    is_credible && (count > rows.iter().filter(is_plain).count() || agreeing > 2 && lettered > 0)
}

struct Finder<'a, 'b> {
    rows: &'a [Row<'a>],
    heads: &'b [Option<Head<'a>>],
}

impl<'a> Finder<'a, '_> {
    fn line(&self, at: usize, end: usize) -> Option<ScannedLine<'a>> {
        Some(ScannedLine {
            row: self.rows[at],
            head: self.heads[at].clone()?,
            tail: &self.rows[at + 1..end],
        })
    }

    /// The next row after `at` with a complete head that is not indented past `column`, if one is near.
    fn next_head(&self, at: usize, column: usize) -> (usize, Option<u32>) {
        let end = self.rows.len().min(at + MOST_ROWS);
        let found = (at + 1..end).find_map(|next| {
            let head = self.heads[next]
                .as_ref()
                .filter(|head| head.is_complete())?;
            (self.rows[next].indent() < column).then_some((next, Some(head.number)))
        });
        found.unwrap_or((end, None))
    }

    /// Whether the row at `at` starts a line. `previous` is the row that started the last one.
    fn starts_line(&self, at: usize, previous: Option<usize>) -> bool {
        let Some(head) = &self.heads[at] else {
            return false;
        };
        let previous = previous.filter(|start| at - start < MOST_ROWS);
        let above = previous.and_then(|start| self.line(start, at));
        if above
            .as_ref()
            .is_some_and(|above| self.rows[at].indent() >= above.head.column)
        {
            return false;
        }
        let (end, next) = self.next_head(at, head.column);
        let candidate = Candidate {
            head,
            agrees: self
                .line(at, end)
                .is_some_and(|line| line.agreeing_rows().is_some()),
            next,
            next_is_near: next.is_some() && end - at <= LOOKAHEAD,
        };
        let is_close =
            |above: &ScannedLine| above.tail.len() <= LOOKAHEAD || above.head.agrees(above.tail);
        match above.filter(is_close) {
            None => candidate.opens_listing(),
            Some(above) => candidate.follows(&above, || {
                let longer = previous.and_then(|start| self.line(start, end)?.agreeing_rows());
                longer.is_some_and(|more| more.len() > above.tail.len())
            }),
        }
    }
}

/// A row that can be read as the start of a line.
struct Candidate<'a> {
    head: &'a Head<'a>,
    /// Whether its checksum fits, with some of the rows below it.
    agrees: bool,
    /// The number in the next complete head.
    next: Option<u32>,
    next_is_near: bool,
}

impl Candidate<'_> {
    /// Whether it is a line, though only prose stands above it.
    fn opens_listing(&self) -> bool {
        let head = self.head;
        if head.is_complete() {
            return self.agrees || head.opens_statement();
        }
        let is_proven = self.agrees
            && head.checksum.iter().all(u8::is_ascii_hexdigit)
            && !head.text.starts_with(char::is_lowercase);
        is_proven || head.opens_statement() && self.next_is_near && self.next > Some(head.number)
    }

    /// Whether it is a new line rather than more of `above`. `completes_above` tells whether the
    /// checksum of `above` would fit with this row.
    fn follows(&self, above: &ScannedLine, completes_above: impl Fn() -> bool) -> bool {
        let head = self.head;
        let above_agrees = above.head.agrees(above.tail);
        let leads_on = self
            .next
            .is_none_or(|next| next > head.number || next <= above.head.number);
        let in_order = head.number > above.head.number && leads_on;
        if self.agrees && (above_agrees || in_order) {
            return in_order || head.is_complete() || !completes_above();
        }
        if !head.is_complete() {
            let last_text = above.tail.last().map_or(above.head.text, |row| row.text);
            let above_ended = above_agrees || is_short(last_text, COLUMN_WIDTH);
            return in_order && above_ended && head.opens_statement() && !completes_above();
        }
        match (in_order, head.opens_statement()) {
            (true, true) => true,
            (false, true) if self.agrees => true,
            (true, false) | (false, true) => !completes_above(),
            (false, false) => above_agrees && self.next_is_near && !completes_above(),
        }
    }
}
