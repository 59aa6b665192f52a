//! `hplot run`: replays a listing.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, ensure};

use super::exit::Exit;
use super::input::Input;
use super::{console, ending};
use crate::engine::{End, Outcome, Run};
use crate::host::engines::EngineKind;
use crate::host::report::{self, RunReport};
use crate::host::{driver, files, image, interrupt};
use crate::video::{self, FlashPhase, Monitor, Scale};

#[derive(Clone, Copy, clap::ValueEnum)]
enum EngineChoice {
    /// A 6502 running BASIC from ROM
    Emulated,
    /// Applesoft in Rust: the same result, far sooner
    Native,
}

/// Replay a listing
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hplot run dragon-sweep --keys '10\\r' -o dragon.png")]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,
    #[arg(long, value_enum, default_value = "emulated")]
    engine: EngineChoice,
    /// Open no window, and run at full speed
    #[arg(long)]
    headless: bool,
    /// Write the final screen as a picture
    #[arg(short, long, value_name = "FILE.png")]
    output: Option<PathBuf>,
    /// Write the 49,152 bytes of RAM at the end
    #[arg(long, value_name = "FILE")]
    dump_ram: Option<PathBuf>,
    /// Write how the run ended, as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

impl Args {
    pub fn execute(&self) -> anyhow::Result<Exit> {
        let engine = match self.engine {
            EngineChoice::Emulated => EngineKind::Emulated,
            EngineChoice::Native => EngineKind::Native,
        };
        self.check_outputs()?;
        let (setup, mut keys) = self.input.headless_setup()?;
        if engine == EngineKind::Native && self.input.rom.is_some() {
            console::note("--rom is for the emulated engine; the native engine does not use it");
        }
        let mut run = setup.start(engine).with_context(|| self.input.rom_name())?;
        interrupt::catch()?;
        let end = driver::drive(&mut run, &mut keys, setup.timeout, |run| {
            // With nobody reading and no file to write, there is no reason to go on.
            echo(run).or_else(|_| self.outputs().next().map(drop).ok_or(End::Stopped))
        });
        let outcome = run.outcome(end);
        self.write_outputs(engine, &outcome)?;
        Ok(ending::announce(&self.input.source.name(), &outcome))
    }

    fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.output, &self.dump_ram, &self.report]
            .into_iter()
            .flatten()
    }

    fn check_outputs(&self) -> anyhow::Result<()> {
        if let Some(path) = &self.output {
            let is_png = path
                .extension()
                .is_some_and(|it| it.eq_ignore_ascii_case("png"));
            ensure!(is_png, "{}: -o writes a .png file", path.display());
        }
        for path in self.outputs() {
            files::check_writable(path)?;
        }
        Ok(())
    }

    fn write_outputs(&self, engine: EngineKind, outcome: &Outcome) -> anyhow::Result<()> {
        if let Some(path) = &self.output {
            let (monitor, scale, flash) =
                (Monitor::default(), Scale::default(), FlashPhase::default());
            let picture = video::render(&outcome.ram, outcome.video, monitor, scale, flash);
            files::write_whole(path, &image::encode_png(&picture))?;
        }
        if let Some(path) = &self.dump_ram {
            files::write_whole(path, outcome.ram.as_slice())?;
        }
        if let Some(path) = &self.report {
            report::write(path, &RunReport::new(engine, outcome))?;
        }
        Ok(())
    }
}

/// Copies what the program prints to standard output.
fn echo(run: &Run) -> io::Result<()> {
    if run.last_printed().is_empty() {
        return Ok(());
    }
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(run.last_printed().as_bytes());
    written.and_then(|()| stdout.flush())
}
