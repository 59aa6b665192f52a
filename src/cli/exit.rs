//! Exit statuses. A subcommand that returns an error exits with [`Exit::BadInput`].

use std::process::ExitCode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Success = 0,
    /// A BASIC error, a difference, or a failed test or check.
    Failed = 1,
    /// Bad usage or unreadable input.
    BadInput = 2,
    /// The run timed out, crashed or needs something that is not modelled.
    Unfinished = 3,
    /// Ctrl-C, as shells report it, and also SIGTERM and SIGHUP.
    Interrupted = 130,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(exit as u8)
    }
}
