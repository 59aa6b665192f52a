//! `hplot run` with no window: once, or again at each save of the file.

use std::io::{self, IsTerminal};

use super::{Args, Loaded};
use crate::cli::exit::Exit;
use crate::cli::options::input;
use crate::cli::session::{self, IfUnread, Session};
use crate::cli::{console, ending};
use crate::dos::Dos;
use crate::engine::{End, Run};
use crate::host::running::driver::Host;
use crate::host::running::headless::Headless;
use crate::host::running::key_feed::KeyFeed;
use crate::host::terminal::{CtrlC, LiveKeys, Transcript};
use crate::host::watcher::Watcher;
use crate::video::Frame;

impl Args {
    pub(super) fn run_headless(
        &self,
        mut loaded: Loaded,
        mut watcher: Watcher,
    ) -> anyhow::Result<Exit> {
        self.view.note_idle_options(self.outputs.kind());
        // Every run gets the same piped keys.
        let mut piped = None;
        loop {
            let ran = self.run_once(&loaded, &mut piped, &mut watcher);
            if !self.watch {
                return ran;
            }
            if let Err(error) = ran {
                console::failure(&error);
            }
            match self.await_save(&mut watcher) {
                Some(fresh) => loaded = fresh,
                None => return Ok(Exit::Interrupted),
            }
        }
    }

    fn run_once(
        &self,
        loaded: &Loaded,
        piped: &mut Option<KeyFeed>,
        watcher: &mut Watcher,
    ) -> anyhow::Result<Exit> {
        let Loaded { setup, drive } = loaded;
        let engine = self.engine(false);
        let mut run = self.start(setup, engine)?;
        let mut transcript = Transcript::new(self.view.monitor());
        if self.outputs.kind().is_none() {
            transcript.allow_live_screen(&mut run);
        }
        let wants_keys = self.input.keys.is_none();
        let live = wants_keys.then(|| LiveKeys::new(CtrlC::Interrupts));
        let keys: Box<dyn Host> = match live.flatten() {
            Some(live) => {
                transcript.serve_typist(&mut run);
                Box::new(live)
            }
            None => Box::new(
                piped
                    .get_or_insert_with(|| self.input.key_feed(setup))
                    .clone(),
            ),
        };
        let if_unread = if self.outputs.is_empty() && !drive.is_saved() {
            IfUnread::Stop
        } else {
            IfUnread::CarryOn
        };
        let timeout = input::headless_timeout(self.input.timeout);
        let mut session = Session::new(transcript, timeout, if_unread);
        let mut footage = self.outputs.footage(&mut run);
        let mut host = Headless::new(keys, self.view.headless_speed(), footage.film.as_mut());
        let end = session.drive(&mut run, &mut host, |run, _| {
            if let Some(sound) = &mut footage.sound {
                let clicks = run.engine_mut().apple_mut().speaker.take_clicks();
                sound.add(&clicks, run.engine().clock());
            }
            if watcher.has_changed() {
                Err(End::Stopped)
            } else {
                Ok(())
            }
        });
        drop(host);
        if self.outputs.kind().is_none() {
            session.transcript.draw(&Frame::of(run.engine().apple()));
        }
        let mut exit = self.finish(engine, &mut run, &end, drive, &mut footage)?;
        if let End::Break(_) = end {
            exit = self.at_breakpoint(loaded, &mut run, &mut session, &end)?;
        }
        session.finish()?;
        Ok(exit)
    }

    /// Whether a breakpoint leads to the prompt, rather than to a list of the variables.
    pub(super) fn breaks_to_prompt(&self, in_window: bool) -> bool {
        !self.breakpoints.is_empty() && (in_window || io::stdin().is_terminal())
    }

    fn at_breakpoint(
        &self,
        Loaded { setup, drive }: &Loaded,
        run: &mut Run,
        session: &mut Session,
        end: &End,
    ) -> anyhow::Result<Exit> {
        let Some(keys) = LiveKeys::new(CtrlC::GoesToApple) else {
            ending::show_variables(run.engine().apple().memory.ram());
            return Ok(Exit::Success);
        };
        console::note(format_args!("CONT goes on, {}", session::TERMINAL_KEYS));
        setup.open_prompt(run, end)?;
        session.transcript.serve_typist(run);
        let mut host = Headless::new(Box::new(keys), self.view.headless_speed(), None);
        let end = session.stay_on(run, &mut host);
        drive.put_away(run.engine().dos().map(Dos::disk))?;
        Ok(ending::announce_end_of_prompt(&end))
    }
}
