//! Rows of a plain file that are not part of the program: titles, comments and commands.

use super::entries::{is_line, split_number};
use crate::listing::LineNumber;
use crate::listing::decode::Row;
use crate::listing::draft::MAX_LINE_CHARACTERS;
use crate::listing::prose::{has_lower_case_word, is_comment, is_words};
use crate::listing::syntax::{first_fault, opens_statement};

/// How far below a title its listing may start.
const LOOKAHEAD: usize = 24;

/// What people type at the prompt round a listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    New,
    List,
    /// One whose output follows it.
    Prints,
    Other,
}

impl Command {
    pub(super) fn of(row: &str) -> Option<Self> {
        let row = row.trim();
        let rest = row.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '#');
        let is_range = rest
            .chars()
            .all(|c| c.is_ascii_digit() || " ,-".contains(c));
        let is_name =
            rest.starts_with(' ') && !rest.contains(['=', ':']) && !has_lower_case_word(row);
        match row[..row.len() - rest.len()].to_ascii_uppercase().as_str() {
            "NEW" if rest.is_empty() => Some(Self::New),
            "LIST" if is_range => Some(Self::List),
            "RUN" | "CATALOG" | "CAT" if is_range || is_name => Some(Self::Prints),
            "SAVE" | "LOAD" | "PR#" if is_range || is_name => Some(Self::Other),
            "FP" | "HOME" | "TEXT" | "CLEAR" if rest.is_empty() => Some(Self::Other),
            _ => None,
        }
    }
}

/// Whether a row reads as a comment or a sentence.
pub(super) fn is_aside(row: &str) -> bool {
    is_comment(row) || is_words(row) && has_lower_case_word(row)
}

/// Whether a row that starts with a digit is words, such as `3D Spiral`. That takes both a text that
/// could not run and a place where no line would be. `previous` is the last line so far.
pub(super) fn is_title(row: &Row, previous: Option<LineNumber>, below: &[Row]) -> bool {
    let Some((number, text)) = split_number(row.text) else {
        return false;
    };
    let has_statements =
        text.trim_start().starts_with(':') || text.contains(':') && !text.contains(": ");
    // The words of a faulty line's string, remark or data do not make it a title.
    let has_text = ["=", "\"", "REM", "DATA"]
        .iter()
        .any(|sign| text.contains(sign));
    if opens_statement(text.as_bytes()) || !is_words(text) || has_statements || has_text {
        return false;
    }
    let is_sentence = has_lower_case_word(text) && text.trim().contains(' ');
    if let Some(previous) = previous {
        return is_sentence && number <= previous.0.into();
    }
    let Some(next) = below.iter().take(LOOKAHEAD).find(|row| is_line(row)) else {
        return is_sentence;
    };
    let stands_apart =
        below[0].number.0 > row.number.0 + 1 || split_number(below[0].text).is_none();
    let is_mixed_case = has_lower_case_word(text) && text.contains(char::is_uppercase);
    let out_of_order = split_number(next.text).is_some_and(|(next, _)| next <= number);
    let is_one_word = !text.starts_with(' ')
        && split_number(next.text).is_some_and(|(_, text)| text.starts_with(' '));
    is_mixed_case || is_one_word || out_of_order || stands_apart && !number.is_multiple_of(10)
}

/// Whether skipping a row that has no number could lose part of the program.
pub(super) fn is_unnumbered_code(row: &str, is_below_a_line: bool) -> bool {
    let row = row.trim();
    if is_comment(row) || row.len() > MAX_LINE_CHARACTERS {
        return false;
    }
    if has_misread_number(row) {
        return true;
    }
    if !is_below_a_line {
        return row.contains(['=', '"']) && parses(row);
    }
    if is_aside(row) && row.contains(char::is_uppercase) {
        return false;
    }
    let has_symbols = !is_words(row) && row.contains(['=', '"', '$', ';', '(', ')', ',', ':']);
    let has_statement = row
        .split(':')
        .skip(1)
        .any(|part| opens_statement(part.as_bytes()));
    has_symbols || parses(row) || has_statement && !has_lower_case_word(row)
}

/// As in `l0 HOME`.
fn has_misread_number(row: &str) -> bool {
    let (word, rest) = row.split_once(' ').unwrap_or_default();
    let is_number = word.len() <= 5 && word.contains(|c: char| c.is_ascii_digit());
    is_number && opens_statement(rest.as_bytes()) && parses(rest)
}

fn parses(text: &str) -> bool {
    first_fault(text.as_bytes()).is_none()
}
