//! Numbers from text and to text.

use std::ops::Deref;

use super::{Computed, Float};
use crate::engine::BasicError;
use crate::listing::Token;
use crate::native::scanner::Scanner;

const TEN: Float = Float::exactly(10.0);
const BILLION: Float = Float::exactly(1e9);
/// 999,999,999.25 and 99,999,999.90625: between them a number rounds to nine digits.
const MOST_NINE_DIGITS: Float = Float::constant(0x9E_6E_6B_27_FD);
const MOST_EIGHT_DIGITS: Float = Float::constant(0x9B_3E_BC_1F_FD);
const PRINTED_DIGITS: usize = 9;
/// Up to here, taking one more digit loses no bits.
const EXACT_PREFIX: i32 = 99_999_999;

/// The characters of a printed number.
#[derive(Default)]
pub(in crate::native) struct Digits {
    bytes: [u8; 16],
    length: usize,
}

impl Digits {
    fn push(&mut self, text: &[u8]) {
        for &byte in text {
            self.bytes[self.length] = byte;
            self.length += 1;
        }
    }

    fn drop_trailing(&mut self, byte: u8) {
        while self.last() == Some(&byte) {
            self.length -= 1;
        }
    }
}

impl Deref for Digits {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

impl Float {
    /// Reads as much of a number as there is, leaving the scanner on the first misfit.
    pub fn parse(text: &mut Scanner) -> Computed {
        let negative = text.take(b'-');
        if !negative {
            text.take(b'+');
        }
        let mut whole = 0;
        while whole <= EXACT_PREFIX
            && let Some(digit) = text.digit()
        {
            whole = 10 * whole + i32::from(digit);
        }
        let (mut number, _) = Self::from(whole).with_digits(text)?;
        let mut places = 0;
        if text.take(b'.') {
            (number, places) = number.with_digits(text)?;
        }
        let tens = if text.take(b'E') {
            parse_exponent(text)?
        } else {
            0
        };
        let tens = tens.wrapping_sub(places);
        for _ in 0..tens.unsigned_abs() {
            number = if tens > 0 {
                number.tenfold()?
            } else {
                number.tenth()?
            };
        }
        Ok(if negative { number.negated() } else { number })
    }

    /// Appends the digits at the scanner, and counts them in a byte.
    fn with_digits(mut self, text: &mut Scanner) -> Result<(Self, i8), BasicError> {
        let mut count = 0_i8;
        while let Some(digit) = text.digit() {
            self = self.tenfold()?.rounded()?.plus(Self::from(digit))?;
            count = count.wrapping_add(1);
        }
        Ok((self, count))
    }

    /// What PRINT and STR$ make of the number.
    pub fn format(self) -> Result<Digits, BasicError> {
        let mut text = Digits::default();
        if self.is_zero() {
            text.push(b"0");
            return Ok(text);
        }
        if self.is_negative() {
            text.push(b"-");
        }
        let (mut scaled, tens) = self.abs().nine_digits()?;
        let mut digits = [0; PRINTED_DIGITS];
        for digit in digits.iter_mut().rev() {
            *digit = b'0' + (scaled % 10) as u8;
            scaled /= 10;
        }
        let plain = (-10..=0).contains(&tens);
        let (before, after) = digits.split_at(if plain { (tens + 9).max(0) as usize } else { 1 });
        text.push(before);
        text.push(if tens == -10 { b".0" } else { b"." });
        text.push(after);
        text.drop_trailing(b'0');
        text.drop_trailing(b'.');
        if !plain {
            let (sign, size) = (
                if tens < 0 { b'-' } else { b'+' },
                (tens + 8).unsigned_abs() as u8,
            );
            text.push(&[b'E', sign, b'0' + size / 10, b'0' + size % 10]);
        }
        Ok(text)
    }

    /// A nine-digit number, and the power of ten that takes it to this positive one.
    fn nine_digits(self) -> Result<(u32, i32), BasicError> {
        let whole = self.floor();
        if whole <= i64::from(EXACT_PREFIX) && self == Self::from(whole as i32) {
            let zeros = 8 - whole.ilog10();
            return Ok((whole as u32 * 10_u32.pow(zeros), -(zeros as i32)));
        }
        let small = self.value() < 1.0;
        let (mut number, mut tens) = if small {
            (BILLION.times(self)?, -9)
        } else {
            (self, 0)
        };
        while MOST_NINE_DIGITS.compare(number).is_lt() {
            (number, tens) = (number.tenth()?, tens + 1);
        }
        while MOST_EIGHT_DIGITS.compare(number).is_ge() {
            (number, tens) = (number.tenfold()?, tens - 1);
        }
        Ok((Self::exactly(0.5).plus(number)?.floor() as u32, tens))
    }

    fn tenfold(self) -> Computed {
        let number = self.rounded()?;
        if number.is_zero() {
            return Ok(number);
        }
        let fivefold = number.with_exponent(number.exponent() + 2)?.plus(number)?;
        fivefold.with_exponent(fivefold.exponent() + 1)
    }

    fn tenth(self) -> Computed {
        self.rounded()?.over(TEN)
    }
}

fn parse_exponent(text: &mut Scanner) -> Result<i8, BasicError> {
    let negative = text.take(b'-') || text.take_token(Token::Minus);
    if !negative && !text.take(b'+') {
        text.take_token(Token::Plus);
    }
    let mut size = 0;
    while let Some(digit) = text.digit() {
        size = match size {
            0..10 => 10 * size + digit as i8,
            _ if negative => 100,
            _ => return Err(BasicError::OVERFLOW),
        };
    }
    Ok(if negative { -size } else { size })
}
