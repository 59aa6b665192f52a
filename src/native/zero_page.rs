//! The zero page as the native engine keeps it, and the parts of it that it does not keep.
//! Words are low byte first.

use std::ops::Range;

use crate::apple::Address;
pub(super) use crate::apple::zero_page::*;

pub(super) const USR_JUMP: Address = 10;
/// The first operand of a lo-res statement.
pub(super) const LORES_START: Address = 20;
/// Word: just past the page last cleared, or at the zero that ends the shape last drawn.
pub(super) const SHAPE_POINTER: Address = 26;
pub(super) const PEN_COLOR: Address = 28;
pub(super) const WINDOW_LEFT: Address = 32;
pub(super) const WINDOW_WIDTH: Address = 33;
pub(super) const WINDOW_TOP: Address = 34;
/// One past the window's last row.
pub(super) const WINDOW_BOTTOM: Address = 35;
pub(super) const CURSOR_ROW: Address = 37;
/// Word: the row last drawn on, lo-res or hi-res.
pub(super) const GRAPHICS_ROW: Address = 38;
/// The second operand of a lo-res statement, where HLIN and where VLIN looks for it.
pub(super) const HLIN_END: Address = 44;
pub(super) const VLIN_END: Address = 45;
/// The half of a byte that PLOT last changed.
pub(super) const LORES_MASK: Address = 46;
pub(super) const PEN_MASK: Address = 48;
pub(super) const LORES_COLOR: Address = PEN_MASK;
/// ANDed into printed characters.
pub(super) const TEXT_MASK: Address = 50;
pub(super) const PROMPT: Address = 51;
/// Word: counts up while a key is awaited.
pub(super) const KEY_WAIT_COUNT: Address = 78;
/// The address of the first free one of the [`TEMPORARIES`].
pub(super) const TEMPORARY_TOP: Address = 82;
/// Room for the descriptors of three strings that no variable owns.
pub(super) const TEMPORARIES: Range<Address> = 85..94;
/// Word: just past the highest string (HIMEM).
pub(super) const MEMORY_END: Address = 115;
/// Word: the colon or zero before the running statement.
pub(super) const STATEMENT_START: Address = 121;
/// Word: the line of the last DATA item read.
pub(super) const DATA_LINE: Address = 123;
/// Word: the delimiter after that item.
pub(super) const DATA_POINTER: Address = 125;
/// Word: the value of the variable last looked up.
pub(super) const LAST_VARIABLE: Address = 131;
/// USR's argument and result: exponent, mantissa and sign, then the guard byte.
pub(super) const ACCUMULATOR: Address = 157;
pub(super) const ACCUMULATOR_GUARD: Address = 163;
/// Bit 7 is set if the ROM's last value was a string.
pub(super) const VALUE_TYPE: Address = 17;
pub(super) const RANDOM_STATE: Address = 201;
/// What the ROM works in for a line or a shape, and leaves zeroed.
pub(super) const DRAWING_SCRATCH: [Address; 6] = [29, 208, 209, 210, 211, 212];
/// What a trapped error leaves: its line and statement (words), code and stack pointer.
pub(super) const ERROR_LINE: Address = 218;
pub(super) const ERROR_STATEMENT: Address = 220;
pub(super) const ERROR_CODE: Address = 222;
pub(super) const ERROR_STACK: Address = 223;
/// Where the next line is measured from; x is a word.
pub(super) const LAST_X: Address = 224;
pub(super) const LAST_Y: Address = 226;
pub(super) const HIRES_COLOR: Address = 228;
pub(super) const PEN_COLUMN: Address = 229;
/// The high byte of the hi-res page to draw on.
pub(super) const DRAWING_PAGE: Address = 230;
pub(super) const SCALE: Address = 231;
pub(super) const COLLISIONS: Address = 234;
/// 256 less the SPEED.
pub(super) const PRINT_DELAY: Address = 241;
pub(super) const TRACE_FLAG: Address = 242;
/// Word: the number of ONERR's line.
pub(super) const HANDLER_LINE: Address = 244;
/// The ROM's stack pointer as the running statement began.
pub(super) const STATEMENT_STACK: Address = 248;
pub(super) const ROTATION: Address = 249;

/// What a zero-page location is to the native engine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// BASIC has no use for it.
    Spare,
    /// It holds what it would under the ROM.
    Kept,
    /// Kept, and compiled statements or remembered addresses depend on it.
    Structural,
    /// Kept, but lines and shapes leave other values here than on an Apple.
    DrawingScratch,
    /// The ROM leaves its working here, so it may be written but not read.
    Scratch,
    /// The ROM's own code or state, which a listing can only wreck.
    Vital,
}

impl Role {
    pub const fn of(location: u8) -> Self {
        match location {
            0..=9 | 25 | 30 | 31 | 47 | 206 | 207 | 213 | 215 | 227 | 235..=240 | 250..=255 => {
                Self::Spare
            }
            29 | 208..=212 => Self::DrawingScratch,
            54..=57 | 103..=112 | 115..=118 | 184 | 185 | 232 | 233 | 242 => Self::Structural,
            82 | 177..=200 | 244 | 245 | 247 | 248 => Self::Vital,
            13..=24 | 42 | 43 | 53 | 80..=102 | 113 | 114 | 127..=130 | 133..=174 | 246 => {
                Self::Scratch
            }
            _ => Self::Kept,
        }
    }
}
