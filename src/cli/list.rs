//! `hplot list`: prints a program tidily, or a disk's catalog.

use super::console;
use super::exit::Exit;
use super::options::source::Source;
use crate::dos;
use crate::listing;

/// Print a program tidily or with the magazine's checksums, or a disk's catalog
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hplot list article.txt --program 2
  hplot list typed-in.bas --checksums    # compare each checksum with the magazine's
  hplot list games.dsk")]
pub(super) struct Args {
    #[command(flatten)]
    source: Source,
    /// Print each line after its Automatic Proofreader checksum, cut into rows as COMPUTE! did
    #[arg(long)]
    checksums: bool,
}

impl Args {
    pub(super) fn execute(self) -> anyhow::Result<Exit> {
        let document = self.source.read()?;
        if let Some(disk) = document
            .disk
            .as_ref()
            .filter(|_| self.source.program.is_none())
        {
            if disk.catalog_is_damaged {
                console::warning(format_args!(
                    "{}: the catalog is damaged, so files may be missing",
                    self.source.name()
                ));
            }
            console::print(&dos::describe(disk))?;
            return Ok(Exit::Success);
        }
        let chosen = self.source.choose(document)?;
        self.source.tell(chosen.notes.iter());
        let list = if self.checksums {
            listing::list_with_checksums
        } else {
            listing::list
        };
        console::print(&chosen.payload.text(list))?;
        Ok(Exit::Success)
    }
}
