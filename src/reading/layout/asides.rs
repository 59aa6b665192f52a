//! Rows of a typed text that are not part of the program, though they may start with a number: titles,
//! sentences, the feet of pages, and commands.

use std::cell::LazyCell;

use super::Marked;
use super::head::{Head, Opening, after_prompt, split_number};
use super::prose::{
    has_lower_case_word, is_aside, is_comment, is_furniture, is_sentence, is_words,
};
use super::sorter::MOST_CHARACTERS;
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

/// What stands round a row.
pub(super) struct Neighbours<'a> {
    /// The number of the last line so far.
    pub(super) previous: Option<u32>,
    pub(super) follows_line: bool,
    pub(super) below: &'a [Marked],
    pub(super) is_article: bool,
    pub(super) usual_gap: usize,
}

/// The head of a typed row that is a line. A mistake in its text does not stop it from being one.
pub(super) fn typed_head<'a>(marked: &'a Marked, round: &Neighbours) -> Option<&'a Head> {
    let as_typed = marked.heads.first().filter(|head| head.is_as_typed());
    if after_prompt(marked.text()).is_some() && as_typed.is_some() {
        return as_typed;
    }
    let is_typed_sound = as_typed.is_some_and(|head| head.opening >= Opening::Statement);
    let misread = marked
        .heads
        .iter()
        .find(|head| head.tag.is_none() && head.is_misread && head.opening == Opening::Sound);
    // `3D` is a common start for a title, and no common misreading.
    let is_likely = |head: &&Head| {
        head.has_digit(&marked.row) && !marked.text()[head.number.clone()].contains('D')
    };
    let is_line = |head: &&Head| !is_title(marked, round) && !is_prose(marked, head, round);
    misread
        .filter(|head| !is_typed_sound && is_likely(head))
        .or(as_typed.filter(is_line))
}

/// Whether a numbered row is part of the article or the page round a listing.
fn is_prose(marked: &Marked, head: &Head, round: &Neighbours) -> bool {
    let text = head.text(&marked.row);
    let stands_apart = marked.row.gap > round.usual_gap || !round.follows_line;
    let parses = LazyCell::new(|| head.opening >= Opening::Colon && parses(text));

    let next = round
        .below
        .first()
        .filter(|next| next.is_line() && next.row.gap <= round.usual_gap);
    let leads_on = next.is_some_and(|next| next.heads.iter().any(|next| next.value > head.value));
    let follows_on = !stands_apart && round.previous < Some(head.value);
    let is_statement = head.opening >= Opening::Statement && !has_lower_case_word(text);
    let is_round = head.value.is_multiple_of(5);
    let fits_in = follows_on && leads_on && is_round;
    if is_furniture(marked.text()) && !(*parses || is_statement || fits_in) {
        return true;
    }
    let has_code = text.contains(['=', '"']) && head.opening >= Opening::Statement;
    let is_worded = is_sentence(text)
        && (head.is_worded(&marked.row) || head.opening < Opening::Colon)
        && !has_code;
    (round.is_article || is_worded && !round.follows_line && !*parses && round.previous.is_some())
        && match head.opening {
            Opening::Empty => stands_apart,
            _ if is_worded && *parses && text.contains(['(', ':', '$']) => false,
            _ if is_worded && *parses => {
                !round.follows_line && !leads_on && text.split_whitespace().count() > 2
            }
            _ if is_worded => !(follows_on && leads_on),
            _ if *parses || head.opening == Opening::Sound && head.is_spaced => false,
            Opening::Sound if has_code && !has_lower_case_word(text) => false,
            Opening::Statement => has_lower_case_word(text) && !round.follows_line && !leads_on,
            _ => stands_apart && !(leads_on && (round.follows_line || is_round)),
        }
}

/// Whether a row that starts with a digit is words, such as `3D Spiral`. That takes both a text that
/// could not run and a place where no line would be.
fn is_title(
    marked: &Marked,
    &Neighbours {
        previous, below, ..
    }: &Neighbours,
) -> bool {
    let Some((number, text)) = split_number(marked.text()) else {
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
        return is_sentence && number <= previous;
    }
    let Some(next) = below.iter().take(LOOKAHEAD).find(|next| next.is_line()) else {
        return is_sentence;
    };
    let stands_apart = below[0].row.gap > 0 || split_number(below[0].text()).is_none();
    let is_mixed_case = has_lower_case_word(text) && text.contains(char::is_uppercase);
    let out_of_order = split_number(next.text()).is_some_and(|(next, _)| next <= number);
    let is_one_word = !text.starts_with(' ')
        && split_number(next.text()).is_some_and(|(_, text)| text.starts_with(' '));
    is_mixed_case || is_one_word || out_of_order || stands_apart && !number.is_multiple_of(10)
}

/// Whether skipping a row that has no number could lose part of the program.
pub(super) fn is_unnumbered_code(row: &str, is_below_a_line: bool) -> bool {
    let row = row.trim();
    if is_comment(row) || is_furniture(row) || row.len() > MOST_CHARACTERS {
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
