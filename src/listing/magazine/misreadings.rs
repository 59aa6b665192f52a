//! What scanning does to print, and how often.

use super::checksum::Checksum;
use super::glyphs::{Gap, Padding};

/// How unlikely something is: each bit halves its odds.
pub(super) type Bits = u32;

/// What a character that was seen may have been printed as, and the cost of that.
const LOOKALIKES: &[(u8, &[(u8, Bits)])] = &[
    (b'O', &[(b'0', 5), (b'D', 9), (b'Q', 9), (b'C', 11)]),
    (b'o', &[(b'0', 6), (b'O', 6)]),
    (b'@', &[(b'0', 5), (b'O', 10), (b'Q', 11)]),
    (b'0', &[(b'O', 8), (b'D', 10), (b'8', 12), (b'Q', 11)]),
    (b'8', &[(b'0', 9), (b'B', 9), (b'3', 13), (b'S', 12)]),
    (b'9', &[(b'0', 9)]),
    (b'6', &[(b'0', 9), (b'G', 10), (b'8', 13)]),
    (b'1', &[(b'I', 8), (b'L', 12), (b'(', 12), (b')', 12)]),
    (b'2', &[(b'Z', 10)]),
    (b'5', &[(b'S', 9), (b'$', 9)]),
    (b'l', &[(b'1', 4), (b'I', 6)]),
    (b'i', &[(b'1', 6), (b'I', 6), (b':', 8), (b';', 8)]),
    (b'I', &[(b'1', 7), (b'T', 12), (b':', 12)]),
    (b'|', &[(b'1', 5), (b'I', 5)]),
    (b'!', &[(b'1', 7), (b'I', 8), (b':', 8)]),
    (b'S', &[(b'$', 5), (b':', 8), (b'5', 8), (b'8', 11)]),
    (b's', &[(b'S', 6), (b'$', 6), (b':', 7), (b'5', 7)]),
    (b'%', &[(b'$', 6), (b'*', 10)]),
    (b'$', &[(b'S', 10), (b'*', 11)]),
    (b'B', &[(b'8', 8), (b'0', 11)]),
    (b'D', &[(b'0', 9), (b'O', 10)]),
    (b'Q', &[(b'0', 9), (b'O', 9)]),
    (b'G', &[(b'6', 10), (b'C', 11)]),
    (b'C', &[(b'(', 10), (b'G', 11)]),
    (b'Z', &[(b'2', 9), (b'%', 10)]),
    (b'f', &[(b'0', 7)]),
    (b'x', &[(b'X', 6), (b'*', 7)]),
    (b'X', &[(b'%', 11), (b'*', 11)]),
    (b'z', &[(b'Z', 6), (b':', 7), (b'2', 7)]),
    (b'.', &[(b',', 9), (b':', 11)]),
    (b',', &[(b'.', 10), (b';', 11)]),
    (b';', &[(b':', 9), (b',', 11)]),
    (b':', &[(b';', 9)]),
    (b'-', &[(b'=', 9)]),
    (b'_', &[(b'-', 6)]),
    (b'~', &[(b'-', 6), (b'^', 7), (b'=', 8)]),
    (b'\'', &[(b'"', 8)]),
    (b'{', &[(b'(', 5)]),
    (b'[', &[(b'(', 5)]),
    (b'}', &[(b')', 5)]),
    (b']', &[(b')', 5)]),
    (b'<', &[(b'(', 10)]),
    (b'>', &[(b')', 10)]),
];

/// Hex digits that pass for each other in a checksum, which has no context to help a scanner.
const HEX_LOOKALIKES: [(&[u8], Bits); 10] = [
    (b"8B", 5),
    (b"0D", 5),
    (b"068", 6),
    (b"09", 6),
    (b"6B", 7),
    (b"BD0", 8),
    (b"8D", 8),
    (b"017", 8),
    (b"EF", 8),
    (b"3589", 9),
];

/// Any character read as any other.
pub(super) const UNRELATED: Bits = 17;
/// A checksum's digit read as one that it does not resemble.
pub(super) const UNRELATED_DIGIT: Bits = 11;
/// A checksum that no misreading explains: the line has damage that the search does not know.
pub(super) const UNEXPLAINED: Bits = 19;
/// A misreading that the same line has shown twice already.
pub(super) const REPEATED: Bits = 1;
const WRONG_CASE: Bits = 6;

