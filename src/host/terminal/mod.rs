//! The terminal as the Apple's keyboard and screen.

// Unix's tests build this too, so that it is checked there.
#[cfg(any(not(unix), test))]
#[cfg_attr(unix, expect(dead_code))]
mod console;
mod drawing;
#[cfg(unix)]
mod escapes;
mod live_keys;
mod live_screen;
pub(crate) mod output;
mod transcript;
#[cfg(unix)]
mod tty;

#[cfg(not(unix))]
use console as tty;
pub(crate) use live_keys::{CtrlC, LiveKeys};
pub(crate) use transcript::Transcript;
pub(crate) use tty::restore;

use super::typing::Press;

/// What comes from a person at the terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Typed {
    Key(Press),
    Paste(String),
}

/// Whether the terminal says that it cannot move its cursor.
pub(crate) fn is_dumb() -> bool {
    std::env::var_os("TERM").is_some_and(|name| name == "dumb")
}

/// False if the user has set `NO_COLOR`.
pub(crate) fn allows_color() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
