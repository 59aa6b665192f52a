//! Clears marks from a page's margin, where they would spoil the number of a line.

use super::head::{Head, word_at};
use crate::reading::rows::Row;

/// How many cells of a page's margin may hold marks.
const WIDEST_MARKS: usize = 6;

/// Blanks the bullets and brackets that a book prints beside lines, and prompts that were misread.
pub(super) fn clear_marks(block: &mut [Row]) {
    if !block[0].is_pictured() {
        return;
    }
    let is_plain = |head: &Head| head.tag.is_none() && head.is_convincing();
    let heads: Vec<_> = block.iter().map(Head::readings).collect();
    let is_tagged = |heads: &&Vec<Head>| {
        heads.iter().any(|head| {
            head.is_convincing()
                && head
                    .tag
                    .as_ref()
                    .is_some_and(|tag| tag.end < head.number.start)
        })
    };
    let numbers: Vec<_> = heads
        .iter()
        .filter_map(|heads| heads.iter().find(|head| is_plain(head)))
        .map(|head| head.number.clone())
        .collect();
    if heads.iter().filter(is_tagged).count() * 2 > numbers.len() {
        return;
    }
    for row in block {
        let first = word_at(row.text(), 0);
        let support = |start: usize| {
            let mut rest = row.clone();
            rest.print.blank(0..start, start);
            let head = Head::readings(&rest)
                .into_iter()
                .find(is_plain)
                .filter(|head| head.number.start == start)?;
            let level = numbers.iter().filter(|other| other.start == start).count();
            let flush_right = numbers
                .iter()
                .filter(|other| other.end == head.number.end)
                .count();
            let is_mark = |at: usize| {
                row.print.seen[at].is_odd || !row.text().as_bytes()[at].is_ascii_digit()
            };
            let is_cut_clean = start == first.start || is_mark(start - 1);
            // Where numbers are set flush right, a longer one is no mark.
            Some(if is_cut_clean {
                level.max(flush_right)
            } else {
                level.saturating_sub(flush_right * usize::from(level < flush_right))
            })
        };
        let starts = (first.start..(first.start + WIDEST_MARKS).min(row.width())).rev();
        let best = starts
            .filter_map(|start| Some((support(start)?, start)))
            .max_by_key(|&(support, _)| support);
        if let Some((support @ 2.., start)) = best
            && support * 2 > numbers.len()
        {
            row.print.blank(0..start, start);
        }
    }
}
