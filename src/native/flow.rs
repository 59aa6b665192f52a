//! How a statement leaves the straight path: by an error, a jump, a pause or the end of the run.
//!
//! All of these must get from deep inside a statement back to the engine's loop, so all travel as
//! the `Err` of a [`Flow`], though only some of them mean that anything is wrong.

use super::task::Task;
use super::tree::Defect;
use crate::engine::{BasicError, End};

/// The detour is boxed so that the whole result comes back in registers.
pub(super) type Flow<T = ()> = Result<T, Box<Detour>>;

/// Why a statement does not simply lead to the one that it was compiled to lead to.
pub(super) enum Detour {
    /// The statement has raised an error, which ONERR may yet trap.
    Error(BasicError),
    /// This engine cannot reproduce what the ROM would do. The text is a noun phrase.
    Declined(String),
    /// The statement is complete, and the text pointer says where the next one is.
    Jumped,
    /// The rest of the statement may take any length of time, and goes on as this task.
    Suspended(Task),
    /// The program has come to its end.
    Over(End),
}

impl From<BasicError> for Box<Detour> {
    #[cold]
    #[inline(never)]
    fn from(error: BasicError) -> Self {
        Self::new(Detour::Error(error))
    }
}

impl From<Defect> for Box<Detour> {
    #[cold]
    #[inline(never)]
    fn from(defect: Defect) -> Self {
        match defect {
            Defect::Error(error) => error.into(),
            Defect::Declined(what) => Self::new(Detour::Declined(what.into())),
        }
    }
}

impl From<End> for Box<Detour> {
    #[cold]
    #[inline(never)]
    fn from(end: End) -> Self {
        Self::new(Detour::Over(end))
    }
}

/// Leaves the statement with an error, a defect or the end of the run.
#[inline(always)]
pub(super) fn raise<T>(reason: impl Into<Box<Detour>>) -> Flow<T> {
    Err(reason.into())
}

#[cold]
#[inline(never)]
pub(super) fn decline<T>(what: impl Into<String>) -> Flow<T> {
    Err(Box::new(Detour::Declined(what.into())))
}

/// Completes the statement, and goes on at the text pointer.
#[cold]
#[inline(never)]
pub(super) fn jump<T>() -> Flow<T> {
    Err(Box::new(Detour::Jumped))
}

#[cold]
#[inline(never)]
pub(super) fn suspend<T>(task: Task) -> Flow<T> {
    Err(Box::new(Detour::Suspended(task)))
}
