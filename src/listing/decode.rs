//! A text file's bytes to rows of simplified text, whatever its encoding and line ends.

use std::fmt;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ListingError;
use super::note::{Note, NoteKind};
use super::prose::CodeTags;
use super::typography::simplify;

const END_OF_FILE_MARK: char = '\x1A';
const FORMATS: [(&[u8], &str); 6] = [
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "an RTF document"),
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\xD0\xCF\x11\xE0", "an office document"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a picture"),
];

/// A row of the file, counting from 1. "Line" is kept for BASIC's lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct RowNumber(pub usize);

impl fmt::Display for RowNumber {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Row<'a> {
    pub(super) number: RowNumber,
    pub(super) text: &'a str,
}

impl Row<'_> {
    pub(super) fn indent(&self) -> usize {
        self.text.bytes().take_while(|&byte| byte == b' ').count()
    }

    /// The columns up to its last visible character.
    pub(super) fn width(&self) -> usize {
        self.text.trim_end().chars().count()
    }

    pub(super) fn is_blank(&self) -> bool {
        self.indent() == self.text.len()
    }
}

pub(super) struct Document {
    text: String,
    pub(super) notes: Vec<Note>,
}

impl Document {
    pub(super) fn decode(bytes: &[u8]) -> Result<Self, ListingError> {
        if let Some((_, format)) = FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
            return Err(ListingError::OtherFormat(format));
        }
        let mut notes = Vec::new();
        let decoded = characters(bytes, &mut notes);
        let decoded = decoded.trim_end_matches(['\0', END_OF_FILE_MARK]);
        if is_binary(decoded) {
            return Err(ListingError::Binary);
        }
        let mut text = String::with_capacity(decoded.len());
        let mut cleaned = false;
        let unified = decoded.replace("\r\n", "\n");
        for (number, row) in (1..).zip(unified.split(['\n', '\r', '\u{85}', '\u{2028}'])) {
            match without_terminal_codes(row) {
                Some(clean) => {
                    if !std::mem::replace(&mut cleaned, true) {
                        notes.push(Note::at(RowNumber(number), NoteKind::TerminalCodes));
                    }
                    simplify(&clean, &mut text);
                }
                None => simplify(row, &mut text),
            }
            text.push('\n');
        }
        Ok(Self { text, notes })
    }

    /// The rows that are not empty. One of spaces alone may be the middle of a wrapped string.
    pub(super) fn rows(&self) -> Vec<Row<'_>> {
        let mut rows = Vec::new();
        let mut tags = CodeTags::default();
        for (number, text) in (1..).map(RowNumber).zip(self.text.split('\n')) {
            let parts = tags.split(text).into_iter().filter(|text| !text.is_empty());
            rows.extend(parts.map(|text| Row { number, text }));
        }
        rows
    }
}

fn characters(bytes: &[u8], notes: &mut Vec<Note>) -> String {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked_encoding(bytes), 0));
    let bytes = &bytes[mark..];
    if encoding != UTF_8 {
        return encoding.decode_without_bom_handling(bytes).0.into_owned();
    }
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    if is_apple_text(bytes) {
        return bytes.iter().map(|byte| char::from(byte & 0x7F)).collect();
    }
    // Chunk by chunk, so that one stray byte does not spoil a file that is otherwise UTF-8.
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    notes.push(Note::of_file(NoteKind::Windows1252));
    text
}

/// UTF-16 without a byte-order mark shows as a zero in every other byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let pairs = || bytes.chunks_exact(2).take(256);
    let mostly =
        |is_ascii: fn(&&[u8]) -> bool| pairs().filter(is_ascii).count() * 2 > pairs().len();
    if mostly(|pair| matches!(pair, [1..0x80, 0])) {
        UTF_16LE
    } else if mostly(|pair| matches!(pair, [0, 1..0x80])) {
        UTF_16BE
    } else {
        UTF_8
    }
}

fn is_apple_text(bytes: &[u8]) -> bool {
    let low = bytes.iter().filter(|byte| byte.is_ascii_graphic()).count();
    let high = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    high > 10 * low
}

fn is_binary(text: &str) -> bool {
    let is_odd = |byte: &u8| byte.is_ascii_control() && !b"\t\n\r\x0C\x1B\x04\x07".contains(byte);
    let odd = text.bytes().filter(is_odd).count();
    odd >= 16 && odd * 25 > text.len()
}

/// The row without NULs and a terminal's colour codes, if it has any.
fn without_terminal_codes(row: &str) -> Option<String> {
    if !row.contains(['\0', '\x1B']) {
        return None;
    }
    let mut parts = row.split("\x1B[");
    let mut clean = parts.next()?.to_owned();
    for part in parts {
        let after_numbers = part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        match after_numbers.strip_prefix('m') {
            Some(rest) => clean += rest,
            None => clean.extend(["\x1B[", part]),
        }
    }
    clean.retain(|character| character != '\0');
    (clean != row).then_some(clean)
}
