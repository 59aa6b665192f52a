//! Counts of segments and of work, which can pass the range of any number type.

use std::f64::consts::LOG10_2;
use std::fmt;
use std::ops::Add;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Count {
    exact: Option<u64>,
    log2: f64,
}

impl Count {
    pub fn of(count: u64) -> Self {
        Self {
            exact: Some(count),
            log2: (count as f64).log2(),
        }
    }

    /// An estimate, or a count too large to hold, from its logarithm.
    pub(super) fn about(log2: f64) -> Self {
        Self { exact: None, log2 }
    }

    pub fn exact(self) -> Option<u64> {
        self.exact
    }

    /// The nearest float, which may be infinite.
    pub fn approximate(self) -> f64 {
        self.exact.map_or(self.log2.exp2(), |count| count as f64)
    }

    pub fn exceeds(self, limit: u64) -> bool {
        match self.exact {
            Some(count) => count > limit,
            None => self.log2 > (limit as f64).log2(),
        }
    }

    pub(super) fn share_of(self, whole: Self) -> f64 {
        match (self.exact, whole.exact) {
            (Some(part), Some(whole)) => part as f64 / whole as f64,
            _ => (self.log2 - whole.log2).exp2(),
        }
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Self::about(self.log2 + factor.log2())
    }
}

impl Add for Count {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let exact = self.exact.zip(other.exact);
        if let Some(sum) = exact.and_then(|(one, other)| one.checked_add(other)) {
            return Self::of(sum);
        }
        let (small, large) = (self.log2.min(other.log2), self.log2.max(other.log2));
        if small == f64::NEG_INFINITY {
            return Self::about(large);
        }
        Self::about(large + (1.0 + (small - large).exp2()).log2())
    }
}

/// `1,024`, or `about 1.3e30`.
impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(count) = self.exact else {
            // The small addition moves 9.99 up to the next power, so that it is not shown as 10.0.
            let exponent = (self.log2 * LOG10_2 + 0.0022).floor();
            let mantissa = 10f64.powf(self.log2 * LOG10_2 - exponent);
            return write!(f, "about {mantissa:.1}e{exponent}");
        };
        let digits = count.to_string();
        for (place, digit) in digits.char_indices() {
            if place > 0 && (digits.len() - place).is_multiple_of(3) {
                f.write_str(",")?;
            }
            write!(f, "{digit}")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_is_exact_while_it_can_be_and_never_overflows() {
        let doubled = |times| (0..times).fold(Count::of(1), |count, _| count + count);
        assert_eq!(doubled(40).to_string(), "1,099,511,627,776");
        assert_eq!(doubled(100).to_string(), "about 1.3e30");
        assert_eq!(doubled(2000).to_string(), "about 1.1e602");
        assert_eq!(doubled(1999).share_of(doubled(2000)), 0.5);
        assert!(doubled(100).exceeds(u64::MAX) && !doubled(3).exceeds(8));
    }
}
