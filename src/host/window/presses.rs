//! Key presses from the window system, in order and with none lost between two polls.

use std::sync::mpsc::{self, Receiver, Sender};

use minifb::{InputCallback, Key};

use crate::host::typing::Press;

/// On macOS, `minifb` passes on no control characters.
const LACKS_CONTROL_CHARACTERS: bool = cfg!(target_os = "macos");

pub(super) struct Listener {
    presses: Sender<Press>,
    control_held: bool,
}

impl Listener {
    pub fn new() -> (Self, Receiver<Press>) {
        let (presses, receiver) = mpsc::channel();
        let listener = Self {
            presses,
            control_held: false,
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
        self.send(char::from_u32(code).map(Press::Character));
    }

    fn set_key_state(&mut self, key: Key, down: bool) {
        if matches!(key, Key::LeftCtrl | Key::RightCtrl) {
            self.control_held = down;
        }
        if !down {
            return;
        }
        self.send(match key {
            Key::Left => Some(Press::Left),
            Key::Right => Some(Press::Right),
            Key::Up => Some(Press::Up),
            Key::Down => Some(Press::Down),
            _ => place_between(key, Key::F1, Key::F12).map(Press::Function),
        });
        if LACKS_CONTROL_CHARACTERS {
            self.send(self.control_character(key).map(Press::Character));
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
    fn control_characters_can_be_made_from_keys() {
        let (mut listener, _presses) = Listener::new();
        assert_eq!(listener.control_character(Key::C), None);
        listener.set_key_state(Key::LeftCtrl, true);
        assert_eq!(listener.control_character(Key::C), Some('\x03'));
    }
}
