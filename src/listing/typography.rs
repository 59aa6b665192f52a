//! Between today's characters and the Apple's.
//!
//! What a word processor or a web page substitutes is undone in silence. Bytes that cannot be shown
//! have spellings that read back: control pictures such as `␄`, and `⟨C1⟩` for any other.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

use super::tokenise::RAW;

/// `␀`, which the pictures of the other control codes follow in order.
const CONTROL_PICTURES: u32 = 0x2400;
const DELETE: u8 = 0x7F;
const DELETE_PICTURE: char = '␡';
const SOFT_HYPHEN: char = '\u{AD}';
const INDENTING_TAB: &str = "        ";

/// Appends `row` to `plain` with ASCII in place of typographic spaces, quotes and signs.
pub(super) fn simplify(row: &str, plain: &mut String) {
    let start = plain.len();
    let (mut indenting, mut in_straight_quotes, mut nested) = (true, false, false);
    for (at, character) in row.char_indices() {
        let rest = &row[at + character.len_utf8()..];
        indenting &= character.is_whitespace();
        match character {
            '\t' if indenting => plain.push_str(INDENTING_TAB),
            '"' => {
                in_straight_quotes = !in_straight_quotes;
                plain.push('"');
            }
            // A curly pair between straight quotes is part of the string.
            '“' if in_straight_quotes && closes_inside_string(rest) => {
                nested = true;
                plain.push('\'');
            }
            '”' if nested => {
                nested = false;
                plain.push('\'');
            }
            '“' | '”' | '„' | '‟' | '″' | '«' | '»' | '＂' => {
                in_straight_quotes = false;
                plain.push('"');
            }
            '‘' | '’' | '‚' | '‛' | '′' | '´' => plain.push('\''),
            // Scanners take minus signs for soft hyphens, so only one inside a word is dropped.
            SOFT_HYPHEN
                if plain[start..].ends_with(char::is_lowercase)
                    && rest.starts_with(char::is_lowercase) => {}
            '‐'..='―' | '−' | '－' | SOFT_HYPHEN => plain.push('-'),
            '…' => plain.push_str("..."),
            '×' | '∗' => plain.push('*'),
            '÷' | '⁄' => plain.push('/'),
            '↑' | 'ˆ' => plain.push('^'),
            '≤' => plain.push_str("<="),
            '≥' => plain.push_str(">="),
            '≠' => plain.push_str("<>"),
            '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => {}
            _ if character.is_whitespace() => plain.push(' '),
            _ => plain.push(character),
        }
    }
}

fn closes_inside_string(rest: &str) -> bool {
    let mut quotes = rest.chars().filter(|c| matches!(c, '"' | '“' | '”'));
    quotes.next() == Some('”') && quotes.next().is_some()
}

/// A character that the Apple lacks, and where its stand-in starts in the typed text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Foreign {
    pub(super) character: char,
    pub(super) at: usize,
}

/// Simplified text as the tokeniser takes it. Accents are dropped, and other foreign characters
/// become `?`.
pub(super) fn to_typed(text: &str) -> (Vec<u8>, Vec<Foreign>) {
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
pub(super) fn show(typed: &[u8]) -> String {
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

    fn simplified(row: &str) -> String {
        let mut plain = String::new();
        simplify(row, &mut plain);
        plain
    }

    #[test]
    fn a_word_processors_changes_are_undone() {
        assert_eq!(simplified("?\u{A0}“it’s…”;−1–2"), "? \"it's...\";-1-2");
        assert_eq!(simplified("?\"A”;“B\""), "?\"A\";\"B\"");
    }

    #[test]
    fn curly_quotes_inside_a_string_do_not_end_it() {
        assert_eq!(simplified("?\"SAY “HI” NOW\""), "?\"SAY 'HI' NOW\"");
    }

    #[test]
    fn accents_are_dropped_however_they_are_stored() {
        assert_eq!(to_typed("é殿").0, b"e?");
        assert_eq!(to_typed("e\u{301}殿").0, b"e?");
    }
}
