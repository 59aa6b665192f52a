//! The pages of a TIFF file.
//!
//! The decoder reads only the directory that the header points to. So each page is shown to it as the same file with
//! a header that points to that page.

use std::collections::HashSet;
use std::io::{self, Cursor, Read, Seek, SeekFrom};

use super::super::PageNumber;

/// The sizes, in bytes, of the fields that chain the directories.
struct Fields {
    offset: usize,
    entry_count: usize,
    entry: usize,
}

const CLASSIC: Fields = Fields {
    offset: 4,
    entry_count: 2,
    entry: 12,
};
const BIG: Fields = Fields {
    offset: 8,
    entry_count: 8,
    entry: 20,
};

pub(super) struct TiffPages {
    /// The size of an offset, which is also where the header keeps its own.
    offset_size: usize,
    /// Where in the file the offset of each page's directory is written.
    pointers: Vec<usize>,
}

impl TiffPages {
    /// None if the chain of directories leaves the file.
    pub(super) fn find(bytes: &[u8]) -> Option<Self> {
        let fields = if bytes[2..4].contains(&43) {
            BIG
        } else {
            CLASSIC
        };
        let number = |at: usize, size: usize| {
            let field = bytes.get(at..at.checked_add(size)?)?;
            let append = |number: u64, &byte| number << 8 | u64::from(byte);
            let number = match bytes[0] {
                b'I' => field.iter().rev().fold(0, append),
                _ => field.iter().fold(0, append),
            };
            usize::try_from(number).ok()
        };
        let (mut pointers, mut seen) = (Vec::new(), HashSet::new());
        let mut pointer = fields.offset;
        loop {
            let directory = number(pointer, fields.offset)?;
            if directory == 0 || !seen.insert(directory) {
                return (!pointers.is_empty()).then_some(Self {
                    offset_size: fields.offset,
                    pointers,
                });
            }
            pointers.push(pointer);
            let entries = number(directory, fields.entry_count)?.checked_mul(fields.entry)?;
            pointer = entries.checked_add(directory + fields.entry_count)?;
        }
    }

    pub(super) fn count(&self) -> usize {
        self.pointers.len()
    }

    pub(super) fn starting_at<'a>(
        &self,
        page: PageNumber,
        bytes: &'a [u8],
    ) -> impl Read + Seek + 'a {
        let offset = &bytes[self.pointers[page.index()]..][..self.offset_size];
        Redirected {
            header: [&bytes[..self.offset_size], offset].concat(),
            file: Cursor::new(bytes),
        }
    }
}

struct Redirected<'a> {
    header: Vec<u8>,
    file: Cursor<&'a [u8]>,
}

impl Read for Redirected<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.file.position() as usize;
        let count = self.file.read(buffer)?;
        for (byte, replacement) in buffer[..count]
            .iter_mut()
            .zip(self.header.iter().skip(start))
        {
            *byte = *replacement;
        }
        Ok(count)
    }
}

impl Seek for Redirected<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}
