//! What the rest of a listing says about one of its lines.

use std::collections::{HashMap, HashSet};

use super::glyphs::{Compact, Gap, Glyphs};
use super::misreadings::Bits;
use crate::listing::LineNumber;
use crate::listing::syntax::{NameKind, analyse};
use crate::listing::tokenise::tokenise;

/// How much likelier a misreading is once the scan is known to have it elsewhere.
const HABIT: Bits = 3;

/// The lines, by their place in the listing, that something appears in.
#[derive(Clone, Copy)]
enum Seen {
    OnlyIn(usize),
    InSeveral,
}

/// Spellings, each with the lines that have it.
#[derive(Default)]
struct Sightings(HashMap<Vec<u8>, Seen>);

impl Sightings {
    fn add(&mut self, spelling: &[u8], place: usize) {
        let seen = self
            .0
            .entry(spelling.to_vec())
            .or_insert(Seen::OnlyIn(place));
        if !matches!(seen, Seen::OnlyIn(only) if *only == place) {
            *seen = Seen::InSeveral;
        }
    }

    fn outside(&self, spelling: &[u8], place: usize) -> bool {
        let seen = self.0.get(spelling);
        seen.is_some_and(|seen| !matches!(seen, Seen::OnlyIn(only) if *only == place))
    }
}

pub(super) enum Familiarity {
    /// Another line has it, and a checksum vouches for that line.
    Proven,
    Seen,
    New,
}

/// One line's likeliest reading so far.
pub(super) struct Witness<'a> {
    pub(super) glyphs: &'a Glyphs,
    /// Whether a checksum vouches for it.
    pub(super) is_sure: bool,
    /// Characters as seen and as printed.
    pub(super) misread: Vec<(u8, u8)>,
}

#[derive(Default)]
pub(super) struct Evidence {
    /// By kind of name.
    names: [Sightings; 3],
    proven_names: [Sightings; 3],
    numbers: Sightings,
    misread: Sightings,
    lines: HashSet<LineNumber>,
    /// For each line, the numbers of the nearest sure lines above and below it.
    neighbours: Vec<(Option<LineNumber>, Option<LineNumber>)>,
    /// Whether LIST's double spaces were printed, so that they are no sign of a loss.
    pub(super) has_double_spaces: bool,
    /// Whether nearly all lines are numbered in tens.
    pub(super) counts_in_tens: bool,
}

impl Evidence {
    pub(super) fn gather(witnesses: &[Witness]) -> Self {
        let mut evidence = Self::default();
        let (mut above, mut double_spaced) = (None, 0);
        for (place, witness) in witnesses.iter().enumerate() {
            let tokens = tokenise(&Compact::new(witness.glyphs.text()).text);
            let analysis = analyse(&tokens);
            for name in analysis.names {
                let names = if witness.is_sure {
                    &mut evidence.proven_names
                } else {
                    &mut evidence.names
                };
                names[name.kind as usize].add(&tokens[name.span], place);
            }
            for span in analysis.numbers {
                evidence.numbers.add(&tokens[span], place);
            }
            evidence.lines.extend(witness.glyphs.number());
            evidence.neighbours.push((above, None));
            if witness.is_sure {
                above = witness.glyphs.number();
                for &(seen, meant) in &witness.misread {
                    evidence.misread.add(&[seen, meant], place);
                }
                let is_wide = |gap| matches!(gap, Gap::Spaces(2..));
                let is_wide = witness
                    .glyphs
                    .text()
                    .iter()
                    .any(|glyph| is_wide(glyph.before));
                double_spaced += usize::from(is_wide && !tokens.contains(&b'"'));
            }
        }
        let mut below = None;
        for (witness, neighbours) in witnesses.iter().zip(&mut evidence.neighbours).rev() {
            neighbours.1 = below;
            if witness.is_sure {
                below = witness.glyphs.number();
            }
        }
        let tens = evidence
            .lines
            .iter()
            .filter(|line| line.0.is_multiple_of(10))
            .count();
        evidence.counts_in_tens = tens * 4 >= evidence.lines.len() * 3;
        evidence.has_double_spaces = double_spaced * 4 > witnesses.len();
        evidence
    }

    /// The evidence about the line at `place`, leaving out what it says of itself.
    pub(super) fn about(&self, place: usize) -> Context<'_> {
        Context {
            evidence: self,
            place,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) evidence: &'a Evidence,
    place: usize,
}

impl Context<'_> {
    pub(super) fn name(self, kind: NameKind, name: &[u8]) -> Familiarity {
        let is_in = |names: &[Sightings; 3]| names[kind as usize].outside(name, self.place);
        if is_in(&self.evidence.proven_names) {
            Familiarity::Proven
        } else if is_in(&self.evidence.names) {
            Familiarity::Seen
        } else {
            Familiarity::New
        }
    }

    pub(super) fn knows_number(self, number: &[u8]) -> bool {
        self.evidence.numbers.outside(number, self.place)
    }

    pub(super) fn knows_line(self, line: LineNumber) -> bool {
        self.evidence.lines.contains(&line)
    }

    pub(super) fn is_in_order(self, line: LineNumber) -> bool {
        let (above, below) = self.evidence.neighbours[self.place];
        above.is_none_or(|above| above < line) && below.is_none_or(|below| line < below)
    }

    /// The cost of a misreading in this scan, given its usual one.
    pub(super) fn misreading(self, seen: u8, meant: u8, usual: Bits) -> Bits {
        let is_habit = self.evidence.misread.outside(&[seen, meant], self.place);
        if is_habit && usual > 2 * HABIT {
            usual - HABIT
        } else {
            usual
        }
    }
}
