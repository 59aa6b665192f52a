//! Keys written as text, as `--keys` takes them.

use std::str::{Chars, FromStr};

use crate::apple::Key;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Keys(pub Vec<Key>);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum KeysError {
    #[error(r"`\{0}` is not an escape; use \r, \n, \e, \xNN or \\")]
    UnknownEscape(String),
    #[error(r"\x takes two hex digits")]
    BadHex,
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
                '\n' => Key::RETURN,
                _ if character.is_ascii() => Key::new(character as u8),
                _ => return Err(KeysError::NotAscii(character)),
            });
        }
        Ok(Self(keys))
    }
}

fn escaped(characters: &mut Chars) -> Result<Key, KeysError> {
    match characters.next() {
        Some('r' | 'n') => Ok(Key::RETURN),
        Some('e') => Ok(Key::ESCAPE),
        Some('\\') => Ok(Key::new(b'\\')),
        Some('x') => {
            let mut digit = || characters.next()?.to_digit(16);
            let (high, low) = digit().zip(digit()).ok_or(KeysError::BadHex)?;
            Ok(Key::new((high * 16 + low) as u8))
        }
        other => Err(KeysError::UnknownEscape(other.into_iter().collect())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_name_keys() {
        let codes = [b'a', 13, 13, 27, 3, b'\\', 13];
        let expected = Keys(codes.map(Key::new).to_vec());
        assert_eq!("a\\r\\n\\e\\x03\\\\\n".parse(), Ok(expected));
    }

    #[test]
    fn what_cannot_be_typed_is_refused() {
        let error = |text: &str| text.parse::<Keys>().unwrap_err();
        assert_eq!(error(r"\q"), KeysError::UnknownEscape("q".into()));
        assert_eq!(error("\\"), KeysError::UnknownEscape(String::new()));
        assert_eq!(error(r"\x4"), KeysError::BadHex);
        assert_eq!(error("é"), KeysError::NotAscii('é'));
    }
}
