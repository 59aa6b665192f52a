//! `hplot draw`: a fractal curve as a picture, a table, a listing or a window.

mod catalogue;
mod curve_args;
mod idle;
#[cfg(test)]
mod listing_tests;
mod output;
mod subject;
mod verify;

use std::path::PathBuf;

use anyhow::anyhow;

use super::console;
use super::exit::Exit;
use crate::curves::raster::{Ground, LineWidth, Style};
use crate::curves::{Depth, Patience, Size};
use crate::host::interrupt;
use crate::host::progress::SharedProgress;
use crate::host::window::curve_window;
use curve_args::CurveArgs;
use output::Output;
use subject::Subject;

const EXAMPLES: &str = "\
Examples:
  hplot draw --list                              describe the named curves
  hplot draw dragon                              in a window; the arrow keys change the depth
  hplot draw dragon-sweep --variant 4242 --depth 40 --gradient -o dragon.png
  hplot draw dragon-sweep --sheet 0-63 -o sheet.png
  hplot draw --angles 0,60,300,0 --depth 4 -o koch.svg
  hplot draw --legs 2:0,1:90,1:-90,1:0 -o steps.csv
  hplot draw --motif '0,0 .5,.5 1,0' --base in -o levy.gif
  hplot draw --axiom F --rule 'F -> F[+F]F[-F]F' --angle 25.7 --rotate 90 -o plant.png
  hplot draw --formula 'F+F+F+F;F-F+F+F-F;4' -o cross.bas --verify";

const FILE_SIZE: &str = "1024x1024";
const WINDOW_SIZE: &str = "800x800";

/// Draw a fractal curve, or write the Applesoft listing that draws it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Describe the named curves
    #[arg(long, group = "curve")]
    list: bool,

    /// Rounds of replacement, from 0 to 1000; overrides a formula's iterations
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    depth: Option<Depth>,

    /// Write a .png, .svg, .gif, .csv or .bas file instead of opening a window
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Run the curve's listing on the emulated 6502, and check the screen that it draws
    #[arg(long, conflicts_with = "sheet")]
    verify: bool,

    #[command(flatten, next_help_heading = "Curve")]
    curve: CurveArgs,

    #[command(flatten, next_help_heading = "Picture")]
    look: LookArgs,
}

#[derive(clap::Args)]
struct LookArgs {
    /// Pixels across and down [default: 1024x1024, or 800x800 in the window]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    size: Option<Size>,

    /// Colour the curve along its path, from red to violet
    #[arg(long)]
    gradient: bool,

    /// From 0.5 to 32 [default: 1]
    #[arg(long, value_name = "PIXELS", allow_negative_numbers = true)]
    line_width: Option<LineWidth>,

    /// Draw on white, as an SVG always does
    #[arg(long)]
    light: bool,
}

impl LookArgs {
    fn style(&self, default_size: &str) -> anyhow::Result<Style> {
        Ok(Style {
            size: self.size.map_or_else(|| default_size.parse(), Ok)?,
            line_width: self.line_width.unwrap_or_default(),
            gradient: self.gradient,
            ground: if self.light {
                Ground::Light
            } else {
                Ground::Dark
            },
        })
    }
}

impl Args {
    pub fn execute(self) -> anyhow::Result<Exit> {
        if self.list {
            self.note_options_beside_list();
            console::print(&catalogue::describe())?;
            return Ok(Exit::Success);
        }
        let subject = self.curve.subject(self.depth)?;
        let output = self.output.clone().map(Output::new).transpose()?;
        self.note_idle_options(&subject, output.as_ref().map(|it| it.format));
        // A curve that cannot be verified is refused before anything is written.
        let listing = self.verify.then(|| subject.listing()).transpose()?;
        match output {
            Some(output) => match output.write(&subject, self.look.style(FILE_SIZE)?) {
                Err(_) if interrupt::requested() => return Ok(Exit::Interrupted),
                written => written?,
            },
            None if self.verify => {}
            None => show(&subject, self.look.style(WINDOW_SIZE)?)?,
        }
        listing.map_or(Ok(Exit::Success), |it| verify::run(&subject, &it))
    }
}

fn show(subject: &Subject, style: Style) -> anyhow::Result<()> {
    let first = {
        let progress = SharedProgress::start();
        subject.picture(subject.depth, style, Patience::Long, &progress)?
    };
    let redraw = |depth, size| {
        let (style, progress) = (Style { size, ..style }, SharedProgress::start());
        let drawn = subject.picture(depth, style, Patience::Brief, &progress);
        drawn.map_err(|error| error.to_string())
    };
    curve_window::show(&subject.name, subject.depth, first, redraw)
        .map_err(|error| anyhow!("{error}; -o FILE.png writes the picture to a file instead"))
}
