//! The bytes that a terminal sends, as key presses.

use crate::host::typing::Press;

const ESCAPE: u8 = 0x1B;

/// A terminal sends each key's sequence in one piece, so an Esc that ends `bytes` is the Esc key.
pub(super) fn presses(mut bytes: &[u8]) -> Vec<Press> {
    let mut presses = Vec::new();
    loop {
        let (press, rest) = match bytes {
            [] => return presses,
            [ESCAPE, b'[' | b'O', sequence @ ..] if !sequence.is_empty() => {
                let last = sequence
                    .iter()
                    .position(|byte| (b'@'..=b'~').contains(byte));
                let last = last.unwrap_or(sequence.len() - 1);
                (arrow(sequence[last]), &sequence[last + 1..])
            }
            [b'\r', b'\n', rest @ ..] | [b'\n', rest @ ..] => (Some(Press::Character('\r')), rest),
            [byte, rest @ ..] => (
                byte.is_ascii()
                    .then_some(Press::Character(char::from(*byte))),
                rest,
            ),
        };
        presses.extend(press);
        bytes = rest;
    }
}

fn arrow(last_byte: u8) -> Option<Press> {
    match last_byte {
        b'A' => Some(Press::Up),
        b'B' => Some(Press::Down),
        b'C' => Some(Press::Right),
        b'D' => Some(Press::Left),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arrows_are_read_and_other_sequences_type_nothing() {
        let typed = presses("a\x1b[D\x1b[15~é\x1bOC\r\n\x1b".as_bytes());
        let [a, enter, escape] = ['a', '\r', '\x1b'].map(Press::Character);
        assert_eq!(typed, [a, Press::Left, Press::Right, enter, escape]);
    }
}
