//! The listing that a subcommand is given.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, bail};

use crate::cli::console;
use crate::host::{bundled, files};
use crate::listing::{self, Loaded, Program};

#[derive(clap::Args)]
pub(crate) struct Source {
    /// A listing, a magazine scan, a tokenised program or the name of a built-in listing; `-` is standard input
    pub(crate) file: PathBuf,
    /// Which listing to take from a file that holds several, counting from 1
    #[arg(long, value_name = "N")]
    pub(crate) program: Option<NonZeroUsize>,
}

impl Source {
    /// Reads the program, and reports notes and repairs on standard error.
    pub(crate) fn load(&self) -> anyhow::Result<Program> {
        let name = self.name();
        let loaded = listing::load(&self.read()?, self.program).with_context(|| name.clone())?;
        for note in &loaded.notes {
            if note.is_doubt() {
                console::warning(format_args!("{name}: {note}"));
            } else {
                console::note(format_args!("{name}: {note}"));
            }
        }
        Ok(loaded.program)
    }

    /// Reads the chosen program or, with none chosen, all of them. Reports nothing.
    pub(crate) fn load_each(&self) -> anyhow::Result<Vec<Loaded>> {
        let bytes = self.read()?;
        let listings = match self.program {
            Some(_) => listing::load(&bytes, self.program).map(|loaded| vec![loaded]),
            None => listing::load_all(&bytes),
        };
        listings.with_context(|| self.name())
    }

    /// What messages call the file.
    pub(crate) fn name(&self) -> String {
        if files::is_stdin(&self.file) {
            "standard input".to_owned()
        } else {
            self.file.display().to_string()
        }
    }

    fn read(&self) -> anyhow::Result<Vec<u8>> {
        let is_name =
            |name: &&str| !name.contains(['.', '/', '\\']) && !files::is_stdin(&self.file);
        if let Some(name) = self.file.to_str().filter(is_name)
            && !self.file.exists()
        {
            let Some(text) = bundled::find(name) else {
                let names = bundled::LISTINGS.map(|(name, _)| name).join(", ");
                bail!("cannot read {name}: no such file, and the built-in listings are {names}");
            };
            return Ok(text.into());
        }
        Ok(files::read_input(&self.file)?)
    }
}
