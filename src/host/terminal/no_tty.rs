//! A system without Unix terminals, where keys come from standard input a line at a time instead.

use std::io;
use std::time::Duration;

use super::CtrlC;

pub(super) enum Tty {}

impl Tty {
    pub fn new(_ctrl_c: CtrlC) -> Option<Self> {
        None
    }

    pub fn read(&mut self, _patience: Duration) -> io::Result<Vec<u8>> {
        match *self {}
    }
}
