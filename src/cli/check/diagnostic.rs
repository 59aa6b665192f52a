//! A message in a compiler's style: what is wrong, where, and the line with carets under it.

use std::io;

use crossterm::style::Color;

use crate::cli::console;
use crate::listing::{Finding, LineNumber, Severity};
use crate::reading::{Note, NoteKind, Place, ReadError, Repair, Subject};

/// The most of a line that is shown, so that carets stay under it in a terminal.
const WIDEST: usize = 90;
const CONTEXT: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Note,
    Repaired,
    Warning,
    Doubt,
    Error,
}

impl Level {
    fn style(self) -> (&'static str, Color) {
        match self {
            Self::Note => ("note", Color::Cyan),
            Self::Repaired => ("repaired", Color::Green),
            Self::Warning => ("warning", Color::Yellow),
            Self::Doubt => ("in doubt", Color::Magenta),
            Self::Error => ("error", Color::Red),
        }
    }
}

pub(super) struct Diagnostic {
    pub(super) level: Level,
    pub(super) place: Place,
    /// The line that it is about.
    pub(super) line: Option<LineNumber>,
    pub(super) message: String,
    /// The line, or nothing if the message is not about one.
    pub(super) source: String,
    /// The characters of `source` that get a caret.
    pub(super) columns: Vec<usize>,
    pub(super) remarks: Vec<String>,
}

impl Diagnostic {
    fn plain(level: Level, place: Place, message: String) -> Self {
        Self {
            level,
            place,
            line: None,
            message,
            source: String::new(),
            columns: Vec::new(),
            remarks: Vec::new(),
        }
    }

    pub(super) fn of_note(note: &Note) -> Self {
        match &note.kind {
            NoteKind::Scanned(repair) => Self::of_repair(note.place, repair),
            kind => Self::plain(
                if note.is_doubt() {
                    Level::Doubt
                } else {
                    Level::Note
                },
                note.place,
                kind.to_string(),
            ),
        }
    }

    fn of_repair(place: Place, repair: &Repair) -> Self {
        let candidates = (1..)
            .zip(&repair.candidates)
            .filter(|_| !repair.is_of_checksum());
        let remarks = candidates.map(|(number, candidate)| match number {
            _ if repair.doubt.is_none() => format!("now: {}", candidate.text),
            1 => format!(
                "candidate 1, in use: {}  ({})",
                candidate.text,
                candidate.changes()
            ),
            _ => format!(
                "candidate {number}:         {}  ({})",
                candidate.text,
                candidate.changes()
            ),
        });
        Self {
            level: if repair.doubt.is_some() {
                Level::Doubt
            } else {
                Level::Repaired
            },
            place,
            line: match repair.subject {
                Subject::Line(line) => Some(line),
                Subject::Bytes(_) => None,
            },
            message: format!("{}: {}", repair.subject, repair.summary()),
            source: repair.scanned.clone(),
            columns: repair.columns(),
            remarks: remarks.collect(),
        }
    }

    /// A listing with no `place`, such as one of a disk's, is named by its title.
    pub(super) fn of_finding(finding: Finding, place: Option<Place>, title: Option<&str>) -> Self {
        let title = title
            .filter(|_| place.is_none())
            .map(|title| format!("{title}: "))
            .unwrap_or_default();
        Self {
            level: match finding.severity {
                Severity::Error => Level::Error,
                Severity::Warning => Level::Warning,
            },
            place: place.unwrap_or_default(),
            line: Some(finding.line),
            message: format!("{title}line {}: {}", finding.line, finding.message),
            source: finding.source,
            columns: finding.columns.collect(),
            remarks: finding.help.into_iter().collect(),
        }
    }

    pub(super) fn of_error(error: &ReadError, title: Option<&str>) -> Self {
        let title = title.map(|title| format!("{title}: ")).unwrap_or_default();
        Self::plain(Level::Error, error.place, format!("{title}{}", error.cause))
    }

    /// Whether it makes the check fail.
    pub(super) fn is_failure(&self) -> bool {
        matches!(self.level, Level::Error | Level::Doubt)
    }

    /// For standard output.
    pub(super) fn render(&self, file: &str) -> String {
        let (label, color) = self.level.style();
        let paint = |text: &str| console::paint(text, color, &io::stdout());
        let row = match self.place {
            Place { page: Some(_), .. } => format!(": {}", self.place),
            Place { row: 0, .. } => String::new(),
            Place { row, .. } => format!(":{row}"),
        };
        let (file, message) = (console::printable(file), console::printable(&self.message));
        let mut text = format!("{file}{row}: {}: {message}\n", paint(label));
        for (excerpt, carets) in self.excerpts() {
            text += &format!("  | {}\n", console::printable(&excerpt));
            if !carets.is_empty() {
                text += &format!("  | {}\n", paint(&carets));
            }
        }
        for remark in &self.remarks {
            text += &format!("  = {}\n", console::printable(remark));
        }
        text
    }

    /// The parts of the line that have carets, each with its row of them.
    fn excerpts(&self) -> Vec<(String, String)> {
        let source: Vec<char> = self.source.chars().collect();
        let mut excerpts = Vec::new();
        let mut next = self
            .columns
            .iter()
            .copied()
            .min()
            .or((!source.is_empty()).then_some(0));
        while let Some(first) = next {
            let fits = first < WIDEST && (first + CONTEXT < WIDEST || source.len() <= WIDEST);
            let start = if fits {
                0
            } else {
                first.saturating_sub(CONTEXT).min(source.len())
            };
            let end = start + WIDEST;
            let (opening, closing) = (
                if start > 0 { "..." } else { "" },
                if end < source.len() { "..." } else { "" },
            );
            let shown: String = source[start..end.min(source.len())].iter().collect();
            let mark = |column| {
                if column >= first && self.columns.contains(&column) {
                    '^'
                } else {
                    ' '
                }
            };
            let carets = " ".repeat(opening.len()) + &(start..end).map(mark).collect::<String>();
            excerpts.push((
                format!("{opening}{shown}{closing}"),
                carets.trim_end().to_owned(),
            ));
            next = self
                .columns
                .iter()
                .copied()
                .filter(|&column| column >= end)
                .min();
        }
        excerpts
    }
}
