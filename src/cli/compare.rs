//! `hplot compare`: runs a listing on both engines and says whether they agree.

use std::fmt::Write;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, ensure};
use serde::Serialize;

use super::exit::Exit;
use super::options::input::Input;
use super::{console, ending};
use crate::apple::Page;
use crate::engine::End;
use crate::host::export::image;
use crate::host::export::report::{self, RunReport};
use crate::host::progress::RunProgress;
use crate::host::running::comparison::Comparison;
use crate::host::running::engines::EngineKind;
use crate::host::{files, interrupt};
use crate::verify::{self, Verdict};
use crate::video::Scale;

const DIFF_SCALE: usize = 2;

/// Run a listing on both engines and compare the results
///
/// Compares the text page, both hi-res pages, the video mode, the printed text and the ending. If
/// they differ, it names the first statement at which the engines part, and exits with status 1.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hplot compare dragon-sweep --keys '12\\r' --diff diff.png")]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,
    /// Write emulated, native and their difference side by side
    #[arg(long, value_name = "FILE.png")]
    diff: Option<PathBuf>,
    /// Write the verdict and both runs' figures as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

impl Args {
    pub fn execute(&self) -> anyhow::Result<Exit> {
        if let Some(path) = &self.diff {
            ensure!(
                files::has_extension(path, "png"),
                "{}: --diff writes a .png file",
                path.display()
            );
        }
        let outputs = [self.diff.as_deref(), self.report.as_deref()];
        files::check_outputs(outputs.into_iter().flatten(), self.input.paths())?;
        let (setup, feed) = self.input.unseen_setup()?;
        interrupt::catch()?;
        let mut progress = RunProgress::default();
        let comparison = Comparison::run(&setup, &feed, |run| progress.follow(run));
        drop(progress);
        let comparison = comparison.with_context(|| self.input.rom_name())?;
        self.write_outputs(&comparison)?;
        console::print(&console::printable(&summary(&comparison)?))?;

        let name = self.input.source.name();
        ending::announce_notes(&name, &comparison.outcomes.emulated);
        let pressed_none = setup.keys.0.is_empty() && feed.received().0.is_empty();
        if pressed_none && comparison.outcomes.emulated.end == End::Waiting {
            console::note(format_args!(
                "{name} wants a key; --keys would take it further"
            ));
        }
        Ok(match &comparison.verdict {
            Verdict::Same => Exit::Success,
            Verdict::Different(_) => Exit::Failed,
            Verdict::Undecided(end) => ending::announce_end(&name, end),
        })
    }

    fn write_outputs(&self, comparison: &Comparison) -> anyhow::Result<()> {
        if let Some(path) = &self.diff {
            let differences = comparison.verdict.differences();
            let picture = verify::side_by_side(comparison.outcomes.as_ref(), differences);
            let scale = Scale::new(DIFF_SCALE).unwrap_or(Scale::ONE);
            files::write_whole(path, &image::encode_png(&picture.scaled(scale)))?;
        }
        if let Some(path) = &self.report {
            report::write(path, &Report::new(comparison))?;
        }
        Ok(())
    }
}

fn summary(comparison: &Comparison) -> Result<String, std::fmt::Error> {
    let outcome = &comparison.outcomes.emulated;
    let mut text = String::new();
    match &comparison.verdict {
        Verdict::Same => writeln!(text, "same: the engines agree byte for byte")?,
        Verdict::Undecided(_) => writeln!(text, "undecided: a run did not finish")?,
        Verdict::Different(differences) => {
            writeln!(text, "different: the engines disagree")?;
            differences
                .iter()
                .try_for_each(|it| writeln!(text, "  {it}"))?;
            if let Some(divergence) = &comparison.divergence {
                writeln!(text, "{divergence}")?;
            }
            writeln!(text)?;
        }
    }
    let [first, second] = Page::BOTH.map(|page| outcome.lit_dots(page).into());
    let cycles = outcome.cycles.unwrap_or_default();
    writeln!(text, "  ending      {}", outcome.end)?;
    writeln!(text, "  statements  {}", grouped(outcome.statements))?;
    writeln!(
        text,
        "  lit dots    {} on page 1, {} on page 2",
        grouped(first),
        grouped(second)
    )?;
    writeln!(
        text,
        "  real Apple  {} ({} cycles)",
        spoken(cycles.apple_time()),
        grouped(cycles.0)
    )?;
    writeln!(text, "  emulated    {}", spoken(comparison.times.emulated))?;
    writeln!(text, "  native      {}", spoken(comparison.times.native))?;
    if !matches!(comparison.verdict, Verdict::Undecided(_)) {
        let ratio = comparison.speed_up();
        writeln!(text, "  speed-up    {ratio:.*}x", usize::from(ratio < 10.0))?;
    }
    Ok(text)
}

/// Digits in threes, once there are more than four.
fn grouped(number: u64) -> String {
    let mut digits = number.to_string();
    if digits.len() > 4 {
        for place in (1..=digits.len() - 3).rev().step_by(3) {
            digits.insert(place, ',');
        }
    }
    digits
}

fn spoken(time: Duration) -> String {
    match time.as_secs() {
        0 => format!("{:.2} ms", time.as_secs_f64() * 1000.0),
        1..60 => format!("{:.2} s", time.as_secs_f64()),
        seconds => format!("{} min {} s", seconds / 60, seconds % 60),
    }
}

/// The emulated run's fields stand at the top level, as they do in `run`'s report.
#[derive(Serialize)]
struct Report {
    verdict: &'static str,
    #[serde(flatten)]
    emulated: RunReport,
    native: RunReport,
    lit_dots: [u32; 2],
    apple_seconds: f64,
    emulated_seconds: f64,
    native_seconds: f64,
    speed_up: f64,
    differences: Vec<String>,
    first_difference: Option<FirstDifference>,
}

#[derive(Serialize)]
struct FirstDifference {
    statement: u64,
    line: Option<u16>,
    text: String,
    difference: String,
}

impl Report {
    fn new(comparison: &Comparison) -> Self {
        let Comparison {
            outcomes,
            times,
            verdict,
            divergence,
        } = comparison;
        let cycles = outcomes.emulated.cycles.unwrap_or_default();
        Self {
            verdict: match verdict {
                Verdict::Same => "same",
                Verdict::Different(_) => "different",
                Verdict::Undecided(_) => "undecided",
            },
            emulated: RunReport::new(EngineKind::Emulated, &outcomes.emulated),
            native: RunReport::new(EngineKind::Native, &outcomes.native),
            lit_dots: Page::BOTH.map(|page| outcomes.emulated.lit_dots(page)),
            apple_seconds: cycles.apple_time().as_secs_f64(),
            emulated_seconds: times.emulated.as_secs_f64(),
            native_seconds: times.native.as_secs_f64(),
            speed_up: comparison.speed_up(),
            differences: verdict
                .differences()
                .iter()
                .map(ToString::to_string)
                .collect(),
            first_difference: divergence.as_ref().map(|found| FirstDifference {
                statement: found.ordinal,
                line: found.line.map(|line| line.0),
                text: found.text.clone(),
                difference: found.difference.to_string(),
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_numbers_are_grouped() {
        let shown = [9658, 65807, 304_117, 5_204_786_607].map(grouped);
        assert_eq!(shown, ["9658", "65,807", "304,117", "5,204,786,607"]);
    }
}
