//! A listing, read and ready to run.

use std::num::NonZeroUsize;
use std::path::Path;

use super::error::Cause;
use super::{Engine, Error, Options, Outcome};
use crate::host::files;
use crate::host::running::engines::{EngineKind, Setup};
use crate::listing::{self, ListingError, Program};

/// An Applesoft program, read from anything that `hplot run` accepts.
#[derive(Clone, Debug)]
pub struct Listing {
    program: Program,
    notes: Vec<String>,
}

impl Listing {
    /// Reads a file of up to 16 MB.
    ///
    /// ```
    /// let error = hplot::Listing::read("absent.bas").unwrap_err();
    /// assert!(error.to_string().starts_with("cannot read absent.bas"));
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let bytes = files::read_input(path).map_err(|error| Cause::File(error).into_error())?;
        Self::load(&bytes, None)
            .map_err(|error| Cause::ListingFile(path.into(), error).into_error())
    }

    /// Reads text, a magazine scan or a tokenised program that holds one listing.
    pub fn parse(source: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::load(source.as_ref(), None).map_err(|error| Cause::Listing(error).into_error())
    }

    /// Reads one of the listings in an article, counting from 1 as `--program` does.
    pub fn parse_program(source: impl AsRef<[u8]>, program: NonZeroUsize) -> Result<Self, Error> {
        Self::load(source.as_ref(), Some(program))
            .map_err(|error| Cause::Listing(error).into_error())
    }

    /// What was repaired or is in doubt, in words for people.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Runs the listing with the default [`Options`], pressing `keys` as it asks for them.
    ///
    /// ```
    /// let listing = hplot::Listing::parse("10 INPUT N: PRINT N * N")?;
    /// assert_eq!(listing.run("12\r")?.printed(), "?12\n144\n");
    /// # Ok::<(), hplot::Error>(())
    /// ```
    pub fn run(&self, keys: &str) -> Result<Outcome, Error> {
        self.run_with(&Options::default().keys(keys))
    }

    /// Runs the listing at full speed until it ends, wants a key that is not there, or meets a limit.
    pub fn run_with(&self, options: &Options) -> Result<Outcome, Error> {
        let setup = Setup {
            keys: options
                .keys
                .parse()
                .map_err(|error| Cause::Keys(error).into_error())?,
            max_statements: options.max_statements,
            max_instructions: options.max_instructions,
            timeout: options.timeout,
            ..Setup::new(self.program.clone())
        };
        let outcome = setup.run(match options.engine {
            Engine::Emulated => EngineKind::Emulated,
            Engine::Native => EngineKind::Native,
            Engine::Auto => EngineKind::Auto,
        });
        outcome
            .map(Outcome::new)
            .map_err(|error| Cause::Rom(error).into_error())
    }

    fn load(bytes: &[u8], program: Option<NonZeroUsize>) -> Result<Self, ListingError> {
        let loaded = listing::load(bytes, program)?;
        let notes = loaded.notes.iter().map(ToString::to_string).collect();
        Ok(Self {
            program: loaded.program,
            notes,
        })
    }
}
