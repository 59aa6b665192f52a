//! Page images to rows of cells.
//!
//! ```text
//! bytes ─▶ input ─▶ grey pixels ─▶ ink ─▶ grid ─▶ cells ─▶ Page ◀─▶ learn
//!            └▶ a PDF's text layer ───────────────────────┘
//! ```
//!
//! A [`PageFile`] reads one page at a time and may be shared between threads. `docs/pages.md` gives the method.

mod block;
mod error;
mod selection;

pub(in crate::reading) use block::{Block, Label, Place, PrintedCell, PrintedRow, RowPicture};
pub(crate) use error::PageError;
pub(crate) use selection::{Area, Crop, PageNumber, PageSelection};

/// An image file or a PDF.
pub(crate) struct PageFile {}

/// What one page holds. With no blocks and no text, it has neither a grid nor a text layer.
pub(in crate::reading) struct Page {
    pub(in crate::reading) number: PageNumber,
    /// The fixed-pitch print, in reading order.
    pub(in crate::reading) blocks: Vec<Block>,
    /// Ink that looks like a listing and could not be read.
    pub(in crate::reading) unread: Vec<Area>,
    /// A PDF's text layer, laid out with spaces, one column after another.
    pub(in crate::reading) text: Option<String>,
}

impl PageFile {
    /// Whether these bytes begin as an image or a PDF does.
    pub(crate) fn recognises(_bytes: &[u8]) -> bool {
        false
    }

    pub(crate) fn open(_bytes: Vec<u8>) -> Result<Self, PageError> {
        Err(PageError::Encrypted)
    }

    /// The pages that were asked for, or all of them.
    pub(crate) fn numbers(
        &self,
        _selection: Option<&PageSelection>,
    ) -> Result<Vec<PageNumber>, PageError> {
        Err(PageError::Encrypted)
    }

    pub(in crate::reading) fn read(
        &self,
        _number: PageNumber,
        _crop: Option<Crop>,
    ) -> Result<Page, PageError> {
        Err(PageError::Encrypted)
    }
}

/// Scores every cell afresh against the glyphs that `labels` point out. Each call starts from the net's own scores.
pub(in crate::reading) fn learn(_blocks: &mut [Block], _labels: &[Label]) {}
