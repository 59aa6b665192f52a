//! Why bytes could not be read as a program.

use std::num::NonZeroUsize;

use super::LineNumber;
use super::decode::RowNumber;

/// It names the row or line, but not the file.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ListingError {
    #[error("the input is over the limit of 16 MB")]
    TooLarge,
    #[error("this is {0}, not a listing; save its text as plain text")]
    OtherFormat(&'static str),
    #[error("this is binary data, neither text nor a tokenised Applesoft program")]
    Binary,
    #[error("the file is empty")]
    Empty,
    #[error("there is no listing here: no row holds a numbered BASIC line")]
    NoListing,
    #[error("there are {} listings here; choose one with --program N:{}", .0.len(), menu(.0))]
    SeveralPrograms(Vec<String>),
    #[error("there is no program {wanted}; the file holds only {}:{}", .found.len(), menu(.found))]
    NoSuchProgram {
        wanted: NonZeroUsize,
        found: Vec<String>,
    },
    #[error("row {row}: line number {number} is over the limit of 63999")]
    LineNumberTooHigh { row: RowNumber, number: String },
    #[error(
        "row {row}: `{text}` has no line number and does not continue the line above; \
         number it, or start it with `:` to join the two"
    )]
    Unnumbered { row: RowNumber, text: String },
    #[error(
        "row {row}: line {line} has `{character}` (U+{:04X}) outside quotes, and the Apple has no \
         such character", u32::from(*.character)
    )]
    ForeignCharacter {
        row: RowNumber,
        line: LineNumber,
        character: char,
    },
    #[error(
        "{}line {line} is too long: a line may hold 250 bytes once tokenised; split it",
        place(*.row)
    )]
    LineTooLong {
        row: Option<RowNumber>,
        line: LineNumber,
    },
    #[error(
        "{}the program is too big for a 48K Apple: memory runs out at line {line}",
        place(*.row)
    )]
    TooBig {
        row: Option<RowNumber>,
        line: LineNumber,
    },
    #[error("the tokenised program is cut short after line {0}")]
    Truncated(LineNumber),
    #[error("the tokenised program has line {0}, which is over the limit of 63999")]
    StoredNumberTooHigh(LineNumber),
    #[error("the tokenised program is damaged: line {line} comes after line {previous}")]
    StoredOutOfOrder {
        line: LineNumber,
        previous: LineNumber,
    },
}

/// How a message starts, if it has a row to name.
pub(super) fn place(row: Option<RowNumber>) -> String {
    row.map(|row| format!("row {row}: ")).unwrap_or_default()
}

/// The start of a user's text, short enough to quote.
pub(super) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 48;
    let text = text.trim();
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

fn menu(descriptions: &[String]) -> String {
    const LONGEST: usize = 30;
    let entries = (1..).zip(descriptions).take(LONGEST);
    let mut menu: String = entries
        .map(|(n, text)| format!("\n  {n}  {text}"))
        .collect();
    if descriptions.len() > LONGEST {
        menu += "\n  ...";
    }
    menu
}
