//! Keys written as text, as `--keys` takes them.

use std::str::{Chars, FromStr};

use crate::apple::Key;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Keys(pub Vec<Stroke>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    Key(Key),
    /// `\w{N}`: the next key is held back until this many more statements are complete.
    Wait(u64),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum KeysError {
    #[error(r"`\{0}` is not an escape; use \r, \n, \e, \xNN, \w{{N}} or \\")]
    UnknownEscape(String),
    #[error(r"\x takes two hex digits")]
    BadHex,
    #[error(r"\w takes a count of statements in braces, as in \w{{100}}")]
    BadWait,
    #[error("the Apple's keyboard has no {0:?}")]
    NotAscii(char),
}

impl FromStr for Keys {
    type Err = KeysError;

    fn from_str(text: &str) -> Result<Self, KeysError> {
        let text = text.replace("\r\n", "\r");
        let mut characters = text.chars();
        let mut keys = Vec::new();
        while let Some(character) = characters.next() {
            keys.push(match character {
                '\\' => escaped(&mut characters)?,
                '\n' => Stroke::Key(Key::RETURN),
                _ if character.is_ascii() => Stroke::Key(Key::new(character as u8)),
                _ => return Err(KeysError::NotAscii(character)),
            });
        }
        Ok(Self(keys))
    }
}

fn escaped(characters: &mut Chars) -> Result<Stroke, KeysError> {
    let key = match characters.next() {
        Some('r' | 'n') => Key::RETURN,
        Some('e') => Key::ESCAPE,
        Some('\\') => Key::new(b'\\'),
        Some('x') => {
            let mut digit = || characters.next()?.to_digit(16);
            let (high, low) = digit().zip(digit()).ok_or(KeysError::BadHex)?;
            Key::new((high * 16 + low) as u8)
        }
        Some('w') => return wait(characters).ok_or(KeysError::BadWait),
        other => return Err(KeysError::UnknownEscape(other.into_iter().collect())),
    };
    Ok(Stroke::Key(key))
}

fn wait(characters: &mut Chars) -> Option<Stroke> {
    let (count, rest) = characters.as_str().strip_prefix('{')?.split_once('}')?;
    *characters = rest.chars();
    count.parse().ok().map(Stroke::Wait)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_name_keys() {
        let codes = [b'a', 13, 13, 27, 3, b'\\', 13];
        let expected = Keys(codes.map(Key::new).map(Stroke::Key).to_vec());
        assert_eq!("a\\r\\n\\e\\x03\\\\\n".parse(), Ok(expected));
    }

    #[test]
    fn what_cannot_be_typed_is_refused() {
        let error = |text: &str| text.parse::<Keys>().unwrap_err();
        assert_eq!(error(r"\q"), KeysError::UnknownEscape("q".into()));
        assert_eq!(error("\\"), KeysError::UnknownEscape(String::new()));
        assert_eq!(error(r"\x4"), KeysError::BadHex);
        for wait in [r"\w", r"\w5", r"\w{}", r"\w{5", r"\w{-1}", r"\w{1e3}"] {
            assert_eq!(error(wait), KeysError::BadWait, "{wait}");
        }
        assert_eq!(error("é"), KeysError::NotAscii('é'));
    }
}
