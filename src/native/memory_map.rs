//! Which addresses the native engine keeps exactly as the ROM would.

use std::ops::Range;

use super::zero_page::Role;
use crate::apple::{Address, RAM_SIZE};

/// RAM above the 6502's stack, where every byte is as the ROM would have it.
pub(super) const ORDINARY_RAM: Range<usize> = 0x200..RAM_SIZE;

/// What is declined when a file fails [`is_spare`].
pub(super) const WORKSPACE: &str = "a file that lies over the zero page or the 6502's stack";

/// Whether `length` bytes from `start` keep clear of what the ROM uses below the input line.
pub(super) fn is_spare(start: Address, length: usize) -> bool {
    let mut addresses = (0..length).map(|offset| start.wrapping_add(offset as Address));
    addresses.all(|address| match u8::try_from(address) {
        Ok(location) => Role::of(location) == Role::Spare,
        Err(_) => usize::from(address) >= ORDINARY_RAM.start,
    })
}

#[inline(always)]
pub(super) fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}
