//! What an engine writes down as it runs: the statement count, the printed text and the notes.

use std::mem;

use super::cursor_watch::CursorWatch;
use super::{End, Feature, Instructions, Note, Place};
use crate::apple::Memory;
use crate::apple::zero_page::{CURSOR_COLUMN, FLASH_BITS};

const DOS_PREFIX: u8 = 0x04;
const BACKSPACE: u8 = 0x08;
const FLASH_BIT: u8 = 0x40;

#[derive(Debug, Default)]
pub(crate) struct Record {
    /// Statements completed since RUN.
    pub statements: u64,
    pub instructions: Instructions,
    text: String,
    /// How many bytes of text have been taken.
    taken: u64,
    /// How many of the run's first bytes another engine has already given out.
    given_out: u64,
    /// The column that the text has reached on its last line.
    column: u8,
    notes: Vec<Note>,
    /// Whether backspaces stay in the text, for a terminal to show a line being edited.
    pub keeps_backspaces: bool,
    /// With a DOS, a printed Ctrl-D needs no note, since DOS has already passed over it.
    pub has_dos: bool,
    /// For a terminal, which shows the screen itself once the program has moved the cursor.
    pub cursor_watch: Option<CursorWatch>,
    /// The error that has just brought a run that stays on back to the prompt.
    pub error_at_prompt: Option<End>,
}

impl Record {
    /// A record whose first line has `prompt` on it already.
    pub fn opening_with(prompt: &str) -> Self {
        Self {
            text: prompt.to_owned(),
            column: prompt.len() as u8,
            ..Self::default()
        }
    }

    /// Takes down a character as it reaches COUT, before the cursor moves.
    ///
    /// The text is plain: control codes are dropped, FLASH's shift is undone, and spaces stand
    /// for the columns that a comma or HTAB skipped.
    #[inline]
    pub fn print(&mut self, byte: u8, memory: &Memory) {
        if let Some(watch) = &mut self.cursor_watch {
            watch.see(byte & 0x7F, self.taken + self.text.len() as u64, memory);
        }
        match byte & 0x7F {
            b'\r' | b'\n' => {
                self.text.push('\n');
                self.column = 0;
            }
            DOS_PREFIX if self.column == 0 && !self.has_dos => {
                self.note(Feature::DosCommand, memory)
            }
            BACKSPACE if self.keeps_backspaces => {
                self.text.push(char::from(BACKSPACE));
                // The cursor may have gone up to the end of the row above. That is no skipped
                // column, so the next character must not be padded with spaces.
                self.column = u8::MAX;
            }
            ..b' ' => {}
            code => {
                let column = memory[CURSOR_COLUMN];
                (self.column..column).for_each(|_| self.text.push(' '));
                self.column = column.saturating_add(1);
                let shift = memory[FLASH_BITS] & FLASH_BIT;
                let shown = if code >= 0x60 { code - shift } else { code };
                self.text.push(char::from(shown));
            }
        }
    }

    /// Notes a missing feature against the current line, unless its kind has been noted already.
    pub fn note(&mut self, feature: Feature, memory: &Memory) {
        let same_kind =
            |note: &Note| mem::discriminant(&note.feature) == mem::discriminant(&feature);
        if !self.notes.iter().any(same_kind) {
            let place = Place::current(memory);
            self.notes.push(Note { place, feature });
        }
    }

    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The text printed since the last call.
    pub fn take_text(&mut self) -> String {
        let mut text = mem::take(&mut self.text);
        let length = text.len() as u64;
        text.drain(..self.given_out.saturating_sub(self.taken).min(length) as usize);
        self.taken += length;
        text
    }

    /// Makes this the record of a second try at the run that `first` is of.
    pub fn take_over_from(&mut self, first: &Self) {
        self.given_out = first.taken + first.text.len() as u64;
        self.keeps_backspaces = first.keeps_backspaces;
        self.cursor_watch = first.cursor_watch.map(|_| CursorWatch::default());
        self.instructions.limit = first.instructions.limit;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_plain_and_keeps_its_columns() {
        let mut memory = Memory::default();
        let mut record = Record::default();
        for (column, flash, byte) in [(0, 0, b'A'), (1, 0, 0x1B), (4, 64, b'q'), (5, 0, b'\r')] {
            (memory[CURSOR_COLUMN], memory[FLASH_BITS]) = (column, flash);
            record.print(byte | 0x80, &memory);
        }
        assert_eq!(record.take_text(), "A   1\n");
    }

    #[test]
    fn dos_commands_are_noted_once() {
        let memory = Memory::default();
        let mut record = Record::default();
        for &byte in b"\x04CATALOG\r\x04CLOSE\r" {
            record.print(byte, &memory);
        }
        assert_eq!(record.notes().len(), 1);
    }
}
