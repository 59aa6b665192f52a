//! How well a printed checksum, which may itself be misread, fits each reading.

use super::slots::Slots;
use crate::listing::Checksum;
use crate::listing::tokenise::tokenise;
use crate::reading::rows::{Cost, Print, lookalikes};

pub(super) const HEX_DIGITS: &[u8; 16] = b"0123456789ABCDEF";
/// A sum that fits by chance: one in 255.
pub(super) const CHANCE: Cost = 5.54;
/// A digit that the classifier did not think of.
const UNSEEN_DIGIT: Cost = 9.0;
const LOST_DIGIT: Cost = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scheme {
    /// COMPUTE!'s two digits.
    Proofreader,
    /// The last two of Tremplin Micro's four.
    TokenSum,
}

impl Scheme {
    pub(super) const ALL: [Self; 2] = [Self::Proofreader, Self::TokenSum];

    /// The sum of a path's text, still without its line's number.
    pub(super) fn of_text(self, slots: &Slots, path: &[u32]) -> Checksum {
        match self {
            Self::Proofreader => Checksum::proofreader(slots.bytes(path)),
            Self::TokenSum => Checksum::of_tokens(&tokenise(&slots.text(path))),
        }
    }

    pub(super) fn with_number(self, text: Checksum, digits: &[u8]) -> Checksum {
        match self {
            Self::Proofreader => text.with_start(digits.iter().copied()),
            Self::TokenSum => text,
        }
    }

    pub(super) fn sum(self, number: &[u8], text: &[u8]) -> Checksum {
        match self {
            Self::Proofreader => Checksum::proofreader(number.iter().chain(text).copied()),
            Self::TokenSum => Checksum::of_tokens(&tokenise(text)),
        }
    }
}

/// The cost of the character at an offset being each hex digit.
pub(super) fn digit_costs(print: &Print, offset: usize) -> [Cost; 16] {
    let seen = print.text[offset..].chars().next().unwrap_or(' ');
    let Some(cell) = print.seen.get(offset) else {
        return HEX_DIGITS.map(|digit| lookalikes::hex_cost(seen, digit));
    };
    let folded = |byte: u8| match byte {
        b'O' | b'o' => b'0',
        b'l' | b'I' => b'1',
        b'b' => b'6',
        other => other.to_ascii_uppercase(),
    };
    let odds = HEX_DIGITS.map(|digit| {
        let own = cell.rivals().filter(|rival| folded(rival.byte) == digit);
        own.map(|rival| (-rival.cost).exp()).sum::<f32>() + (-UNSEEN_DIGIT).exp()
    });
    let total: f32 = odds.iter().sum();
    odds.map(|odds| -(odds / total).ln())
}

/// The printed digits of one checksum.
pub(super) struct Printed {
    /// The offsets of the characters that stand for its two digits, and the costs of each being each digit.
    pub(super) offsets: Vec<usize>,
    digits: Vec<[Cost; 16]>,
    pub(super) text: String,
}

impl Printed {
    /// `None` if `print` has not the form of the scheme's checksums.
    pub(super) fn new(print: &Print, scheme: Scheme) -> Option<Self> {
        let offsets: Vec<usize> = print.text.char_indices().map(|(at, _)| at).collect();
        let offsets = match (scheme, offsets.len()) {
            (Scheme::Proofreader, 1..=3) => offsets,
            (Scheme::TokenSum, 4) => offsets[2..].to_vec(),
            _ => return None,
        };
        let digits = offsets.iter().map(|&at| digit_costs(print, at)).collect();
        Some(Self {
            text: print.text[offsets[0]..].to_owned(),
            offsets,
            digits,
        })
    }

    pub(super) fn cost(&self, sum: Checksum) -> Cost {
        let (high, low) = (usize::from(sum.0 >> 4), usize::from(sum.0 & 0xF));
        match &self.digits[..] {
            [first, second] => first[high] + second[low],
            [only] => only[high].min(only[low]) + LOST_DIGIT,
            [first, second, third] => {
                (first[high] + second[low])
                    .min(second[high] + third[low])
                    .min(first[high] + third[low])
                    + LOST_DIGIT
                    - 1.0
            }
            _ => CHANCE,
        }
    }

    /// Whether it is printed just so, letter case aside.
    pub(super) fn is_exactly(&self, sum: Checksum) -> bool {
        sum.digits().eq_ignore_ascii_case(self.text.as_bytes())
    }
}
