//! Desktop windows: a plain one for any picture, and the Apple's, which is built on it.

mod apple_window;
mod controls;
mod fit;
mod overlay;
mod picture_window;
mod presses;
mod screenshot;
mod view;

pub(crate) use super::typing::Press;
pub(crate) use apple_window::{Afterwards, AppleWindow, WindowSettings};
pub(crate) use picture_window::{NoDisplay, PictureWindow};
