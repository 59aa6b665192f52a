//! The checksum and line number that open a line, as far as a row can be read that way.

use super::checksum::Checksum;
use super::misreadings::{as_digit, as_hex_digit, lookalikes};
use crate::listing::Token;
use crate::listing::decode::Row;
use crate::listing::syntax::opens_statement;
use crate::listing::tokenise::keyword_at;
use crate::listing::typography::to_typed;

const LONGEST_NUMBER: usize = 6;

#[derive(Clone, Debug)]
pub(super) struct Head<'a> {
    /// As scanned: of any length, or empty.
    pub(super) checksum: Vec<u8>,
    pub(super) digits: Vec<u8>,
    /// The likeliest reading of the digits.
    pub(super) number: u32,
    pub(super) text: &'a str,
    /// The column at which the text starts.
    pub(super) column: usize,
}

impl<'a> Head<'a> {
    pub(super) fn of(row: &Row<'a>) -> Option<Self> {
        let (first, rest) = row.text.trim_start().split_once(' ')?;
        let build = |checksum: &str, digits: &str, text: &'a str| {
            let text = text.trim_start();
            if text.is_empty()
                || checksum.chars().count() > 3
                || digits.chars().count() > LONGEST_NUMBER
            {
                return None;
            }
            let digits = scanned(digits);
            let add = |value: u32, &byte: &u8| Some(value * 10 + u32::from(as_digit(byte)? - b'0'));
            let number = digits.iter().try_fold(0, add)?;
            let is_number = digits.iter().any(u8::is_ascii_digit)
                || matches!(digits[..], [b'l' | b'I' | b'O' | b'@' | b'S', ..])
                    && opens_statement(text.as_bytes());
            is_number.then(|| Self {
                checksum: scanned(checksum),
                digits,
                number,
                text,
                column: row.text[..row.text.len() - text.len()].chars().count(),
            })
        };
        let rest = rest.trim_start();
        let spaced = || {
            rest.split_once(' ')
                .and_then(|(digits, text)| build(first, digits, text))
        };
        let run_on = || {
            let text = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            build(first, &rest[..rest.len() - text.len()], text)
                .filter(|head| head.opens_statement() && !text.starts_with(':'))
        };
        let run_together = || {
            let (checksum, digits) = first.split_at_checked(2)?;
            let has_letter = checksum.contains(|c: char| matches!(c, 'A'..='F'));
            build(checksum, digits, rest).filter(|_| has_letter)
        };
        spaced()
            .or_else(run_on)
            .or_else(run_together)
            .or_else(|| build("", first, rest))
    }

    /// Whether it has the full shape of a head, though a row's middle may have that too.
    pub(super) fn is_complete(&self) -> bool {
        let text = self.text.as_bytes();
        let is_joining = |(token, length): (Token, usize)| {
            !token.starts_statement() && !text.get(length).is_some_and(u8::is_ascii_alphanumeric)
        };
        self.likeliest_checksum().is_some()
            && (text[0].is_ascii_alphanumeric() || b"?&:".contains(&text[0]))
            && !keyword_at(text).is_some_and(is_joining)
            && !self.is_prose()
    }

    /// Whether its text opens like a statement, allowing for a misread or lost character.
    pub(super) fn opens_statement(&self) -> bool {
        let text = scanned(
            self.text
                .get(..self.text.len().min(40))
                .unwrap_or(self.text),
        );
        let with_lookalike = |place: usize| {
            lookalikes(text[place]).any(|(meant, _)| {
                let mut edited = text.clone();
                edited[place] = meant;
                meant.is_ascii_uppercase() && opens_statement(&edited)
            })
        };
        let lost_its_sign = self
            .text
            .split_once("  ")
            .is_some_and(|(name, _)| name.len() <= 3);
        !self.is_prose()
            && (opens_statement(&text)
                || text.starts_with(b":")
                || lost_its_sign
                || (0..text.len().min(4)).any(with_lookalike))
    }

    /// The number if every digit that may be a misread zero is one, but for the first.
    pub(super) fn lowest_number(&self) -> u32 {
        let digits = self.number.to_string().into_bytes().into_iter().enumerate();
        digits.fold(0, |value, (place, digit)| {
            let may_be_zero = place > 0 && lookalikes(digit).any(|(meant, _)| meant == b'0');
            value * 10
                + if may_be_zero {
                    0
                } else {
                    u32::from(digit - b'0')
                }
        })
    }

    fn is_prose(&self) -> bool {
        let is_lower = |byte: &u8| byte.is_ascii_lowercase() && *byte != b'l';
        matches!(self.text.as_bytes(), [first, second, ..] if first.is_ascii_alphabetic() && is_lower(second) && (is_lower(first) || self.text.as_bytes().get(2).is_some_and(is_lower)))
    }

    fn likeliest_checksum(&self) -> Option<[u8; 2]> {
        match self.checksum[..] {
            [high, low] => Some([as_hex_digit(high)?, as_hex_digit(low)?]),
            _ => None,
        }
    }

    /// Whether the checksum fits the line if `more` rows follow this one.
    pub(super) fn agrees<'b>(&self, more: impl IntoIterator<Item = &'b Row<'b>>) -> bool {
        let more = more.into_iter().flat_map(|row| scanned(row.text));
        let line = self
            .digits
            .iter()
            .copied()
            .chain(scanned(self.text))
            .chain(more);
        self.likeliest_checksum()
            .is_some_and(|printed| printed == Checksum::of(line).digits())
    }

    /// Whether no plain listing could start a row this way.
    pub(super) fn has_hex_letter(&self) -> bool {
        self.is_complete() && self.checksum.iter().any(|byte| matches!(byte, b'A'..=b'F'))
    }
}

/// Scanned text as typed bytes. The magazine's zero has a slash.
pub(super) fn scanned(text: &str) -> Vec<u8> {
    if text.is_ascii() {
        return text.into();
    }
    to_typed(&text.replace(['Ø', 'ø', '∅'], "0")).0
}
