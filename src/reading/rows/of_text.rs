//! A text's rows, one at a time, whatever its line ends.

use std::collections::VecDeque;

use super::simplify::simplify;
use super::{Print, Row};
use crate::reading::Place;

const LINE_ENDS: [char; 4] = ['\n', '\r', '\u{85}', '\u{2028}'];
const FORM_FEED: char = '\x0C';
/// More rows of spaces than the longest string fills.
const MOST_SPACES_BELOW: usize = 16;

/// What opens and closes a listing on a forum.
pub(in crate::reading) const CODE_TAGS: [[&str; 2]; 3] = [
    ["[code]", "[/code]"],
    ["<pre><code>", "</code></pre>"],
    ["<pre>", "</pre>"],
];

pub(in crate::reading) struct TextRows<'a> {
    unread: Option<&'a str>,
    source_rows: Option<&'a [u32]>,
    /// That of the last row read.
    place: Place,
    rows_read: usize,
    /// What is known of the next row that is not blank.
    next: Row,
    ready: VecDeque<Row>,
    awaited_tag: Option<&'static str>,
    /// The first row that had NULs or a terminal's colour codes.
    pub(in crate::reading) first_cleaned: Option<Place>,
}

impl<'a> TextRows<'a> {
    /// `above` is the place before the first row.
    pub(in crate::reading) fn new(
        text: &'a str,
        source_rows: Option<&'a [u32]>,
        above: Place,
    ) -> Self {
        Self {
            unread: Some(text),
            source_rows,
            place: above,
            rows_read: 0,
            next: Row {
                opens_block: true,
                ..Row::default()
            },
            ready: VecDeque::new(),
            awaited_tag: None,
            first_cleaned: None,
        }
    }

    pub(in crate::reading) fn bytes_left(&self) -> usize {
        self.unread.map_or(0, str::len)
    }

    fn read_row(&mut self) -> Option<()> {
        let unread = self.unread?;
        let end = unread.find(LINE_ENDS).unwrap_or(unread.len());
        let (row, rest) = unread.split_at(end);
        self.unread = rest
            .strip_prefix("\r\n")
            .or_else(|| rest.strip_prefix(LINE_ENDS));
        let source_row = self.source_rows.and_then(|rows| rows.get(self.rows_read));
        self.place.row = source_row.copied().unwrap_or(self.place.row + 1);
        self.rows_read += 1;
        self.next.opens_block |= row.starts_with(FORM_FEED);
        let row = row.trim_start_matches(FORM_FEED);
        let text = match without_terminal_codes(row) {
            Some(clean) => {
                self.first_cleaned.get_or_insert(self.place);
                simplify(&clean)
            }
            None => simplify(row),
        };
        if text.trim_start().is_empty() {
            self.next.gap += 1;
            if let Some(above) = self.ready.back_mut()
                && (!text.is_empty() && above.spaces_below.len() < MOST_SPACES_BELOW)
            {
                above.spaces_below.push(text.len());
            }
        } else if self.awaited_tag.is_some() || text.starts_with(['[', '<']) {
            for part in self.split_tags(&text) {
                if !part.trim_start().is_empty() {
                    self.push(part.to_owned());
                }
            }
        } else {
            self.push(text);
        }
        Some(())
    }

    fn push(&mut self, text: String) {
        let (place, print) = (self.place, Print::of_text(text));
        self.ready.push_back(Row {
            place,
            print,
            ..std::mem::take(&mut self.next)
        });
    }

    /// A row's opening tag, text and closing tag, since tags often share a row with a line. Any may be empty.
    fn split_tags<'t>(&mut self, row: &'t str) -> [&'t str; 3] {
        let opened = CODE_TAGS.iter().find_map(|[open, close]| {
            let (tag, rest) = row.split_at_checked(open.len())?;
            tag.eq_ignore_ascii_case(open)
                .then_some((tag, rest, *close))
        });
        self.awaited_tag = opened.map(|(_, _, close)| close).or(self.awaited_tag);
        let (opening, rest) = opened.map_or(("", row), |(tag, rest, _)| (tag, rest));
        let closed = self.awaited_tag.and_then(|close| {
            let (text, tag) =
                rest.split_at_checked(rest.trim_end().len().checked_sub(close.len())?)?;
            tag.trim_end()
                .eq_ignore_ascii_case(close)
                .then_some((text, tag))
        });
        self.awaited_tag.take_if(|_| closed.is_some());
        let (text, closing) = closed.unwrap_or((rest, ""));
        [opening, text, closing]
    }
}

impl Iterator for TextRows<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        // A row is not complete until the blank ones below it have been read.
        while self.ready.len() < 2 && self.read_row().is_some() {}
        self.ready.pop_front()
    }
}

/// The row without NULs and a terminal's colour codes, if it has any.
fn without_terminal_codes(row: &str) -> Option<String> {
    if !row.contains(['\0', '\x1B']) {
        return None;
    }
    let mut parts = row.split("\x1B[");
    let mut clean = parts.next()?.to_owned();
    for part in parts {
        let after_numbers = part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        match after_numbers.strip_prefix('m') {
            Some(rest) => clean += rest,
            None => clean.extend(["\x1B[", part]),
        }
    }
    clean.retain(|character| character != '\0');
    (clean != row).then_some(clean)
}
