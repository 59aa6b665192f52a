//! One test: a run of a listing, checked against its golden.

use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::evidence::{Evidence, Pictures};
use super::result::{CaseResult, Status};
use super::scenario::Settings;
use super::store::{Store, StoreError};
use crate::engine::{End, Outcome};
use crate::host::disks::Medium;
use crate::host::files;
use crate::host::running::comparison::Comparison;
use crate::host::running::engines::{self, EngineKind, Setup};
use crate::host::running::key_feed::KeyFeed;
use crate::reading;
use crate::verify::Verdict;
use crate::verify::golden::Golden;

/// Ten seconds of the native engine are days on an Apple, and a minute of the emulated one is hours.
const NATIVE_TIMEOUT: Duration = Duration::from_secs(10);
const EMULATED_TIMEOUT: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Engines {
    Only(EngineKind),
    /// Both, checked against each other as well as against the golden.
    Both,
}

/// What holds for every case.
pub(crate) struct Policy {
    pub engines: Engines,
    pub update: bool,
    /// For a run that sets none of its own. Zero is no limit.
    pub timeout: Option<Duration>,
    pub evidence: Evidence,
}

pub(crate) struct Case {
    listing: PathBuf,
    run: Option<String>,
    /// Or what is wrong with the file that should have given them.
    settings: Result<Settings, String>,
}

impl Case {
    pub(super) fn new(
        listing: PathBuf,
        run: Option<String>,
        settings: Result<Settings, String>,
    ) -> Self {
        Self {
            listing,
            run,
            settings,
        }
    }

    pub fn listing(&self) -> &Path {
        &self.listing
    }

    pub fn name(&self) -> String {
        let run = self.run.as_ref().map(|run| format!("::{run}"));
        format!("{}{}", self.listing.display(), run.unwrap_or_default())
    }

    /// `index` tells this case's failure pictures from those of any other.
    pub(super) fn run(&self, index: usize, policy: &Policy) -> CaseResult {
        let started = Instant::now();
        let mut notes = Vec::new();
        let attempt = AssertUnwindSafe(|| {
            let outcome = self.outcome(policy, &mut notes)?;
            Ok(self.judge(&Golden::of(&outcome), index, policy))
        });
        let status = match panic::catch_unwind(attempt) {
            Ok(Ok(status) | Err(status)) => status,
            Err(_) => Status::error("hplot panicked on this listing, which is a bug in hplot"),
        };
        CaseResult {
            name: self.name(),
            status,
            notes,
            time: started.elapsed(),
        }
    }

    /// An outcome that can stand as a golden, or the status that the case has instead.
    fn outcome(&self, policy: &Policy, notes: &mut Vec<String>) -> Result<Outcome, Status> {
        let settings = self.settings.as_ref().map_err(Status::error)?;
        let mut setup = self.setup(settings, notes)?;
        let chosen = settings.timeout.map(|seconds| seconds.0).or(policy.timeout);
        let limit = |usual| engines::time_limit(chosen.unwrap_or(usual));
        setup.timeout = limit(EMULATED_TIMEOUT);
        setup.native_timeout = limit(NATIVE_TIMEOUT);
        let outcome = match policy.engines {
            Engines::Only(kind) => setup.run(kind).map_err(Status::error)?,
            Engines::Both => cross_checked(&setup, notes)?,
        };
        notes.extend(outcome.notes.iter().map(ToString::to_string));
        match &outcome.end {
            End::Stopped | End::Break(_) => Err(Status::Interrupted),
            end @ End::Timeout(_) => Err(Status::error(format!(
                "{end}; set `max-statements` or `max-instructions` for an endless program, or a longer `timeout`, in {}",
                self.listing.with_extension("toml").display()
            ))),
            end @ (End::Crashed(..) | End::Unsupported(_)) => Err(Status::error(end)),
            End::Ended
            | End::Waiting
            | End::Limit
            | End::InstructionLimit
            | End::Error(..)
            | End::DiskError(..) => Ok(outcome),
        }
    }

