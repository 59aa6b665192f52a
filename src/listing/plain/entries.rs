//! Sorts the rows of a plain file into lines, boundaries between listings, and the rest.

use super::asides::{Command, is_title, is_unnumbered_code};
use super::continuation::{Attachment, attachment, screen_width};
use crate::listing::decode::{Row, RowNumber};
use crate::listing::draft::MAX_LINE_CHARACTERS;
use crate::listing::error::excerpt;
use crate::listing::prose::{self, is_fence};
use crate::listing::syntax::opens_statement;
use crate::listing::tokenise::pieces;
use crate::listing::{LineNumber, ListingError, Program};

/// More rows than the longest line needs.
const MOST_ROWS: usize = 128;

pub(super) enum Entry<'a> {
    Line(TypedLine<'a>),
    Boundary(Boundary<'a>),
    Skipped(Row<'a>),
}

pub(super) enum Boundary<'a> {
    Heading(&'a str),
    Fence,
    New(RowNumber),
    List,
}

impl<'a> Entry<'a> {
    pub(super) fn line(&self) -> Option<&TypedLine<'a>> {
        match self {
            Self::Line(line) => Some(line),
            _ => None,
        }
    }

    pub(super) fn is_list_command(&self) -> bool {
        matches!(self, Self::Boundary(Boundary::List))
    }
}

pub(super) struct TypedLine<'a> {
    pub(super) number: LineNumber,
    pub(super) number_width: usize,
    pub(super) first: Row<'a>,
    /// The first row after the number.
    pub(super) text: &'a str,
    pub(super) more: Vec<(Row<'a>, Attachment)>,
    /// Out of order and unlike a statement, so perhaps not meant as a line.
    pub(super) is_stray: bool,
}

impl TypedLine<'_> {
    pub(super) fn last_row(&self) -> &Row<'_> {
        self.more.last().map_or(&self.first, |(row, _)| row)
    }

    /// The text so far, without care for the spaces at its cuts.
    pub(super) fn rough_text(&self) -> String {
        let more = self.more.iter().map(|(row, _)| row.text.trim_start());
        std::iter::once(self.text).chain(more).collect()
    }
}

/// A row's number, which may have spaces in it, and the text after that.
pub(super) fn split_number(row: &str) -> Option<(u32, &str)> {
    let row = row.trim_start();
    let text = row.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ');
    let digits = row[..row.len() - text.len()].trim_end();
    let add = |value: u32, digit| value.saturating_mul(10).saturating_add(digit);
    let value = digits.chars().filter_map(|c| c.to_digit(10)).fold(0, add);
    (!digits.is_empty()).then_some((value, &row[digits.len()..]))
}

/// A quick bound on the work. It leaves room for a keyword that is cut in two.
fn is_too_long(text: &str) -> bool {
    let stored = || pieces(text.as_bytes()).count();
    text.len() > MAX_LINE_CHARACTERS || text.is_ascii() && stored() > Program::MAX_LINE_BYTES + 16
}

fn after_prompt(row: &str) -> Option<&str> {
    row.trim_start().strip_prefix(']')
}

/// Whether a row is a number and then something that opens like a statement.
pub(in crate::listing) fn is_line(row: &Row) -> bool {
    split_number(after_prompt(row.text).unwrap_or(row.text))
        .is_some_and(|(_, text)| opens_statement(text.as_bytes()))
}

pub(super) fn sort<'a>(rows: &[Row<'a>]) -> Result<Vec<Entry<'a>>, ListingError> {
    let mut sorter = Sorter {
        entries: Vec::new(),
        previous: None,
        in_output: false,
        screen: screen_width(rows),
    };
    let blocks = || rows.split(|row| is_fence(row.text));
    let has_fenced_listing = blocks().skip(1).step_by(2).flatten().any(is_line);
    for (index, block) in blocks().enumerate() {
        let is_prose = has_fenced_listing && {
            let lines = block.iter().filter(|row| is_line(row)).count();
            lines == 0 || (index % 2 == 0 && lines * 2 <= block.len())
        };
        sorter.entries.push(Entry::Boundary(Boundary::Fence));
        sorter.in_output = false;
        for (at, &row) in block.iter().enumerate() {
            if row.is_blank() {
                continue;
            } else if is_prose {
                sorter.pass_over(row);
            } else if !sorter.attach(row, &block[..at], &block[at + 1..])? {
                sorter.take(row, &block[at + 1..])?;
            }
        }
    }
    Ok(sorter.entries)
}

