//! A listing as its lines are entered, before they are linked into a program.

use std::collections::BTreeMap;

use super::decode::RowNumber;
use super::note::{Note, NoteKind, Notes};
use super::program::Line;
use super::tokenise::tokenise;
use super::{LineNumber, ListingError, Program};

/// The most text that one line may have, however much of it is spaces.
pub(super) const MAX_LINE_CHARACTERS: usize = 4096;

/// A line with the text that it was tokenised from.
#[derive(Clone, Debug)]
pub(super) struct SourceLine {
    /// Where it starts; a tokenised file has no rows.
    pub(super) row: Option<RowNumber>,
    pub(super) text: Vec<u8>,
    pub(super) tokens: Vec<u8>,
}

/// A program, and what its reader should be told about how it was read.
#[derive(Debug)]
pub(crate) struct Loaded {
    pub(crate) program: Program,
    pub(crate) notes: Vec<Note>,
    /// The heading that stood above it.
    pub(crate) title: Option<String>,
    pub(super) source: BTreeMap<LineNumber, SourceLine>,
}

#[derive(Debug, Default)]
pub(super) struct Draft {
    pub(super) title: Option<String>,
    pub(super) lines: BTreeMap<LineNumber, SourceLine>,
    pub(super) notes: Notes,
}

impl Draft {
    /// Does what typing the line would: adds it, replaces it, or with no text deletes it.
    pub(super) fn enter(
        &mut self,
        row: RowNumber,
        line: LineNumber,
        text: Vec<u8>,
    ) -> Result<(), ListingError> {
        self.notes.end_skipping();
        if text.is_empty() {
            let kind = match self.lines.remove(&line) {
                Some(_) => NoteKind::Deleted(line),
                None => NoteKind::NothingToDelete(line),
            };
            self.notes.add(row, kind);
            return Ok(());
        }
        let tokens = tokenise(&text);
        if self
            .lines
            .get(&line)
            .is_some_and(|old| old.tokens != tokens)
        {
            self.notes.add(row, NoteKind::Replaced(line));
        }
        let row = Some(row);
        self.insert(line, SourceLine { row, text, tokens })
    }

    pub(super) fn insert(
        &mut self,
        line: LineNumber,
        source: SourceLine,
    ) -> Result<(), ListingError> {
        if source.tokens.len() > Program::MAX_LINE_BYTES {
            let row = source.row;
            return Err(ListingError::LineTooLong { row, line });
        }
        self.lines.insert(line, source);
        Ok(())
    }

    pub(super) fn link(self) -> Result<Loaded, ListingError> {
        let lines = self.lines.iter().map(|(&number, source)| Line {
            number,
            tokens: &source.tokens,
        });
        let program = Program::link(lines).map_err(|line| ListingError::TooBig {
            row: self.lines[&line].row,
            line,
        })?;
        Ok(Loaded {
            program,
            notes: self.notes.into_vec(),
            title: self.title,
            source: self.lines,
        })
    }
}
