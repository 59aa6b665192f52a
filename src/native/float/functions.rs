//! Powers, logarithms, trigonometry and RND. The order of the operations decides the last bits.

use super::{Computed, Float, HALF_EXPONENT, MANTISSA_TOP, SIGN};
use crate::engine::BasicError;

const QUARTER: Float = Float::exactly(0.25);
const HALF: Float = Float::exactly(0.5);
const HALF_PI: Float = Float::constant(0x81_49_0F_DA_A2);
const TWO_PI: Float = Float::constant(0x83_49_0F_DA_A2);
const ROOT_2: Float = Float::constant(0x81_35_04_F3_34);
const HALF_ROOT_2: Float = Float::constant(0x80_35_04_F3_34);
const LN_2: Float = Float::constant(0x80_31_72_17_F8);
const INVERSE_LN_2: Float = Float::constant(0x81_38_AA_3B_29);
const RANDOM_FACTOR: Float = Float::constant(0x98_35_44_7A_68);
const RANDOM_TERM: Float = Float::constant(0x68_28_B1_46_20);

const LOG_SERIES: [Float; 4] = series([0x7F5E56CB79, 0x80139B0B64, 0x8076389316, 0x8238AA3B20]);
const EXP_SERIES: [Float; 8] = series([
    0x7134583E56,
    0x74167EB31B,
    0x772FEEE385,
    0x7A1D841C2A,
    0x7C6359580A,
    0x7E75FDE7C6,
    0x8031721810,
    0x8100000000,
]);
const SIN_SERIES: [Float; 6] = series([
    0x84E61A2D1B,
    0x862807FBF8,
    0x8799688901,
    0x872335DFE1,
    0x86A55DE728,
    0x83490FDAA2,
]);
const ATN_SERIES: [Float; 12] = series([
    0x76B383BDD3,
    0x791EF4A6F5,
    0x7B83FCB010,
    0x7C0C1F67CA,
    0x7CDE53CBC1,
    0x7D1464704C,
    0x7DB7EA517A,
    0x7D6330887E,
    0x7E9244993A,
    0x7E4CCC91C7,
    0x7FAAAAAA13,
    0x8100000000,
]);

/// What EXP adds to the guard byte of its scaled argument.
const EXP_NUDGE: u64 = 80;
/// The exponent of a scaled argument that puts EXP out of range.
const EXP_LIMIT_EXPONENT: i32 = 136;

const fn series<const N: usize>(stored: [u64; N]) -> [Float; N] {
    let mut coefficients = [Float::ZERO; N];
    let mut n = 0;
    while n < N {
        coefficients[n] = Float::constant(stored[n]);
        n += 1;
    }
    coefficients
}

/// An angle brought within a quarter turn of zero, in turns.
struct Folded {
    turns: Float,
    cosine_is_negative: bool,
}

impl Float {
    pub fn log(self) -> Computed {
        if self.is_zero() || self.is_negative() {
            return Err(BasicError::ILLEGAL_QUANTITY);
        }
        let twos = Self::from(self.exponent() - HALF_EXPONENT);
        let fraction = self.with_exponent(HALF_EXPONENT)?;
        let ratio = Self::ONE.minus(ROOT_2.over(HALF_ROOT_2.plus(fraction)?)?)?;
        let log2 = HALF.negated().plus(ratio.odd_polynomial(&LOG_SERIES)?)?;
        LN_2.times(log2.rounded()?.plus(twos)?)
    }

    pub fn exp(self) -> Computed {
        let twos = INVERSE_LN_2.times(self)?.nudged()?;
        if twos.exponent() >= EXP_LIMIT_EXPONENT {
            return if twos.is_negative() {
                Ok(Self::ZERO)
            } else {
                Err(BasicError::OVERFLOW)
            };
        }
        match twos.with_guard(0).floor() as i32 {
            127 => Err(BasicError::OVERFLOW),
            -128 => Ok(Self::ZERO),
            whole => {
                let fraction = Self::from(whole).minus(twos)?.negated();
                let power = fraction.polynomial(&EXP_SERIES)?;
                power.with_exponent(power.exponent() + whole)
            }
        }
    }

