//! The four operations and comparison. The left operand is always rounded; the right one brings
//! its guard byte.

use std::cmp::Ordering;
use std::hint::{cold_path, select_unpredictable};

use super::{
    Computed, Float, GUARD_SHIFT, HALF_EXPONENT, MANTISSA_BITS, MANTISSA_TOP, OVERFLOW_EXPONENT,
    SIGN, STORED_SHIFT,
};
use crate::engine::BasicError;

/// A difference that needs more shifts than this has only a guard byte left, and counts as zero.
const LONGEST_NORMALISATION: i32 = 31;

impl Float {
    #[inline(always)]
    pub fn plus(self, right: Self) -> Computed {
        // Where all three have 21 bits or fewer, as small whole numbers do, nothing is cut off.
        let sum = Self::exactly(self.value() + right.value());
        let is_short = (self.0 | right.0 | sum.0) as u32 == 0;
        if is_short && sum.is_in_range() {
            return Ok(sum);
        }
        self.cut_sum(right).unless_too_large()
    }

    #[inline(always)]
    fn is_in_range(self) -> bool {
        (1..OVERFLOW_EXPONENT).contains(&self.exponent()) || self.is_zero()
    }

    /// As [`Self::plus`], for a series, in which the host can foresee which is the larger.
    #[inline(always)]
    pub(super) fn plus_in_series(self, right: Self) -> Computed {
        if self.abs().0 < right.abs().0 {
            cold_path();
            return self.cut_sum(right).unless_too_large();
        }
        self.plus_smaller(right).unless_too_large()
    }

    #[inline(never)]
    fn cut_sum(self, right: Self) -> Self {
        let left_is_larger = self.abs().0 >= right.abs().0;
        let (large, small) = select_unpredictable(left_is_larger, (self, right), (right, self));
        large.plus_smaller(small)
    }

    #[inline(always)]
    fn plus_smaller(self, small: Self) -> Self {
        let gap = (self.exponent() - small.exponent()) as u32;
        let aligned = small.0 & u64::MAX.wrapping_shl(GUARD_SHIFT + gap);
        let aligned = select_unpredictable(gap < MANTISSA_BITS, aligned, 0);
        // Exact, since both now lie on one 40-bit grid.
        let sum = (self.value() + Self(aligned).value()).to_bits();
        // With equal exponents the Apple adds a stray carry, which rounds up the bit shifted out.
        let stray_carry = u64::from(gap == 0) << (GUARD_SHIFT - 1);
        let sum = Self((sum + stray_carry) >> GUARD_SHIFT << GUARD_SHIFT);
        if sum.exponent() < (self.exponent() - LONGEST_NORMALISATION).max(1) {
            cold_path();
            return Self::ZERO;
        }
        sum
    }

    #[inline(always)]
    pub fn minus(self, right: Self) -> Computed {
        self.plus(right.negated())
    }

    #[inline(always)]
    pub fn times(self, right: Self) -> Computed {
        if self.is_zero() || right.is_zero() {
            return Ok(Self::ZERO);
        }
        let exponent = self.exponent() + right.exponent() - HALF_EXPONENT;
        if exponent >= OVERFLOW_EXPONENT {
            return Err(BasicError::OVERFLOW);
        }
        let (left, multiplier) = (self.mantissa() >> 8, right.mantissa());
        let product = if has_zero_pair_above_bits(multiplier) {
            product_by_bytes(left, multiplier)
        } else {
            ((u128::from(left) * u128::from(multiplier)) >> 32) as u64
        };
        let shift = u32::from(product < MANTISSA_TOP);
        let sign = (self.0 ^ right.0) & SIGN;
        Ok(Self::assemble(
            sign,
            exponent - shift as i32,
            product << shift,
        ))
    }

    #[inline]
    pub fn over(self, right: Self) -> Computed {
        if right.is_zero() {
            return Err(BasicError::DIVISION_BY_ZERO);
        }
        let right = right.rounded()?;
        if self.is_zero() {
            return Ok(Self::ZERO);
        }
        let exponent = self.exponent() - right.exponent() + HALF_EXPONENT + 1;
        if exponent >= OVERFLOW_EXPONENT {
            return Err(BasicError::OVERFLOW);
        }
        // At the smallest exponent the Apple loses the sign.
        let sign = if exponent == 1 {
            0
        } else {
            (self.0 ^ right.0) & SIGN
        };
        // The quotient has 34 bits: 33 from one division and the last from its remainder.
        let (dividend, divisor) = (self.mantissa() << 24, right.mantissa() >> 8);
        let last_bit = u64::from(dividend % divisor * 2 >= divisor);
        let quotient = (dividend / divisor * 2 + last_bit) << 6;
        let shift = u32::from(quotient < MANTISSA_TOP);
        Ok(Self::assemble(
            sign,
            exponent - shift as i32,
            quotient << shift,
        ))
    }

    /// Whether this number is below, equal to or above `right`.
    #[inline(always)]
    pub fn compare(self, right: Self) -> Ordering {
        let right = if right.guard() == 0 {
            right
        } else {
            self.comparable(right)
        };
        let (left, right) = (self.value(), right.value());
        (left > right).cmp(&(left < right))
    }

    /// `right` as a comparison with this number sees it: rounded, but with no carry out of the
    /// mantissa's low byte.
    #[inline(never)]
    fn comparable(self, right: Self) -> Self {
        let low_byte = 0xFF << STORED_SHIFT;
        let cut = right.with_guard(0);
        if right.guard() < 0x80 {
            cut
        } else if cut.0 & low_byte != low_byte {
            Self(cut.0 + (1 << STORED_SHIFT))
        } else if self.0 == cut.0 & !low_byte {
            self
        } else {
            right
        }
    }
}

/// Whether two zero bytes in a row have a byte that is not zero below them.
#[inline(always)]
fn has_zero_pair_above_bits(multiplier: u64) -> bool {
    let low_bytes = multiplier as u32;
    (1..=0xFFFF).contains(&low_bytes) || (1..=0xFF).contains(&(low_bytes & 0xFF_FFFF))
}

/// Multiplies as the Apple does, which shifts one bit too far at the second of two zero bytes.
#[cold]
fn product_by_bytes(left: u64, multiplier: u64) -> u64 {
    let mut product = 0;
    let mut previous = 1;
    for &byte in &multiplier.to_le_bytes()[..5] {
        let shift = if byte == 0 && previous == 0 { 9 } else { 8 };
        product = (product >> shift) + u64::from(byte) * left;
        previous = byte;
    }
    product
}
