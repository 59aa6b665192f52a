//! Sorts the rows of a plain file into lines, boundaries between listings, and the rest.

use super::continuation::{Attachment, attachment, screen_width};
use crate::listing::decode::{Row, RowNumber};
use crate::listing::draft::MAX_LINE_CHARACTERS;
use crate::listing::error::excerpt;
use crate::listing::prose::{self, has_lower_case_word, is_comment, is_fence, is_words};
use crate::listing::syntax::{first_fault, opens_statement};
use crate::listing::tokenise::pieces;
use crate::listing::{LineNumber, ListingError, Program};

/// What people type at the prompt round a listing, besides NEW, LIST and RUN.
const COMMANDS: [&str; 9] = [
    "SAVE", "LOAD", "CATALOG", "CAT", "PR#", "FP", "HOME", "TEXT", "CLEAR",
];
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
            && (after_prompt(row.text).is_some() || command(row.text).is_some());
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
        if let Some(command) = command(typed) {
            self.in_output = matches!(command, "RUN" | "CATALOG" | "CAT");
            match command {
                "NEW" => self
                    .entries
                    .push(Entry::Boundary(Boundary::New(row.number))),
                "LIST" => self.entries.push(Entry::Boundary(Boundary::List)),
                _ => {}
            }
        } else if self.in_output {
            self.pass_over(row);
        } else if let Some((number, text)) = split_number(typed) {
            if self.is_title(&row, number, text, below) {
                self.pass_over(row);
            } else {
                self.start_line(row, number, typed.trim_start(), text)?;
            }
        } else if prompted.is_none() && self.is_unnumbered_code(typed) {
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
        let number = u16::try_from(number).ok().map(LineNumber);
        let Some(number) = number.filter(|&number| number <= LineNumber::MAX) else {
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

    /// Whether a row that starts with a digit is words, such as `3D Spiral`. It takes both a text
    /// that could not run and a place where no line would be.
    fn is_title(&self, row: &Row, number: u32, text: &str, below: &[Row]) -> bool {
        if opens_statement(text.as_bytes())
            || !is_words(text)
            || text.contains(':') && !text.contains(": ")
        {
            return false;
        }
        let is_sentence = has_lower_case_word(text) && text.trim().contains(' ');
        if let Some(previous) = self.previous {
            return is_sentence && number <= previous.0.into();
        }
        let Some(next) = below.iter().take(MOST_ROWS).find(|row| is_line(row)) else {
            return is_sentence;
        };
        let stands_apart =
            below[0].number.0 > row.number.0 + 1 || split_number(below[0].text).is_none();
        let is_mixed_case = has_lower_case_word(text) && text.contains(char::is_uppercase);
        let out_of_order = split_number(next.text).is_some_and(|(next, _)| next <= number);
        !text.trim_start().starts_with(':') && (is_mixed_case || stands_apart || out_of_order)
    }

    /// Whether skipping a row could lose part of the program.
    fn is_unnumbered_code(&self, text: &str) -> bool {
        if is_comment(text) || text.len() > MAX_LINE_CHARACTERS {
            return false;
        }
        let text = text.trim();
        let parses = || first_fault(text.as_bytes()).is_none();
        // A misread line number, as in `l0 HOME`.
        let (word, rest) = text.split_once(' ').unwrap_or_default();
        if word.contains(|c: char| c.is_ascii_digit())
            && word.len() <= 5
            && opens_statement(rest.as_bytes())
            && first_fault(rest.as_bytes()).is_none()
        {
            return true;
        }
        if self.previous.is_none() {
            return text.contains(['=', '"']) && parses();
        }
        let is_sentence =
            has_lower_case_word(text) && text.contains(char::is_uppercase) && is_words(text);
        let is_code = !is_words(text) && text.contains(['=', '"', '$', ';', '(', ')', ',', ':']);
        !is_sentence
            && (is_code
                || parses()
                || text.contains(':')
                    && !has_lower_case_word(text)
                    && text
                        .split(':')
                        .skip(1)
                        .any(|part| opens_statement(part.as_bytes())))
    }
}

/// The command that a row gives, if it is one that may stand round a listing.
fn command(row: &str) -> Option<&'static str> {
    let row = row.trim();
    ["NEW", "LIST", "RUN"]
        .into_iter()
        .chain(COMMANDS)
        .find(|&name| {
            row.split_at_checked(name.len())
                .is_some_and(|(word, rest)| {
                    let takes_name = matches!(name, "SAVE" | "LOAD" | "RUN")
                        && rest.starts_with(' ')
                        && !has_lower_case_word(word);
                    let is_range = rest
                        .chars()
                        .all(|c| c.is_ascii_digit() || " ,-".contains(c));
                    word.eq_ignore_ascii_case(name)
                        && (takes_name || is_range && (name != "NEW" || rest.is_empty()))
                })
        })
}
