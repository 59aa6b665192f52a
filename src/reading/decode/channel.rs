//! What this scan does to print: the usual lookalikes, and the habits that its own lines prove.

use std::collections::BTreeMap;

use super::slots::Choice;
use crate::listing::typography::to_typed;
use crate::reading::rows::{Cost, Seen, lookalikes};

/// The share of characters that are misread in the fair scan that the lookalikes' costs are for.
const FAIR_RATE: f32 = 0.006;
/// The most by which a bad scan makes every misreading cheaper.
const MOST_DISCOUNT: Cost = 2.3;
/// Of the misreadings that are found, how many more there are of kinds that no table has.
const UNKNOWN_SHARE: f32 = 0.15;
/// What a slashed zero is read as. A scanner that does one of these does the others.
const FALSE_ZEROS: &str = "@896GOQBD4";
/// Any character read as any other.
pub(super) const UNRELATED: Cost = 11.0;
const ALPHABET: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-=()+*/^<>,:;\"$%.#";

/// Which misreadings a search tries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Likely,
    /// Any change of a character too, for a line that nothing likely mends.
    Any,
}

/// Where a character may have been lost.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    /// Between two spaces, as when the sign between them has vanished.
    Hole,
    BeforeSpace,
    AfterSpace,
    Closed,
    /// At a cut, after a row that may fall short of the others.
    Cut {
        is_short: bool,
    },
}

/// What the readings so far say was printed, and what was seen of it.
#[derive(Default)]
pub(super) struct Tally {
    printed: BTreeMap<u8, f32>,
    misread: BTreeMap<(char, u8), f32>,
    lost: f32,
    stray: f32,
}

