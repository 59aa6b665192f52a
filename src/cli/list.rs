//! `hplot list`: prints a program tidily.

use super::console;
use super::exit::Exit;
use super::options::source::Source;
use crate::listing;

/// Print a program tidily, or with the magazine's checksums
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hplot list article.txt --program 2
  hplot list typed-in.bas --checksums    # compare each checksum with the magazine's")]
pub(super) struct Args {
    #[command(flatten)]
    source: Source,
    /// Print each line after its Automatic Proofreader checksum, cut into rows as COMPUTE! did
    #[arg(long)]
    checksums: bool,
}

impl Args {
    pub(super) fn execute(self) -> anyhow::Result<Exit> {
        let program = self.source.load()?;
        console::print(&if self.checksums {
            listing::list_with_checksums(&program)
        } else {
            listing::list(&program)
        })?;
        Ok(Exit::Success)
    }
}
