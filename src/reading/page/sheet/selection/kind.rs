//! What one phrase seems to be. The fit to the grid tells prose best, as the net reads scraps of any type with confidence.

use super::super::Sheet;
use super::super::phrase::Phrase;

pub(super) const GOOD_FIT: f32 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// On the grid, and legible.
    Print,
    Doubtful,
    /// Proportional type or a picture.
    Foreign,
    /// Specks that the net takes for blanks.
    Nothing,
}

/// The longer a phrase of prose, the less it fits by chance.
pub(super) fn is_prose(phrase: &Phrase) -> bool {
    match phrase.centres.len() {
        12.. => phrase.fit < 0.57,
        5.. => phrase.fit < 0.42,
        _ => false,
    }
}

pub(super) fn kind(sheet: &Sheet<'_>, phrase: &Phrase) -> Kind {
    if is_prose(phrase) {
        return Kind::Foreign;
    }
    let seen = phrase.seen(sheet);
    if seen.cells.iter().all(|cell| cell.likeliest() == b' ') {
        Kind::Nothing
    } else if phrase.fit > GOOD_FIT && seen.legibility > -0.9 {
        Kind::Print
    } else {
        Kind::Doubtful
    }
}
