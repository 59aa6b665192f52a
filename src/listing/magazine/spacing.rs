//! Puts back the spaces that were lost where rows were cut. The checksum cannot see them, but they
//! count in strings, remarks and data.
//!
//! A row that falls short of the column's width lost a space at one end or the other. Which end
//! follows from its neighbours, from LIST's spacing, and failing those from the words at the cut.

use std::collections::HashSet;

use super::glyphs::{Compact, Gap, Glyph, Glyphs, follows_at};
use super::misreadings::Bits;
use crate::listing::decode::Row;
use crate::listing::tokenise::{Piece, Zone, pieces};

const COMMON_WORDS: &str = "A AN AND ANY ARE AS AT BE BY DO FOR FROM HAS I IF IN IS IT KEY NO NOT \
    OF ON OR PRESS THE THIS TO WILL WITH YOU YOUR";

/// The words of the whole file, but for those that a cut may have split.
pub(super) struct Vocabulary(HashSet<String>);

impl Vocabulary {
    pub(super) fn new(rows: &[Row]) -> Self {
        let inner = rows.iter().flat_map(|row| {
            let mut words = row.text.trim().split(|c: char| !c.is_ascii_alphabetic());
            words.next();
            words.next_back();
            words.filter(|word| word.len() > 1)
        });
        Self(
            inner
                .chain(COMMON_WORDS.split(' '))
                .map(str::to_ascii_uppercase)
                .collect(),
        )
    }

    fn has(&self, word: &[Glyph]) -> bool {
        let letters = word
            .iter()
            .map(|glyph| char::from(glyph.byte.to_ascii_uppercase()));
        self.0.contains(&letters.collect::<String>())
    }
}

/// What a cut's surroundings say about a space there.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Hint {
    Code { spaced: bool },
    Spaced,
    Joined,
    None,
}

impl Hint {
    fn cost(self, spaces: usize) -> Bits {
        match (self, spaces) {
            (Self::Code { spaced }, _) if spaces == usize::from(spaced) => 0,
            (Self::Code { .. }, _) => 6,
            (Self::Spaced, 1) | (Self::Joined | Self::None, 0) => 0,
            (Self::None, 1) => 1,
            (_, 0 | 1) => 3,
            _ => 4,
        }
    }
}

pub(super) struct Spacer<'a> {
    pub(super) width: usize,
    pub(super) vocabulary: &'a Vocabulary,
}

/// A line's text, and where in it each glyph starts.
pub(super) struct Spaced {
    pub(super) text: Vec<u8>,
    pub(super) starts: Vec<usize>,
}

