//! Listings without checksums, as people type, save and post them.
//!
//! A numbered row means just what it would if typed at an Apple. The leniency is all about the
//! other rows: `entries` decides what each is, and `wrapping` rejoins those that were cut.

mod asides;
mod continuation;
mod entries;
mod wrapping;

use super::decode::Row;
use super::draft::Draft;
use super::error::excerpt;
use super::note::NoteKind;
use super::tokenise::{Zone, pieces, zone_after};
use super::typography::{show, to_typed};
use super::{LineNumber, ListingError};
use entries::{Boundary, Entry, TypedLine};
use wrapping::Wrapping;

pub(super) use entries::is_line;

/// The most characters that the Apple's line editor takes.
const TYPABLE: usize = 239;

/// The file's listings, in order.
pub(super) fn read(rows: &[Row]) -> Result<Vec<Draft>, ListingError> {
    let entries = entries::sort(rows)?;
    let lines = || entries.iter().filter_map(Entry::line);
    let wrapping = Wrapping::measure(lines(), entries.iter().any(Entry::is_list_command));
    let padding = common_padding(lines());
    let mut drafts = Vec::new();
    let mut draft = Draft::default();
    let mut pending: Vec<&Boundary> = Vec::new();
    let mut padding_noted = false;
    for entry in &entries {
        match entry {
            Entry::Skipped(row) => draft.notes.skip(row.number, row.text),
            Entry::Boundary(boundary) => pending.push(boundary),
            Entry::Line(line) => {
                for boundary in pending.drain(..) {
                    cross(boundary, line.number, &mut draft, &mut drafts);
                }
                let mut text = wrapping.join(line, &mut draft.notes);
                if padding > 0 && text.ends_with(' ') {
                    if !padding_noted && zone_after(text.as_bytes()) != Zone::Code {
                        draft.notes.add(line.first.number, NoteKind::TrailingSpaces);
                        padding_noted = true;
                    }
                    let spaces = text.len() - text.trim_end().len();
                    text.truncate(text.len() - spaces.min(padding));
                }
                enter(&mut draft, line, &text)?;
            }
        }
    }
    drafts.push(draft);
    drafts.retain(|draft| !draft.lines.is_empty());
    Ok(drafts)
}

/// Acts on a boundary now that the number of the line after it is known.
fn cross(boundary: &Boundary, next: LineNumber, draft: &mut Draft, done: &mut Vec<Draft>) {
    let (first, last) = (draft.lines.keys().next(), draft.lines.keys().next_back());
    match boundary {
        Boundary::Heading(title) => {
            if last.is_some_and(|&last| next <= last) {
                done.push(std::mem::take(draft));
            }
            draft.title.get_or_insert_with(|| excerpt(title));
        }
        // A later block that starts higher up adds to the program or corrects it.
        Boundary::Fence if first.is_some_and(|&first| next <= first) => {
            done.push(std::mem::take(draft));
        }
        Boundary::New(row) if first.is_some() => {
            draft.lines.clear();
            draft.notes.add(*row, NoteKind::Discarded);
        }
        Boundary::Fence | Boundary::New(_) | Boundary::List => {}
    }
}

/// How many spaces an editor has left at the end of every line. They count in a remark, in data and
/// in an open string, so they are blamed on an editor only if they also follow plain code.
/// Rows that are filled out to one column, as on a screen, lose them all.
fn common_padding<'a>(lines: impl Iterator<Item = &'a TypedLine<'a>>) -> usize {
    let (mut least, mut count, mut after_code) = (usize::MAX, 0, false);
    let (mut column, mut is_flush) = (None, true);
    for line in lines {
        let last = line.last_row();
        let length = last.text.chars().count();
        let spaces = length - last.width();
        least = least.min(spaces);
        is_flush &= *column.get_or_insert(length) == length;
        if least == 0 && !is_flush {
            return 0;
        }
        count += 1;
        after_code =
            after_code || spaces > 0 && zone_after(line.rough_text().as_bytes()) == Zone::Code;
    }
    match count {
        3.. if after_code && is_flush => usize::MAX,
        2.. if after_code => least,
        _ => 0,
    }
}

fn enter(draft: &mut Draft, source: &TypedLine, text: &str) -> Result<(), ListingError> {
    let (row, line) = (source.first.number, source.number);
    let (typed, foreign) = to_typed(text.trim_start());
    if !foreign.is_empty() {
        let code = pieces(&typed).filter(|piece| piece.zone == Zone::Code);
        let spans: Vec<_> = code.map(|piece| piece.span).collect();
        let in_code = |at: usize| spans.iter().any(|span| span.contains(&at));
        if let Some(found) = foreign.iter().find(|found| in_code(found.at)) {
            let character = found.character;
            return Err(ListingError::ForeignCharacter {
                row,
                line,
                character,
            });
        }
        let characters: String = foreign.iter().map(|found| found.character).collect();
        let kind = NoteKind::Approximated {
            line,
            characters: excerpt(&characters),
            reads: show(&typed),
        };
        draft.notes.add(row, kind);
    }
    let length = source.number_width + text.chars().count();
    if length > TYPABLE {
        draft.notes.add(row, NoteKind::Long { line, length });
    }
    if source.is_stray {
        draft.notes.add(row, NoteKind::Stray(line));
    }
    draft.enter(row, line, typed)
}
