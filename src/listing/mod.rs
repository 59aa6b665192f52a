//! Bytes to a program and back.

mod list;
mod program;
mod token;
mod tokenise;

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

pub(crate) use list::list_text;
pub use program::{LineNumber, Program};
pub(crate) use token::Token;

/// A program, and what its reader should be told about how it was read.
#[derive(Debug)]
pub(crate) struct Loaded {
    pub(crate) program: Program,
    pub(crate) notes: Vec<Note>,
}

#[derive(Debug, thiserror::Error)]
#[error("row {0}: the line is longer than can be typed")]
pub(crate) struct Note(usize);

/// Why bytes could not be read as a program.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ListingError {
    #[error("row {0}: there is no line number from 0 to 63999")]
    Unnumbered(usize),
    #[error("line {0} does not fit in 48K")]
    TooBig(LineNumber),
    #[error("there is no program {0}")]
    NoSuchProgram(NonZeroUsize),
}

/// Reads the only program in `bytes`, or the one that `program` picks.
pub(crate) fn load(bytes: &[u8], program: Option<NonZeroUsize>) -> Result<Loaded, ListingError> {
    if let Some(wanted) = program.filter(|wanted| wanted.get() > 1) {
        return Err(ListingError::NoSuchProgram(wanted));
    }
    let mut lines = BTreeMap::new();
    let mut notes = Vec::new();
    for (row, text) in (1..).zip(bytes.split(|&byte| byte == b'\n')) {
        if text.is_empty() {
            continue;
        }
        if text.len() > 239 {
            notes.push(Note(row));
        }
        let numbered = |byte: &&u8| byte.is_ascii_digit() || **byte == b' ';
        let (digits, text) = text.split_at(text.iter().take_while(numbered).count());
        let number = String::from_utf8_lossy(digits).replace(' ', "").parse();
        let number = number.ok().map(LineNumber);
        let number = number
            .filter(|number| *number <= LineNumber::MAX)
            .ok_or(ListingError::Unnumbered(row))?;
        if text.is_empty() {
            lines.remove(&number);
        } else {
            lines.insert(number, tokenise::tokenise(text));
        }
    }
    let program = Program::link(&lines).map_err(ListingError::TooBig)?;
    Ok(Loaded { program, notes })
}
