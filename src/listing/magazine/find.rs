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

    fn starts_line(&self, at: usize, previous: Option<usize>) -> bool {
        let Some(head) = &self.heads[at] else {
            return false;
        };
        let previous = previous.filter(|start| at - start < MOST_ROWS);
        let above = previous.and_then(|start| Some((start, self.line(start, at)?)));
        if let Some((_, above)) = &above
            && self.rows[at].indent() >= above.head.column
        {
            return false;
        }
        let (end, next) = self.next_head(at, head.column);
        let agrees = self
            .line(at, end)
            .is_some_and(|line| line.agreeing_rows().is_some());
        let precedes_next = next.is_none_or(|next| head.number < next);
        let Some((start, above)) = above.filter(|(_, above)| {
            above.tail.len() <= LOOKAHEAD
                || above
                    .agreeing_rows()
                    .is_some_and(|more| more.len() == above.tail.len())
        }) else {
            return match head.is_complete() {
                true => agrees || head.opens_statement(),
                false => {
                    agrees
                        && head.checksum.iter().all(u8::is_ascii_hexdigit)
                        && !head.text.starts_with(char::is_lowercase)
                        || head.opens_statement()
                            && next.is_some()
                            && precedes_next
                            && end - at <= LOOKAHEAD
                }
            };
        };
        let last_text = above.tail.last().map_or(above.head.text, |row| row.text);
        let above_agrees = above.head.agrees(above.tail);
        let above_ended = above_agrees || is_short(last_text, COLUMN_WIDTH);
        let completes_above = || {
            let longer = self.line(start, end).and_then(|line| line.agreeing_rows());
            longer.is_some_and(|more| more.len() > above.tail.len())
        };
        let restarts = next.is_some_and(|next| next <= above.head.number);
        let in_order = head.number > above.head.number && (precedes_next || restarts);
        if agrees && (above_agrees || in_order || head.is_complete() && head.opens_statement()) {
            return in_order || head.is_complete() || above_agrees && !completes_above();
        }
        if !head.is_complete() {
            return in_order && above_ended && head.opens_statement() && !completes_above();
        }
        match (in_order, head.opens_statement()) {
            (true, true) => true,
            (true, false) | (false, true) => !completes_above(),
            (false, false) => {
                above_agrees && !completes_above() && next.is_some() && end - at <= LOOKAHEAD
            }
        }
    }
}
