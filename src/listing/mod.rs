//! Bytes to a program and back.
//!
//! ```text
//!         ┌▶ tokenised ────────────────────────┐
//! bytes ──┤            ┌▶ plain ───────────────┼▶ draft ─▶ Program ─▶ list
//!         └▶ decode ───┴▶ magazine (repairs) ──┘              └─────▶ lint
//! ```
//!
//! A well-formed listing loads to exactly the bytes that typing it would give. Whatever else is
//! skipped, guessed or changed comes back as a [`Note`].

mod binding;
mod block;
mod decode;
mod draft;
mod error;
mod lint;
mod list;
mod magazine;
mod note;
mod payload;
mod plain;
mod program;
mod prose;
mod syntax;
#[cfg(test)]
mod tests;
mod token;
mod tokenise;
mod tokenised;
mod typography;

use std::num::NonZeroUsize;

pub(crate) use binding::Binding;
pub(crate) use block::Block;
pub(crate) use decode::RowNumber;
pub(crate) use draft::Loaded;
pub(crate) use error::ListingError;
pub(crate) use lint::{Finding, Severity, lint};
pub(crate) use list::{list, list_text};
pub(crate) use magazine::{Repair, list_with_checksums};
pub(crate) use note::{Note, NoteKind};
pub(crate) use payload::{Misfit, Payload};
pub(crate) use program::{LineNumber, Program};
pub(crate) use token::Token;

use decode::Document;
use draft::Draft;

const MAX_BYTES: usize = 16 * 1024 * 1024;

/// Reads the only program in `bytes`, or the one that `program` picks.
pub(crate) fn load(bytes: &[u8], program: Option<NonZeroUsize>) -> Result<Loaded, ListingError> {
    let choice = program.map_or(Choice::Only, Choice::Numbered);
    read(bytes, choice)?.pop().ok_or(ListingError::NoListing)
}

/// Reads every program in `bytes`, in order.
pub(crate) fn load_all(bytes: &[u8]) -> Result<Vec<Loaded>, ListingError> {
    read(bytes, Choice::All)
}

#[derive(Clone, Copy)]
enum Choice {
    Only,
    Numbered(NonZeroUsize),
    All,
}

impl Choice {
    fn pick<T>(
        self,
        mut found: Vec<T>,
        describe: impl Fn(&T) -> String,
    ) -> Result<Vec<T>, ListingError> {
        let described = |found: &[T]| found.iter().map(describe).collect();
        match self {
            _ if found.is_empty() => Err(ListingError::NoListing),
            Self::Only if found.len() > 1 => Err(ListingError::SeveralPrograms(described(&found))),
            Self::Numbered(wanted) if wanted.get() > found.len() => {
                let found = described(&found);
                Err(ListingError::NoSuchProgram { wanted, found })
            }
            Self::Numbered(wanted) => Ok(vec![found.swap_remove(wanted.get() - 1)]),
            Self::Only | Self::All => Ok(found),
        }
    }
}

fn read(bytes: &[u8], choice: Choice) -> Result<Vec<Loaded>, ListingError> {
    if bytes.len() > MAX_BYTES {
        return Err(ListingError::TooLarge);
    }
    if let Some(loaded) = tokenised::read(bytes) {
        return choice.pick(vec![loaded?], |loaded| {
            describe(None, loaded.source.len(), None)
        });
    }
    let document = Document::decode(bytes)?;
    let rows = document.rows();
    if rows.iter().all(decode::Row::is_blank) {
        return Err(ListingError::Empty);
    }
    let drafts = match magazine::Article::find(&rows) {
        Some(article) => {
            let chosen = choice.pick(article.listings(), |listing| {
                describe(
                    listing.title.as_deref(),
                    listing.line_count(),
                    listing.first_row(),
                )
            })?;
            let restored = chosen.into_iter().map(|listing| article.restore(listing));
            restored.collect::<Result<_, _>>()?
        }
        None => choice.pick(plain::read(&rows)?, |draft| {
            let first_row = draft.lines.values().filter_map(|line| line.row).min();
            describe(draft.title.as_deref(), draft.lines.len(), first_row)
        })?,
    };
    let mut loaded: Vec<_> = drafts
        .into_iter()
        .map(Draft::link)
        .collect::<Result<_, _>>()?;
    if let Some(first) = loaded.first_mut() {
        first.notes.splice(0..0, document.notes.iter().cloned());
    }
    Ok(loaded)
}

/// A listing's entry in a menu of them.
fn describe(title: Option<&str>, lines: usize, first_row: Option<RowNumber>) -> String {
    let plural = if lines == 1 { "" } else { "s" };
    let start = first_row
        .map(|row| format!(" from row {row}"))
        .unwrap_or_default();
    format!(
        "{} ({lines} line{plural}{start})",
        title.unwrap_or("untitled")
    )
}
