//! `FILE@ADDRESS`: a binary file to be in memory when a run starts.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::ciderpress::Tagged;
use super::files::{self, FileError};
use crate::apple::Address;
use crate::dos::Boot;
use crate::listing::{Block, Misfit, Payload};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Load {
    pub path: PathBuf,
    address: Address,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum LoadError {
    #[error("expected FILE@ADDRESS, such as shapes.bin@768, or a name such as SHAPES#060300")]
    NoAddress,
    #[error("`{0}` is not an address; write one from 0 to 65535, as 768, $300 or 0x300")]
    BadAddress(String),
    #[error(transparent)]
    File(#[from] FileError),
    #[error("cannot load {}: it is empty", .0.display())]
    Empty(PathBuf),
    #[error("cannot load {}: {misfit}", .path.display())]
    Misfit { path: PathBuf, misfit: Misfit },
}

impl Load {
    /// Reads the file, which a relative path finds from `folder`, and adds it to `payload`. The
    /// program that it must not overwrite is the payload's, or the one that `boot` runs.
    pub fn add_to(
        &self,
        payload: &mut Payload,
        boot: Option<&Boot>,
        folder: &Path,
    ) -> Result<(), LoadError> {
        let path = folder.join(&self.path);
        let block = Block {
            name: None,
            address: self.address,
            bytes: files::read_input(&path)?,
        };
        if block.bytes.is_empty() {
            return Err(LoadError::Empty(path));
        }
        let added = payload.add(block, boot.and_then(Boot::program_length));
        added.map_err(|misfit| LoadError::Misfit { path, misfit })
    }
}

impl FromStr for Load {
    type Err = LoadError;

    fn from_str(text: &str) -> Result<Self, LoadError> {
        let written = text.rsplit_once('@');
        let explicit = written.and_then(|(path, number)| Some((path, address(number)?)));
        let tagged = || Tagged::parse(text).map(|tagged| (text, tagged.address));
        match (explicit.or_else(tagged), written) {
            (Some((path, address)), _) => Ok(Self {
                path: path.into(),
                address,
            }),
            (None, Some((_, number))) => Err(LoadError::BadAddress(number.to_owned())),
            (None, None) => Err(LoadError::NoAddress),
        }
    }
}

fn address(text: &str) -> Option<Address> {
    let mut hex = ["$", "0x", "0X"].into_iter();
    match hex.find_map(|mark| text.strip_prefix(mark)) {
        Some(digits) => Address::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_is_decimal_hex_or_in_the_name() {
        for (text, path) in [
            ("a@b@768", "a@b"),
            ("a@$300", "a"),
            ("a#064000@0x300", "a#064000"),
            ("me@home/a#060300", "me@home/a#060300"),
        ] {
            let load: Load = text.parse().unwrap();
            assert_eq!((load.path.to_str(), load.address), (Some(path), 768));
        }
        for text in ["a", "a@", "a@65536", "a@$", "a#0603"] {
            assert!(text.parse::<Load>().is_err(), "{text}");
        }
    }
}
