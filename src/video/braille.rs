//! Dots as braille characters, two across and four down to a cell.

const BLANK: u32 = 0x2800;
/// The bit for each dot of a cell, by row and column.
pub(crate) const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/// The cell with these bits, unless it has none.
pub(crate) fn character(bits: u8) -> Option<char> {
    char::from_u32(BLANK + u32::from(bits)).filter(|_| bits != 0)
}
