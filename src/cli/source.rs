//! The listing that a subcommand is given.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Context;

use super::console;
use crate::host::files;
use crate::listing::{self, Program};

#[derive(clap::Args)]
pub(super) struct Source {
    /// A listing, a magazine scan or a tokenised program; `-` is standard input
    pub(super) file: PathBuf,
    /// Which listing to take from a file that holds several, counting from 1
    #[arg(long, value_name = "N")]
    pub(super) program: Option<NonZeroUsize>,
}

impl Source {
    /// Reads the program, and reports notes and repairs on standard error.
    pub(super) fn load(&self) -> anyhow::Result<Program> {
        let bytes = files::read_input(&self.file)?;
        let loaded = listing::load(&bytes, self.program).with_context(|| self.name())?;
        for note in &loaded.notes {
            console::note(format_args!("{}: {note}", self.name()));
        }
        Ok(loaded.program)
    }

    /// What messages call the file.
    pub(super) fn name(&self) -> String {
        if files::is_stdin(&self.file) {
            "standard input".to_owned()
        } else {
            self.file.display().to_string()
        }
    }
}
