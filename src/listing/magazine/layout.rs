//! How a scan's rows were cut and indented.

use std::collections::BTreeMap;

use super::COLUMN_WIDTH;
use super::find::ScannedLine;
use super::head::scanned;
use crate::listing::decode::Row;

/// Where the text of a continuation row starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Margin {
    /// The indent was lost, and any leading space with it.
    Lost,
    /// Under the text of the line's first row.
    Aligned,
    Fixed(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub(super) width: usize,
    /// From one row to the next: 2 in a double-spaced file.
    pub(super) row_step: usize,
    margin: Margin,
}

impl Layout {
    pub(super) fn measure(lines: &[ScannedLine], rows: &[Row]) -> Self {
        // Only a line whose checksum fits shows for certain which rows are continuations.
        let wrapped: Vec<_> = lines
            .iter()
            .filter_map(|line| Some((line, line.agreeing_rows()?)))
            .filter(|(_, more)| !more.is_empty())
            .collect();
        let mut widths = BTreeMap::new();
        for (line, _) in &wrapped {
            *widths.entry(scanned(line.head.text).len()).or_insert(0) += 1;
        }
        let commonest = widths.into_iter().max_by_key(|&(_, count)| count);
        let is_other = |&(width, count): &(usize, usize)| {
            count > 2 && width.abs_diff(COLUMN_WIDTH) > 1 || count > 8
        };
        let width = commonest
            .filter(is_other)
            .map_or(COLUMN_WIDTH, |(width, _)| width);
        let indents = || {
            wrapped
                .iter()
                .flat_map(|(line, more)| more.iter().map(move |row| (row.indent(), line)))
        };
        let least = indents().map(|(indent, _)| indent).min();
        let is_aligned = indents().all(|(indent, line)| indent >= line.head.column)
            && (indents().any(|(indent, line)| indent == line.head.column)
                || indents().count() < 12);
        let has_unproven_rows = || {
            lines
                .iter()
                .any(|line| line.tail.iter().any(|row| row.indent() < line.head.column))
        };
        let margin = match least {
            None if has_unproven_rows() => Margin::Lost,
            _ if is_aligned => Margin::Aligned,
            Some(least) if indents().all(|(indent, line)| indent > line.row.indent()) => {
                Margin::Fixed(least)
            }
            _ => Margin::Lost,
        };
        let steps = rows
            .windows(2)
            .map(|pair| pair[1].number.0 - pair[0].number.0);
        let row_step = steps.min().unwrap_or(1);
        Self {
            width,
            row_step,
            margin,
        }
    }

    pub(super) fn has_margin(self) -> bool {
        self.margin != Margin::Lost
    }

    /// A continuation row's share of the text of a line whose text starts at `column`.
    pub(super) fn text_of<'a>(self, row: &Row<'a>, column: usize) -> &'a str {
        match self.margin {
            Margin::Lost => row.text.trim(),
            Margin::Aligned => &row.text[column.min(row.indent())..],
            Margin::Fixed(indent) => &row.text[indent.min(row.indent())..],
        }
    }
}

/// Whether a row's text is too short to have been cut, even allowing for lost characters.
pub(super) fn is_short(text: &str, width: usize) -> bool {
    text.trim().chars().count() + 5 < width
}
