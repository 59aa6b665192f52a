//! Desktop windows: a plain one for any picture, and the Apple's and a curve's, built on it.

mod apple_window;
mod controls;
pub(crate) mod curve_window;
mod fit;
mod overlay;
mod picture_window;
mod presses;
mod screenshot;
mod view;

use super::typing::Press;
pub(crate) use apple_window::{Afterwards, AppleWindow, WindowSettings};
use picture_window::{NoDisplay, PictureWindow};
