//! Why a curve cannot be drawn as asked.

use super::{Count, Depth};

#[derive(Debug, thiserror::Error)]
pub(crate) enum CurveError {
    #[error("this curve starts at depth 1")]
    NoDepthZero,
    #[error("at this depth the curve is over 1e300 units across; choose a smaller depth")]
    TooLarge,
    #[error("a motif with so many legs cannot be taken to depth {0}; choose a smaller depth")]
    TooIntricate(Depth),
    #[error("{job} would take {count} {units}, and the limit is {}; {advice}", Count::of(*.limit))]
    OverLimit {
        job: &'static str,
        count: Count,
        units: &'static str,
        limit: u64,
        advice: &'static str,
    },
    #[error("the formula keeps more than {} positions on its stack", Count::of(*.0 as u64))]
    StackTooDeep(usize),
}

/// The most that some job may take.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limit {
    pub job: &'static str,
    pub units: &'static str,
    pub most: u64,
    pub advice: &'static str,
}

impl Limit {
    pub fn check(self, count: Count) -> Result<(), CurveError> {
        if !count.exceeds(self.most) {
            return Ok(());
        }
        Err(CurveError::OverLimit {
            job: self.job,
            count,
            units: self.units,
            limit: self.most,
            advice: self.advice,
        })
    }
}
