//! Opens a document's files, and reads the pixels of its pages on all cores.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::document::{CodeBlock, Document, Found};
use super::error::{Cause, ReadError};
use super::note::{Note, NoteKind};
use super::page::{Block, Page, PageError, PageFile};
use super::rows::rows_of_block;
use super::unwrap::{Content, Text, unwrap};
use super::{Place, Progress, Selection, layout};

pub(super) enum Opened {
    /// A file that has no rows to read.
    Whole(Document),
    Rows(Sources),
}

/// All that has rows, in order.
#[derive(Default)]
pub(super) struct Sources {
    pub(super) sheets: Vec<Sheet>,
    /// The blocks of print of every page.
    pub(super) blocks: Vec<Block>,
    /// Binary files that were given beside the pages.
    pub(super) binaries: Vec<CodeBlock>,
    pub(super) notes: Vec<Note>,
}

/// A text file or a page.
pub(super) struct Sheet {
    pub(super) place: Place,
    pub(super) text: Option<Text>,
    pub(super) is_from_ocr: bool,
    /// Which of the blocks are its own.
    pub(super) blocks: Range<usize>,
}

pub(super) fn open(
    files: Vec<Cow<'_, [u8]>>,
    selection: Selection,
    progress: Progress,
) -> Result<Opened, ReadError> {
    let is_alone = files.len() == 1;
    let unwrapped = files
        .into_iter()
        .enumerate()
        .map(|(file, bytes)| unwrap(bytes).map_err(|cause| cause.at(Place::of_file(file))));
    let contents: Vec<Content> = unwrapped.collect::<Result<_, _>>()?;
    let has_pages = contents
        .iter()
        .any(|content| matches!(content, Content::Pages(_)));
    if !has_pages && (selection.pages.is_some() || selection.crop.is_some()) {
        return Err(Cause::NoPages.at(Place::default()));
    }
    let mut pages = read_pages(&contents, selection, progress)?
        .into_iter()
        .peekable();
    let mut sources = Sources::default();
    for (file, content) in contents.into_iter().enumerate() {
        let place = Place::of_file(file);
        match content {
            Content::Text(text) => {
                sources.notes.extend(
                    text.is_encoding_guessed
                        .then(|| Note::at(place, NoteKind::Windows1252)),
                );
                sources.sheets.push(Sheet {
                    place,
                    text: Some(text),
                    is_from_ocr: false,
                    blocks: 0..0,
                });
            }
            Content::Pages(_) => {
                while let Some((place, page)) = pages.next_if(|(place, _)| place.file == file) {
                    match page {
                        Ok(page) => sources.add_page(file, page),
                        Err(error) => sources
                            .notes
                            .push(Note::at(place, NoteKind::UnreadPage(error))),
                    }
                }
            }
            Content::Binary(block) => sources.binaries.push(CodeBlock::of_file(block, place)),
            Content::Tokenised(program) if is_alone => {
                return Ok(Opened::Whole(Document {
                    listings: vec![Found::tokenised(None, Ok(program))],
                    ..Document::default()
                }));
            }
            Content::Disk(disk) if is_alone => {
                return Ok(Opened::Whole(Document {
                    disk: Some(*disk),
                    ..Document::default()
                }));
            }
            Content::Tokenised(_) | Content::Disk(_) => return Err(Cause::NotAPage.at(place)),
        }
    }
    Ok(Opened::Rows(sources))
}

type Attempt = (Place, Result<Page, PageError>);

/// Each page that is wanted. One that cannot be decoded is an error only if no page of its file can.
fn read_pages(
    contents: &[Content],
    selection: Selection,
    progress: Progress,
) -> Result<Vec<Attempt>, ReadError> {
    let mut wanted: Vec<(&PageFile, Place)> = Vec::new();
    for (file, content) in contents.iter().enumerate() {
        if let Content::Pages(pages) = content {
            let place = Place::of_file(file);
            let numbers = pages
                .numbers(selection.pages)
                .map_err(|error| Cause::from(error).at(place))?;
            wanted.extend(numbers.into_iter().map(|number| {
                (
                    pages,
                    Place {
                        page: Some(number),
                        ..place
                    },
                )
            }));
        }
    }
    let done = AtomicUsize::new(0);
    let read = |&(pages, place): &(&PageFile, Place)| {
        let page = pages.read(place.page?, selection.crop);
        progress(
            "reading pages",
            (done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / wanted.len() as f64,
        );
        Some((place, page))
    };
    // Text alone must not pay for starting the threads.
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let attempts: Vec<Attempt> = wanted.par_iter().filter_map(read).collect();
    for file in attempts.chunk_by(|a, b| a.0.file == b.0.file) {
        if let (place, Err(error)) = &file[0]
            && file.iter().all(|(_, page)| page.is_err())
        {
            return Err(Cause::from(error.clone()).at(*place));
        }
    }
    Ok(attempts)
}

impl Sources {
    /// A scan's text layer is general OCR, so it is used only where the pixels gave no listing.
    fn add_page(&mut self, file: usize, page: Page) {
        let place = Place {
            file,
            page: Some(page.number),
            row: 0,
        };
        let has_listing = page
            .blocks
            .iter()
            .any(|block| layout::holds_listing(&rows_of_block(block, 0, place)));
        let text = page.text.filter(|_| page.is_typed || !has_listing);
        let blocks = self.blocks.len();
        if page.is_typed || text.is_none() {
            self.blocks.extend(page.blocks);
        }
        self.notes.extend(
            page.unread
                .into_iter()
                .map(|area| Note::at(place, NoteKind::UnreadInk(area))),
        );
        let text = text.map(|characters| Text {
            characters,
            source_rows: None,
            is_encoding_guessed: false,
        });
        self.sheets.push(Sheet {
            place,
            text,
            is_from_ocr: !page.is_typed,
            blocks: blocks..self.blocks.len(),
        });
    }
}
