//! How a case went.

use std::time::Duration;

use super::evidence::Pictures;

pub(crate) struct CaseResult {
    pub name: String,
    pub status: Status,
    pub notes: Vec<String>,
    pub time: Duration,
}

pub(crate) enum Status {
    Passed,
    /// The golden was written for the first time.
    Recorded,
    /// The golden was replaced, for these reasons.
    Updated(Vec<String>),
    Failed(Failure),
    Interrupted,
}

pub(crate) struct Failure {
    pub reasons: Vec<String>,
    pub pictures: Pictures,
}

impl CaseResult {
    pub fn failure(&self) -> Option<&Failure> {
        match &self.status {
            Status::Failed(failure) => Some(failure),
            _ => None,
        }
    }
}

impl Status {
    pub(super) fn failed(reasons: Vec<String>, pictures: Pictures) -> Self {
        Self::Failed(Failure { reasons, pictures })
    }

    /// A failure with no picture to show.
    pub(super) fn error(reason: impl ToString) -> Self {
        Self::failed(vec![reason.to_string()], Pictures::default())
    }
}
