//! Which files differ between two states of a disk.

use std::collections::BTreeMap;

use super::path_of;
use crate::apple::Address;
use crate::disk::{Disk, File, Kind};

/// A file as a program can know it, wherever its sectors lie.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Contents {
    pub kind: Kind,
    pub locked: bool,
    pub address: Address,
    /// Empty if the file is damaged.
    pub bytes: Vec<u8>,
}

/// A file that was made, altered or deleted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Change {
    pub path: String,
    /// `None` if it was deleted.
    pub now: Option<Contents>,
}

impl Contents {
    pub fn of(file: &File) -> Self {
        Self {
            kind: file.kind,
            locked: file.locked,
            address: file.address(),
            bytes: file.content().unwrap_or_default(),
        }
    }
}

/// The changes, in order of name.
pub(crate) fn changes(before: &Disk, after: &Disk) -> Vec<Change> {
    if before == after {
        return Vec::new();
    }
    let (before, after) = (by_path(before), by_path(after));
    let mut paths: Vec<&String> = before.keys().chain(after.keys()).collect();
    paths.sort();
    paths.dedup();
    let changed = paths
        .into_iter()
        .filter(|&it| before.get(it) != after.get(it));
    let change = |path: &String| Change {
        path: path.clone(),
        now: after.get(path).map(|files| files[0].clone()),
    };
    changed.map(change).collect()
}

/// DOS 3.3 allows several files of one name.
fn by_path(disk: &Disk) -> BTreeMap<String, Vec<Contents>> {
    let mut files: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (id, _, file) in disk.all_files() {
        let alike = files.entry(path_of(disk, id)).or_default();
        alike.push(Contents::of(file));
    }
    files
}
