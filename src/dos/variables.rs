//! BASIC's variables as ProDOS handles them: for CHAIN, STORE, RESTORE and FRE, and to make room
//! for a file's buffer.

use super::Dos;
use super::arguments::Arguments;
use super::error::{Error, Result};
use super::layout::{HIMEM, INPUT_LINE};
use crate::apple::zero_page::{ARRAYS_END, ARRAYS_START, STRINGS_START, VARIABLES_START};
use crate::apple::{Address, Memory, RAM_SIZE};
use crate::disk::Kind;

const VARIABLES_FILE: Kind = Kind::Other(0xFD);
const SIMPLE_SIZE: usize = 7;
const NAME_SIZE: usize = 2;
/// An array's name, size and count of dimensions.
const ARRAY_HEADER: usize = 5;
/// A string's length and address.
const DESCRIPTOR_SIZE: usize = 3;

/// The simple variables and arrays, with the text of their strings.
pub(super) struct Variables {
    table: Vec<u8>,
    /// Where in the table the arrays begin.
    arrays: usize,
    /// Each with its descriptor's place in the table.
    strings: Vec<(usize, Vec<u8>)>,
}

impl Variables {
    pub fn capture(memory: &Memory) -> Self {
        Self::capture_above(0, memory)
    }

    /// Lays the variables out from LOMEM and their strings down from HIMEM.
    pub fn put_back(self, memory: &mut Memory) -> Result {
        self.put_below(memory.word(HIMEM), memory)
    }

    /// Strings that lie below `floor` stay where they are.
    fn capture_above(floor: Address, memory: &Memory) -> Self {
        let [start, arrays, end] =
            [VARIABLES_START, ARRAYS_START, ARRAYS_END].map(|at| usize::from(memory.word(at)));
        let table = memory.ram().get(start..end).unwrap_or_default();
        let high_memory = memory.ram().get(floor.into()..).unwrap_or_default();
        Self::new(
            table,
            arrays.saturating_sub(start),
            high_memory,
            floor.into(),
        )
    }

    /// `text` holds the strings, and its first byte had the address `base`.
    fn new(table: &[u8], arrays: usize, text: &[u8], base: usize) -> Self {
        let string = |at: usize| {
            let &[length, low, high] = table.get(at..)?.first_chunk()?;
            let start = usize::from(u16::from_le_bytes([low, high])).checked_sub(base)?;
            Some((at, text.get(start..start + usize::from(length))?.to_vec()))
        };
        let descriptors = descriptors(table, arrays).into_iter();
        Self {
            strings: descriptors.filter_map(string).collect(),
            table: table.to_vec(),
            arrays,
        }
    }

    /// Points the descriptors at strings that end at `top`, and gives the text to put there.
    fn pack(&mut self, top: Address) -> Result<Vec<u8>> {
        let mut bottom = top;
        for (at, text) in &self.strings {
            let lower = bottom.checked_sub(text.len() as Address);
            bottom = lower.ok_or(Error::ProgramTooLarge)?;
            self.table[at + 1..at + DESCRIPTOR_SIZE].copy_from_slice(&bottom.to_le_bytes());
        }
        let upwards = self.strings.iter().rev();
        Ok(upwards.flat_map(|(_, text)| text).copied().collect())
    }

    fn put_below(mut self, himem: Address, memory: &mut Memory) -> Result {
        let text = self.pack(himem)?;
        let (start, top) = (usize::from(memory.word(VARIABLES_START)), himem.into());
        let (end, bottom) = (start + self.table.len(), top - text.len());
        if ![INPUT_LINE.into(), start, end, bottom, top, RAM_SIZE].is_sorted() {
            return Err(Error::ProgramTooLarge);
        }
        memory.ram_mut()[start..end].copy_from_slice(&self.table);
        memory.ram_mut()[bottom..top].copy_from_slice(&text);
        memory.set_word(ARRAYS_START, (start + self.arrays) as Address);
        memory.set_word(ARRAYS_END, end as Address);
        memory.set_word(STRINGS_START, bottom as Address);
        memory.set_word(HIMEM, himem);
        Ok(())
    }
}

/// Moves HIMEM, and with it the strings that are still in use.
pub(super) fn move_strings(himem: Address, memory: &mut Memory) -> Result {
    Variables::capture_above(memory.word(STRINGS_START), memory).put_below(himem, memory)
}

/// Where the table's string descriptors are.
fn descriptors(table: &[u8], arrays: usize) -> Vec<usize> {
    let is_string = |at: usize| matches!(table.get(at..), Some([..0x80, 0x80..=0xFF, ..]));
    let simple = (0..arrays).step_by(SIMPLE_SIZE).filter(|&at| is_string(at));
    let mut found: Vec<usize> = simple.map(|at| at + NAME_SIZE).collect();
    let mut at = arrays;
    while let Some(&[_, _, low, high, dimensions, ..]) = table.get(at..) {
        let size = usize::from(u16::from_le_bytes([low, high])).max(ARRAY_HEADER);
        if is_string(at) {
            let first = at + ARRAY_HEADER + 2 * usize::from(dimensions);
            found.extend((first..at + size).step_by(DESCRIPTOR_SIZE));
        }
        at += size;
    }
    found
}

impl Dos {
    pub(super) fn collect_garbage(&mut self, memory: &mut Memory) -> Result {
        move_strings(memory.word(HIMEM), memory)
    }

    /// The file holds the size of the table and of its simple variables, the page that the strings
    /// end at, the table and the strings.
    pub(super) fn store_variables(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result {
        let file = self.seek_or_create(VARIABLES_FILE, arguments, memory)?;
        self.unlocked(file)?;
        let (mut variables, page) = (Variables::capture(memory), memory[HIMEM + 1]);
        let text = variables.pack(Address::from(page) << 8)?;
        let sizes = [variables.table.len(), variables.arrays].map(|it| (it as u16).to_le_bytes());
        let content = [sizes.as_flattened(), &[page], &variables.table, &text].concat();
        let start = memory.word(VARIABLES_START);
        Ok(self.disk.store(file, start, &content)?)
    }

    pub(super) fn restore_variables(
        &mut self,
        arguments: &Arguments,
        memory: &mut Memory,
    ) -> Result {
        let file = self.seek_file(arguments, memory)?;
        let content = self.file(self.of_kind(VARIABLES_FILE, file)?)?.content()?;
        let (&[a, b, c, d, page], rest) = content.split_first_chunk().ok_or(Error::EndOfData)?;
        let [size, arrays] = [[a, b], [c, d]].map(|word| usize::from(u16::from_le_bytes(word)));
        let (table, text) = rest.split_at_checked(size).ok_or(Error::EndOfData)?;
        let base = (usize::from(page) << 8).saturating_sub(text.len());
        Variables::new(table, arrays.min(size), text, base).put_back(memory)
    }
}
