//! The value of an expression that is made only of numbers, signs, brackets and arithmetic.
//!
//! Applesoft rounds to 32 bits at every step. That is not imitated here. Instead each value carries
//! a bound on how far Applesoft's may lie from it, and is blamed only if it fails either way.

use super::FaultKind;
use super::parser::Parser;
use crate::listing::{Binding, Token};

/// 2^127, the first number that overflows.
const TOO_LARGE: f64 = 1.701_411_834_604_692_3e38;
/// 2^-128. Anything smaller becomes zero.
const SMALLEST: f64 = 2.938_735_877_055_719e-39;
/// 2^-32, the most that one rounding changes a number, as a share of it.
const ROUNDING: f64 = 2.328_306_436_538_696_3e-10;
/// Whole numbers below this are added, multiplied and divided with no rounding.
const EXACT_BELOW: f64 = 1e9;
/// A power goes through LOG and EXP, and so loses about this many roundings' worth at worst.
const ROUNDINGS_IN_A_POWER: f64 = 1000.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Constant {
    pub(super) value: f64,
    /// The most that Applesoft's value can differ by.
    doubt: f64,
}

/// Why an expression has no value before the program runs.
pub(super) enum NoValue {
    Varies,
    Fails(FaultKind),
}

type Evaluated = Result<Constant, NoValue>;

/// `tokens` is an expression that the parser has taken, so it is not nested too deeply.
pub(super) fn evaluate(tokens: &[u8]) -> Evaluated {
    let mut parser = Parser::new(tokens);
    let constant = parser.constant_tighter_than(Binding::Loosest)?;
    parser.peek().map_or(Ok(constant), |_| Err(NoValue::Varies))
}

impl Constant {
    pub(super) fn exactly(value: f64) -> Self {
        Self { value, doubt: 0.0 }
    }

    /// Whether the test holds however Applesoft's rounding falls.
    pub(super) fn is_surely(self, test: impl Fn(f64) -> bool) -> bool {
        let Self { value, doubt } = self;
        [value - doubt, value, value + doubt].into_iter().all(test)
    }

    /// The result of some roundings of a value that was already in `doubt`.
    fn rounded(value: f64, doubt: f64, roundings: f64) -> Evaluated {
        let doubt = doubt + value.abs() * roundings * ROUNDING;
        let constant = Self { value, doubt };
        if value.is_infinite() || value.abs() - doubt >= TOO_LARGE {
            Err(NoValue::Fails(FaultKind::Overflow))
        } else if value.abs() + doubt < SMALLEST {
            Ok(Self::exactly(0.0))
        } else {
            Ok(constant)
        }
    }

    fn is_small_and_whole(self) -> bool {
        self.doubt == 0.0 && self.value.fract() == 0.0 && self.value.abs() < EXACT_BELOW
    }

    fn combine(self, operator: Token, right: Self) -> Evaluated {
        let (a, b) = (self.value, right.value);
        let (value, doubt) = match operator {
            Token::Plus => (a + b, self.doubt + right.doubt),
            Token::Minus => (a - b, self.doubt + right.doubt),
            Token::Times => (a * b, self.doubt * b.abs() + right.doubt * a.abs()),
            Token::Divide if b.abs() > 2.0 * right.doubt => {
                let doubt = self.doubt + right.doubt * (a / b).abs();
                (a / b, 2.0 * doubt / b.abs())
            }
            Token::Power => return self.power(right),
            _ => return Err(NoValue::Varies),
        };
        let plain = Self { value, doubt };
        if [self, right, plain]
            .into_iter()
            .all(Self::is_small_and_whole)
        {
            return Ok(plain);
        }
        // Multiplying by a number with two zero bytes in a row can lose its whole lowest byte.
        let roundings = if operator == Token::Times { 256.0 } else { 2.0 };
        Self::rounded(value, doubt, roundings)
    }

    fn power(self, exponent: Self) -> Evaluated {
        let is_fraction = (exponent.value - exponent.value.round()).abs() > 2.0 * exponent.doubt;
        if is_fraction && self.is_surely(|base| base < 0.0) {
            return Err(NoValue::Fails(FaultKind::RootOfNegative));
        }
        let size = self.value.abs();
        if size <= 2.0 * self.doubt {
            return Err(NoValue::Varies);
        }
        let value = size.powf(exponent.value);
        let share = exponent.value.abs() * self.doubt / size + size.ln().abs() * exponent.doubt;
        let power = Self::rounded(value, 2.0 * value * share, ROUNDINGS_IN_A_POWER)?;
        if self.value > 0.0 {
            Ok(power)
        } else if exponent.is_small_and_whole() {
            let value = self.value.powf(exponent.value);
            Ok(Self { value, ..power })
        } else {
            Err(NoValue::Varies)
        }
    }
}

impl Parser<'_> {
    fn constant_tighter_than(&mut self, floor: Binding) -> Evaluated {
        let mut left = self.constant_operand()?;
        while let Some(operator) = self.peek_token()
            && let Some(binding) = Binding::of(operator).filter(|&binding| binding > floor)
        {
            self.at += 1;
            left = left.combine(operator, self.constant_tighter_than(binding)?)?;
        }
        Ok(left)
    }

    fn constant_operand(&mut self) -> Evaluated {
        if self.eat_token(Token::Plus) {
            self.constant_operand()
        } else if self.eat_token(Token::Minus) {
            let inner = self.constant_operand()?;
            let value = -inner.value;
            Ok(Constant { value, ..inner })
        } else if self.eat(b'(') {
            let inner = self.constant_tighter_than(Binding::Loosest)?;
            self.eat(b')').then_some(inner).ok_or(NoValue::Varies)
        } else if matches!(self.peek(), Some(b'0'..=b'9' | b'.')) {
            self.literal_value()
        } else {
            Err(NoValue::Varies)
        }
    }

    /// Applesoft reads all the digits as one whole number, then moves the point a place at a time.
    fn literal_value(&mut self) -> Evaluated {
        const OVERFLOWING_EXPONENT: f64 = 100.0;
        let mut digits = 0.0;
        let mut length = self.append_digits(&mut digits);
        let mut shift = 0.0;
        if self.eat(b'.') {
            shift = -self.append_digits(&mut digits);
            length -= shift;
        }
        let (mut exponent, mut is_negative) = (0.0, false);
        if self.eat(b'E') {
            is_negative = !self.eat_token(Token::Plus) && self.eat_token(Token::Minus);
            self.append_digits(&mut exponent);
        }
        if exponent >= OVERFLOWING_EXPONENT && !is_negative {
            return Err(NoValue::Fails(FaultKind::Overflow));
        }
        shift += exponent.min(OVERFLOWING_EXPONENT) * if is_negative { -1.0 } else { 1.0 };
        let roundings = if digits < EXACT_BELOW { 0.0 } else { length };
        let digits = Constant::rounded(digits, 0.0, roundings)?;
        let scale = 10f64.powf(shift.abs());
        let value = match shift {
            0.0.. => digits.value * scale,
            _ => digits.value / scale,
        };
        let plain = Constant::exactly(value);
        if digits.is_small_and_whole() && plain.is_small_and_whole() {
            return Ok(plain);
        }
        Constant::rounded(value, 0.0, roundings + shift.abs())
    }

    /// Adds the digits that come next to the end of `number`, and counts them.
    fn append_digits(&mut self, number: &mut f64) -> f64 {
        let mut count = 0.0;
        while let Some(digit @ b'0'..=b'9') = self.peek() {
            *number = *number * 10.0 + f64::from(digit - b'0');
            self.at += 1;
            count += 1.0;
        }
        count
    }
}
