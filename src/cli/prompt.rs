//! `hplot prompt`: an Apple at the `]` prompt.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Context;

use super::exit::Exit;
use super::options::drive::DriveOptions;
use super::options::input;
use super::options::view::View;
use super::{console, ending};
use crate::dos::Dos;
use crate::emulated::Emulated;
use crate::engine::{End, Run};
use crate::host::running::driver::{self, Host};
use crate::host::running::engines::time_limit;
use crate::host::running::headless::Headless;
use crate::host::running::key_feed::KeyFeed;
use crate::host::running::speed::Speed;
use crate::host::terminal::{CtrlC, Graphics, LiveKeys, Transcript};
use crate::host::window::{Afterwards, AppleWindow};
use crate::host::{files, interrupt};
use crate::video::Frame;

const TERMINAL_KEYS: &str = r"Ctrl-C breaks a program, Ctrl-\ is RESET, and Ctrl-D quits";
const EXAMPLES: &str = r"Examples:
  hplot prompt                                   in a window; F1 lists the keys
  hplot prompt --headless                        in this terminal; Ctrl-D quits
  hplot prompt --disk games.dsk                  with DOS: CATALOG, RUN NAME, SAVE NAME
  echo 'PRINT 2^10' | hplot prompt --headless    type these lines, then quit";

/// Switch on an Apple and type at its `]` prompt
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// An Apple II Plus ROM, in place of hplot's own
    #[arg(long, value_name = "FILE")]
    rom: Option<PathBuf>,
    /// Give up after this long; 0 is never [default: 120 when headless with no terminal]
    #[arg(long, value_name = "SECONDS", value_parser = input::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    drive: DriveOptions,
    #[command(flatten)]
    view: View,
}

impl Args {
    pub fn execute(&self) -> anyhow::Result<Exit> {
        let rom = input::load_rom(self.rom.as_deref())?;
        files::check_outputs(self.drive.saved_image(), self.rom.as_deref())?;
        let drive = self.drive.open(None)?;
        let apple = Emulated::at_prompt(&rom, drive.boot())
            .with_context(|| input::rom_name(self.rom.as_deref()))?;
        let mut run = Run::new(Box::new(apple), None);
        interrupt::catch()?;
        let end = match self.view.open_window("prompt", Speed::REAL) {
            Some(window) => Ok(self.in_window(&mut run, window)),
            None => self.headless(&mut run),
        };
        drive.put_away(run.engine().dos().map(Dos::disk))?;
        let end = end?;
        if let End::Timeout(_) = end {
            console::error(format_args!("{end}; --timeout allows longer"));
        }
        Ok(ending::exit_status(&end))
    }

    fn in_window(&self, run: &mut Run, mut window: AppleWindow) -> End {
        if !io::stdin().is_terminal() {
            window.also_type(KeyFeed::lines_from_stdin());
        }
        let transcript = Transcript::new(Graphics::OnRequest, self.view.monitor);
        let timeout = self.timeout.and_then(time_limit);
        let mut session = Session::new(run, transcript, timeout);
        loop {
            let end = session.drive(&mut window, Ok(()));
            if needs_reset(&end) {
                window.say(end.to_string());
                session.recover(&end);
            } else if window.take_wish() == Some(Afterwards::Reset) {
                session.run.engine_mut().press_reset();
            } else {
                session.transcript.end_line();
                return end;
            }
        }
    }

    fn headless(&self, run: &mut Run) -> io::Result<End> {
        let monitor = self.view.monitor;
        let (keys, transcript): (Box<dyn Host>, _) = match LiveKeys::new(CtrlC::GoesToApple) {
            Some(live) => {
                console::note(TERMINAL_KEYS);
                (Box::new(live), Transcript::live(run, monitor))
            }
            None => (
                Box::new(KeyFeed::lines_from_stdin()),
                Transcript::new(Graphics::OnRequest, monitor),
            ),
        };
        let mut host = Headless::new(keys, self.view.headless_speed(), None);
        let mut session = Session::new(run, transcript, input::headless_timeout(self.timeout));
        loop {
            let end = session.drive(&mut host, Err(End::Stopped));
            if !needs_reset(&end) {
                let apple = session.run.engine().apple();
                session.transcript.end_line();
                // A terminal that has gone away needs no picture.
                let _ = session.transcript.draw(&Frame::of(apple));
                return console::unless_reader_left(session.printed).map(|()| end);
            }
            session.recover(&end);
        }
    }
}

fn needs_reset(end: &End) -> bool {
    matches!(end, End::Crashed(..) | End::Unsupported(_))
}

/// An Apple that stays on through crashes and resets.
struct Session<'a> {
    run: &'a mut Run,
    transcript: Transcript,
    timeout: Option<Duration>,
    started: Instant,
    notes_shown: usize,
    /// Whether standard output has taken everything.
    printed: io::Result<()>,
}

impl<'a> Session<'a> {
    fn new(run: &'a mut Run, transcript: Transcript, timeout: Option<Duration>) -> Self {
        Self {
            run,
            transcript,
            timeout,
            started: Instant::now(),
            notes_shown: 0,
            printed: Ok(()),
        }
    }

    /// `if_unread` says whether to go on once nobody reads standard output.
    fn drive(&mut self, host: &mut dyn Host, if_unread: Result<(), End>) -> End {
        let time_left = self
            .timeout
            .map(|it| it.saturating_sub(self.started.elapsed()));
        let end = driver::drive(self.run, host, time_left, |run| {
            let followed = self.transcript.follow(run);
            for note in &run.engine().record().notes()[self.notes_shown..] {
                self.transcript.interject(|| console::note(note));
                self.notes_shown += 1;
            }
            followed.or_else(|error| {
                self.printed = Err(error);
                if_unread.clone()
            })
        });
        self.transcript.make_way();
        end
    }

    fn recover(&mut self, end: &End) {
        console::note(format_args!(
            "{end}; pressing RESET, which keeps the program"
        ));
        self.run.engine_mut().press_reset();
    }
}
