//! The files that `hplot run` writes, however the run ends.

use std::path::{Path, PathBuf};

use anyhow::ensure;

use crate::cli::options::input::Input;
use crate::cli::options::view::View;
use crate::engine::Outcome;
use crate::host::export::report::{self, RunReport};
use crate::host::export::time_lapse::TimeLapse;
use crate::host::export::{gif, image};
use crate::host::files::{self, FileError, has_extension};
use crate::host::running::engines::EngineKind;
use crate::video::{FlashPhase, Frame};

#[derive(clap::Args)]
pub(super) struct Outputs {
    /// Write the final screen as a PNG, or a time-lapse of the run as a GIF; opens no window
    #[arg(short = 'o', long = "output", value_name = "FILE.png|.gif")]
    pub picture: Option<PathBuf>,
    /// Write the 49,152 bytes of RAM at the end
    #[arg(long, value_name = "FILE")]
    dump_ram: Option<PathBuf>,
    /// Write how the run ended, as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

impl Outputs {
    /// Refuses, before the run, what could not be written after it.
    pub fn check(&self, input: &Input) -> anyhow::Result<()> {
        if let Some(path) = &self.picture {
            let known = has_extension(path, "png") || has_extension(path, "gif");
            ensure!(known, "{}: -o writes a .png or a .gif file", path.display());
        }
        Ok(input.check_outputs(&self.paths().collect::<Vec<_>>())?)
    }

    pub fn is_empty(&self) -> bool {
        self.paths().next().is_none()
    }

    /// Whether a file shows more than what every engine leaves alike: cycles, or the ROM's working.
    pub fn show_the_engine(&self) -> bool {
        self.report.is_some() || self.dump_ram.is_some()
    }

    pub fn has_film(&self) -> bool {
        self.picture
            .as_deref()
            .is_some_and(|path| has_extension(path, "gif"))
    }

    /// A time-lapse to fill, if a GIF is wanted.
    pub fn film(&self) -> Option<TimeLapse> {
        self.has_film().then(TimeLapse::new)
    }

    /// Tries every file, even if one fails.
    pub fn write(
        &self,
        engine: EngineKind,
        outcome: &Outcome,
        view: &View,
        film: Option<&TimeLapse>,
    ) -> Result<(), FileError> {
        let picture = |path| write_picture(path, outcome, view, film);
        let dump_ram = |path| files::write_whole(path, outcome.ram.as_slice());
        let report = |path| report::write(path, &RunReport::new(engine, outcome));
        let written = [
            self.picture.as_deref().map(picture),
            self.dump_ram.as_deref().map(dump_ram),
            self.report.as_deref().map(report),
        ];
        written.into_iter().flatten().collect()
    }

    fn paths(&self) -> impl Iterator<Item = &Path> {
        let paths = [&self.picture, &self.dump_ram, &self.report];
        paths.into_iter().filter_map(Option::as_deref)
    }
}

fn write_picture(
    path: &Path,
    outcome: &Outcome,
    &View { monitor, scale, .. }: &View,
    film: Option<&TimeLapse>,
) -> Result<(), FileError> {
    let last = Frame::capture(&outcome.ram, outcome.video);
    match film {
        Some(film) => files::write_streamed(path, |file| {
            gif::write_gif(file, film.pictures(&last, monitor, scale))
        }),
        None => {
            let picture = last.render(monitor, scale, FlashPhase::default());
            files::write_whole(path, &image::encode_png(&picture))
        }
    }
}
