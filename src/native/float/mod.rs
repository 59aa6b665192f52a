//! Applesoft's five-byte floating point, exact to the last bit, flaws included.
//!
//! A working number has a 40-bit mantissa: 32 stored bits and a guard byte. That fits in a double,
//! so it is kept as one. The host's adder and comparator then do whatever part of a job is exact,
//! and masks cut the result where the Apple would.
//!
//! ```text
//!  63    62..52     51..21                       20..13   12..0
//!  sign  exponent   mantissa, less its top bit   guard    always zero
//! ```

mod arithmetic;
mod functions;
mod text;
mod whole;

use crate::engine::BasicError;

/// Bytes in a stored number.
pub(super) const STORED_SIZE: u16 = 5;

const SIGN: u64 = 1 << 63;
const FRACTION_BITS: u32 = 52;
const GUARD_SHIFT: u32 = 13;
const STORED_SHIFT: u32 = GUARD_SHIFT + 8;
const MANTISSA_BITS: u32 = 40;
const MANTISSA_TOP: u64 = 1 << (MANTISSA_BITS - 1);
const STORED_TOP: u32 = 1 << 31;
/// A double's exponent field, less the Apple's exponent for the same number.
const BIAS: i32 = 894;
/// The exponent of numbers from 1/2 up to 1.
const HALF_EXPONENT: i32 = 128;
const OVERFLOW_EXPONENT: i32 = 256;

const EXPONENT_FIELD: u64 = 0x7FF << FRACTION_BITS;
/// For each of the Apple's exponents, a double with that exponent and every other bit set.
static EXPONENT_MASKS: [u64; 256] = {
    let mut masks = [0; 256];
    let mut exponent = 1;
    while exponent < masks.len() {
        masks[exponent] = !EXPONENT_FIELD | (exponent as u64 + BIAS as u64) << FRACTION_BITS;
        exponent += 1;
    }
    masks
};

type Computed = Result<Float, BasicError>;

/// A working number. Zero is all zero bits, so it is never negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Float(u64);

/// The five bytes of a variable: the exponent, then the mantissa with the sign in its top bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stored {
    pub exponent: u8,
    pub mantissa: u32,
}

impl Float {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self::exactly(1.0);

    const TOO_LARGE: Self = Self(((OVERFLOW_EXPONENT + BIAS) as u64) << FRACTION_BITS);

    const fn exactly(value: f64) -> Self {
        Self(value.to_bits())
    }

    /// A constant, written as its five stored bytes.
    const fn constant(bytes: u64) -> Self {
        Self::unpack(Stored {
            exponent: (bytes >> 32) as u8,
            mantissa: bytes as u32,
        })
    }

    #[inline(always)]
    pub const fn unpack(stored: Stored) -> Self {
        // The sign bit is extended up to the double's sign, and the mask then sets the exponent.
        let spread = (stored.mantissa as i32 as u64) << STORED_SHIFT | EXPONENT_FIELD;
        Self(spread & EXPONENT_MASKS[stored.exponent as usize])
    }

    /// The stored form, without the guard byte.
    #[inline(always)]
    pub fn pack(self) -> Stored {
        Stored {
            exponent: self.exponent().max(0) as u8,
            mantissa: (self.0 >> STORED_SHIFT) as u32 & !STORED_TOP
                | (self.0 >> 32) as u32 & STORED_TOP,
        }
    }

    #[inline(always)]
    pub fn guard(self) -> u8 {
        (self.0 >> GUARD_SHIFT) as u8
    }

    /// The same number with another guard byte. Zero stays zero.
    pub fn with_guard(self, guard: u8) -> Self {
        if self.is_zero() {
            return self;
        }
        Self(self.0 >> STORED_SHIFT << STORED_SHIFT | u64::from(guard) << GUARD_SHIFT)
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub fn is_negative(self) -> bool {
        self.0 & SIGN != 0
    }

    #[inline(always)]
    pub fn negated(self) -> Self {
        Self::exactly(0.0 - self.value())
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        Self(self.0 & !SIGN)
    }

    #[inline]
    pub fn sgn(self) -> Self {
        Self::from(i32::from(self.value() > 0.0) - i32::from(self.is_negative()))
    }

    /// Rounds the guard byte into the mantissa.
    #[inline(always)]
    pub fn rounded(self) -> Computed {
        let half = 1 << (STORED_SHIFT - 1);
        Self((self.0 + half) >> STORED_SHIFT << STORED_SHIFT).unless_too_large()
    }

    #[inline(always)]
    fn value(self) -> f64 {
        f64::from_bits(self.0)
    }

    /// The Apple's exponent; far below 0 for zero.
    #[inline(always)]
    fn exponent(self) -> i32 {
        (self.0 << 1 >> (FRACTION_BITS + 1)) as i32 - BIAS
    }

    /// All 40 bits, for a number that is not zero.
    #[inline(always)]
    fn mantissa(self) -> u64 {
        (self.0 >> GUARD_SHIFT) & (MANTISSA_TOP - 1) | MANTISSA_TOP
    }

    #[inline(always)]
    fn unless_too_large(self) -> Computed {
        if self.0 << 1 >= Self::TOO_LARGE.0 << 1 {
            return Err(BasicError::OVERFLOW);
        }
        Ok(self)
    }

    /// Builds a number from a mantissa whose top bit is set. Underflow gives zero.
    #[inline(always)]
    fn assemble(sign: u64, exponent: i32, mantissa: u64) -> Self {
        if exponent <= 0 {
            return Self::ZERO;
        }
        let fraction = (mantissa & (MANTISSA_TOP - 1)) << GUARD_SHIFT;
        Self(sign | ((exponent + BIAS) as u64) << FRACTION_BITS | fraction)
    }

    /// Builds a number from any 40-bit mantissa. One with only a guard byte is zero.
    #[inline(always)]
    fn normalised(sign: u64, exponent: i32, mantissa: u64) -> Self {
        if mantissa < 256 {
            return Self::ZERO;
        }
        let shift = mantissa.leading_zeros() - (u64::BITS - MANTISSA_BITS);
        Self::assemble(sign, exponent - shift as i32, mantissa << shift)
    }

    fn with_exponent(self, exponent: i32) -> Computed {
        Self::assemble(self.0 & SIGN, exponent, self.mantissa()).unless_too_large()
    }
}

impl From<i32> for Float {
    #[inline(always)]
    fn from(whole: i32) -> Self {
        Self::exactly(f64::from(whole))
    }
}

impl From<u8> for Float {
    #[inline(always)]
    fn from(byte: u8) -> Self {
        Self::exactly(f64::from(byte))
    }
}

impl From<bool> for Float {
    #[inline(always)]
    fn from(truth: bool) -> Self {
        Self(Self::ONE.0 * u64::from(truth))
    }
}

#[cfg(test)]
mod tests;
