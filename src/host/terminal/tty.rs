//! The terminal on standard input, set to pass on each key at once, and put back when dropped.
//!
//! Raw mode would do too much: output is left as it is, so that pipes into the same terminal and
//! panic messages still print properly.

use std::io;
use std::thread;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Signal, getpgrp, kill_current_process_group};
use rustix::termios::{
    InputModes, LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcgetpgrp,
    tcsetattr,
};

use super::CtrlC;

const CTRL_Z: u8 = 0x1A;
/// The value that turns a special key off.
const DISABLED: u8 = if cfg!(target_os = "linux") { 0 } else { 0xFF };

pub(super) struct Tty {
    ctrl_c: CtrlC,
    /// The settings to go back to, while ours are in force.
    original: Option<Termios>,
}

impl Tty {
    /// Changes nothing until the first read.
    pub fn new(ctrl_c: CtrlC) -> Option<Self> {
        tcgetattr(io::stdin()).is_ok().then_some(Self {
            ctrl_c,
            original: None,
        })
    }

    /// What has been typed, waiting up to `patience` for something. Fails if the terminal has gone.
    pub fn read(&mut self, patience: Duration) -> io::Result<Vec<u8>> {
        let stdin = io::stdin();
        // A background job that touched the terminal would be stopped.
        if tcgetpgrp(&stdin).is_ok_and(|foreground| foreground != getpgrp()) {
            thread::sleep(patience);
            return Ok(Vec::new());
        }
        self.take_over()?;
        let patience = Timespec::try_from(patience).map_err(io::Error::other)?;
        let ready = poll(&mut [PollFd::new(&stdin, PollFlags::IN)], Some(&patience));
        if matches!(ready, Ok(0) | Err(rustix::io::Errno::INTR)) {
            return Ok(Vec::new());
        }
        let mut typed = vec![0; 4096];
        match rustix::io::read(&stdin, typed.as_mut_slice())? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            length => typed.truncate(length),
        }
        if typed.contains(&CTRL_Z) {
            typed.retain(|&byte| byte != CTRL_Z);
            self.restore();
            kill_current_process_group(Signal::TSTP)?;
        }
        Ok(typed)
    }

    fn take_over(&mut self) -> io::Result<()> {
        if self.original.is_some() {
            return Ok(());
        }
        let mut settings = tcgetattr(io::stdin())?;
        self.original = Some(settings.clone());
        settings.local_modes -= LocalModes::ICANON | LocalModes::ECHO | LocalModes::IEXTEN;
        settings.input_modes -= InputModes::ICRNL | InputModes::IXON;
        let codes = &mut settings.special_codes;
        codes[SpecialCodeIndex::VMIN] = 1;
        codes[SpecialCodeIndex::VTIME] = 0;
        // As signals, these two would leave the terminal as we have set it.
        codes[SpecialCodeIndex::VSUSP] = DISABLED;
        codes[SpecialCodeIndex::VQUIT] = DISABLED;
        if self.ctrl_c == CtrlC::GoesToApple {
            codes[SpecialCodeIndex::VINTR] = DISABLED;
        }
        Ok(tcsetattr(io::stdin(), OptionalActions::Now, &settings)?)
    }

    fn restore(&mut self) {
        if let Some(original) = self.original.take() {
            // This fails only if the terminal has gone.
            let _ = tcsetattr(io::stdin(), OptionalActions::Now, &original);
        }
    }
}

impl Drop for Tty {
    fn drop(&mut self) {
        self.restore();
    }
}
