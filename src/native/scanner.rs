//! Reads program text, DATA and typed lines as Applesoft does, with spaces meaning nothing.

use crate::apple::Address;
use crate::listing::{LineNumber, Token};

pub(super) const QUOTE: u8 = b'"';

/// A place in some bytes. Beyond their end it reads zeros.
pub(super) struct Scanner<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(bytes: &'a [u8], at: Address) -> Self {
        Self {
            bytes,
            at: at.into(),
        }
    }

    pub fn address(&self) -> Address {
        self.at as Address
    }

    /// The byte here, even if it is a space.
    pub fn raw(&self) -> u8 {
        self.bytes.get(self.at).copied().unwrap_or(0)
    }

    /// Moves to the next byte that is not a space, and gives it.
    pub fn peek(&mut self) -> u8 {
        while self.raw() == b' ' {
            self.advance();
        }
        self.raw()
    }

    pub fn advance(&mut self) {
        self.at += 1;
    }

    pub fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    pub fn take_token(&mut self, token: Token) -> bool {
        self.take(token.byte())
    }

    pub fn at_statement_end(&mut self) -> bool {
        matches!(self.peek(), 0 | b':')
    }

    /// Takes a digit and gives its value.
    pub fn digit(&mut self) -> Option<u8> {
        let byte = self.peek();
        self.at += usize::from(byte.is_ascii_digit());
        byte.is_ascii_digit().then(|| byte - b'0')
    }

    /// Takes digits, of which there may be none. `None` if they are too many for a line number.
    pub fn line_number(&mut self) -> Option<LineNumber> {
        let mut number = 0;
        while let Some(digit) = self.digit() {
            if number > LineNumber::MAX.0 / 10 {
                return None;
            }
            number = 10 * number + u16::from(digit);
        }
        Some(LineNumber(number))
    }

    /// Moves to the first of `stops` or to a zero, and counts the bytes passed.
    pub fn skip_to(&mut self, stops: &[u8]) -> usize {
        let start = self.at;
        while self.raw() != 0 && !stops.contains(&self.raw()) {
            self.advance();
        }
        self.at - start
    }

    /// Moves to the next colon outside quotes, or to the end of the line.
    pub fn skip_statement(&mut self) {
        self.skip_to(&[b':', QUOTE]);
        while self.take(QUOTE) {
            self.skip_to(&[QUOTE]);
            self.take(QUOTE);
            self.skip_to(&[b':', QUOTE]);
        }
    }

    pub fn skip_line(&mut self) {
        self.skip_to(&[]);
    }
}
