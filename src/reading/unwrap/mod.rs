//! The first step: what a file is, told by its content, and what is inside it.

mod apple_single;
mod encoding;
mod html;
mod other_basics;
mod tokenised;

use std::borrow::Cow;

use super::error::Cause;
use super::page::PageFile;
use crate::disk::Disk;
pub(super) use tokenised::Tokenised;

const MEGABYTE: u64 = 1024 * 1024;
const MOST_TEXT: u64 = 16 * MEGABYTE;
const MOST_DISK: u64 = 33 * MEGABYTE;
const MOST_PAGES: u64 = 512 * MEGABYTE;
const END_OF_FILE_MARK: char = '\x1A';
const OTHER_FORMATS: [(&[u8], &str); 3] = [
    (b"{\\rtf", "an RTF document"),
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\xD0\xCF\x11\xE0", "an office document"),
];

pub(super) enum Content {
    Text(Text),
    Pages(PageFile),
    Tokenised(Tokenised),
    /// A binary file whose wrapper gives its address.
    Binary(crate::listing::Block),
    Disk(Box<Disk>),
}

pub(super) struct Text {
    pub(super) characters: String,
    /// For text taken out of markup, the file's row that each of its rows came from.
    pub(super) source_rows: Option<Vec<u32>>,
    pub(super) is_encoding_guessed: bool,
}

/// The most bytes that a file which starts with `opening` may have.
pub(crate) fn size_limit(opening: &[u8]) -> u64 {
    // A hard disk's image starts with a boot block or a header, and text has no NULs but in UTF-16.
    let may_be_disk = opening.windows(4).any(|four| four == [0; 4]);
    match PageFile::recognises(opening) {
        true => MOST_PAGES,
        false if may_be_disk => MOST_DISK,
        false => MOST_TEXT,
    }
}

pub(super) fn unwrap(bytes: Cow<'_, [u8]>) -> Result<Content, Cause> {
    if PageFile::recognises(&bytes) {
        return Ok(Content::Pages(PageFile::open(bytes.into_owned())?));
    }
    if let Some(disk) = Disk::read(&bytes) {
        return Ok(Content::Disk(Box::new(disk?)));
    }
    if bytes.len() as u64 > MOST_TEXT {
        return Err(Cause::TooLarge);
    }
    match apple_single::open(&bytes) {
        Some(file) => file?.content(),
        None => unwrap_bare(&bytes),
    }
}

fn unwrap_bare(bytes: &[u8]) -> Result<Content, Cause> {
    if let Some(dialect) = other_basics::tokenised_dialect(bytes) {
        return Err(Cause::OtherBasic(dialect));
    }
    if let Some(program) = Tokenised::read(bytes) {
        return program.map(Content::Tokenised);
    }
    if let Some((_, format)) = OTHER_FORMATS
        .iter()
        .find(|(magic, _)| bytes.starts_with(magic))
    {
        return Err(Cause::OtherFormat(format));
    }
    let decoded = encoding::decode(bytes);
    let characters = decoded.text.trim_end_matches(['\0', END_OF_FILE_MARK]);
    if encoding::is_binary(characters) {
        return Err(Cause::Binary);
    }
    let (characters, source_rows) = match html::text_of(characters) {
        Some((text, rows)) => (text, Some(rows)),
        None => (characters.to_owned(), None),
    };
    Ok(Content::Text(Text {
        characters,
        source_rows,
        is_encoding_guessed: decoded.is_guessed,
    }))
}
