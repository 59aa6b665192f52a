//! The options that say how to watch, shared by `run` and `prompt`.

use std::io::{self, IsTerminal};
use std::path::{self, Path};

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::cli::console;
use crate::host::files::has_extension;
use crate::host::running::speed::Speed;
use crate::host::window::{AppleWindow, Subject, WindowSettings};
use crate::picture::Scale;
use crate::video::Monitor;

const USUAL_SCALE: usize = 3;

/// What `-o` writes in place of a window.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OutputKind {
    Picture,
    Film,
    Sound,
}

impl OutputKind {
    pub fn of(path: &Path) -> Option<Self> {
        let kinds = [
            ("png", Self::Picture),
            ("gif", Self::Film),
            ("wav", Self::Sound),
        ];
        kinds
            .into_iter()
            .find_map(|(extension, kind)| has_extension(path, extension).then_some(kind))
    }
}

#[derive(clap::Args)]
pub(crate) struct View {
    /// Open no window: print to standard output and take keys from standard input
    #[arg(long)]
    headless: bool,
    /// A multiple of a real Apple's speed [default: 1 for an emulated Apple in a window, else max]
    #[arg(long, value_name = "N|max", allow_negative_numbers = true)]
    pub speed: Option<Speed>,
    /// The monitor that the Apple is plugged into [default: color in a window, else white]
    #[arg(long, value_enum, ignore_case = true)]
    monitor: Option<Monitor>,
    /// Pixels across for each of the 280 by 192 dots [default: 3]
    #[arg(long, value_name = "N", value_parser = scale)]
    scale: Option<Scale>,
}

impl View {
    /// The window, unless the user wants none or there is no display, which gets a note.
    pub fn open_window(
        &self,
        name: &str,
        subject: Subject,
        usual_speed: Speed,
    ) -> Option<AppleWindow> {
        if self.headless {
            return None;
        }
        let opened = AppleWindow::open(WindowSettings {
            name: name
                .rsplit(path::is_separator)
                .next()
                .unwrap_or(name)
                .to_owned(),
            subject,
            speed: self.speed.unwrap_or(usual_speed),
            monitor: self.monitor.unwrap_or(Monitor::Color),
            scale: self.scale(),
        });
        opened
            .inspect_err(|error| console::note(format_args!("{error}, so running headless")))
            .ok()
    }

    /// The monitor for files and the terminal.
    pub fn monitor(&self) -> Monitor {
        self.monitor.unwrap_or_default()
    }

    pub fn scale(&self) -> Scale {
        self.scale.or(Scale::new(USUAL_SCALE)).unwrap_or(Scale::ONE)
    }

    /// Says which of these options will do nothing in a run with no window.
    pub fn note_idle_options(&self, output: Option<OutputKind>) {
        let has_picture = matches!(output, Some(OutputKind::Picture | OutputKind::Film));
        if self.monitor.is_some() && !has_picture && !io::stdout().is_terminal() {
            console::note("--monitor has no effect, since no picture is shown or written");
        }
        if self.scale.is_some() && !has_picture {
            console::note("--scale has no effect without a window or a picture file");
        }
        match (self.speed, output) {
            (Some(Speed::Max), _) => {
                console::note(
                    "--speed max has no effect, since that is the speed without a window",
                );
            }
            (Some(_), Some(_)) => {
                console::note(
                    "--speed has no effect on the file, and only sets how long the run takes",
                );
            }
            _ => {}
        }
    }

    pub fn headless_speed(&self) -> Speed {
        self.speed.unwrap_or(Speed::Max)
    }
}

impl ValueEnum for Monitor {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let other_spelling = (*self == Self::Color).then_some("colour");
        Some(PossibleValue::new(self.name()).aliases(other_spelling))
    }
}

fn scale(text: &str) -> Result<Scale, String> {
    let scale = text.parse().ok().and_then(Scale::new);
    scale.ok_or_else(|| format!("expected a whole number from 1 to {}", Scale::MAX.get()))
}
