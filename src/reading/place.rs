//! Where in the input something stands.

use std::fmt;

use super::page::PageNumber;

/// A row of a file or of a page. "Line" is kept for BASIC's lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    /// Which of the document's files, counting from 0.
    pub(crate) file: usize,
    /// Only a PDF or an image has pages.
    pub(crate) page: Option<PageNumber>,
    /// Counting from 1; 0 stands for the whole page or file.
    pub(crate) row: u32,
}

impl Place {
    pub(super) fn of_file(file: usize) -> Self {
        Self {
            file,
            ..Self::default()
        }
    }

    /// How a message about this place starts: `row 3: `, or nothing for a whole file.
    pub(crate) fn prefix(self) -> String {
        match self.to_string() {
            name if name.is_empty() => name,
            name => name + ": ",
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.page, self.row) {
            (None, 0) => Ok(()),
            (None, row) => write!(formatter, "row {row}"),
            (Some(page), 0) => write!(formatter, "page {page}"),
            (Some(page), row) => write!(formatter, "page {page}, row {row}"),
        }
    }
}
