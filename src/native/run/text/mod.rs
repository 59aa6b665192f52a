//! The text screen and the keyboard: the window, PRINT, LIST, INPUT, GET and the line editor.

mod dos;
mod editor;
mod entry;
mod keys;
mod list;
mod output;
mod print;
mod window;

/// The keyboard and the screen use ASCII with this bit set.
const HIGH_BIT: u8 = 0x80;
const BELL: u8 = 0x87;
const BACKSPACE: u8 = 0x88;
const LINE_FEED: u8 = 0x8A;
const RETURN: u8 = 0x8D;
const SPACE: u8 = 0xA0;
const INPUT_BUFFER: crate::apple::Address = 0x200;
