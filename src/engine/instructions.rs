//! Counting a listing's own 6502 instructions, which come to the same number on any engine and ROM.
//!
//! They are those that start in RAM, except in CHRGET and at the ROM's jumps in the zero page.

use std::collections::VecDeque;
use std::num::NonZeroU64;

use crate::cpu::Registers;

#[derive(Debug, Default)]
pub(crate) struct Instructions {
    pub count: u64,
    /// The run ends when one more than this would begin.
    pub limit: Option<NonZeroU64>,
    /// While this is `Some`, each instruction is added to it as it begins.
    pub trace: Option<VecDeque<Traced>>,
}

/// An instruction as it begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Traced {
    pub registers: Registers,
    pub opcode: u8,
}

impl Instructions {
    /// How many more instructions may begin. `None` once the limit is reached.
    #[inline]
    pub fn allowed(&self) -> Option<NonZeroU64> {
        NonZeroU64::new(
            self.limit
                .map_or(u64::MAX, NonZeroU64::get)
                .saturating_sub(self.count),
        )
    }
}
