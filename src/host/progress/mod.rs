//! The progress line of a long job, and what runs and drawings put on it.

mod line;
mod run;
mod shared;

pub(crate) use line::Progress;
pub(crate) use run::RunProgress;
pub(super) use run::apple_time;
pub(crate) use shared::SharedProgress;
