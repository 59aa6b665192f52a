//! Everything that touches the outside: files, clocks, the terminal and the window.

pub(crate) mod bundled;
pub(crate) mod comparison;
pub(crate) mod curve_window;
pub(crate) mod driver;
pub(crate) mod engines;
pub(crate) mod files;
pub(crate) mod gif;
pub(crate) mod headless;
pub(crate) mod image;
pub(crate) mod interrupt;
pub(crate) mod key_feed;
mod pace;
pub(crate) mod progress;
pub(crate) mod report;
pub(crate) mod run_progress;
pub(crate) mod shared_progress;
pub(crate) mod speed;
pub(crate) mod suite;
pub(crate) mod terminal;
pub(crate) mod time_lapse;
mod typing;
pub(crate) mod window;
