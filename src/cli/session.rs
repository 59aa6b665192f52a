//! A stretch of an Apple's life that `run` and `prompt` watch alike: its printed text, its time
//! limit, and staying on at the prompt through errors and crashes.

use std::io;
use std::time::{Duration, Instant};

use super::console;
use super::options::drive::Drive;
use crate::dos::Dos;
use crate::engine::debug::mark_failure;
use crate::engine::{End, Feature, Run};
use crate::host::running::driver::{self, Host};
use crate::host::terminal::{Transcript, output};
use crate::host::window::AppleWindow;

pub(super) const TERMINAL_KEYS: &str =
    r"Ctrl-C breaks a program, Ctrl-\ is RESET, and Ctrl-D quits";
const NO_TAPE: &str = "there is no tape, and SAVE NAME needs --disk or --save-disk; in a window, F8 \
                       saves the program as a text listing";

/// What becomes of a run once standard output cannot be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum IfUnread {
    Stop,
    /// A window or a file to write is reason enough to go on.
    CarryOn,
}

pub(super) struct Session {
    pub transcript: Transcript,
    pub deadline: Option<Instant>,
    if_unread: IfUnread,
}

impl Session {
    pub fn new(transcript: Transcript, timeout: Option<Duration>, if_unread: IfUnread) -> Self {
        let deadline = timeout.and_then(|it| Instant::now().checked_add(it));
        output::give_up_at(deadline);
        Self {
            transcript,
            deadline,
            if_unread,
        }
    }

    /// Runs until the end. `after_slice` may end the run sooner.
    pub fn drive(
        &mut self,
        run: &mut Run,
        host: &mut dyn Host,
        mut after_slice: impl FnMut(&mut Run, &mut Transcript) -> Result<(), End>,
    ) -> End {
        let time_left = self
            .deadline
            .map(|it| it.saturating_duration_since(Instant::now()));
        let end = driver::drive_with(run, host, time_left, |run| {
            self.transcript.follow(run);
            after_slice(run, &mut self.transcript)?;
            match (self.transcript.failure(), self.if_unread) {
                (Some(_), IfUnread::Stop) => Err(End::Stopped),
                _ => Ok(()),
            }
        });
        self.transcript.catch_up(run);
        self.transcript.make_way();
        // A run whose text was given up on has not ended well, even if it has ended.
        match self.transcript.failure().map(io::Error::kind) {
            Some(io::ErrorKind::TimedOut) => End::Timeout(run.place()),
            Some(io::ErrorKind::Interrupted) => End::Stopped,
            _ => end,
        }
    }

    /// Drives a run that is at the prompt until the user, the input or the time ends it.
    pub fn stay_on(&mut self, run: &mut Run, host: &mut dyn Host) -> End {
        let mut notes_shown = run.engine().record().notes().len();
        loop {
            let end = self.drive(run, host, |run, transcript| {
                for note in run.engine().record().notes().iter().skip(notes_shown) {
                    transcript.interject(|| console::note(note));
                    notes_shown += 1;
                }
                if let Some(error) = run.engine_mut().record_mut().error_at_prompt.take()
                    && let rows @ [_, ..] =
                        &mark_failure(&error, run.engine().apple().memory.ram())[..]
                {
                    transcript.catch_up(run);
                    transcript.make_way();
                    console::details(rows);
                }
                Ok(())
            });
            let notice = match &end {
                End::Unsupported(note) if note.feature == Feature::Tape => {
                    run.engine_mut().abandon_statement();
                    format!("{}{NO_TAPE}", note.place)
                }
                End::Crashed(..) | End::Unsupported(_) => {
                    run.engine_mut().press_reset();
                    format!("{end}; pressing RESET, which keeps the program")
                }
                _ => return end,
            };
            console::note(&notice);
            host.say(&notice);
        }
    }

    /// Fails if printed text was lost for a reason that the run's ending does not already give.
    pub fn finish(self) -> io::Result<()> {
        use io::ErrorKind::{Interrupted, TimedOut};
        let failure = self.transcript.into_failure();
        let unexplained = failure.filter(|error| !matches!(error.kind(), Interrupted | TimedOut));
        console::unless_reader_left(unexplained.map_or(Ok(()), Err))
    }
}

/// Saves what the user has changed at the window's prompt, and says where.
pub(super) fn keep_work(
    run: &Run,
    window: &mut AppleWindow,
    drive: &Drive,
) -> anyhow::Result<Option<String>> {
    let disk = run.engine().dos().map(Dos::disk);
    let saved = window.save_changes(run, |program| drive.keeps(program, disk))?;
    let notice = saved.map(|path| format!("the changed program is saved as {}", path.display()));
    notice.iter().for_each(console::note);
    Ok(notice)
}
