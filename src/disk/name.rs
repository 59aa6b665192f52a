//! File names, which may hold any code that the screen can show.

use std::fmt::{self, Write};

const HIGH_BIT: u8 = 0x80;
const SPACE: u8 = b' ' | HIGH_BIT;

/// A name as DOS 3.3 stores it, without its padding: normal characters have bit 7 set.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Name(Vec<u8>);

impl Name {
    pub(crate) const LONGEST: usize = 30;

    /// The name of ASCII text, cut to length. Any other character becomes `?`.
    pub(crate) fn new(text: &str) -> Self {
        let ascii = |it: char| if it.is_ascii() { it as u8 } else { b'?' };
        Self::from_ascii(&text.chars().map(ascii).collect::<Vec<_>>())
    }

    pub(super) fn from_ascii(bytes: &[u8]) -> Self {
        Self::from_codes(&bytes.iter().map(|it| it | HIGH_BIT).collect::<Vec<_>>())
    }

    /// The name of screen codes, cut to length.
    pub(crate) fn from_codes(codes: &[u8]) -> Self {
        let codes = &codes[..codes.len().min(Self::LONGEST)];
        let last = codes.iter().rposition(|&code| code != SPACE);
        Self(codes[..last.map_or(0, |at| at + 1)].to_vec())
    }

    /// The codes as a catalog holds and prints them.
    pub(crate) fn padded(&self) -> [u8; Self::LONGEST] {
        std::array::from_fn(|at| self.0.get(at).copied().unwrap_or(SPACE))
    }

    pub(crate) fn codes(&self) -> &[u8] {
        &self.0
    }

    pub(crate) fn eq_ignore_case(&self, other: &Self) -> bool {
        let folded = |code: &u8| (code & !HIGH_BIT).to_ascii_uppercase();
        self.0.iter().map(folded).eq(other.0.iter().map(folded))
    }
}

/// Shows inverse and flashing characters as normal ones, and Ctrl-A as `^A`.
impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for &code in &self.0 {
            match code {
                // Inverse and flashing codes each run through `@` to `_`, then space to `?`.
                ..HIGH_BIT => text.push(char::from(((code & 0x3F) ^ 0x20) + 0x20)),
                HIGH_BIT..SPACE | 0xFF => write!(text, "^{}", char::from(code ^ 0xC0))?,
                _ => text.push(char::from(code & !HIGH_BIT)),
            }
        }
        formatter.pad(&text)
    }
}
