//! Names a BASIC variable that differs between the engines.

use std::collections::BTreeMap;

use super::{Difference, Pair};
use crate::apple::Memory;
use crate::engine::debug::{Stored, Value, everything_stored};

/// The first variable, by name, whose value differs or that only one engine has.
pub(super) fn first_difference(memories: Pair<&Memory>) -> Option<Difference> {
    let tables = memories.map(values);
    let names = tables.emulated.keys().chain(tables.native.keys());
    names.into_iter().find_map(|name| {
        let found = tables.as_ref().map(|table| table.get(name)).unequal()?;
        let shown = found.map(|value| value.map_or("has none".into(), String::clone));
        Some(Difference::Variable(name.clone(), shown))
    })
}

fn values(memory: &Memory) -> BTreeMap<String, String> {
    let entry = |stored: Stored| {
        let shown = exactly(&stored);
        (stored.name, shown)
    };
    everything_stored(memory.ram()).map(entry).collect()
}

/// PRINT's nine digits can hide a difference, so a real is shown with its bytes.
fn exactly(stored: &Stored) -> String {
    match &stored.value {
        None => {
            let body = u16::from_le_bytes([stored.bytes[0], stored.bytes[1]]);
            format!("a body at {body}")
        }
        Some(Value::Text(text)) => format!("\"{}\"", text.escape_ascii()),
        // Zero's mantissa means nothing, and ROMs leave different things there.
        Some(Value::Number(number)) if *number == 0.0 || stored.name.contains('%') => {
            number.to_string()
        }
        Some(Value::Number(number)) => {
            let digits = stored.bytes.iter().map(|byte| format!("{byte:02X}"));
            format!("{number:?} (${})", digits.collect::<Vec<_>>().concat())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::apple::zero_page::{ARRAYS_END, ARRAYS_START, VARIABLES_START};

    const TABLES: u16 = 0x900;
    const TYPE_BIT: u8 = 0x80;

    fn memory(simple: &[u8], arrays: &[u8]) -> Memory {
        let mut memory = Memory::default();
        for (address, &byte) in (TABLES..).zip(simple.iter().chain(arrays)) {
            memory[address] = byte;
        }
        memory.set_word(VARIABLES_START, TABLES);
        memory.set_word(ARRAYS_START, TABLES + simple.len() as u16);
        memory.set_word(ARRAYS_END, TABLES + (simple.len() + arrays.len()) as u16);
        memory
    }

    fn named(emulated: Memory, native: Memory) -> Option<String> {
        first_difference(Pair { emulated, native }.as_ref()).map(|found| found.to_string())
    }

    #[test]
    fn a_real_is_shown_with_its_bytes_and_all_zeros_are_alike() {
        let real = |exponent, top| memory(&[b'A', b'B', exponent, top, 0, 0, 0], &[]);
        assert_eq!(
            named(real(0x84, 0xA0), real(0, 1)).unwrap(),
            "variable AB: emulated -10.0 ($84A0000000), native 0"
        );
        assert_eq!(named(real(0, 1), real(0, 2)), None);
    }

    #[test]
    fn an_element_is_named_by_its_subscripts() {
        let array = |last| {
            let header = [b'N' | TYPE_BIT, TYPE_BIT, 21, 0, 2, 0, 2, 0, 3];
            memory(&[], &[&header[..], &[0; 11], &[last]].concat())
        };
        let expected = "variable N%(2,1): emulated 1, native 2";
        assert_eq!(named(array(1), array(2)).unwrap(), expected);
    }
}
