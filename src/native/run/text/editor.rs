//! The line editor, fed a key at a time.

use super::{BACKSPACE, BELL, HIGH_BIT, INPUT_BUFFER, RETURN};
use crate::apple::Address;
use crate::native::flow::Flow;
use crate::native::run::Basic;
use crate::native::task::Editor;
use crate::native::zero_page::{PROMPT, TEXT_MASK};

const RETYPE: u8 = 0x95;
const CANCEL: u8 = 0x98;
const ESCAPE: u8 = 0x9B;
/// From this length on, each key rings the bell.
const WARNING_LENGTH: u8 = 248;

impl Basic {
    /// Starts a line, with a prompt that does not show.
    pub(super) fn begin_line(&mut self) -> Flow<Editor> {
        self.set_byte(PROMPT, HIGH_BIT);
        self.send(HIGH_BIT)?;
        Ok(Editor::default())
    }

    /// Obeys a key, and gives the length of the line in the input buffer once it is complete.
    pub(super) fn edit(&mut self, editor: &mut Editor, key: u8) -> Flow<Option<u8>> {
        if editor.escaping || key == ESCAPE {
            editor.escaping = !editor.escaping || self.escape(key)?;
            return Ok(None);
        }
        let mut key = if key == RETYPE {
            self.peek(self.cursor_address())?
        } else {
            key
        };
        if (key ^ HIGH_BIT).is_ascii_lowercase() {
            key = (key ^ HIGH_BIT).to_ascii_uppercase() | HIGH_BIT;
        }
        self.set_byte(INPUT_BUFFER + Address::from(editor.length), key);
        if key == RETURN {
            self.clear_to_row_end()?;
            self.send(RETURN)?;
            return Ok(Some(editor.length));
        }
        self.echo(key)?;
        editor.length = self.length_after(key, editor.length)?;
        Ok(None)
    }

    fn length_after(&mut self, key: u8, length: u8) -> Flow<u8> {
        if key == BACKSPACE && length > 0 {
            return Ok(length - 1);
        }
        if !matches!(key, BACKSPACE | CANCEL) {
            if length >= WARNING_LENGTH {
                self.send(BELL)?;
            }
            if let Some(longer) = length.checked_add(1) {
                return Ok(longer);
            }
        }
        if key != BACKSPACE {
            self.send(b'\\' | HIGH_BIT)?;
        }
        self.send(RETURN)?;
        self.send(self.byte(PROMPT))?;
        Ok(0)
    }

    /// Echoes in normal video.
    fn echo(&mut self, key: u8) -> Flow {
        let mask = self.byte(TEXT_MASK);
        self.set_byte(TEXT_MASK, u8::MAX);
        self.send(key)?;
        self.set_byte(TEXT_MASK, mask);
        Ok(())
    }

    /// Obeys the key after Esc, and says whether Esc mode goes on.
    fn escape(&mut self, key: u8) -> Flow<bool> {
        let letter = key ^ HIGH_BIT;
        match letter {
            b'A' | b'K' => self.move_right(),
            b'B' | b'J' => self.move_left(),
            b'C' | b'M' => self.move_down(),
            b'D' | b'I' => self.move_up(),
            b'E' => self.clear_to_row_end(),
            b'F' => self.clear_to_window_end(),
            b'@' => self.home(),
            _ => Ok(()),
        }?;
        Ok(matches!(letter, b'I' | b'J' | b'K' | b'M'))
    }
}
