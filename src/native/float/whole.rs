//! Conversions to whole numbers, which round down, and the limit of a FOR loop.

use super::{Computed, FRACTION_BITS, Float, HALF_EXPONENT, MANTISSA_TOP, SIGN};
use crate::apple::Address;
use crate::engine::BasicError;

/// From this exponent on a stored number has no fraction.
const WHOLE_EXPONENT: i32 = 160;
const INTEGER_LIMIT: Float = Float::exactly(32768.0);
/// The Apple means to let -32768 into a `%` variable, and compares with this instead.
const NEARLY_LOWEST_INTEGER: Float = Float::constant(0x90_80_00_00_20);

impl Float {
    /// The floor of a number whose magnitude is under 2^63.
    #[inline(always)]
    pub(super) fn floor(self) -> i64 {
        let cut = self.value() as i64;
        cut - i64::from(cut as f64 > self.value())
    }

    /// The same for one that is not negative. It is quicker than `as`, which must also saturate.
    #[inline(always)]
    fn whole_part(self) -> u64 {
        let mantissa = self.0 << (u64::BITS - 1 - FRACTION_BITS) | 1 << (u64::BITS - 1);
        mantissa.unbounded_shr((HALF_EXPONENT + u64::BITS as i32 - self.exponent()) as u32)
    }

    #[inline]
    pub fn int(self) -> Self {
        if self.exponent() >= WHOLE_EXPONENT {
            return self;
        }
        Self::exactly(self.floor() as f64)
    }

    #[inline(always)]
    pub fn to_byte(self) -> Result<u8, BasicError> {
        self.whole_below(Self::exactly(256.0)).map(|n| n as u8)
    }

    #[inline(always)]
    pub fn to_subscript(self) -> Result<u16, BasicError> {
        self.whole_below(INTEGER_LIMIT)
    }

    #[inline(always)]
    pub fn to_address(self) -> Result<Address, BasicError> {
        if self.abs().0 >= Self::exactly(65536.0).0 {
            return Err(BasicError::ILLEGAL_QUANTITY);
        }
        Ok(self.floor() as Address)
    }

    /// The value that a `%` variable gets. The ROM's rounding leaves the rest of the guard byte
    /// behind, shifted, and that takes part in the conversion.
    #[inline]
    pub fn to_integer(self) -> Result<i16, BasicError> {
        let number = self.rounded()?.with_guard(self.guard() << 1);
        if number.abs().0 < INTEGER_LIMIT.0 {
            Ok(number.floor() as i16)
        } else if NEARLY_LOWEST_INTEGER.compare(number).is_eq() {
            Ok(i16::MAX)
        } else {
            Err(BasicError::ILLEGAL_QUANTITY)
        }
    }

    /// What FOR keeps as its limit. A carry out of the mantissa lands in the sign.
    pub fn to_loop_limit(self) -> Computed {
        let carries = self.mantissa() >> 7 == (MANTISSA_TOP >> 6) - 1;
        if carries && !self.is_negative() {
            return Ok(Self::assemble(SIGN, self.exponent(), MANTISSA_TOP));
        }
        self.rounded()
    }

    #[inline(always)]
    fn whole_below(self, limit: Self) -> Result<u16, BasicError> {
        // Compared as bits, a negative number is above the limit too, so one test does for both.
        if self.0 >= limit.0 {
            return Err(BasicError::ILLEGAL_QUANTITY);
        }
        Ok(self.whole_part() as u16)
    }
}
