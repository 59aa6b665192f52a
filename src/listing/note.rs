//! What a reader is told about how their file was read.

use std::fmt;

use super::LineNumber;
use super::decode::RowNumber;
use super::error::{excerpt, place};
use super::magazine::Repair;

/// Something that was skipped, guessed or changed.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Note {
    pub(crate) row: Option<RowNumber>,
    pub(crate) kind: NoteKind,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum NoteKind {
    #[error("the file is not UTF-8, so it was read as Windows-1252")]
    Windows1252,
    #[error("dropped NUL bytes or a terminal's colour codes, here and in any later row")]
    TerminalCodes,
    #[error("every line ends in white space, so that was dropped")]
    TrailingSpaces,
    #[error("skipped `{text}`{}: not a numbered line", and_more(*.more))]
    Skipped { text: String, more: usize },
    #[error("joined this row, which has no line number, to line {0}")]
    Joined(LineNumber),
    #[error(
        "line {line} wraps inside a string, remark or data; the rows were joined {} a space",
        if *.spaced { "with" } else { "without" }
    )]
    WrappedText { line: LineNumber, spaced: bool },
    #[error("line {0} replaces an earlier line {0}")]
    Replaced(LineNumber),
    #[error("a bare number deletes line {0}")]
    Deleted(LineNumber),
    #[error("a bare number would delete line {0}, but there is none")]
    NothingToDelete(LineNumber),
    #[error("read as line {0}, though it is out of order and does not start with a statement")]
    Stray(LineNumber),
    #[error("NEW discards the lines above it")]
    Discarded,
    #[error("line {line} has {length} characters, more than the 239 that can be typed on an Apple")]
    Long { line: LineNumber, length: usize },
    #[error("the Apple has no `{characters}`, so line {line} reads: {reads}")]
    Approximated {
        line: LineNumber,
        characters: String,
        reads: String,
    },
    #[error("the {0} bytes after the program's last line were not loaded")]
    TrailingBytes(usize),
    #[error("further notes were left out")]
    TooMany,
    #[error("{0}")]
    Scanned(Box<Repair>),
}

fn and_more(rows: usize) -> String {
    match rows {
        0 => String::new(),
        1 => " and the next row".to_owned(),
        _ => format!(" and the next {rows} rows"),
    }
}

impl Note {
    pub(super) fn at(row: RowNumber, kind: NoteKind) -> Self {
        let row = Some(row);
        Self { row, kind }
    }

    pub(super) fn of_file(kind: NoteKind) -> Self {
        Self { row: None, kind }
    }

    /// Whether the program may differ from what was printed.
    pub(crate) fn is_doubt(&self) -> bool {
        matches!(&self.kind, NoteKind::Scanned(repair) if repair.is_doubt())
    }
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", place(self.row), self.kind)
    }
}

/// A listing's notes. Every repair is kept, but other notes only up to a limit.
#[derive(Debug, Default)]
pub(super) struct Notes {
    kept: Vec<Note>,
    routine: usize,
    skipping: bool,
}

impl Notes {
    const MOST_ROUTINE: usize = 100;

    pub(super) fn add(&mut self, row: RowNumber, kind: NoteKind) {
        self.skipping = false;
        let is_repair = matches!(kind, NoteKind::Scanned(_));
        self.routine += usize::from(!is_repair);
        if is_repair || self.routine <= Self::MOST_ROUTINE {
            self.kept.push(Note::at(row, kind));
        } else if self.routine == Self::MOST_ROUTINE + 1 {
            self.kept.push(Note::at(row, NoteKind::TooMany));
        }
    }

    /// Notes a skipped row. A run of them makes one note.
    pub(super) fn skip(&mut self, row: RowNumber, text: &str) {
        match self.kept.last_mut().map(|note| &mut note.kind) {
            Some(NoteKind::Skipped { more, .. }) if self.skipping => *more += 1,
            _ => {
                let text = excerpt(text);
                self.add(row, NoteKind::Skipped { text, more: 0 });
            }
        }
        self.skipping = true;
    }

    pub(super) fn end_skipping(&mut self) {
        self.skipping = false;
    }

    pub(super) fn into_vec(self) -> Vec<Note> {
        self.kept
    }
}
