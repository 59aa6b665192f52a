//! The edits that could undo a misreading at one place in a line, each with its cost.

use super::evidence::Context;
use super::glyphs::{Edit, Gap, Glyphs, Padding};
use super::misreadings::{self, Bits, UNRELATED, is_operator};

/// The most that an edit may cost and still be a likely one, when no lookalike explains it.
pub(super) const LIKELY: Bits = 9;
const FAINT: &[u8] = b"-=()+*/<>^";
/// What a listing may hold outside lower-case text.
const ALPHABET: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-=()+*/^<>,:;\"$%.#!'";

/// What scanners are known to do.
pub(super) fn likely(glyphs: &Glyphs, place: usize, context: Context) -> Vec<(Edit, Bits)> {
    let mut edits = Vec::new();
    let in_number = place < glyphs.number_length;
    if let Some(glyph) = glyphs.all.get(place) {
        for (meant, usual) in misreadings::lookalikes(glyph.byte) {
            if !in_number || meant.is_ascii_digit() {
                edits.push((
                    Edit::Replace(meant),
                    context.misreading(glyph.byte, meant, usual),
                ));
            }
        }
        if is_removable(glyphs, place) && misreadings::stray(glyph.byte) < UNRELATED {
            edits.push((Edit::Remove, misreadings::stray(glyph.byte)));
        }
    }
    if !in_number {
        edits.extend(insertions(FAINT, glyphs.gap(place)).filter(|&(_, cost)| cost <= LIKELY));
    }
    edits
}

/// Any other change of one character.
pub(super) fn unlikely(glyphs: &Glyphs, place: usize) -> impl Iterator<Item = (Edit, Bits)> {
    let in_number = place < glyphs.number_length;
    let seen = glyphs.all.get(place).map(|glyph| glyph.byte);
    let fits = move |&&byte: &&u8| {
        seen.is_some_and(|seen| seen != byte) && (!in_number || byte.is_ascii_digit())
    };
    let replacements = ALPHABET
        .iter()
        .filter(fits)
        .map(|&byte| (Edit::Replace(byte), UNRELATED));
    let removal = is_removable(glyphs, place).then_some((Edit::Remove, UNRELATED));
    let losses = insertions(if in_number { b"" } else { ALPHABET }, glyphs.gap(place));
    replacements.chain(removal).chain(losses)
}

fn is_removable(glyphs: &Glyphs, place: usize) -> bool {
    (glyphs.number_length..glyphs.all.len()).contains(&place) && glyphs.text().len() > 1
}

fn insertions(bytes: &'static [u8], gap: Gap) -> impl Iterator<Item = (Edit, Bits)> {
    bytes.iter().flat_map(move |&byte| {
        // `=` and `(` also end keywords, where no space stands before them.
        let paddings: &[Padding] = match gap {
            Gap::Spaces(1) | Gap::Cut { .. } if byte == b'=' => &[Padding::Both, Padding::After],
            Gap::Spaces(1) if !is_operator(byte) => &[Padding::Before, Padding::After],
            _ => &[Padding::Both],
        };
        let costed = move |&padding| {
            (
                Edit::Insert(byte, padding),
                misreadings::lost(byte, gap, padding),
            )
        };
        paddings.iter().map(costed)
    })
}
