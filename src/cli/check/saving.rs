//! `check --write`: the restored listings and blocks as files in a folder, or on a disk.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};

use super::checked::Checked;
use crate::cli::console;
use crate::cli::options::source::Source;
use crate::disk::{Directory, Disk, Kind, Name, Order};
use crate::dos;
use crate::host::ciderpress::{BINARY, Tagged};
use crate::host::files;
use crate::listing::{self, Block, Payload};

const DISK_EXTENSIONS: [&str; 2] = ["dsk", "do"];

pub(super) struct Saving {
    folder: Option<PathBuf>,
    files: Vec<(PathBuf, Vec<u8>)>,
    /// Where each program and then each block goes, in words.
    places: Vec<String>,
}

impl Saving {
    /// Works out every file, and refuses before any is written if one cannot be.
    pub(super) fn plan(target: &Path, checked: &Checked, source: &Source) -> anyhow::Result<Self> {
        let is_disk = !target.is_dir()
            && DISK_EXTENSIONS
                .iter()
                .any(|extension| files::has_extension(target, extension));
        let saving = if is_disk {
            Self::on_disk(target, checked)?
        } else {
            Self::in_folder(target, checked)
        };
        let inputs: Vec<_> = source
            .paths()
            .filter_map(|path| fs::canonicalize(path).ok())
            .collect();
        let outputs = saving
            .files
            .iter()
            .filter_map(|(path, _)| fs::canonicalize(path).ok());
        if let Some(input) = outputs.into_iter().find(|output| inputs.contains(output)) {
            bail!(
                "--write would replace the input, {}; choose another place",
                input.display()
            );
        }
        Ok(saving)
    }

    fn in_folder(folder: &Path, checked: &Checked) -> Self {
        let mut saving = Self {
            folder: Some(folder.to_owned()),
            files: Vec::new(),
            places: Vec::new(),
        };
        let programs = checked.programs.iter().map(|checked| {
            let (number, program) = (checked.number, &checked.loaded()?.program);
            // Text cannot hold the bytes after a program's last line.
            Some(match program.tail() {
                [] => (
                    format!("program{number}.bas"),
                    listing::list(program).into_bytes(),
                ),
                _ => (format!("program{number}#fc0801"), program.image().to_vec()),
            })
        });
        let blocks = checked
            .code
            .iter()
            .zip(named_blocks(checked))
            .map(|(code, block)| {
                let is_safe = |name: &&str| {
                    name.chars()
                        .all(|c| c.is_ascii_alphanumeric() || " .-_".contains(c))
                };
                let numbered = format!("code{}", code.number);
                let name = block.name.as_deref().filter(is_safe).unwrap_or(&numbered);
                Some((
                    Tagged {
                        name,
                        file_type: BINARY,
                        address: block.address,
                    }
                    .to_string(),
                    block.bytes,
                ))
            });
        for file in programs.chain(blocks) {
            let file = file.map(|(name, bytes)| (folder.join(name), bytes));
            saving
                .places
                .push(file.as_ref().map_or("nowhere".to_owned(), |(path, _)| {
                    format!("as {}", path.display())
                }));
            saving.files.extend(file);
        }
        saving
    }

    fn on_disk(path: &Path, checked: &Checked) -> anyhow::Result<Self> {
        let mut disk = Disk::blank();
        let mut places = Vec::new();
        let mut add = |wanted: Option<&str>, numbered: String, kind, address, bytes: &[u8]| {
            let wanted = wanted.map(|name| Name::new(&name.to_ascii_uppercase()));
            let name = wanted
                .filter(|name| disk.find(Directory::Root, name).is_none())
                .unwrap_or(Name::new(&numbered));
            let place = format!("on {} as {name}", path.display());
            disk.add(name, kind, address, bytes)
                .map(|_| place)
                .ok()
                .with_context(|| {
                    format!(
                        "{}: {numbered} does not fit on the disk; write to a folder",
                        path.display()
                    )
                })
        };
        for program in &checked.programs {
            places.push(match program.loaded() {
                Some(loaded) => add(
                    None,
                    format!("PROGRAM{}", program.number),
                    Kind::Applesoft,
                    0,
                    loaded.program.image(),
                )?,
                None => "nowhere".to_owned(),
            });
        }
        for (code, block) in checked.code.iter().zip(named_blocks(checked)) {
            places.push(add(
                block.name.as_deref(),
                format!("CODE{}", code.number),
                Kind::Binary,
                block.address,
                &block.bytes,
            )?);
        }
        Ok(Self {
            folder: None,
            files: vec![(path.to_owned(), disk.to_image(Order::Dos)?)],
            places,
        })
    }

    /// Gives where each program and then each block went.
    pub(super) fn carry_out(self) -> anyhow::Result<Vec<String>> {
        if let Some(folder) = &self.folder {
            files::create_folder(folder)?;
        }
        for (path, bytes) in &self.files {
            keep_if_different(path, bytes)?;
            files::write_whole(path, bytes)?;
        }
        Ok(self.places)
    }
}

/// The blocks, with the names that the programs load them by.
fn named_blocks(checked: &Checked) -> Vec<Block> {
    let blocks = checked.code.iter().map(|code| code.block.block()).collect();
    let programs = checked
        .programs
        .iter()
        .filter_map(|checked| checked.loaded());
    programs.fold(blocks, |blocks, loaded| {
        dos::named_blocks(&Payload {
            program: Some(loaded.program.clone()),
            blocks,
        })
    })
}

/// Copies a file that is about to be replaced to a free name beside it, since it may have been corrected by hand.
fn keep_if_different(path: &Path, bytes: &[u8]) -> anyhow::Result<()> {
    if !path.is_file() {
        return Ok(());
    }
    let old = files::read_input(path)?;
    let backup = |number: usize| {
        path.with_added_extension(if number == 1 {
            "bak".to_owned()
        } else {
            format!("bak{number}")
        })
    };
    if let Some(free) = (1..)
        .map(backup)
        .find(|path| !path.exists())
        .filter(|_| old != bytes)
    {
        files::write_whole(&free, &old)?;
        console::note(format_args!(
            "{} was different, and is kept as {}",
            path.display(),
            free.display()
        ));
    }
    Ok(())
}