impl Spacer<'_> {
    /// The text after the line's number. With `has_margin`, rows kept their leading spaces.
    pub(super) fn space(&self, glyphs: &Glyphs, has_margin: bool) -> Spaced {
        let line = glyphs.text();
        let is_cut = |&place: &usize| matches!(line[place].before, Gap::Cut { .. });
        let cuts: Vec<usize> = (1..line.len()).filter(is_cut).collect();
        let mut at_cuts = (!has_margin).then(|| self.infer(line, &cuts).into_iter());
        let mut spaced = Spaced {
            text: Vec::new(),
            starts: Vec::new(),
        };
        for (place, glyph) in line.iter().enumerate() {
            let spaces = match (glyph.before, &mut at_cuts) {
                _ if place == 0 => 0,
                (Gap::Spaces(spaces), _) => spaces,
                (Gap::Cut { .. }, Some(inferred)) => inferred.next().unwrap_or(0),
                (
                    Gap::Cut {
                        spaces, shortfall, ..
                    },
                    None,
                ) => spaces + self.trimmed(line, place, shortfall),
            };
            spaced.text.resize(spaced.text.len() + spaces, b' ');
            spaced.starts.push(spaced.text.len());
            spaced.text.push(glyph.byte);
        }
        if has_margin {
            spaced
                .text
                .resize(spaced.text.len() + glyphs.trailing_spaces, b' ');
        }
        spaced
    }

    /// The spaces trimmed from the end of the row above `place`: its shortfall, less what was put back.
    fn trimmed(&self, line: &[Glyph], place: usize, shortfall: usize) -> usize {
        let row = line[..place].iter().rev();
        let length = row
            .take_while(|glyph| matches!(glyph.before, Gap::Spaces(_)))
            .count();
        let row = &line[place.saturating_sub(length + 1)..=place];
        shortfall.saturating_sub(
            row.windows(2)
                .filter(|pair| pair[0].origin == pair[1].origin)
                .count(),
        )
    }

    /// The spaces at each cut. Each row may have lost a leading space; the cheapest choice wins.
    fn infer(&self, line: &[Glyph], cuts: &[usize]) -> Vec<usize> {
        let parts: Vec<Piece> = pieces(&Compact::new(line).text).collect();
        // By whether the next row lost a leading space: the cost so far, and the spaces at each cut.
        let mut plans = [(0, Vec::new()), (Bits::MAX / 2, Vec::new())];
        let mut start = 0;
        for &cut in cuts {
            let inner: usize = line[start + 1..cut]
                .iter()
                .map(|glyph| glyph.before.spaces())
                .sum();
            let shortfall = self.width.saturating_sub(cut - start + inner);
            let hint = self.hint(line, cut, &parts);
            // More than one space is likelier to have been squeezed out of the row's middle.
            let most = if line[cut - 1].byte == b'"' {
                shortfall
            } else {
                1
            };
            plans = [0, 1].map(|next_leading| {
                let options = [0, 1].map(|leading| {
                    let spaces = shortfall.saturating_sub(leading).min(most) + next_leading;
                    let overfull = if leading > shortfall { 10 } else { 0 };
                    (
                        plans[leading].0 + overfull + hint.cost(spaces),
                        leading,
                        spaces,
                    )
                });
                let (cost, leading, spaces) = options[0].min(options[1]);
                let spaces = match hint {
                    Hint::Code { spaced } => usize::from(spaced),
                    _ => spaces,
                };
                (cost, [&plans[leading].1[..], &[spaces]].concat())
            });
            start = cut;
        }
        let [unspaced, spaced] = plans;
        if spaced.0 < unspaced.0 {
            spaced.1
        } else {
            unspaced.1
        }
    }

    fn hint(&self, line: &[Glyph], cut: usize, parts: &[Piece]) -> Hint {
        let offset = cut + (0..=cut).filter(|&place| follows_at(line, place)).count();
        let Some(index) = parts
            .iter()
            .position(|piece| piece.span.start >= offset)
            .filter(|&index| index > 0)
        else {
            return Hint::Code { spaced: false };
        };
        let (before, after) = (&parts[index - 1], &parts[index]);
        let quotes = parts[..index]
            .iter()
            .filter(|piece| piece.byte == b'"')
            .count();
        let in_string = before.zone == Zone::Quoted && quotes % 2 == 1;
        let in_text = in_string || matches!(after.zone, Zone::Remark | Zone::Data);
        if after.span.start > offset || !in_text {
            let beside_keyword = before.token().is_some() || after.token().is_some();
            return Hint::Code {
                spaced: after.span.start == offset && beside_keyword,
            };
        }
        let is_letter = |glyph: &Glyph| glyph.byte.is_ascii_alphabetic();
        let continues =
            |pair: &[Glyph]| pair.iter().all(is_letter) && pair[1].before == Gap::Spaces(0);
        let left = line[..cut]
            .windows(2)
            .rev()
            .take_while(|pair| continues(pair))
            .count()
            + 1;
        let right = line[cut..]
            .windows(2)
            .take_while(|pair| continues(pair))
            .count()
            + 1;
        let is_compared = index > 1
            && parts[index - 2]
                .token()
                .is_some_and(|token| token.keyword().len() == 1);
        match (before.byte, after.byte) {
            _ if before.token().is_some() => Hint::Spaced,
            // Nobody prints an empty string.
            (b'"', b'"') if in_string && !is_compared => Hint::Spaced,
            _ if after.zone == Zone::Data && !before.byte.is_ascii_alphabetic() => Hint::Joined,
            (b',' | b'.' | b'!' | b'?', letter) if letter.is_ascii_alphabetic() => Hint::Spaced,
            _ if self.vocabulary.has(&line[cut - left..cut + right]) => Hint::Joined,
            _ if self.vocabulary.has(&line[cut - left..cut])
                && self.vocabulary.has(&line[cut..cut + right]) =>
            {
                Hint::Spaced
            }
            _ => Hint::None,
        }
    }
}
