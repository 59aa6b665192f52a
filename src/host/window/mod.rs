//! Desktop windows: a plain one for any picture, and the Apple's, which is built on it.

mod fit;
mod picture_window;
mod presses;

pub(crate) use picture_window::{NoDisplay, PictureWindow};
pub(crate) use presses::Press;
