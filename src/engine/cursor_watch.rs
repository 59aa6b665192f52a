//! Telling whether a program prints like a typewriter, or moves the cursor about the screen.

use crate::apple::Memory;
use crate::apple::zero_page::{CURSOR_COLUMN, CURSOR_ROW, WINDOW_BOTTOM, WINDOW_WIDTH};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CursorWatch {
    /// The row and column where the last character left the cursor.
    expected: Option<(u8, u8)>,
    /// How many bytes of text the run had printed when it first moved the cursor.
    pub first_move: Option<u64>,
}

impl CursorWatch {
    /// Call as an ASCII `code` reaches COUT, after `printed` bytes of text. Skipping columns to the
    /// right is no move, since spaces can stand for that.
    pub(super) fn see(&mut self, code: u8, printed: u64, memory: &Memory) {
        let (row, column) = (memory[CURSOR_ROW], memory[CURSOR_COLUMN]);
        if self.expected.is_some_and(|it| row != it.0 || column < it.1) {
            self.first_move.get_or_insert(printed);
        }
        let last_row = memory[WINDOW_BOTTOM].saturating_sub(1);
        let next_row = (row.saturating_add(1).min(last_row), 0);
        self.expected = match code {
            b'\r' | b'\n' => Some(next_row),
            b'\x08' => None,
            ..b' ' => Some((row, column)),
            _ if column.saturating_add(1) >= memory[WINDOW_WIDTH] => Some(next_row),
            _ => Some((row, column + 1)),
        };
    }
}
