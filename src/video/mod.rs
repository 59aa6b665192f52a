//! RAM and the video switches to pixels or text. Everything here is a pure function.
//!
//! ```text
//! RAM, switches ─▶ Frame (the bytes on display) ─▶ a Scanline of 560 half-dots ─▶ Picture
//! ```

pub(crate) mod braille;
mod color;
mod composite;
pub(crate) mod font;
mod frame;
mod monitor;
mod scanline;
mod text;

pub(crate) use color::Color;
pub(crate) use frame::Frame;
pub(crate) use monitor::Monitor;
pub(crate) use text::{FlashPhase, ScreenCode, text_rows};
