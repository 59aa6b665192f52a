//! Tokens back to text.

use super::Token;

/// Tidy, terminal-safe text of a line's or a statement's bytes.
pub(crate) fn list_text(tokens: &[u8]) -> String {
    let mut text = String::new();
    for &byte in tokens {
        match Token::from_byte(byte) {
            Some(token) => {
                if !text.is_empty() && !text.ends_with(' ') {
                    text.push(' ');
                }
                text.push_str(token.keyword());
                if !matches!(token, Token::Rem | Token::Data) {
                    text.push(' ');
                }
            }
            None if (b' '..=b'~').contains(&byte) => text.push(char::from(byte)),
            None => text.extend(byte.escape_ascii().map(char::from)),
        }
    }
    text.trim_end().to_owned()
}
