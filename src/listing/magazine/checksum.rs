//! The checksum of COMPUTE!'s Apple Automatic Proofreader.
//!
//! The Proofreader rotates and adds with an end-around carry, from the last character to the first.
//! That is a sum modulo 255 in which the character at place `i` counts 2^`i` times, so the effect
//! of any one edit is known without going over the line again.

use std::fmt;

const MODULUS: u32 = 255;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Checksum(pub(super) u8);

impl Checksum {
    /// Of a line from its number on. Spaces do not count.
    pub(super) fn of(line: impl IntoIterator<Item = u8>) -> Self {
        let characters = line.into_iter().filter(|&byte| byte != b' ');
        Self::from_sum(
            characters
                .enumerate()
                .map(|(place, byte)| weight(place, byte))
                .sum(),
        )
    }

    /// The end-around carry gives 255, never 0.
    fn from_sum(sum: u32) -> Self {
        Self(((sum + MODULUS - 1) % MODULUS + 1) as u8)
    }

    pub(super) fn digits(self) -> [u8; 2] {
        [self.0 >> 4, self.0 & 0xF].map(|digit| b"0123456789ABCDEF"[usize::from(digit)])
    }
}

impl fmt::Display for Checksum {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:02X}", self.0)
    }
}

fn weight(place: usize, byte: u8) -> u32 {
    u32::from((byte | 0x80).rotate_left(place as u32 % 8))
}

/// The running sums of a line without spaces.
pub(super) struct Sums(Vec<u32>);

impl Sums {
    pub(super) fn new(line: impl Iterator<Item = u8>) -> Self {
        let running = line.enumerate().scan(0, |sum, (place, byte)| {
            *sum += weight(place, byte);
            Some(*sum)
        });
        Self(std::iter::once(0).chain(running).collect())
    }

    /// The checksum with `added` in place of the character at `place`, or before it unless `removes`.
    pub(super) fn edited(&self, place: usize, removes: bool, added: Option<u8>) -> Checksum {
        let tail = self.0[self.0.len() - 1] - self.0[place + usize::from(removes)];
        // 128 is a half, modulo 255.
        let shifted = match (removes, added) {
            (true, None) => tail % MODULUS * 128,
            (false, Some(_)) => tail * 2,
            _ => tail,
        };
        Checksum::from_sum(self.0[place] + added.map_or(0, |byte| weight(place, byte)) + shifted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The Proofreader's own steps.
    fn stepwise(line: &[u8]) -> Checksum {
        let step = |sum: u32, &byte: &u8| {
            let total = 2 * sum % 256 + sum / 128 + u32::from(byte | 0x80);
            total % 256 + total / 256
        };
        Checksum(line.iter().rev().fold(0, step) as u8)
    }

    #[test]
    fn every_edit_gives_what_the_proofreader_would() {
        let line = b"120FORI=1TO9:PRINT\"hi~\";I:NEXT";
        let sums = Sums::new(line.iter().copied());
        for place in 0..line.len() {
            for byte in b'!'..=b'~' {
                for (removes, added) in [(true, Some(byte)), (false, Some(byte)), (true, None)] {
                    let mut edited = line.to_vec();
                    edited.splice(place..place + usize::from(removes), added);
                    assert_eq!(sums.edited(place, removes, added), stepwise(&edited));
                    assert_eq!(Checksum::of(edited.iter().copied()), stepwise(&edited));
                }
            }
        }
    }
}
