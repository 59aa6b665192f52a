//! The options that say how to watch, shared by `run` and `prompt`.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::cli::console;
use crate::host::running::speed::Speed;
use crate::host::window::{AppleWindow, WindowSettings};
use crate::video::{Monitor, Scale};

#[derive(clap::Args)]
pub(crate) struct View {
    /// Open no window: print to standard output and take keys from standard input
    #[arg(long)]
    headless: bool,
    /// A multiple of a real Apple's speed [default: 1 for an emulated Apple in a window, else max]
    #[arg(long, value_name = "N|max", allow_negative_numbers = true)]
    pub speed: Option<Speed>,
    /// The monitor that the Apple is plugged into
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub monitor: Monitor,
    /// Pixels across for each of the 280 by 192 dots
    #[arg(long, value_name = "N", default_value = "3", value_parser = scale)]
    pub scale: Scale,
}

impl View {
    /// The window, unless the user wants none or there is no display, which gets a note.
    pub fn open_window(&self, name: &str, usual_speed: Speed) -> Option<AppleWindow> {
        if self.headless {
            return None;
        }
        let opened = AppleWindow::open(WindowSettings {
            name: name.to_owned(),
            speed: self.speed.unwrap_or(usual_speed),
            monitor: self.monitor,
            scale: self.scale,
        });
        opened
            .inspect_err(|error| console::note(format_args!("{error}, so running headless")))
            .ok()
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
