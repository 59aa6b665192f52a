//! `hplot test`: checks listings against their goldens, and reports as `cargo test` does.

mod wording;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::ensure;
use crossterm::style::Color;

use super::console::{self, printable};
use super::exit::Exit;
use super::options::input::seconds;
use crate::host::running::engines::EngineKind;
use crate::host::suite::{self, Case, CaseResult, Engines, Evidence, Policy, html, junit};
use crate::host::{files, interrupt};
use crate::verify::counted;
use wording::{failure_details, painted, show, tally};

#[derive(Clone, Copy, clap::ValueEnum)]
enum EngineChoice {
    /// Native, and the ROM for any listing that native declines
    Auto,
    Emulated,
    Native,
    /// Also check the two against each other
    Both,
}

/// Check that listings still draw and print what their goldens record
///
/// Every .bas file under the paths is a test. An optional NAME.toml beside one gives it keys, a
/// statement limit, or several named runs.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hplot test --update listings     record the goldens
  hplot test listings              check them
  hplot test listings dragon       check those with \"dragon\" in their name

NAME.toml:
  version = 1
  [runs.small]
  keys = '4\\r'
  max-statements = 10000
  program = 1")]
pub(super) struct Args {
    /// Listings, or folders of them [default: .]; a bare word that is no path is a filter
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Record missing goldens and replace those that differ
    #[arg(long)]
    update: bool,
    /// What runs the listings
    #[arg(long, value_enum, default_value = "auto")]
    engine: EngineChoice,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Run only the tests whose name contains this
    #[arg(long, value_name = "TEXT")]
    filter: Vec<String>,
    /// Leave out the tests whose name contains this
    #[arg(long, value_name = "TEXT")]
    skip: Vec<String>,
    /// Match whole names
    #[arg(long)]
    exact: bool,
    /// Name the tests and run none
    #[arg(long)]
    list: bool,
    /// Leave out the lines for tests that pass
    #[arg(short, long)]
    quiet: bool,
    /// Fail a run that takes longer; 0 is never [default: 10 native, 60 on the ROM]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Where failures leave their pictures and failures.html
    #[arg(long, value_name = "DIR", default_value = "hplot-failures")]
    failures: PathBuf,
}

impl Args {
    pub fn execute(&self) -> anyhow::Result<Exit> {
        let started = Instant::now();
        let (cases, filtered_out) = self.select()?;
        if self.list {
            let names: String = cases.iter().map(|case| case.name() + "\n").collect();
            console::print(&printable(&names))?;
            return Ok(Exit::Success);
        }
        if let Some(path) = &self.junit {
            files::check_outputs([path.as_path()], cases.iter().map(Case::listing))?;
        }
        let policy = self.policy();
        interrupt::catch()?;
        console::print(&format!("\nrunning {}\n", counted(cases.len(), "test")))?;
        let results = suite::run_all(&cases, &policy, |result| show(result, self.quiet));
        let time = started.elapsed();

        let failed = results.iter().any(|result| result.failure().is_some());
        if failed {
            console::print(&printable(&failure_details(&results)))?;
            match write_page(&policy.evidence, &results) {
                Ok(page) => console::print(&printable(&format!("\nsee {}\n", page.display())))?,
                Err(error) => console::note(error),
            }
        }
        if let Some(path) = &self.junit {
            junit::write(path, &results, time)?;
        }
        let (exit, verdict) = match (interrupt::requested(), failed) {
            (true, _) => (Exit::Interrupted, painted("INTERRUPTED", Color::Yellow)),
            (_, true) => (Exit::Failed, painted("FAILED", Color::Red)),
            (_, false) => (Exit::Success, painted("ok", Color::Green)),
        };
        console::print(&format!(
            "\ntest result: {verdict}. {}; {filtered_out} filtered out; finished in {:.2}s\n",
            tally(&results, self.update),
            time.as_secs_f64()
        ))?;
        Ok(exit)
    }

    /// The cases to run, and how many were filtered out.
    fn select(&self) -> anyhow::Result<(Vec<Case>, usize)> {
        let (words, mut paths): (Vec<_>, Vec<_>) =
            self.paths.iter().cloned().partition(|it| is_filter(it));
        if paths.is_empty() {
            paths.push(".".into());
        }
        let words = words.iter().map(|word| word.display().to_string());
        let filters: Vec<String> = words.chain(self.filter.iter().cloned()).collect();
        let mut cases = suite::discover(&paths)?;
        let found = cases.len();
        let places: Vec<String> = paths
            .iter()
            .map(|path| path.display().to_string())
            .collect();
        let places = places.join(", ");
        cases.retain(|case| {
            let name = case.name();
            let matches = |text: &String| {
                if self.exact {
                    name == *text
                } else {
                    name.contains(text)
                }
            };
            (filters.is_empty() || filters.iter().any(matches)) && !self.skip.iter().any(matches)
        });
        // A mistyped path must not pass for success in CI.
        ensure!(
            !cases.is_empty() || filters.is_empty(),
            "`{}` is neither a path nor in the name of a test under {places}",
            filters.join("`, `")
        );
        ensure!(found > 0, "there is no .bas file under {places}");
        let filtered_out = found - cases.len();
        Ok((cases, filtered_out))
    }

    fn policy(&self) -> Policy {
        Policy {
            engines: match self.engine {
                EngineChoice::Auto => Engines::Only(EngineKind::Auto),
                EngineChoice::Emulated => Engines::Only(EngineKind::Emulated),
                EngineChoice::Native => Engines::Only(EngineKind::Native),
                EngineChoice::Both => Engines::Both,
            },
            update: self.update,
            timeout: self.timeout,
            evidence: Evidence::fresh(self.failures.clone()),
        }
    }
}

/// A test's name, or a word that is no file and does not look like one.
fn is_filter(argument: &Path) -> bool {
    let text = argument.to_string_lossy();
    !argument.exists() && (text.contains("::") || !text.contains(['/', '\\', '.']))
}

fn write_page(evidence: &Evidence, results: &[CaseResult]) -> Result<PathBuf, files::FileError> {
    let page = evidence.page()?;
    html::write(&page, results)?;
    Ok(page)
}
