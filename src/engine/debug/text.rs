//! The program's text as it lies in RAM, which a listing may have changed or spoilt.

use std::fmt;
use std::ops::Range;

use crate::apple::zero_page::{CURRENT_LINE, NO_LINE, PROGRAM_START, TEXT_POINTER};
use crate::apple::{Address, Ram};
use crate::listing::tokenise::{Zone, Zones};
use crate::listing::{Line, LineNumber, Program, list_text};

/// A link and a line number come before a line's text.
pub(super) const LINE_HEADER: usize = 4;

/// A statement of the program. An IF takes in the statement that follows its THEN.
#[derive(Clone, Copy)]
pub(crate) struct Statement<'a> {
    pub line: LineNumber,
    pub tokens: &'a [u8],
    pub opens_line: bool,
}

impl<'a> Statement<'a> {
    /// The one that a run between statements does next. `None` at the end and at the prompt.
    pub fn next(ram: &'a Ram) -> Option<Self> {
        let (&delimiter, rest) = ram.get(pointer(ram, TEXT_POINTER)..)?.split_first()?;
        let opens_line = delimiter == 0;
        let (line, text) = match *rest {
            [_, 1..=u8::MAX, low, high, ref text @ ..] if opens_line => ([low, high], text),
            _ if opens_line => return None,
            _ => (word(ram, CURRENT_LINE), rest),
        };
        (line[1] != NO_LINE).then(|| Self {
            line: LineNumber(u16::from_le_bytes(line)),
            tokens: &text[..statement_length(text)],
            opens_line,
        })
    }
}

impl fmt::Display for Statement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.line, list_text(self.tokens))
    }
}

/// The program in memory, if it has any lines.
pub(crate) fn program_in(ram: &Ram) -> Option<Program> {
    lines(ram).next()?;
    Program::link(lines(ram).map(|(_, line)| line)).ok()
}

/// Each line, with the address of its text.
pub(super) fn lines(ram: &Ram) -> impl Iterator<Item = (usize, Line<'_>)> {
    let mut start = pointer(ram, PROGRAM_START);
    std::iter::from_fn(move || {
        let &[_, 1..=u8::MAX, low, high, ref text @ ..] = ram.get(start..)? else {
            return None;
        };
        let tokens = &text[..text.iter().position(|&byte| byte == 0)?];
        let number = LineNumber(u16::from_le_bytes([low, high]));
        let address = start + LINE_HEADER;
        start = address + tokens.len() + 1;
        Some((address, Line { number, tokens }))
    })
}

/// Where each statement lies in a line's tokens.
pub(super) fn statements(tokens: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let span = start..start + statement_length(tokens.get(start..)?);
        start = span.end + 1;
        Some(span)
    })
}

fn statement_length(text: &[u8]) -> usize {
    let mut zones = Zones::default();
    let ends = |&byte: &u8| zones.advance(byte) == Zone::Code && byte == b':' || byte == 0;
    text.iter().position(ends).unwrap_or(text.len())
}

/// The address that a word of the zero page holds.
pub(super) fn pointer(ram: &Ram, location: Address) -> usize {
    u16::from_le_bytes(word(ram, location)).into()
}

fn word(ram: &Ram, location: Address) -> [u8; 2] {
    [location, location + 1].map(|at| ram[usize::from(at)])
}
