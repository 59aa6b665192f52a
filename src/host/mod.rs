//! Everything that touches the outside: files, clocks, the terminal and the window.

pub(crate) mod files;
pub(crate) mod image;
