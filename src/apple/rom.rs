//! Our ROM's image, what listings expect of a II Plus's besides its routines, and which routines ours lacks.

use super::{Address, ROM_SIZE};

pub(crate) static BUILT_IN: &[u8; ROM_SIZE] = include_bytes!("../../roms/hplot.rom");

/// The bytes that say which Apple this is. Our ROM has the same values there as Apple's.
pub(crate) const IDENTITY_BYTES: [Address; 6] = [0xE000, 0xFB1E, 0xFBB3, 0xFBC0, 0xFD83, 0xFE1F];

/// Where listings call the monitor's disassembler: to decode an instruction, to show one, to step
/// past one, and to list several.
const DISASSEMBLER: [Address; 8] = [
    0xF882, 0xF88C, 0xF88E, 0xF8D0, 0xF953, 0xFE5E, 0xFE61, 0xFE63,
];

/// Whether this is an entry point of the disassembler, which our ROM leaves out.
pub(crate) fn is_disassembler(address: Address) -> bool {
    DISASSEMBLER.contains(&address)
}
