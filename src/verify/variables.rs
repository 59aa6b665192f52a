//! Reading BASIC's variables out of RAM, to name one that differs.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::{Difference, Pair};
use crate::apple::Memory;
use crate::apple::zero_page::{ARRAYS_END, ARRAYS_START, VARIABLES_START};

const SIMPLE_VARIABLE_BYTES: usize = 7;
const NAME_BYTES: usize = 2;
/// A name, a total size and a count of dimensions.
const ARRAY_HEADER_BYTES: usize = 5;
const TYPE_BIT: u8 = 0x80;
/// An exponent byte less this is the power of two that the 32-bit mantissa counts in.
const EXPONENT_BIAS: i32 = 160;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Real,
    Integer,
    String,
    Function,
}

impl Kind {
    fn of(name: &[u8]) -> Self {
        match (name[0] & TYPE_BIT != 0, name[1] & TYPE_BIT != 0) {
            (false, false) => Self::Real,
            (true, true) => Self::Integer,
            (false, true) => Self::String,
            (true, false) => Self::Function,
        }
    }

    fn size(self) -> usize {
        match self {
            Self::Real | Self::Function => 5,
            Self::Integer => 2,
            Self::String => 3,
        }
    }
}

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

/// Every variable and array element. A listing can POKE these tables into nonsense, so a
/// malformed entry just ends them.
fn values(memory: &Memory) -> BTreeMap<String, String> {
    let between = |start, end| {
        let range = usize::from(memory.word(start))..usize::from(memory.word(end));
        memory.ram().get(range).unwrap_or_default()
    };
    let mut table = BTreeMap::new();
    for entry in between(VARIABLES_START, ARRAYS_START).chunks_exact(SIMPLE_VARIABLE_BYTES) {
        let (name, value) = entry.split_at(NAME_BYTES);
        table.insert(spell(name), show(Kind::of(name), value, memory));
    }
    let mut arrays = between(ARRAYS_START, ARRAYS_END);
    while let [_, _, low, high, ..] = *arrays
        && let Some((array, rest)) = arrays.split_at_checked(u16::from_le_bytes([low, high]).into())
        && add_elements(array, memory, &mut table).is_some()
    {
        arrays = rest;
    }
    table
}

fn add_elements(array: &[u8], memory: &Memory, table: &mut BTreeMap<String, String>) -> Option<()> {
    let (header, body) = array.split_at_checked(ARRAY_HEADER_BYTES)?;
    let (extents, elements) = body.split_at_checked(2 * usize::from(header[4]))?;
    let kind = Kind::of(header);
    for (index, value) in elements.chunks_exact(kind.size()).enumerate() {
        let mut remaining = index;
        let mut subscripts = Vec::new();
        for extent in extents.rchunks_exact(2) {
            let extent = usize::from(u16::from_be_bytes([extent[0], extent[1]]));
            subscripts.push(remaining.checked_rem(extent)?.to_string());
            remaining /= extent;
        }
        let name = format!("{}({})", spell(header), subscripts.join(","));
        table.insert(name, show(kind, value, memory));
    }
    Some(())
}

fn spell(name: &[u8]) -> String {
    let letters = name[..NAME_BYTES].iter().map(|byte| byte & !TYPE_BIT);
    let letters: Vec<u8> = letters.filter(|&letter| letter != 0).collect();
    let letters = letters.escape_ascii();
    match Kind::of(name) {
        Kind::Real => letters.to_string(),
        Kind::Integer => format!("{letters}%"),
        Kind::String => format!("{letters}$"),
        Kind::Function => format!("FN {letters}"),
    }
}

fn show(kind: Kind, value: &[u8], memory: &Memory) -> String {
    match kind {
        Kind::Integer => i16::from_be_bytes([value[0], value[1]]).to_string(),
        Kind::String => {
            let start = u16::from_le_bytes([value[1], value[2]]);
            let text = (0..value[0]).map(|offset| memory[start.wrapping_add(offset.into())]);
            format!("\"{}\"", text.collect::<Vec<u8>>().escape_ascii())
        }
        Kind::Function => format!("a body at {}", u16::from_le_bytes([value[0], value[1]])),
        // Zero's mantissa means nothing, and ROMs leave different things there.
        Kind::Real if value[0] == 0 => "0".into(),
        Kind::Real => {
            let mantissa = u32::from_be_bytes([value[1] | TYPE_BIT, value[2], value[3], value[4]]);
            let size = f64::from(mantissa) * 2f64.powi(i32::from(value[0]) - EXPONENT_BIAS);
            let number = if value[1] & TYPE_BIT == 0 {
                size
            } else {
                -size
            };
            let mut shown = format!("{number:?} ($");
            value
                .iter()
                .for_each(|byte| _ = write!(shown, "{byte:02X}"));
            shown + ")"
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::apple::ROM_SIZE;

    const TABLES: u16 = 0x900;

    fn memory(simple: &[u8], arrays: &[u8]) -> Memory {
        let mut memory = Memory::with_rom(&[0; ROM_SIZE]);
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
