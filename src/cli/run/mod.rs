//! `hplot run`: replays a listing.

mod outputs;

use std::path;
use std::time::Instant;

use anyhow::Context;

use super::exit::Exit;
use super::options::drive::Drive;
use super::options::input::{self, Input};
use super::options::view::View;
use super::{console, ending};
use crate::engine::{End, Outcome, Run};
use crate::host::export::time_lapse::TimeLapse;
use crate::host::interrupt;
use crate::host::running::driver::{self, Host};
use crate::host::running::engines::{EngineKind, Setup};
use crate::host::running::headless::Headless;
use crate::host::running::speed::Speed;
use crate::host::terminal::{CtrlC, Graphics, LiveKeys, Transcript};
use crate::host::window::{Afterwards, AppleWindow};
use crate::video::Frame;
use outputs::Outputs;

const EXAMPLES: &str = r"Examples:
  hplot run dragon-sweep                                watch in a window; F1 lists the keys
  hplot run dragon-sweep --keys '10\r' -o dragon.png    the finished picture
  hplot run dragon-sweep --keys '10\r' -o dragon.gif    a time-lapse
  hplot run games.dsk --program MAZE                    a program on a disk
  hplot run quiz.bas --disk data --save-disk data       a folder as its disk, with changes kept";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum EngineChoice {
    /// Native, and the ROM on a fast 6502 for whatever native declines
    Auto,
    /// A 6502 running BASIC from ROM
    Emulated,
    /// Applesoft in Rust: the same result, far sooner
    Native,
}

/// Replay a listing
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,
    /// What runs the listing [default: auto, but emulated in a window or with --report, --dump-ram,
    /// --rom, --speed or a GIF]
    #[arg(long, value_enum)]
    engine: Option<EngineChoice>,
    #[command(flatten)]
    view: View,
    #[command(flatten)]
    outputs: Outputs,
}

impl Args {
    pub fn execute(&self) -> anyhow::Result<Exit> {
        self.outputs.check(&self.input)?;
        let (setup, drive) = self.input.setup()?;
        if self.engine == Some(EngineChoice::Native) && self.input.rom.is_some() {
            console::note("--rom is for the emulated engine; the native engine does not use it");
        }
        interrupt::catch()?;
        match self.open_window() {
            Some(window) => self.run_in_window(setup, &drive, window),
            None => self.run_headless(&setup, &drive),
        }
    }

    /// Only the ROM keeps exact time, so `auto` goes straight to it for a run that is watched.
    fn engine(&self, in_window: bool) -> EngineKind {
        let is_watched = in_window || self.view.speed.is_some() || self.outputs.has_film();
        let needs_rom = is_watched || self.input.rom.is_some();
        match self.engine {
            Some(EngineChoice::Emulated) => EngineKind::Emulated,
            Some(EngineChoice::Native) => EngineKind::Native,
            Some(EngineChoice::Auto) if needs_rom => EngineKind::AutoOnRom,
            None if needs_rom || self.outputs.show_the_engine() => EngineKind::Emulated,
            Some(EngineChoice::Auto) | None => EngineKind::Auto,
        }
    }

    fn start(&self, setup: &Setup, engine: EngineKind) -> anyhow::Result<Run> {
        setup.start(engine).with_context(|| self.input.rom_name())
    }

    fn open_window(&self) -> Option<AppleWindow> {
        if self.outputs.picture.is_some() {
            return None;
        }
        let usual_speed = match self.engine {
            Some(EngineChoice::Native) => Speed::Max,
            _ => Speed::REAL,
        };
        let name = self.input.source.name();
        let without_folder = name.rsplit(path::is_separator).next().unwrap_or(&name);
        self.view.open_window(without_folder, usual_speed)
    }

    /// The outputs are written as each run ends, while its picture is still up.
    fn run_in_window(
        &self,
        mut setup: Setup,
        drive: &Drive,
        mut window: AppleWindow,
    ) -> anyhow::Result<Exit> {
        let engine = self.engine(true);
        loop {
            let mut run = self.start(&setup, engine)?;
            let deadline = setup.timeout.and_then(|it| Instant::now().checked_add(it));
            let mut transcript = Transcript::new(Graphics::OnRequest, self.view.monitor);
            let end = driver::drive(&mut run, &mut window, setup.timeout, |run| {
                // The window is reason enough to go on if nobody reads the text.
                transcript.follow(run).or(Ok(()))
            });
            transcript.make_way();
            let outcome = run.outcome(end);
            let exit = self.finish(engine, &outcome, drive, None)?;
            let wish = window.take_wish();
            match wish.unwrap_or_else(|| window.linger(&run, &outcome.end, deadline)) {
                Afterwards::Close => return Ok(exit),
                Afterwards::Reset => {}
            }
            // What one run wrote is there for the next, as it would be on an Apple.
            if let Some((boot, disk)) = setup.boot.as_mut().zip(outcome.disk) {
                boot.disk = disk;
            }
        }
    }

    fn run_headless(&self, setup: &Setup, drive: &Drive) -> anyhow::Result<Exit> {
        let engine = self.engine(false);
        let mut run = self.start(setup, engine)?;
        let live = LiveKeys::new(CtrlC::Interrupts).filter(|_| self.input.keys.is_none());
        let (keys, mut transcript): (Box<dyn Host>, _) = match live {
            Some(live) => (
                Box::new(live),
                Transcript::live(&mut run, self.view.monitor),
            ),
            None => (
                Box::new(self.input.key_feed(setup)),
                Transcript::new(Graphics::OnRequest, self.view.monitor),
            ),
        };
        let mut film = self.outputs.film();
        let mut host = Headless::new(keys, self.view.headless_speed(), film.as_mut());
        let timeout = input::headless_timeout(self.input.timeout);
        let mut printed = Ok(());
        let end = driver::drive(&mut run, &mut host, timeout, |run| {
            if let Err(error) = transcript.follow(run) {
                printed = Err(error);
            }
            match printed {
                // With nobody reading and no file to write, there is no reason to go on.
                Err(_) if self.outputs.is_empty() && !drive.is_saved() => Err(End::Stopped),
                _ => Ok(()),
            }
        });
        drop(host);
        let outcome = run.outcome(end);
        transcript.make_way();
        if self.outputs.picture.is_none() {
            // A terminal that has gone away is no reason to lose the outputs.
            let _ = transcript.draw(&Frame::capture(&outcome.ram, outcome.video));
        }
        let exit = self.finish(engine, &outcome, drive, film.as_ref())?;
        console::unless_reader_left(printed)?;
        Ok(exit)
    }

    fn finish(
        &self,
        engine: EngineKind,
        outcome: &Outcome,
        drive: &Drive,
        film: Option<&TimeLapse>,
    ) -> anyhow::Result<Exit> {
        let written = self.outputs.write(engine, outcome, &self.view, film);
        let exit = ending::announce(&self.input.source.name(), outcome);
        drive.put_away(outcome.disk.as_ref())?;
        Ok(written.map(|()| exit)?)
    }
}
