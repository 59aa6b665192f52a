//! How fast Apple time is asked to pass, as a multiple of real time.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

const FACTORS: RangeInclusive<f64> = 0.001..=1_000_000.0;
/// The speeds that the window's keys step through, below `max`.
const STEPS: [f64; 10] = [0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Speed {
    Times(f64),
    Max,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected `max`, or a multiple of a real Apple's speed from 0.001 to 1000000")]
pub(crate) struct BadSpeed;

impl Speed {
    pub const REAL: Self = Self::Times(1.0);

    pub fn faster(self) -> Self {
        let step = STEPS.into_iter().find(|&step| step > self.factor());
        step.map_or(Self::Max, Self::Times)
    }

    pub fn slower(self) -> Self {
        let step = STEPS.into_iter().rfind(|&step| step < self.factor());
        step.map_or(self, Self::Times)
    }

    fn factor(self) -> f64 {
        match self {
            Self::Times(factor) => factor,
            Self::Max => f64::INFINITY,
        }
    }
}

impl FromStr for Speed {
    type Err = BadSpeed;

    fn from_str(text: &str) -> Result<Self, BadSpeed> {
        if text.eq_ignore_ascii_case("max") {
            return Ok(Self::Max);
        }
        let factor = text.strip_suffix('x').unwrap_or(text).parse().ok();
        let factor = factor.filter(|factor| FACTORS.contains(factor));
        factor.map(Self::Times).ok_or(BadSpeed)
    }
}

impl fmt::Display for Speed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Times(factor) => write!(f, "{factor}x"),
            Self::Max => f.write_str("max"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_speed_is_max_or_a_positive_number() {
        assert_eq!("max".parse(), Ok(Speed::Max));
        assert_eq!("2.5x".parse(), Ok(Speed::Times(2.5)));
        for bad in ["0", "-1", "nan", "inf", "1e9", "fast", ""] {
            assert_eq!(bad.parse::<Speed>(), Err(BadSpeed), "{bad}");
        }
    }

    #[test]
    fn steps_start_from_any_speed_and_stop_at_the_ends() {
        assert_eq!(Speed::Times(3.0).faster(), Speed::Times(5.0));
        assert_eq!(Speed::Times(3.0).slower(), Speed::Times(2.0));
        assert_eq!(Speed::Max.slower().faster().faster(), Speed::Max);
        assert_eq!(Speed::Times(0.01).slower(), Speed::Times(0.01));
    }
}
