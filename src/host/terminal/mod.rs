//! The terminal as the Apple's keyboard and screen.

mod drawing;
mod escapes;
mod live_keys;
mod transcript;
#[cfg_attr(not(unix), path = "no_tty.rs")]
mod tty;

pub(crate) use live_keys::{CtrlC, LiveKeys};
pub(crate) use transcript::{Graphics, Transcript};

/// False if the user has set `NO_COLOR`.
pub(crate) fn allows_color() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
