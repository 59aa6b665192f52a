//! The reasons why a statement does not simply lead to the next.

use super::run::Task;
use super::tree::Failure;
use crate::engine::{BasicError, End};

pub(super) type Flow<T = ()> = Result<T, Fault>;

/// Boxed, so that a [`Flow`] comes back in registers.
pub(super) struct Fault(pub Box<Cause>);

pub(super) enum Cause {
    /// ONERR may yet trap it.
    Error(BasicError),
    /// Something that this engine cannot reproduce, as a noun phrase.
    Declined(String),
    /// The statement is complete, and the text pointer says where the next one is.
    Jumped,
    /// The rest of the statement may take any length of time.
    Suspended(Task),
    Over(End),
}

impl From<Cause> for Fault {
    #[cold]
    #[inline(never)]
    fn from(cause: Cause) -> Self {
        Self(Box::new(cause))
    }
}

impl From<BasicError> for Fault {
    #[cold]
    #[inline(never)]
    fn from(error: BasicError) -> Self {
        Cause::Error(error).into()
    }
}

impl From<Failure> for Fault {
    #[cold]
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Error(error) => error.into(),
            Failure::Declined(what) => Cause::Declined(what.into()).into(),
        }
    }
}

impl From<End> for Fault {
    #[cold]
    fn from(end: End) -> Self {
        Cause::Over(end).into()
    }
}

#[inline(always)]
pub(super) fn raise<T>(reason: impl Into<Fault>) -> Flow<T> {
    Err(reason.into())
}

#[cold]
#[inline(never)]
pub(super) fn decline<T>(what: impl Into<String>) -> Flow<T> {
    raise(Cause::Declined(what.into()))
}
