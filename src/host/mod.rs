//! Everything that touches the outside: files, clocks, the terminal and the window.

pub(crate) mod files;
pub(crate) mod gif;
pub(crate) mod image;
pub(crate) mod progress;
pub(crate) mod window;
