//! Between today's characters and the Apple's.
//!
//! Bytes that cannot be shown have spellings that read back: control pictures such as `␄`, and `⟨C1⟩` for
//! any other.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

use super::tokenise::RAW;

/// `␀`, which the pictures of the other control codes follow in order.
const CONTROL_PICTURES: u32 = 0x2400;
const DELETE: u8 = 0x7F;
const DELETE_PICTURE: char = '␡';

/// A character that the Apple lacks, and where its stand-in starts in the typed text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Foreign {
    pub(crate) character: char,
    pub(crate) at: usize,
}

/// Simplified text as the tokeniser takes it. Accents are dropped, and other foreign characters
/// become `?`.
pub(crate) fn to_typed(text: &str) -> (Vec<u8>, Vec<Foreign>) {
    let mut typed = Vec::with_capacity(text.len());
    let mut foreign = Vec::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        let code = u32::from(character);
        if character.is_ascii() {
            typed.push(code as u8);
        } else if (CONTROL_PICTURES + 1..CONTROL_PICTURES + 0x20).contains(&code) {
            typed.push((code - CONTROL_PICTURES) as u8);
        } else if character == DELETE_PICTURE {
            typed.push(DELETE);
        } else if let Some((byte, rest)) = raw_byte(character, characters.as_str()) {
            typed.extend([RAW, byte]);
            characters = rest.chars();
        } else {
            let at = typed.len();
            foreign.push(Foreign { character, at });
            decompose_compatible(character, |part| match part {
                _ if is_combining_mark(part) => {}
                _ if part.is_ascii_alphanumeric() => typed.push(part as u8),
                _ => typed.push(b'?'),
            });
        }
    }
    (typed, foreign)
}

fn raw_byte(opening: char, rest: &str) -> Option<(u8, &str)> {
    let (digits, rest) = rest.split_at_checked(2).filter(|_| opening == '⟨')?;
    Some((
        u8::from_str_radix(digits, 16).ok()?,
        rest.strip_prefix('⟩')?,
    ))
}

/// Typed text made safe for a terminal: the reverse of [`to_typed`].
pub(crate) fn show(typed: &[u8]) -> String {
    let mut shown = String::with_capacity(typed.len());
    let mut bytes = typed.iter().copied();
    while let Some(byte) = bytes.next() {
        match byte {
            RAW => shown += &format!("⟨{:02X}⟩", bytes.next().unwrap_or(0)),
            1..b' ' => shown.extend(char::from_u32(CONTROL_PICTURES + u32::from(byte))),
            b' '..DELETE => shown.push(char::from(byte)),
            DELETE => shown.push(DELETE_PICTURE),
            _ => shown += &format!("⟨{byte:02X}⟩"),
        }
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accents_are_dropped_however_they_are_stored() {
        assert_eq!(to_typed("é殿").0, b"e?");
        assert_eq!(to_typed("e\u{301}殿").0, b"e?");
    }
}