pub(super) fn lookalikes(seen: u8) -> impl Iterator<Item = (u8, Bits)> {
    let listed = LOOKALIKES.iter().find(|(listed, _)| *listed == seen);
    let listed = listed.map_or(&[][..], |(_, meant)| meant);
    let upper = seen.to_ascii_uppercase();
    let recased = upper != seen && listed.iter().all(|&(meant, _)| meant != upper);
    listed
        .iter()
        .copied()
        .chain(recased.then_some((upper, WRONG_CASE)))
}

/// The digit that a character is very often a misreading of, and the cost of that.
pub(super) fn false_digit(seen: u8) -> Option<(u8, Bits)> {
    lookalikes(seen).find(|&(meant, cost)| meant.is_ascii_digit() && cost < WRONG_CASE)
}

/// The digit that a character in a number most likely stands for.
pub(super) fn as_digit(seen: u8) -> Option<u8> {
    let mut meant = std::iter::once(seen).chain(lookalikes(seen).map(|(meant, _)| meant));
    meant.find(u8::is_ascii_digit)
}

/// The hex digit that a character in a checksum most likely stands for.
pub(super) fn as_hex_digit(seen: u8) -> Option<u8> {
    let upper = seen.to_ascii_uppercase();
    if upper.is_ascii_hexdigit() {
        Some(upper)
    } else {
        as_digit(seen)
    }
}

/// Operators are printed with a space on either side.
pub(super) fn is_operator(byte: u8) -> bool {
    b"-=+*/^<>".contains(&byte)
}

/// The cost of a character having vanished from `gap`.
pub(super) fn lost(byte: u8, gap: Gap, padding: Padding) -> Bits {
    let faintness = match byte {
        b'-' => 2,
        b'=' | b'(' => 5,
        b')' => 7,
        _ if byte.is_ascii_punctuation() => 9,
        _ => 15,
    };
    let trace = match gap {
        Gap::Spaces(2..) => 0,
        Gap::Cut { shortfall: 2.., .. } => 1,
        Gap::Spaces(1) if padding == Padding::Both => 6,
        Gap::Spaces(0) if is_operator(byte) => 7,
        Gap::Spaces(1) => 1,
        Gap::Spaces(0) => 2,
        Gap::Cut { room, .. }
            if room <= usize::from(is_operator(byte) && padding == Padding::Both) =>
        {
            7
        }
        Gap::Cut { .. } => 3,
    };
    faintness + trace
}

/// The cost of a character having appeared from nowhere.
pub(super) fn stray(byte: u8) -> Bits {
    if b".,'`_~|?".contains(&byte) {
        10
    } else {
        UNRELATED
    }
}

/// The cost of each checksum having been read as what was seen.
pub(super) struct ChecksumCosts([Bits; 256]);

impl ChecksumCosts {
    pub(super) fn new(seen: &[u8]) -> Self {
        Self(std::array::from_fn(|value| {
            let [high, low] = Checksum(value as u8).digits();
            let cost = match *seen {
                [first, second] => digit_cost(first, high) + digit_cost(second, low),
                [only] => digit_cost(only, high).min(digit_cost(only, low)) + UNRELATED_DIGIT,
                _ if seen.windows(2).any(|pair| pair == [high, low]) => WRONG_CASE,
                _ => UNEXPLAINED,
            };
            cost.min(UNEXPLAINED)
        }))
    }

    pub(super) fn of(&self, checksum: Checksum) -> Bits {
        self.0[usize::from(checksum.0)]
    }
}

fn digit_cost(seen: u8, meant: u8) -> Bits {
    if seen == meant {
        return 0;
    }
    let resembling = |digit: u8| {
        let groups = HEX_LOOKALIKES.iter();
        let mut shared =
            groups.filter(|(group, _)| group.contains(&digit) && group.contains(&meant));
        shared.next().map_or(UNRELATED_DIGIT, |&(_, cost)| cost)
    };
    if seen.is_ascii_hexdigit() && !seen.is_ascii_lowercase() {
        return resembling(seen);
    }
    // What is no digit was certainly misread, so that it was costs nothing.
    let by_shape = lookalikes(seen).filter(|&(digit, _)| digit == meant);
    let by_shape = by_shape.map(|(_, cost)| cost.saturating_sub(5)).min();
    match as_hex_digit(seen) {
        Some(digit) if digit == meant => 0,
        Some(digit) => by_shape.unwrap_or(resembling(digit) - 2),
        None => by_shape.unwrap_or(WRONG_CASE),
    }
}
