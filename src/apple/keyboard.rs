//! The keyboard latch, and the keys that wait their turn for it.
//!
//! A real latch holds one key. Here later keys queue, and each is pressed only when the program
//! asks for one, so a run does not depend on how fast the keys came.

use std::collections::VecDeque;

const STROBE: u8 = 0x80;
/// A program that has read a key this often without clearing the strobe is not going to.
const READS_UNTIL_STALE: u8 = 4;

/// A 7-bit key code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key(u8);

impl Key {
    pub const CTRL_C: Self = Self(0x03);
    pub const CTRL_S: Self = Self(0x13);
    pub const RETURN: Self = Self(0x0D);
    pub const ESCAPE: Self = Self(0x1B);

    /// Bit 7 is ignored.
    pub const fn new(code: u8) -> Self {
        Self(code & !STROBE)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Keyboard {
    latch: u8,
    reads_of_latch: u8,
    waiting: VecDeque<Key>,
}

impl Keyboard {
    /// Adds a key to be pressed when the program asks for it.
    pub fn queue(&mut self, key: Key) {
        self.waiting.push_back(key);
    }

    /// Takes a key from a person at the keyboard. Ctrl-C and Ctrl-S are pressed at once, since
    /// BASIC never asks for them, and so is a key for a program that never clears the strobe.
    pub fn type_live(&mut self, key: Key) {
        let stale = self.has_key() && self.reads_of_latch >= READS_UNTIL_STALE;
        let interrupts = matches!(key, Key::CTRL_C | Key::CTRL_S);
        if key == Key::CTRL_C && self.has_key() && !stale {
            self.waiting.push_front(Key::new(self.latch));
        }
        let free = self.waiting.is_empty() && (stale || interrupts && !self.has_key());
        if free || key == Key::CTRL_C {
            self.press(key);
        } else {
            self.queue(key);
        }
        // Ctrl-S has been taken, so the ROM may be paused until any key, which it does not ask for.
        if self.latch == Key::CTRL_S.0 {
            self.ask();
        }
    }

    /// The program wants a key: presses the next unless one is still latched. True if one is ready.
    #[inline]
    pub fn ask(&mut self) -> bool {
        if self.has_key() {
            self.reads_of_latch = self.reads_of_latch.saturating_add(1);
        } else if let Some(key) = self.waiting.pop_front() {
            self.press(key);
        }
        self.has_key()
    }

    /// What $C000 reads: the last key, with bit 7 set until the strobe is cleared.
    #[inline]
    pub fn latch(&self) -> u8 {
        self.latch
    }

    /// Whether `key` is latched with the strobe set.
    #[inline]
    pub fn holds(&self, key: Key) -> bool {
        self.latch == key.0 | STROBE
    }

    pub fn clear_strobe(&mut self) {
        self.latch &= !STROBE;
    }

    /// How many keys wait behind the latch.
    pub fn queued(&self) -> usize {
        self.waiting.len()
    }

    #[inline]
    fn has_key(&self) -> bool {
        self.latch & STROBE != 0
    }

    fn press(&mut self, key: Key) {
        self.latch = key.0 | STROBE;
        self.reads_of_latch = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn take(keyboard: &mut Keyboard) -> Option<u8> {
        keyboard.ask().then(|| {
            keyboard.clear_strobe();
            keyboard.latch()
        })
    }

    #[test]
    fn a_queued_key_is_pressed_only_when_asked_for() {
        let mut keyboard = Keyboard::default();
        keyboard.queue(Key::new(b'A'));
        keyboard.queue(Key::new(b'B'));
        assert_eq!(keyboard.latch(), 0);
        assert!(keyboard.ask() && keyboard.ask());
        assert_eq!(take(&mut keyboard), Some(b'A'));
        assert_eq!(take(&mut keyboard), Some(b'B'));
        assert_eq!(take(&mut keyboard), None);
    }

    #[test]
    fn live_ctrl_c_goes_first_and_loses_no_key() {
        let mut keyboard = Keyboard::default();
        keyboard.type_live(Key::new(b'A'));
        keyboard.ask();
        keyboard.type_live(Key::CTRL_C);
        assert_eq!(take(&mut keyboard), Some(3));
        assert_eq!(take(&mut keyboard), Some(b'A'));
    }

    #[test]
    fn a_live_key_ends_the_pause_after_ctrl_s() {
        let mut keyboard = Keyboard::default();
        keyboard.type_live(Key::CTRL_S);
        keyboard.clear_strobe();
        keyboard.type_live(Key::new(b' '));
        assert!(keyboard.holds(Key::new(b' ')));
    }

    #[test]
    fn a_live_key_replaces_one_that_the_program_never_clears() {
        let mut keyboard = Keyboard::default();
        keyboard.type_live(Key::new(b'A'));
        (0..10).for_each(|_| assert!(keyboard.ask()));
        keyboard.type_live(Key::new(b'B'));
        assert!(keyboard.holds(Key::new(b'B')));
    }
}