    fn nudged(self) -> Computed {
        if self.is_zero() {
            return Ok(self);
        }
        let (sign, sum) = (self.0 & SIGN, self.mantissa() + EXP_NUDGE);
        if sum < 2 * MANTISSA_TOP {
            return Ok(Self::assemble(sign, self.exponent(), sum));
        }
        Self::assemble(sign, self.exponent() + 1, MANTISSA_TOP | sum & 0xFF).unless_too_large()
    }

    pub fn power(self, exponent: Self) -> Computed {
        if exponent.is_zero() {
            return Ok(Self::ONE);
        }
        if self.is_zero() {
            return Ok(Self::ZERO);
        }
        let exponent = exponent.rounded()?;
        if self.is_negative() && exponent.int() != exponent {
            return Err(BasicError::ILLEGAL_QUANTITY);
        }
        let magnitude = exponent.times(self.abs().log()?)?.exp()?;
        let negative = self.is_negative() && exponent.value() % 2.0 != 0.0;
        Ok(if negative {
            magnitude.negated()
        } else {
            magnitude
        })
    }

    pub fn sqr(self) -> Computed {
        self.rounded()?.power(HALF)
    }

    pub fn sin(self) -> Computed {
        self.folded()?.turns.odd_polynomial(&SIN_SERIES)
    }

    pub fn cos(self) -> Computed {
        HALF_PI.plus(self)?.sin()
    }

    pub fn tan(self) -> Computed {
        let angle = self.folded()?;
        let sine = angle.turns.odd_polynomial(&SIN_SERIES)?.rounded()?;
        let rest = QUARTER.minus(angle.turns.rounded()?.abs())?;
        let rest = if angle.cosine_is_negative {
            rest.negated()
        } else {
            rest
        };
        sine.over(rest.odd_polynomial(&SIN_SERIES)?)
    }

    fn folded(self) -> Result<Folded, BasicError> {
        let turns = self.rounded()?.over(TWO_PI)?.rounded()?;
        let to_peak = QUARTER.minus(turns.minus(turns.int())?)?;
        let (turns, cosine_is_negative) = if to_peak.is_negative() {
            let to_trough = HALF.plus(to_peak)?;
            (
                QUARTER.minus(to_trough.abs())?.negated(),
                !to_trough.is_negative(),
            )
        } else {
            (QUARTER.minus(to_peak)?, false)
        };
        Ok(Folded {
            turns,
            cosine_is_negative,
        })
    }

    pub fn atn(self) -> Computed {
        let slope = self.abs();
        let angle = if slope.exponent() <= HALF_EXPONENT {
            slope.odd_polynomial(&ATN_SERIES)?
        } else {
            HALF_PI.minus(Self::ONE.over(slope)?.odd_polynomial(&ATN_SERIES)?)?
        };
        Ok(if self.is_negative() {
            angle.negated()
        } else {
            angle
        })
    }

    /// RND of this argument, which is also the generator's next state.
    pub fn random(self, state: Self) -> Computed {
        if self.is_zero() {
            return Ok(state);
        }
        let source = if self.is_negative() {
            self
        } else {
            RANDOM_TERM.plus(RANDOM_FACTOR.times(state)?)?
        };
        let [_, _, _, high, second, third, low, _] = source.mantissa().to_be_bytes();
        let exponent = source.exponent().max(0) as u8;
        let shuffled = u64::from_be_bytes([0, 0, 0, low, second, third, high, exponent]);
        Self::normalised(0, HALF_EXPONENT, shuffled).rounded()
    }

    fn polynomial(self, coefficients: &[Self]) -> Computed {
        let x = self.rounded()?;
        let start = coefficients[1].plus_in_series(coefficients[0].times(x)?)?;
        coefficients[2..]
            .iter()
            .try_fold(start, |sum, next| next.plus_in_series(x.times(sum)?))
    }

    fn odd_polynomial(self, coefficients: &[Self]) -> Computed {
        let x = self.rounded()?;
        x.times(x.times(x)?.polynomial(coefficients)?)
    }
}
