//! Ctrl-C, SIGTERM and SIGHUP, which end every command with the same status and leave no mess.
//!
//! A thread of its own waits for them, so they work whatever the command is stuck in.

use std::time::{Duration, Instant};
use std::{io, process, thread};

use signal_hook::consts::{SIGINT, SIGTERM};

use super::exit::Exit;
use crate::host::{interrupt, terminal};

/// `timeout` and a closing terminal each send two signals at once, and mean them as one. So even
/// the second leaves this long for files to be finished.
const GRACE: Duration = Duration::from_millis(500);
const LOOK_INTERVAL: Duration = Duration::from_millis(10);

pub(super) fn listen() -> io::Result<()> {
    let mut next_signal = subscribe()?;
    thread::Builder::new().spawn(move || {
        next_signal();
        if interrupt::is_caught() {
            next_signal();
            thread::sleep(GRACE);
        }
        let deadline = Instant::now() + GRACE;
        while interrupt::has_drafts() && Instant::now() < deadline {
            thread::sleep(LOOK_INTERVAL);
        }
        interrupt::remove_drafts();
        terminal::restore();
        process::exit(Exit::Interrupted as i32);
    })?;
    Ok(())
}

/// A function that waits for a signal.
#[cfg(unix)]
fn subscribe() -> io::Result<impl FnMut() + Send> {
    use std::io::Read;

    let hangup = (!ignores_hangups()).then_some(signal_hook::consts::SIGHUP);
    let (mut arrivals, sender) = io::pipe()?;
    for signal in [SIGINT, SIGTERM].into_iter().chain(hangup) {
        signal_hook::flag::register(signal, interrupt::flag())?;
        signal_hook::low_level::pipe::register(signal, sender.try_clone()?)?;
    }
    Ok(move || {
        while arrivals.read_exact(&mut [0]).is_err() {
            thread::park();
        }
    })
}

#[cfg(not(unix))]
fn subscribe() -> io::Result<impl FnMut() + Send> {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};

    let arrived = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, interrupt::flag())?;
        signal_hook::flag::register(signal, Arc::clone(&arrived))?;
    }
    Ok(move || {
        while !arrived.swap(false, Ordering::Relaxed) {
            thread::sleep(LOOK_INTERVAL);
        }
    })
}

/// Whether `nohup` started the process. Where the system does not say, the sign is that standard
/// output is no terminal, which `nohup` always sees to.
#[cfg(unix)]
fn ignores_hangups() -> bool {
    use std::io::IsTerminal;

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(ignored) => ignored >> (signal_hook::consts::SIGHUP - 1) & 1 == 1,
        None => !io::stdout().is_terminal(),
    }
}