impl Tally {
    pub(super) fn add(&mut self, seen: Option<char>, meant: Option<u8>, weight: f32) {
        match (seen, meant) {
            (None, None) | (Some(' '), _) => {}
            (Some(seen), Some(meant)) => {
                *self.printed.entry(meant).or_default() += weight;
                if seen != char::from(meant) {
                    *self.misread.entry((seen, meant)).or_default() += weight;
                }
            }
            (None, Some(_)) => self.lost += weight,
            (Some(_), None) => self.stray += weight,
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Channel {
    /// The costs of the misreadings that the scan is known to make.
    habits: BTreeMap<(char, u8), Cost>,
    discount: Cost,
    /// What a loss that left no hole costs extra, in a scan that has damage and yet loses nothing.
    loss_surcharge: Cost,
    /// How often a character is misread in a way that cannot be foreseen.
    pub(super) unknown_rate: f32,
    /// Whether LIST's double spaces were kept, so that they are no sign of a loss.
    pub(super) has_double_spaces: bool,
    /// Whether a page has yet to show how it tells its zero from its O.
    pub(super) is_first_look: bool,
}

impl Channel {
    pub(super) fn learn(&mut self, tally: &Tally) {
        /// A misreading that only one line shows is that line's guess.
        const OWN_SHARE: f32 = 0.8;
        const DAMPING: f32 = 4.0;
        let printed = |meant: u8| tally.printed.get(&meant).copied().unwrap_or(0.0) + DAMPING;
        self.habits.clear();
        let (mut false_zeros, mut others) = (0.0, tally.lost + tally.stray);
        for (&(seen, meant), &count) in &tally.misread {
            *(if meant == b'0' {
                &mut false_zeros
            } else {
                &mut others
            }) += count;
            if count > OWN_SHARE {
                self.habits
                    .insert((seen, meant), -((count - OWN_SHARE) / printed(meant)).ln());
            }
        }
        let zero_rate = (false_zeros - OWN_SHARE).max(0.0) / printed(b'0');
        for seen in FALSE_ZEROS.chars().filter(|_| zero_rate > 0.0) {
            let share = if "@896G".contains(seen) { 0.1 } else { 0.02 };
            let cost = self.habits.entry((seen, b'0')).or_insert(Cost::MAX);
            *cost = cost.min(-(zero_rate * share).ln());
        }
        // Where most zeros are misread, one that is seen whole is less likely than it looks.
        self.habits
            .insert(('0', b'0'), -(1.0 - zero_rate).max(0.3).ln());
        let rate = (others + false_zeros * UNKNOWN_SHARE + 1.0)
            / (tally.printed.values().sum::<f32>() + 1.0 / FAIR_RATE);
        self.discount = (rate / FAIR_RATE).ln().clamp(0.0, MOST_DISCOUNT);
        self.unknown_rate = rate * UNKNOWN_SHARE;
        self.loss_surcharge = ((others + false_zeros + 1.0) / (8.0 * (tally.lost + 0.5)))
            .ln()
            .clamp(0.0, 2.5);
    }

    /// How much likelier than in a fair scan any misreading is.
    pub(super) fn discount(&self) -> Cost {
        self.discount
    }

    fn misreading(&self, seen: char, meant: u8, usual: Cost) -> Cost {
        let usual = (usual - self.discount).max(usual.min(1.5));
        self.habits
            .get(&(seen, meant))
            .map_or(usual, |habit| habit.min(usual))
    }

    pub(super) fn of_character(
        &self,
        seen: char,
        neighbours: [Option<char>; 2],
        reach: Reach,
        choices: &mut Vec<Choice>,
    ) {
        let start = choices.len();
        let mut add = |byte: u8, cost: Cost| {
            if choices[start..]
                .iter()
                .all(|choice| choice.byte != Some(byte))
            {
                choices.push(Choice {
                    byte: Some(byte),
                    cost,
                });
            }
        };
        if seen.is_ascii() {
            add(
                seen as u8,
                self.habits.get(&(seen, seen as u8)).copied().unwrap_or(0.0),
            );
        }
        if seen == ' ' {
            return;
        }
        lookalikes::of(seen)
            .for_each(|rival| add(rival.byte, self.misreading(seen, rival.byte, rival.cost)));
        for (&(_, meant), &cost) in self.habits.range((seen, 0)..=(seen, u8::MAX)) {
            add(meant, cost);
        }
        if !seen.is_ascii() {
            let stand_in = to_typed(seen.encode_utf8(&mut [0; 4])).0;
            add(
                stand_in.first().copied().unwrap_or(b'?'),
                if stand_in == b"?" { 6.0 } else { 1.0 },
            );
        }
        ALPHABET
            .iter()
            .filter(|_| reach == Reach::Any)
            .for_each(|&byte| add(byte, UNRELATED - self.discount));
        // OCR sometimes gives two readings of one glyph.
        let is_echo = neighbours.into_iter().flatten().any(|other| {
            lookalikes::of(seen)
                .take(1)
                .any(|rival| char::from(rival.byte) == other)
                && !other.is_ascii_alphanumeric()
        });
        let stray = match seen {
            _ if is_echo => 3.0,
            _ if !seen.is_ascii() => 4.5,
            '.' | ',' | '\'' | '`' | '_' | '~' | '|' => 8.0,
            _ if reach == Reach::Any => UNRELATED + 1.0,
            _ => return,
        };
        choices.push(Choice {
            byte: None,
            cost: stray + 3.0 - self.discount,
        });
    }

    /// A loss from between two characters that touch is tried only in a scan that is known to lose some.
    pub(super) fn may_lose_in(&self, gap: Gap, reach: Reach) -> bool {
        gap != Gap::Closed || reach == Reach::Any || self.loss_surcharge < 1.0
    }

    pub(super) fn lost_in(&self, gap: Gap, reach: Reach, choices: &mut Vec<Choice>) {
        const FAINT: [(u8, Cost); 4] = [(b'-', 0.7), (b'=', 2.5), (b'(', 2.5), (b')', 4.0)];
        choices.push(Choice {
            byte: None,
            cost: 0.0,
        });
        let others = b"+*/<>,:;\"$"
            .iter()
            .filter(|&&byte| {
                reach == Reach::Any || gap == Gap::Hole || gap == Gap::BeforeSpace && byte == b'$'
            })
            .map(|&byte| (byte, 6.0));
        for (byte, faintness) in FAINT.into_iter().chain(others) {
            // LIST puts a space on each side of an operator, so a lost one leaves two.
            let is_operator = b"-=+*/<>".contains(&byte);
            let trace = match gap {
                Gap::Hole if self.has_double_spaces => 2.5,
                Gap::Hole => 0.0,
                Gap::Cut { is_short: true } => 0.7,
                Gap::Cut { .. } => 2.0,
                Gap::BeforeSpace if byte == b'=' => 1.0,
                _ if is_operator => 4.0,
                Gap::BeforeSpace | Gap::AfterSpace => 0.7,
                Gap::Closed => 2.0,
            };
            choices.push(Choice {
                byte: Some(byte),
                cost: faintness
                    + trace
                    + if gap == Gap::Hole {
                        0.0
                    } else {
                        self.loss_surcharge
                    },
            });
        }
        let letters = ALPHABET
            .iter()
            .filter(|byte| reach == Reach::Any && byte.is_ascii_alphanumeric());
        choices.extend(letters.map(|&byte| Choice {
            byte: Some(byte),
            cost: UNRELATED,
        }));
    }

    pub(super) fn of_cell(&self, seen: &Seen, choices: &mut Vec<Choice>) {
        let start = choices.len();
        choices.extend(seen.rivals().map(|rival| Choice {
            byte: Some(rival.byte),
            cost: rival.cost,
        }));
        // Many printers draw these alike, and the classifier cannot know which this one does.
        let twins: &[u8] = match choices[start].byte {
            Some(b'O') => b"0",
            Some(b'0') => b"O",
            Some(b'l' | b'I') => b"1",
            _ => b"",
        };
        let most = if self.is_first_look && twins != b"1" {
            1.0
        } else {
            6.0
        };
        for &twin in twins {
            match choices[start..]
                .iter_mut()
                .find(|choice| choice.byte == Some(twin))
            {
                Some(choice) => choice.cost = choice.cost.min(most),
                None => choices.push(Choice {
                    byte: Some(twin),
                    cost: most,
                }),
            }
        }
        // A blot may be no character at all.
        if seen.is_odd {
            choices.push(Choice {
                byte: Some(b' '),
                cost: 5.0,
            });
        }
    }
}