struct Sorter<'a> {
    entries: Vec<Entry<'a>>,
    previous: Option<LineNumber>,
    /// After RUN or CATALOG, when rows are what the Apple printed.
    in_output: bool,
    screen: Option<usize>,
}

impl<'a> Sorter<'a> {
    /// Adds the row to the line above if it continues it.
    fn attach(
        &mut self,
        row: Row<'a>,
        above: &[Row<'a>],
        below: &[Row],
    ) -> Result<bool, ListingError> {
        let Some(Entry::Line(line)) = self.entries.last_mut() else {
            return Ok(false);
        };
        let is_command = row.indent() <= line.first.indent()
            && (after_prompt(row.text).is_some() || Command::of(row.text).is_some());
        if is_command || row.text.len() > MAX_LINE_CHARACTERS {
            return Ok(false);
        }
        let Some(how) = attachment(line, &row, below, self.screen) else {
            return Ok(false);
        };
        if how == Attachment::Wrapped {
            let spaces = above.iter().rev().take_while(|row| row.is_blank()).count();
            let spaces = above[above.len() - spaces..].iter();
            line.more.extend(spaces.map(|&row| (row, how)));
        }
        line.more.push((row, how));
        if line.more.len() > MOST_ROWS || is_too_long(&line.rough_text()) {
            let (row, line) = (Some(line.first.number), line.number);
            return Err(ListingError::LineTooLong { row, line });
        }
        Ok(true)
    }

    fn take(&mut self, row: Row<'a>, below: &[Row]) -> Result<(), ListingError> {
        let prompted = after_prompt(row.text);
        let typed = prompted.unwrap_or(row.text);
        self.in_output &= prompted.is_none() && !is_line(&row);
        if let Some(command) = Command::of(typed) {
            self.in_output = command == Command::Prints;
            match command {
                Command::New => self
                    .entries
                    .push(Entry::Boundary(Boundary::New(row.number))),
                Command::List => self.entries.push(Entry::Boundary(Boundary::List)),
                Command::Prints | Command::Other => {}
            }
        } else if self.in_output {
            self.pass_over(row);
        } else if let Some((number, text)) = split_number(typed) {
            if prompted.is_none() && is_title(&row, self.previous, below) {
                self.pass_over(row);
            } else {
                self.start_line(row, number, typed.trim_start(), text)?;
            }
        } else if prompted.is_none() && is_unnumbered_code(typed, self.previous.is_some()) {
            let (row, text) = (row.number, excerpt(typed));
            return Err(ListingError::Unnumbered { row, text });
        } else if !typed.trim().is_empty() {
            self.pass_over(row);
        }
        Ok(())
    }

    fn start_line(
        &mut self,
        row: Row<'a>,
        number: u32,
        typed: &str,
        text: &'a str,
    ) -> Result<(), ListingError> {
        let digits = &typed[..typed.len() - text.len()];
        let Some(number) = LineNumber::new(number) else {
            let (row, number) = (row.number, excerpt(digits));
            return Err(ListingError::LineNumberTooHigh { row, number });
        };
        if text.len() > MAX_LINE_CHARACTERS {
            let (row, line) = (Some(row.number), number);
            return Err(ListingError::LineTooLong { row, line });
        }
        let is_late = self
            .previous
            .replace(number)
            .is_some_and(|previous| number <= previous);
        self.entries.push(Entry::Line(TypedLine {
            number,
            number_width: digits.len(),
            first: row,
            text,
            more: Vec::new(),
            is_stray: is_late && !text.trim().is_empty() && !opens_statement(text.as_bytes()),
        }));
        Ok(())
    }

    fn pass_over(&mut self, row: Row<'a>) {
        self.entries.push(match prose::heading_number(row.text) {
            Some(_) => Entry::Boundary(Boundary::Heading(prose::heading_text(row.text))),
            None => Entry::Skipped(row),
        });
    }
}
