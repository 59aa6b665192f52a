//! Everything that touches the outside: files, clocks, the terminal and the window.

pub(crate) mod bundled;
pub(crate) mod ciderpress;
pub(crate) mod disks;
pub(crate) mod export;
pub(crate) mod files;
pub(crate) mod interrupt;
pub(crate) mod load;
pub(crate) mod progress;
pub(crate) mod running;
pub(crate) mod suite;
pub(crate) mod terminal;
mod typing;
pub(crate) mod watcher;
pub(crate) mod window;

pub(crate) use crate::picture::markup;
