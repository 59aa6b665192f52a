//! A scanned line as its visible characters and the gaps between them.
//!
//! The checksum sees only the characters, while the gaps show where something may have been lost.

use super::checksum::Checksum;
use super::misreadings::is_operator;
use crate::listing::LineNumber;
use crate::listing::tokenise::pieces;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Spaces(usize),
    Cut {
        /// Those that survived.
        spaces: usize,
        /// How far the row above falls short of the full width.
        shortfall: usize,
        /// How many characters the two rows have room to have lost.
        room: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Glyph {
    pub(super) before: Gap,
    pub(super) byte: u8,
    /// Its place in the line as scanned; for a restored one, that of the next.
    pub(super) origin: usize,
}

/// One character put back, changed or taken out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    /// Into the gap before a place, whose spaces go to the given side or sides.
    Insert(u8, Padding),
    Replace(u8),
    Remove,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Padding {
    Before,
    After,
    Both,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Glyphs {
    /// The line's number, then its text.
    pub(super) all: Vec<Glyph>,
    pub(super) number_length: usize,
    pub(super) trailing_spaces: usize,
}

impl Glyphs {
    /// `rows` are the text after the number, cut at `width`.
    pub(super) fn new(number: &[u8], rows: &[Vec<u8>], width: usize) -> Self {
        let mut all: Vec<Glyph> = Vec::new();
        let mut gap = Gap::Spaces(0);
        for (index, row) in std::iter::once(number)
            .chain(rows.iter().map(Vec::as_slice))
            .enumerate()
        {
            for &byte in row {
                match &mut gap {
                    Gap::Spaces(spaces) | Gap::Cut { spaces, .. } if byte == b' ' => *spaces += 1,
                    _ => {
                        let (before, origin) = (gap, all.len());
                        all.push(Glyph {
                            before,
                            byte,
                            origin,
                        });
                        gap = Gap::Spaces(0);
                    }
                }
            }
            if index > 0 && index < rows.len() {
                let (spaces, shortfall) = (gap.spaces(), width.saturating_sub(row.len()));
                let below = if index + 1 < rows.len() {
                    rows[index].len()
                } else {
                    0
                };
                let room = shortfall + width.saturating_sub(below);
                gap = Gap::Cut {
                    spaces,
                    shortfall,
                    room,
                };
            }
        }
        Self {
            all,
            number_length: number.len(),
            trailing_spaces: gap.spaces(),
        }
    }

    pub(super) fn bytes(&self) -> impl Iterator<Item = u8> {
        self.all.iter().map(|glyph| glyph.byte)
    }

    pub(super) fn checksum(&self) -> Checksum {
        Checksum::of(self.bytes())
    }

    pub(super) fn digits(&self) -> impl Iterator<Item = u8> {
        self.bytes().take(self.number_length)
    }

    pub(super) fn number(&self) -> Option<LineNumber> {
        let digits: String = self.digits().map(char::from).collect();
        digits.parse().ok().and_then(LineNumber::new)
    }

    pub(super) fn text(&self) -> &[Glyph] {
        &self.all[self.number_length..]
    }

    pub(super) fn is_in_keyword(&self, place: usize) -> bool {
        let text: Vec<u8> = self.bytes().collect();
        pieces(&text).any(|piece| piece.token().is_some() && piece.span.contains(&place))
    }

    /// The gap before a place. The end of the line is like the end of a row.
    pub(super) fn gap(&self, place: usize) -> Gap {
        let end = Gap::Cut {
            spaces: 0,
            shortfall: 0,
            room: 2,
        };
        self.all.get(place).map_or(end, |glyph| glyph.before)
    }

    pub(super) fn edited(&self, place: usize, edit: Edit) -> Self {
        let mut edited = self.clone();
        let gap = self.gap(place);
        match edit {
            Edit::Replace(byte) => edited.all[place].byte = byte,
            Edit::Remove => {
                edited.all.remove(place);
                if let Some(next) = edited.all.get_mut(place) {
                    next.before = gap.merged(next.before);
                }
            }
            Edit::Insert(byte, padding) => {
                let (before, after) = gap.split(byte, padding);
                let past_end = self.all.last().map_or(0, |last| last.origin + 1);
                let origin = self.all.get(place).map_or(past_end, |next| next.origin);
                if let Some(next) = edited.all.get_mut(place) {
                    next.before = after;
                }
                edited.all.insert(
                    place,
                    Glyph {
                        before,
                        byte,
                        origin,
                    },
                );
            }
        }
        edited
    }
}

impl Gap {
    pub(super) fn spaces(self) -> usize {
        match self {
            Self::Spaces(spaces) | Self::Cut { spaces, .. } => spaces,
        }
    }

    fn merged(self, next: Self) -> Self {
        match (self, next) {
            (Self::Spaces(first), Self::Spaces(second)) => Self::Spaces(first.max(second)),
            (Self::Cut { .. }, _) => self,
            _ => next,
        }
    }

    /// The gaps on either side of a character that is put back into this one.
    fn split(self, byte: u8, padding: Padding) -> (Self, Self) {
        let own = usize::from(is_operator(byte));
        match (self, padding) {
            (Self::Spaces(spaces @ 2..), _) => (Self::Spaces(1), Self::Spaces(spaces - 1)),
            (Self::Spaces(_), Padding::Both) => (self, self),
            (Self::Spaces(_), Padding::Before) => (self, Self::Spaces(0)),
            (Self::Spaces(_), Padding::After) => (Self::Spaces(0), self),
            (
                Self::Cut {
                    spaces,
                    shortfall,
                    room,
                },
                _,
            ) => {
                let own = if padding == Padding::After { 0 } else { own };
                match shortfall.checked_sub(own + 1) {
                    Some(shortfall) => (
                        Self::Spaces(own),
                        Self::Cut {
                            spaces,
                            shortfall,
                            room,
                        },
                    ),
                    None => (self, Self::Spaces(usize::from(is_operator(byte)))),
                }
            }
        }
    }
}

/// A line's text with only the spaces that the tokeniser needs, and the gap before each byte.
pub(super) struct Compact {
    pub(super) text: Vec<u8>,
    pub(super) gaps: Vec<Gap>,
}

impl Compact {
    pub(super) fn new(glyphs: &[Glyph]) -> Self {
        let mut text = Vec::with_capacity(glyphs.len() + 1);
        let mut gaps = Vec::with_capacity(glyphs.len() + 1);
        for (place, glyph) in glyphs.iter().enumerate() {
            if follows_at(glyphs, place) {
                text.push(b' ');
                gaps.push(glyph.before);
            }
            text.push(glyph.byte);
            gaps.push(glyph.before);
        }
        Self { text, gaps }
    }
}

/// Whether the glyph at `place` is an N or O that a space keeps from turning AT into ATN or `A TO`.
pub(super) fn follows_at(glyphs: &[Glyph], place: usize) -> bool {
    let [.., a, t, letter] = &glyphs[..=place] else {
        return false;
    };
    let opens_bracket = || glyphs.get(place + 1).is_some_and(|next| next.byte == b'(');
    (a.byte, t.byte) == (b'A', b'T')
        && match (letter.before, letter.byte) {
            (Gap::Spaces(spaces), b'N' | b'O') => spaces > 0,
            (Gap::Cut { .. }, b'N') => !opens_bracket(),
            (Gap::Cut { .. }, b'O') => t.before == Gap::Spaces(0),
            _ => false,
        }
}
