//! Listings as COMPUTE! printed them and as scanners read them back.
//!
//! ```text
//! B2 140 FOR I = 1 TO 20: HPLOT I,     checksum, line number, 25 columns of text
//! 10 - I: NEXT                         the rest, often without its indent
//! ```
//!
//! `find` picks the lines out of the prose, `extent` gives each its rows, and `restore` verifies
//! them. A line that fails goes to `search`, which weighs `misreadings` against `plausibility`.

mod checksum;
mod evidence;
mod extent;
mod find;
mod glyphs;
mod head;
mod layout;
mod misreadings;
mod plausibility;
mod print;
mod repair;
mod report;
mod restore;
mod search;
mod spacing;

pub(crate) use print::list_with_checksums;
pub(crate) use repair::Repair;

use super::ListingError;
use super::decode::{Row, RowNumber};
use super::draft::Draft;
use super::error::excerpt;
use super::prose::{heading_number, heading_text};
use find::ScannedLine;
use layout::Layout;
use spacing::{Spacer, Vocabulary};

/// How many characters of a line's text go on a row.
const COLUMN_WIDTH: usize = 25;

/// A text that holds listings with checksums.
pub(super) struct Article<'a> {
    rows: &'a [Row<'a>],
    lines: Vec<ScannedLine<'a>>,
    layout: Layout,
    vocabulary: Vocabulary,
}

/// One of an article's listings, not yet verified.
pub(super) struct Listing<'a> {
    pub(super) title: Option<String>,
    lines: &'a [ScannedLine<'a>],
}

impl Listing<'_> {
    pub(super) fn line_count(&self) -> usize {
        self.lines.len()
    }

    pub(super) fn first_row(&self) -> Option<RowNumber> {
        self.lines.first().map(|line| line.row.number)
    }
}

impl<'a> Article<'a> {
    pub(super) fn find(rows: &'a [Row<'a>]) -> Option<Self> {
        let lines = find::lines(rows)?;
        Some(Self {
            rows,
            layout: Layout::measure(&lines, rows),
            lines,
            vocabulary: Vocabulary::new(rows),
        })
    }

    pub(super) fn listings(&self) -> Vec<Listing<'_>> {
        let first_row = self.lines.first().map(|line| line.row.number);
        let preamble = self
            .rows
            .partition_point(|row| Some(row.number) < first_row);
        let mut heading = last_heading(&self.rows[..preamble]);
        let mut listings = Vec::new();
        let mut start = 0;
        for (place, line) in self.lines.iter().enumerate() {
            let own_rows = line.agreeing_rows().map_or(0, <[Row]>::len);
            let next_heading = last_heading(&line.tail[own_rows..]);
            // A listing that runs over a page may have its heading again.
            let is_new = |(number, text): (u32, &str)| {
                heading.is_none_or(|(current, _)| current != number)
                    && !text.to_lowercase().contains("continued")
            };
            if next_heading.is_some_and(is_new) || self.ends_at(place) {
                listings.push(Listing {
                    title: heading.map(|(_, text)| excerpt(text)),
                    lines: &self.lines[start..=place],
                });
                (heading, start) = (next_heading, place + 1);
            }
        }
        listings
    }

    /// Whether numbering starts again after a line, and no misread number is to blame.
    fn ends_at(&self, place: usize) -> bool {
        let (line, Some(next)) = (&self.lines[place], self.lines.get(place + 1)) else {
            return true;
        };
        if next.head.number > line.head.number {
            return false;
        }
        let number = |place: Option<usize>| Some(self.lines.get(place?)?.head.number);
        let line_is_high = line.agreeing_rows().is_none()
            && number(place.checked_sub(1))
                .is_none_or(|before| before < next.head.number || before > line.head.number);
        let next_is_low = next.agreeing_rows().is_none()
            && number(Some(place + 2)).is_none_or(|after| after > line.head.number);
        !line_is_high && !next_is_low
    }

    pub(super) fn restore(&self, listing: Listing) -> Result<Draft, ListingError> {
        let spacer = Spacer {
            width: self.layout.width,
            vocabulary: &self.vocabulary,
        };
        let mut draft = restore::restore(listing.lines, self.layout, &spacer)?;
        draft.title = listing.title;
        Ok(draft)
    }
}

fn last_heading<'a>(rows: &[Row<'a>]) -> Option<(u32, &'a str)> {
    let mut rows = rows.iter().rev();
    rows.find_map(|row| Some((heading_number(row.text)?, heading_text(row.text))))
}
