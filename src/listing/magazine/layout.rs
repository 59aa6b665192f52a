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

/// A line with the rows that continue it.
type Wrapped<'a> = (&'a ScannedLine<'a>, &'a [Row<'a>]);

impl Layout {
    pub(super) fn measure(lines: &[ScannedLine], rows: &[Row]) -> Self {
        // Only a line whose checksum fits shows for certain which rows are continuations.
        let proven = lines
            .iter()
            .filter_map(|line| Some((line, line.agreeing_rows()?)));
        let wrapped: Vec<_> = proven.filter(|(_, more)| !more.is_empty()).collect();
        let steps = rows
            .windows(2)
            .map(|pair| pair[1].number.0 - pair[0].number.0);
        let mut layout = Self {
            width: width(&wrapped),
            row_step: steps.filter(|&step| step > 0).min().unwrap_or(1),
            margin: margin(lines, &wrapped),
        };
        if layout.were_trimmed(&wrapped) {
            layout.margin = Margin::Lost;
        }
        layout
    }

    /// Whether rows were indented only after their spaces were lost: some are short, and all start level.
    fn were_trimmed(self, wrapped: &[Wrapped]) -> bool {
        let has_short_row = |(line, more): &Wrapped| {
            let cut = more[..more.len() - 1]
                .iter()
                .map(|row| self.text_of(row, line.head.column));
            cut.chain([line.head.text])
                .any(|text| scanned(text).len() < self.width)
        };
        let is_level =
            |(_, more): &Wrapped| more.iter().all(|row| row.indent() == more[0].indent());
        wrapped.iter().any(has_short_row) && wrapped.iter().all(is_level)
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

/// The usual width, unless enough rows show another.
fn width(wrapped: &[Wrapped]) -> usize {
    let mut counts = BTreeMap::new();
    for (line, _) in wrapped {
        *counts
            .entry(scanned(line.head.text.trim_end()).len())
            .or_insert(0) += 1;
    }
    match counts.into_iter().max_by_key(|&(_, count)| count) {
        Some((width, 3..))
            if width > COLUMN_WIDTH + 1 || width + 2 < COLUMN_WIDTH && !is_indented(wrapped) =>
        {
            width
        }
        _ => COLUMN_WIDTH,
    }
}

fn is_indented(wrapped: &[Wrapped]) -> bool {
    wrapped
        .iter()
        .all(|(line, more)| more.iter().all(|row| row.indent() >= line.head.column))
}

fn margin(lines: &[ScannedLine], wrapped: &[Wrapped]) -> Margin {
    let rows = || {
        wrapped
            .iter()
            .flat_map(|&(line, more)| more.iter().map(move |row| (row.indent(), line)))
    };
    let Some(least) = rows().map(|(indent, _)| indent).min() else {
        let has_outdented_row =
            |line: &ScannedLine| line.tail.iter().any(|row| row.indent() < line.head.column);
        return if lines.iter().any(has_outdented_row) {
            Margin::Lost
        } else {
            Margin::Aligned
        };
    };
    // A few rows may all start with a space by chance.
    let touches_column =
        rows().any(|(indent, line)| indent == line.head.column) || rows().count() < 12;
    if is_indented(wrapped) && touches_column {
        Margin::Aligned
    } else if rows().all(|(indent, line)| indent > line.row.indent()) {
        Margin::Fixed(least)
    } else {
        Margin::Lost
    }
}

/// Whether a row's text is too short to have been cut, even allowing for lost characters.
pub(super) fn is_short(text: &str, width: usize) -> bool {
    text.trim().chars().count() + 5 < width
}
