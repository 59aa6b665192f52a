//! One place in a row, and the characters that may stand there.

/// How unlikely something is, as the negative natural logarithm of its odds. Costs add up.
pub(in crate::reading) type Cost = f32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::reading) struct Candidate {
    /// In ASCII; a space is a blank cell.
    pub(in crate::reading) byte: u8,
    pub(in crate::reading) cost: Cost,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::reading) struct Cell {
    /// Never empty, and the likeliest first.
    pub(in crate::reading) candidates: Vec<Candidate>,
}