    fn setup(&self, settings: &Settings, notes: &mut Vec<String>) -> Result<Setup, Status> {
        let path = self.listing.display();
        // Opening a named pipe would wait for ever.
        if self.listing.exists() && !self.listing.is_file() {
            return Err(Status::error(format!("cannot read {path} as a listing")));
        }
        let bytes =
            files::read_within(&self.listing, reading::size_limit).map_err(Status::error)?;
        let loaded = reading::load(&bytes, settings.program)
            .map_err(|error| Status::error(format!("{path}: {error}")))?;
        notes.extend(loaded.notes.iter().map(ToString::to_string));
        let mut setup = Setup::new(loaded.payload);
        setup.boot.take_if(|_| settings.disk.is_some());
        notes.extend(setup.notes());
        if let Some(disk) = self.disk() {
            let medium = Medium::open(&disk).map_err(Status::error)?;
            notes.extend(medium.notes);
            setup.boot = Some(medium.boot);
        }
        for load in settings.load.iter().flat_map(|loads| &loads.0) {
            let added = load.add_to(&mut setup.payload, None, self.folder());
            added.map_err(Status::error)?;
        }
        Ok(Setup {
            keys: settings.keys.clone().map(|keys| keys.0).unwrap_or_default(),
            max_statements: settings.max_statements(),
            max_instructions: settings.max_instructions(),
            ..setup
        })
    }

    /// The image or folder that the run has in its drive.
    pub(super) fn disk(&self) -> Option<PathBuf> {
        Some(
            self.folder()
                .join(self.settings.as_ref().ok()?.disk.as_ref()?),
        )
    }

    /// Where the paths in `NAME.toml` start from.
    fn folder(&self) -> &Path {
        self.listing.parent().unwrap_or(Path::new(""))
    }

    fn judge(&self, actual: &Golden, index: usize, policy: &Policy) -> Status {
        let store = Store::beside(&self.listing, self.run.as_deref());
        let expected = store.read();
        let mut reasons: Vec<String> = match &expected {
            Ok(expected) => expected
                .changes(actual)
                .iter()
                .map(ToString::to_string)
                .collect(),
            // Replacing it would lose what a later release recorded.
            Err(later @ StoreError::Later { .. }) => return Status::error(later),
            Err(problem) => vec![problem.to_string()],
        };
        if reasons.is_empty() {
            return Status::Passed;
        }
        if policy.update {
            return match (store.write(actual), expected) {
                (Err(error), _) => Status::error(error),
                (Ok(()), Err(StoreError::Missing(_))) => Status::Recorded,
                (Ok(()), _) => Status::Updated(reasons),
            };
        }
        if expected.is_err() {
            reasons.push(format!(
                "record it with: hplot test --update {}",
                shell_word(&self.listing)
            ));
        }
        let expected = expected.ok();
        let expected = expected
            .as_ref()
            .map(|golden| (golden, store.picture.as_path()));
        let saved = policy.evidence.save(index, &self.name(), expected, actual);
        let pictures = saved.unwrap_or_else(|error| {
            reasons.push(error.to_string());
            Pictures::default()
        });
        Status::failed(reasons, pictures)
    }
}

/// The emulated engine's outcome, unless the native engine contradicts it.
fn cross_checked(setup: &Setup, notes: &mut Vec<String>) -> Result<Outcome, Status> {
    let comparison = Comparison::run(setup, &KeyFeed::none(), |_| {}).map_err(Status::error)?;
    match comparison.verdict {
        Verdict::Same => {}
        Verdict::Undecided(end) if end.is_declined() => {
            notes.push(format!("not cross-checked: {end}"))
        }
        Verdict::Undecided(end) => {
            return Ok(Outcome {
                end,
                ..comparison.outcomes.emulated
            });
        }
        Verdict::Different(differences) => {
            let disagreement = |difference| format!("the engines disagree: {difference}");
            let mut reasons: Vec<String> = differences.iter().map(disagreement).collect();
            reasons.extend(comparison.divergence.map(|found| found.to_string()));
            return Err(Status::failed(reasons, Pictures::default()));
        }
    }
    Ok(comparison.outcomes.emulated)
}

/// A path as it can be pasted into a shell.
fn shell_word(path: &Path) -> String {
    let text = path.display().to_string();
    if text
        .chars()
        .all(|it| it.is_alphanumeric() || "/._-@".contains(it))
    {
        text
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
