//! `hplot check`: shows what was repaired, what is in doubt and what would fail.

mod diagnostic;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::bail;

use super::console;
use super::exit::Exit;
use super::options::source::Source;
use crate::host::files;
use crate::listing::{self, Finding, Loaded, Note, NoteKind, Repair, Severity};
use diagnostic::{Diagnostic, Level};

/// Show what was repaired or is in doubt in a listing, and what would fail when it runs
///
/// Every listing in the file is checked unless --program picks one. The exit status is 1 if any has
/// an error or a line in doubt.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hplot check game.bas
  hplot check article.txt --write restored    # saves restored/program1.bas, ...")]
pub(super) struct Args {
    #[command(flatten)]
    source: Source,
    /// Save the restored listings in this folder, as program1.bas, program2.bas, ...
    #[arg(long, value_name = "DIR")]
    write: Option<PathBuf>,
}

impl Args {
    pub(super) fn execute(self) -> anyhow::Result<Exit> {
        let listings = self.source.load_each()?;
        let first = self.source.program.map_or(1, usize::from);
        let numbered = || (first..).zip(&listings);
        let target =
            |number: usize| Some(self.write.as_ref()?.join(format!("program{number}.bas")));
        for path in numbered().filter_map(|(number, _)| target(number)) {
            refuse_input(&path, &self.source.file)?;
        }
        if let Some(folder) = &self.write {
            files::create_folder(folder)?;
        }
        let name = self.source.name();
        let mut exit = Exit::Success;
        let mut summaries = String::new();
        for (number, loaded) in numbered() {
            let diagnostics = diagnose(loaded);
            for diagnostic in &diagnostics {
                console::print(&(diagnostic.render(&name) + "\n"))?;
            }
            if diagnostics
                .iter()
                .any(|found| matches!(found.level, Level::Error | Level::Doubt))
            {
                exit = Exit::Failed;
            }
            let untitled = if first > 1 || listings.len() > 1 {
                format!("program {number}")
            } else {
                name.clone()
            };
            let title = loaded.title.as_ref().unwrap_or(&untitled);
            summaries += &format!("{title}: {}", summary(loaded, &diagnostics));
            if let Some(path) = target(number) {
                files::write_whole(&path, listing::list(&loaded.program).as_bytes())?;
                summaries += &format!("; saved as {}", path.display());
            }
            summaries.push('\n');
        }
        console::print(&console::printable(&summaries))?;
        Ok(exit)
    }
}

fn refuse_input(target: &Path, input: &Path) -> anyhow::Result<()> {
    if let (Ok(target), Ok(input)) = (fs::canonicalize(target), fs::canonicalize(input))
        && target == input
    {
        bail!(
            "--write would replace the input, {}; choose another folder",
            input.display()
        );
    }
    Ok(())
}

/// In the order of the file's rows.
fn diagnose(loaded: &Loaded) -> Vec<Diagnostic> {
    let findings = listing::lint(loaded).into_iter().map(of_finding);
    let mut diagnostics: Vec<_> = loaded.notes.iter().map(of_note).chain(findings).collect();
    diagnostics.sort_by_key(|diagnostic| diagnostic.row);
    diagnostics
}

fn of_note(note: &Note) -> Diagnostic {
    if let NoteKind::Scanned(repair) = &note.kind {
        return of_repair(note, repair);
    }
    Diagnostic {
        level: Level::Note,
        row: note.row,
        message: note.kind.to_string(),
        source: String::new(),
        columns: Vec::new(),
        remarks: Vec::new(),
    }
}

fn of_repair(note: &Note, repair: &Repair) -> Diagnostic {
    let candidates = repair
        .candidates
        .iter()
        .enumerate()
        .filter(|_| !repair.is_of_checksum());
    let remarks = candidates.map(|(index, candidate)| match index {
        _ if !repair.is_doubt() => format!("now: {}", candidate.text),
        0 => format!(
            "candidate 1, in use: {}  ({})",
            candidate.text,
            candidate.changes()
        ),
        _ => format!(
            "candidate {}:         {}  ({})",
            index + 1,
            candidate.text,
            candidate.changes()
        ),
    });
    Diagnostic {
        level: if repair.is_doubt() {
            Level::Doubt
        } else {
            Level::Repaired
        },
        row: note.row,
        message: format!("line {}: {}", repair.line, repair.summary()),
        source: repair.scanned.clone(),
        columns: repair.columns(),
        remarks: remarks.collect(),
    }
}

fn of_finding(finding: Finding) -> Diagnostic {
    Diagnostic {
        level: match finding.severity {
            Severity::Error => Level::Error,
            Severity::Warning => Level::Warning,
        },
        row: finding.row,
        message: format!("line {}: {}", finding.line, finding.message),
        source: finding.source,
        columns: finding.columns.collect(),
        remarks: finding.help.into_iter().collect(),
    }
}

fn summary(loaded: &Loaded, diagnostics: &[Diagnostic]) -> String {
    let counted = |count: usize, one: &str, several: &str| {
        format!("{count} {}", if count == 1 { one } else { several })
    };
    let mut parts = vec![counted(loaded.program.lines().count(), "line", "lines")];
    for (level, one, several) in [
        (Level::Repaired, "repaired", "repaired"),
        (Level::Doubt, "in doubt", "in doubt"),
        (Level::Error, "error", "errors"),
        (Level::Warning, "warning", "warnings"),
    ] {
        match diagnostics
            .iter()
            .filter(|found| found.level == level)
            .count()
        {
            0 => {}
            count => parts.push(counted(count, one, several)),
        }
    }
    if parts.len() == 1 {
        parts.push("no problems found".to_owned());
    }
    parts.join(", ")
}
