//! A listing, read and ready to run.

use std::num::NonZeroUsize;
use std::path::Path;

use super::error::Cause;
use super::{Engine, Error, Options, Outcome};
use crate::dos::Boot;
use crate::host::files;
use crate::host::running::engines::{EngineKind, Setup};
use crate::listing::Payload;
use crate::reading::{self, Choice, Selection};

/// An Applesoft program, read from anything that `hplot run` accepts.
#[derive(Clone, Debug)]
pub struct Listing {
    setup: Setup,
    notes: Vec<String>,
}

impl Listing {
    /// Reads a file: text of up to 16 MB, a page's image, a PDF or a disk.
    ///
    /// ```
    /// let error = hplot::Listing::read("absent.bas").unwrap_err();
    /// assert!(error.to_string().starts_with("cannot read absent.bas"));
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let bytes = files::read_within(path, reading::size_limit)
            .map_err(|error| Cause::File(error).into_error())?;
        Self::load(&bytes, None).map_err(|error| Cause::InFile(path.into(), error).into_error())
    }

    /// Reads the bytes of any such file that holds one listing. A disk gives its greeting program.
    pub fn parse(source: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::load(source.as_ref(), None)
    }

    /// Reads one of the listings in an article, counting from 1 as `--program` does.
    pub fn parse_program(source: impl AsRef<[u8]>, program: NonZeroUsize) -> Result<Self, Error> {
        Self::load(source.as_ref(), Some(program))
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
            ..self.setup.clone()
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

    fn load(bytes: &[u8], program: Option<NonZeroUsize>) -> Result<Self, Error> {
        let unreadable = |error| Cause::Listing(error).into_error();
        let mut document = reading::read(vec![bytes.into()], Selection::default(), &|_, _| {})
            .map_err(unreadable)?;
        if let Some(disk) = document.disk.take() {
            let boot = Boot::new(disk).running(program.map(|number| number.to_string()).as_deref());
            let boot = Some(boot.map_err(|error| Cause::Disk(error).into_error())?);
            return Ok(Self {
                setup: Setup {
                    boot,
                    ..Setup::new(Payload::default())
                },
                notes: Vec::new(),
            });
        }
        let chosen = document
            .choose(program.map(Choice::Number).as_ref())
            .map_err(unreadable)?;
        let setup = Setup::new(chosen.payload);
        let notes = chosen
            .notes
            .iter()
            .map(ToString::to_string)
            .chain(setup.notes())
            .collect();
        Ok(Self { setup, notes })
    }
}
