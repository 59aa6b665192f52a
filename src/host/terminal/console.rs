//! Keys from a console that is no Unix terminal, such as Windows's, through `crossterm`'s events.

use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use crossterm::terminal::{disable_raw_mode, enable_raw_mode};

use super::{CtrlC, Typed};
use crate::host::interrupt;
use crate::host::typing::Press;

pub(super) struct Tty {
    ctrl_c: CtrlC,
}

impl Tty {
    /// Changes nothing until the first read.
    pub fn new(ctrl_c: CtrlC) -> Option<Self> {
        io::stdin().is_terminal().then(|| Self { ctrl_c })
    }

    /// What has been typed, waiting up to `patience` for something. Fails if the console has gone.
    pub fn read(&mut self, patience: Duration) -> io::Result<Vec<Typed>> {
        enable_raw_mode()?;
        let (mut typed, mut patience) = (Vec::new(), patience);
        while event::poll(std::mem::take(&mut patience))? {
            match event::read()? {
                Event::Key(key) => match press(key) {
                    // In raw mode, Ctrl-C is a key and raises no signal.
                    Some(Press::Character('\x03')) if self.ctrl_c == CtrlC::Interrupts => {
                        interrupt::flag().store(true, Ordering::Relaxed);
                    }
                    press => typed.extend(press.map(Typed::Key)),
                },
                Event::Paste(text) => typed.push(Typed::Paste(text)),
                _ => {}
            }
        }
        Ok(typed)
    }
}

impl Drop for Tty {
    fn drop(&mut self) {
        restore();
    }
}

/// Puts the console back as it was found.
pub(crate) fn restore() {
    // This fails only if the console has gone.
    let _ = disable_raw_mode();
}

fn press(key: KeyEvent) -> Option<Press> {
    // Windows gives AltGr as Ctrl with Alt, along with the character that it makes.
    let is_control =
        key.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT) == KeyModifiers::CONTROL;
    Some(match key.code {
        _ if key.kind == KeyEventKind::Release => return None,
        KeyCode::Char(letter) if is_control && letter.is_ascii() => {
            Press::Character(char::from(letter as u8 & 0x1F))
        }
        KeyCode::Char(character) => Press::Character(character),
        KeyCode::Enter => Press::Character('\r'),
        KeyCode::Tab => Press::Character('\t'),
        KeyCode::Esc => Press::Character('\x1b'),
        KeyCode::Left | KeyCode::Backspace | KeyCode::Delete => Press::Left,
        KeyCode::Right => Press::Right,
        KeyCode::Up => Press::Up,
        KeyCode::Down => Press::Down,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_keys_are_codes_and_releases_are_nothing() {
        let with = |modifiers| press(KeyEvent::new(KeyCode::Char('q'), modifiers));
        assert_eq!(with(KeyModifiers::CONTROL), Some(Press::Character('\x11')));
        assert_eq!(
            with(KeyModifiers::CONTROL | KeyModifiers::ALT),
            Some(Press::Character('q'))
        );
        let release =
            KeyEvent::new_with_kind(KeyCode::Up, KeyModifiers::NONE, KeyEventKind::Release);
        assert_eq!(press(release), None);
    }
}
