//! Screenshots, saved under numbered names so that none replaces another file.

use std::path::{Path, PathBuf};

use crate::host::export::image;
use crate::host::files::{self, FileError};
use crate::video::Picture;

/// Saves `hplot-1.png` in `folder`, or the first such name that is free.
pub(super) fn save(picture: &Picture, folder: &Path) -> Result<PathBuf, FileError> {
    let mut number = 1;
    let path = loop {
        let path = folder.join(format!("hplot-{number}.png"));
        if path.symlink_metadata().is_err() {
            break path;
        }
        number += 1;
    };
    files::write_whole(&path, &image::encode_png(picture))?;
    Ok(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_screenshot_replaces_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let taken = folder.path().join("hplot-1.png");
        std::fs::write(&taken, "mine").unwrap();
        let saved = save(&Picture::blank(1, 1, vec![[0; 3]]), folder.path()).unwrap();
        assert_eq!(saved, folder.path().join("hplot-2.png"));
        assert_eq!(std::fs::read(taken).unwrap(), b"mine");
    }
}
