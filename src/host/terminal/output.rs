//! Standard output and standard error, written so that a reader who has stopped reading cannot
//! hold up a timeout or a signal.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

static DEADLINE: Mutex<Option<Instant>> = Mutex::new(None);
/// Whether the last text on standard output left its line unfinished.
static IS_MID_LINE: AtomicBool = AtomicBool::new(false);

/// After this time, a write that finds no room fails as timed out.
pub(crate) fn give_up_at(deadline: Option<Instant>) {
    *DEADLINE.lock().unwrap_or_else(PoisonError::into_inner) = deadline;
}

pub(crate) fn print(text: &str) -> io::Result<()> {
    if !text.is_empty() {
        IS_MID_LINE.store(!text.ends_with('\n'), Ordering::Relaxed);
    }
    system::write(io::stdout().lock(), text.as_bytes())
}

/// Writes to standard error, on a line of its own even if standard output goes to the same place.
pub(crate) fn print_message(message: &str) {
    let must_end_line = IS_MID_LINE.swap(false, Ordering::Relaxed) && system::streams_may_meet();
    let opening = if must_end_line { "\n" } else { "" };
    // With standard error gone there is nowhere left to complain.
    let _ = system::write(
        io::stderr().lock(),
        format!("{opening}{message}\n").as_bytes(),
    );
}

#[cfg(unix)]
mod system {
    use std::io::{self, IsTerminal};
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;
    use std::sync::PoisonError;
    use std::time::Instant;

    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::io::Errno;

    use crate::host::interrupt;

    /// A pipe that has room at all has room for this much, so the write cannot block.
    const SAFE_LENGTH: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };
    /// How long a slow reader gets, even once the time is up.
    const PATIENCE: Timespec = Timespec {
        tv_sec: 0,
        tv_nsec: 200_000_000,
    };

    pub fn write(stream: impl AsFd, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            await_room(stream.as_fd())?;
            match rustix::io::write(&stream, &bytes[..bytes.len().min(SAFE_LENGTH)]) {
                Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
                Ok(written) => bytes = &bytes[written..],
                Err(Errno::INTR | Errno::AGAIN) => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(())
    }

    fn await_room(stream: BorrowedFd) -> io::Result<()> {
        let look = || poll(&mut [PollFd::new(&stream, PollFlags::OUT)], Some(&PATIENCE));
        while let Ok(0) | Err(Errno::INTR) = look() {
            let deadline = *super::DEADLINE
                .lock()
                .unwrap_or_else(PoisonError::into_inner);
            if interrupt::requested() {
                return Err(io::ErrorKind::Interrupted.into());
            }
            if deadline.is_some_and(|it| Instant::now() >= it) {
                return Err(io::ErrorKind::TimedOut.into());
            }
        }
        Ok(())
    }

    /// Whether the two are one file, or the output is piped to a program that may show it on the
    /// same terminal.
    pub fn streams_may_meet() -> bool {
        let about =
            |stream: BorrowedFd| std::fs::File::from(stream.try_clone_to_owned()?).metadata();
        let (Ok(output), Ok(error)) = (about(io::stdout().as_fd()), about(io::stderr().as_fd()))
        else {
            return false;
        };
        let is_pipe = std::os::unix::fs::FileTypeExt::is_fifo(&output.file_type());
        (output.dev(), output.ino()) == (error.dev(), error.ino())
            || is_pipe && io::stderr().is_terminal()
    }
}

/// Elsewhere a write cannot be given up, and only a second signal ends a process that is stuck in one.
#[cfg(not(unix))]
mod system {
    use std::io::{self, IsTerminal, Write};

    pub fn write(mut stream: impl Write, bytes: &[u8]) -> io::Result<()> {
        stream.write_all(bytes)?;
        stream.flush()
    }

    pub fn streams_may_meet() -> bool {
        io::stderr().is_terminal()
    }
}
