//! Key presses from the window system, in order and with none lost between two polls.

use std::sync::mpsc::{self, Receiver, Sender};

use minifb::{InputCallback, Key};

use crate::host::typing::Press;

/// On macOS, `minifb` passes on no control characters.
const LACKS_CONTROL_CHARACTERS: bool = cfg!(target_os = "macos");
const CTRL_V: u32 = 0x16;
const DELETE: u32 = 0x7F;

pub(super) struct Listener {
    presses: Sender<Press>,
    control_held: bool,
    shift_held: bool,
    command_held: bool,
}

impl Listener {
    pub fn new() -> (Self, Receiver<Press>) {
        let (presses, receiver) = mpsc::channel();
        let listener = Self {
            presses,
            control_held: false,
            shift_held: false,
            command_held: false,
        };
        (listener, receiver)
    }

    fn send(&self, press: Option<Press>) {
        if let Some(press) = press {
            // The receiver goes only with the window.
            let _ = self.presses.send(press);
        }
    }

    fn control_character(&self, key: Key) -> Option<char> {
        match key {
            Key::Enter | Key::NumPadEnter => Some('\r'),
            Key::Backspace => Some('\x08'),
            Key::Tab => Some('\t'),
            Key::Escape => Some('\x1b'),
            _ if self.control_held => place_between(key, Key::A, Key::Z).map(char::from),
            _ => None,
        }
    }
}

impl InputCallback for Listener {
    fn add_char(&mut self, code: u32) {
        self.send(match code {
            CTRL_V => Some(Press::Paste),
            // Only X11 sends this as a character, so it is taken as a key everywhere.
            DELETE => None,
            _ if self.command_held => None,
            _ => char::from_u32(code).map(Press::Character),
        });
    }

    fn set_key_state(&mut self, key: Key, down: bool) {
        match key {
            Key::LeftCtrl | Key::RightCtrl => self.control_held = down,
            Key::LeftShift | Key::RightShift => self.shift_held = down,
            Key::LeftSuper | Key::RightSuper if cfg!(target_os = "macos") => {
                self.command_held = down
            }
            _ => {}
        }
        if !down {
            return;
        }
        self.send(match key {
            Key::Insert if self.shift_held => Some(Press::Paste),
            Key::V if self.command_held => Some(Press::Paste),
            Key::Delete => Some(Press::DELETE),
            Key::Left => Some(Press::Left),
            Key::Right => Some(Press::Right),
            Key::Up => Some(Press::Up),
            Key::Down => Some(Press::Down),
            _ => place_between(key, Key::F1, Key::F12).map(Press::Function),
        });
        if LACKS_CONTROL_CHARACTERS && let Some(character) = self.control_character(key) {
            self.add_char(character.into());
        }
    }
}

/// Where `key` comes in a run of keys, counting from 1.
fn place_between(key: Key, first: Key, last: Key) -> Option<u8> {
    (first..=last)
        .contains(&key)
        .then(|| key as u8 - first as u8 + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn presses_keep_their_order_and_releases_are_not_presses() {
        let (mut listener, presses) = Listener::new();
        listener.add_char('"'.into());
        listener.set_key_state(Key::Left, true);
        listener.set_key_state(Key::Left, false);
        listener.set_key_state(Key::F12, true);
        let expected = [Press::Character('"'), Press::Left, Press::Function(12)];
        assert_eq!(presses.try_iter().collect::<Vec<_>>(), expected);
    }

    #[test]
    fn delete_is_one_press_whether_or_not_a_character_comes_with_it() {
        let (mut listener, presses) = Listener::new();
        listener.set_key_state(Key::Delete, true);
        listener.set_key_state(Key::Delete, true);
        listener.add_char(DELETE);
        assert_eq!(presses.try_iter().collect::<Vec<_>>(), [Press::DELETE; 2]);
    }

    #[test]
    fn control_characters_can_be_made_from_keys() {
        let (mut listener, _presses) = Listener::new();
        assert_eq!(listener.control_character(Key::C), None);
        listener.set_key_state(Key::LeftCtrl, true);
        assert_eq!(listener.control_character(Key::C), Some('\x03'));
    }
}
