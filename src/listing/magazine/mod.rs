//! Listings as COMPUTE! printed them and as scanners read them back.
//!
//! ```text
//! CC 140 FOR I = 1 TO 20: HPLOT I,     checksum, line number, 25 columns of text
//! 10 - I: NEXT                         the rest, often without its indent
//! ```
//!
//! `find` picks the lines out of the prose, `extent` gives each its rows, and `restore` verifies
//! them. A line that fails goes to `search`, which weighs `misreadings` against `plausibility`.

mod checksum;
mod edits;
mod evidence;
mod extent;
mod find;
mod glyphs;
mod head;
mod layout;
mod misreadings;
mod plausibility;
mod print;
mod reading;
mod repair;
mod report;
mod restore;
mod search;
mod spacing;
mod symptoms;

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
        let (mut start, mut proven) = (0, None);
        for (place, line) in self.lines.iter().enumerate() {
            let own_rows = line.agreeing_rows();
            proven = own_rows.map(|_| line.head.number).or(proven);
            let next_heading = last_heading(&line.tail[own_rows.map_or(0, <[Row]>::len)..]);
            // A listing that runs over a page may have its heading again.
            let is_new = |(number, text): (u32, &str)| {
                heading.is_none_or(|(current, _)| current != number)
                    && !text.to_lowercase().contains("continued")
            };
            if next_heading.is_some_and(is_new) || self.ends_at(place, proven) {
                listings.push(Listing {
                    title: heading.map(|(_, text)| excerpt(text)),
                    lines: &self.lines[start..=place],
                });
                (heading, start, proven) = (next_heading, place + 1, None);
            }
        }
        listings
    }

    /// Whether numbering starts again after a line, and no misread number is to blame. `proven` is the
    /// highest number in the listing so far that a checksum vouches for.
    fn ends_at(&self, place: usize, proven: Option<u32>) -> bool {
        let (line, Some(next)) = (&self.lines[place], self.lines.get(place + 1)) else {
            return true;
        };
        let reached = proven.unwrap_or_else(|| line.head.lowest_number());
        let carries_on = || {
            self.lines
                .get(place + 2)
                .is_none_or(|after| after.head.number > line.head.number)
        };
        next.head.number <= reached && (next.agreeing_rows().is_some() || !carries_on())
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
