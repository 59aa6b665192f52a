//! A message in a compiler's style: what is wrong, where, and the line with carets under it.

use std::io;

use crossterm::style::Color;

use crate::cli::console;
use crate::listing::RowNumber;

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
    pub(super) row: Option<RowNumber>,
    pub(super) message: String,
    /// The line, or nothing if the message is not about one.
    pub(super) source: String,
    /// The characters of `source` that get a caret.
    pub(super) columns: Vec<usize>,
    pub(super) remarks: Vec<String>,
}

impl Diagnostic {
    /// For standard output.
    pub(super) fn render(&self, file: &str) -> String {
        let (label, color) = self.level.style();
        let paint = |text: &str| console::paint(text, color, &io::stdout());
        let row = self.row.map(|row| format!(":{row}")).unwrap_or_default();
        let (file, message) = (console::printable(file), console::printable(&self.message));
        let mut text = format!("{file}{row}: {}: {message}\n", paint(label));
        for (excerpt, carets) in self.excerpts() {
            text += &format!("  | {excerpt}\n");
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
