//! Tokens back to text that tokenises to the same bytes.

use super::tokenise::{RAW, Zone, Zones, keyword_at};
use super::typography::show;
use super::{Program, Token};

/// Tidy, terminal-safe text of a line's or a statement's bytes.
pub(crate) fn list_text(tokens: &[u8]) -> String {
    show(&typed_text(tokens))
}

/// The whole program, a row to a line.
pub(crate) fn list(program: &Program) -> String {
    let rows = program.lines();
    rows.map(|line| format!("{} {}\n", line.number, show(&line_text(line.tokens))))
        .collect()
}

/// As [`typed_text`], but safe after a line number, which a digit would join and nothing at all
/// would delete.
pub(crate) fn line_text(tokens: &[u8]) -> Vec<u8> {
    let mut text = typed_text(tokens);
    match text.first() {
        None => text.extend([RAW, 0]),
        Some(b'0'..=b'9') => text.insert(0, RAW),
        Some(_) => {}
    }
    text
}

/// LIST's spacing, with one space where it prints two and none added to a remark or to data.
fn typed_text(tokens: &[u8]) -> Vec<u8> {
    let mut zones = Zones::default();
    let zoned: Vec<_> = tokens.iter().map(|&b| (b, zones.advance(b))).collect();
    // Built from the end, because whether a byte can be typed depends on what follows it.
    let mut text = Vec::new();
    let mut before_token = false;
    for &(byte, zone) in zoned.iter().rev() {
        let token = Token::from_byte(byte).filter(|_| zone == Zone::Code);
        let spaced = match token {
            Some(Token::Rem | Token::Data) => false,
            Some(_) => !text.is_empty(),
            None => before_token,
        };
        if spaced {
            text.insert(0, b' ');
        }
        let plain = [byte];
        let spelling = token.map_or(&plain[..], |token| token.keyword().as_bytes());
        text.splice(0..0, spelling.iter().copied());
        let retyped = || {
            let found = keyword_at(&text).map(|(found, _)| found);
            found == token && byte != b' ' && !byte.is_ascii_lowercase()
        };
        let typable = (token.is_some() || byte.is_ascii()) && (zone != Zone::Code || retyped());
        if !typable {
            text.splice(0..spelling.len(), [RAW, byte]);
        }
        before_token = token.is_some();
    }
    text
}

#[cfg(test)]
mod tests {
    use super::super::tokenise::tokenise;
    use super::*;

    #[test]
    fn spaces_stand_round_keywords_and_literals_are_untouched() {
        let tokens = tokenise(b"ifa<>-1then?\"a  b\";tab(3):data 1, x :rem  so ");
        assert_eq!(
            list_text(&tokens),
            "IF A < > - 1 THEN PRINT \"a  b\"; TAB( 3): DATA 1, x : REM  so "
        );
    }

    #[test]
    fn bytes_that_cannot_be_typed_or_shown_are_spelled_out() {
        assert_eq!(list_text(b"\xBA\"\x04\x1B\xC1\""), "PRINT \"␄␛⟨C1⟩\"");
        assert_eq!(list_text(b"TO x"), "⟨54⟩O⟨20⟩⟨78⟩");
    }
}
