//! Saving a disk as an image or a folder, whole or not at all.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::folder::Folder;
use super::{DiskError, Medium, Origin, staging};
use crate::disk::{Disk, Order, System};
use crate::host::files::{self, FileError, has_extension};

const READ_ONLY_FORMATS: [&str; 3] = ["2mg", "nib", "woz"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    Image(PathBuf),
    Folder(PathBuf),
}

impl Destination {
    /// Refuses, before the run, what could not be written after it. A new path with no extension
    /// is a folder.
    pub fn new(path: &Path) -> Result<Self, DiskError> {
        let has_slash = path.as_os_str().as_encoded_bytes().ends_with(b"/");
        let is_new_folder = !path.exists() && (has_slash || path.extension().is_none());
        if path.is_dir() || is_new_folder && !files::is_stdin(path) {
            staging::check_writable(path)?;
            return Ok(Self::Folder(path.to_owned()));
        }
        let format = unzipped(path);
        if READ_ONLY_FORMATS
            .iter()
            .any(|it| has_extension(&format, it))
        {
            return Err(DiskError::Format(path.to_owned()));
        }
        files::check_outputs([path], [])?;
        Ok(Self::Image(path.to_owned()))
    }

    /// Writes `disk`, which began as `medium`.
    pub fn save(&self, disk: &Disk, medium: &Medium) -> Result<(), DiskError> {
        match (self, &medium.origin) {
            (Self::Folder(path), Origin::Folder(origin)) => save_folder(disk, path, origin),
            (Self::Folder(path), _) => save_folder(disk, path, &Folder::default()),
            (Self::Image(path), Origin::Image { path: from, bytes }) => {
                let order = is_same(path, from).then(|| disk.order());
                match image(disk, path, order) {
                    // We cannot write this kind of image, but while the disk is unchanged a copy of it will do.
                    Err(_) if *disk == medium.boot.disk => Ok(files::write_whole(path, bytes)?),
                    Err(_) if disk.system == System::ProDos => Err(rescue(disk, path)),
                    image => write_image(path, &image?),
                }
            }
            (Self::Image(path), _) => write_image(path, &image(disk, path, None)?),
        }
    }
}

/// Keeps the files of a ProDOS disk that has changed in a new folder beside `path`.
fn rescue(disk: &Disk, path: &Path) -> DiskError {
    let mut folder = path.with_extension("files");
    let mut number = 1;
    while folder.exists() {
        number += 1;
        folder.set_extension(format!("files-{number}"));
    }
    let failed = save_folder(disk, &folder, &Folder::default()).err();
    failed.unwrap_or_else(|| DiskError::Rescued(path.to_owned(), folder))
}

/// The sectors in `order`, or in the one that the extension stands for.
fn image(disk: &Disk, path: &Path, order: Option<Order>) -> Result<Vec<u8>, DiskError> {
    let usual = if has_extension(&unzipped(path), "po") {
        Order::ProDos
    } else {
        Order::Dos
    };
    let image = disk.to_image(order.unwrap_or(usual));
    image.map_err(|error| DiskError::Save(path.to_owned(), error))
}

fn write_image(path: &Path, image: &[u8]) -> Result<(), DiskError> {
    Ok(files::write_streamed(path, |file| {
        if !has_extension(path, "gz") {
            return file.write_all(image);
        }
        let mut zipped = GzEncoder::new(file, Compression::default());
        zipped.write_all(image)?;
        zipped.finish().map(drop)
    })?)
}

/// A file that the run deleted is removed on the host only if this is the folder it was read from.
fn save_folder(disk: &Disk, path: &Path, origin: &Folder) -> Result<(), DiskError> {
    let planned = origin.files_for(disk);
    let mut planned = planned.map_err(|name| DiskError::Damaged(path.to_owned(), name))?;
    let read_here = origin
        .entries
        .iter()
        .filter(|_| is_same(path, &origin.path));
    let gone: Vec<PathBuf> = read_here
        .map(|entry| PathBuf::from(&entry.file_name))
        .filter(|name| planned.iter().all(|(kept, _)| kept != name))
        .collect();
    let is_there = |name: &Path, bytes: &[u8]| {
        let file = path.join(name);
        file.is_file() && files::read_input(&file).is_ok_and(|there| there == bytes)
    };
    planned.retain(|(name, bytes)| !is_there(name, bytes));
    staging::write_together(path, &planned)?;
    for name in gone {
        // On a host that ignores case, a new file may have taken the old one's place.
        if planned
            .iter()
            .all(|(new, _)| !is_same(&path.join(new), &path.join(&name)))
        {
            let path = path.join(name);
            fs::remove_file(&path).map_err(|cause| FileError::Write { path, cause })?;
        }
    }
    Ok(())
}

fn unzipped(path: &Path) -> PathBuf {
    if has_extension(path, "gz") {
        path.with_extension("")
    } else {
        path.to_owned()
    }
}

fn is_same(one: &Path, other: &Path) -> bool {
    let places = [one, other].map(|path| fs::canonicalize(path).ok());
    places[0].is_some() && places[0] == places[1]
}
