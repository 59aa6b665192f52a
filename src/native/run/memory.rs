//! PEEK and POKE, and any other access to an address that the listing chose.

use std::ops::Range;

use super::Basic;
use crate::apple::{Address, IO_START, KEYBOARD_DATA, Key, RAM_SIZE, ROM_START};
use crate::cpu::STACK_PAGE;
use crate::dos;
use crate::engine::Feature;
use crate::native::fault::{Cause, Flow, decline, raise};
use crate::native::tree::Pair;
use crate::native::zero_page::{Role, TEXT_POINTER};

/// RAM above the 6502's stack, where every byte is as the ROM would have it.
pub(in crate::native) const ORDINARY_RAM: Range<usize> = 0x200..RAM_SIZE;
/// The part of it where a read can need no note.
const BELOW_DOS: Range<usize> = ORDINARY_RAM.start..dos::LOWEST_CODE as usize;
const PADDLE_TIMERS: [Range<Address>; 2] = [0xC064..0xC068, 0xC06C..0xC070];
/// A statement is taken to reach no further than this below the stack's frames.
const STACK_IN_USE: Address = 64;

pub(in crate::native) const WORKSPACE: &str =
    "a file that lies over the zero page or the 6502's stack";

/// Whether `length` bytes from `start` keep clear of what the ROM uses below the input line.
pub(in crate::native) fn is_spare(start: Address, length: usize) -> bool {
    let mut addresses = (0..length).map(|offset| start.wrapping_add(offset as Address));
    addresses.all(|address| match u8::try_from(address) {
        Ok(location) => Role::of(location) == Role::Spare,
        Err(_) => usize::from(address) >= ORDINARY_RAM.start,
    })
}

impl Basic {
    #[inline]
    pub fn peek(&mut self, address: Address) -> Flow<u8> {
        if BELOW_DOS.contains(&address.into()) {
            return Ok(self.byte(address));
        }
        self.peek_specially(address)
    }

    #[inline]
    pub fn poke(&mut self, address: Address, value: u8) -> Flow {
        let at = usize::from(address);
        if !ORDINARY_RAM.contains(&at) {
            return self.poke_specially(address, value);
        }
        if self.byte(address) != value {
            self.set_byte(address, value);
            self.wrote(at..at + 1);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn poke_statement(&mut self, Pair(address, value): &Pair, end: Address) -> Flow {
        let (address, value) = (self.address_argument(address)?, self.byte_argument(value)?);
        self.set_word(TEXT_POINTER, end);
        self.poke(address, value)?;
        // It may have been the text pointer itself.
        if self.word(TEXT_POINTER) == end {
            Ok(())
        } else {
            raise(Cause::Jumped)
        }
    }

    /// Declines once the ROM has been read as data: the run would differ from an Apple's.
    pub(super) fn check_rom_unread(&self) -> Flow {
        let mut notes = self.machine.record.notes().iter();
        notes.try_for_each(|note| match note.feature {
            Feature::RomContents(address) => {
                decline(format!("Apple's ROM read as data at ${address:04X}"))
            }
            _ => Ok(()),
        })
    }

    fn is_stack_in_use(&self, address: Address) -> bool {
        address + STACK_IN_USE >= STACK_PAGE + Address::from(self.stack.pointer())
    }

    #[inline(never)]
    fn peek_specially(&mut self, address: Address) -> Flow<u8> {
        if usize::from(address) < ORDINARY_RAM.start {
            let known = u8::try_from(address).is_ok_and(|location| match Role::of(location) {
                Role::Spare | Role::Kept | Role::Structural => true,
                Role::DrawingScratch => !self.has_drawn,
                Role::Scratch | Role::Vital => false,
            });
            if !known {
                return decline(format!(
                    "a read of {address}, where the ROM keeps its working"
                ));
            }
        }
        if PADDLE_TIMERS.iter().any(|timers| timers.contains(&address)) {
            return decline("timing a paddle by PEEK");
        }
        let value = self.machine.peek(address, self.clock());
        if address >= ROM_START {
            self.check_rom_unread()?;
        }
        if address >= KEYBOARD_DATA && self.machine.apple().keyboard.holds(Key::CTRL_C) {
            self.call_for_attention();
        }
        Ok(value)
    }

    #[inline(never)]
    fn poke_specially(&mut self, address: Address, value: u8) -> Flow {
        match u8::try_from(address).map(Role::of) {
            Ok(Role::Structural) => self.disturb(),
            Ok(Role::Scratch) => self.scratch_poked = true,
            Ok(Role::Vital) => {
                return decline(format!(
                    "a write to {address}, which the ROM needs for itself"
                ));
            }
            Err(_) if address < IO_START && self.is_stack_in_use(address) => {
                return decline(format!("a write to {address}, in the 6502's stack"));
            }
            _ => {}
        }
        self.machine.poke(address, value, self.clock());
        Ok(())
    }
}
