//! PEEK and POKE, and any other access to an address that the listing chose.

use std::ops::Range;

use super::Basic;
use crate::apple::{Address, IO_START, KEYBOARD_DATA, Key, ROM_START};
use crate::cpu::STACK_PAGE;
use crate::dos;
use crate::engine::Feature;
use crate::native::flow::{Flow, decline, jump};
use crate::native::memory_map::ORDINARY_RAM;
use crate::native::tree::Pair;
use crate::native::zero_page::{Role, TEXT_POINTER};

/// A read here needs no checks. Higher up it may be a read of DOS, which gets a note.
const BELOW_DOS: Range<usize> = ORDINARY_RAM.start..dos::LOWEST_CODE as usize;
const PADDLE_TIMERS: [Range<Address>; 2] = [0xC064..0xC068, 0xC06C..0xC070];
/// A statement is taken to reach no further than this below the stack's frames.
const STACK_IN_USE: Address = 64;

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
        // A POKE to the text pointer itself is a jump.
        if self.word(TEXT_POINTER) == end {
            Ok(())
        } else {
            jump()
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
            self.time.pause_after_statement();
        }
        Ok(value)
    }

    #[inline(never)]
    fn poke_specially(&mut self, address: Address, value: u8) -> Flow {
        match u8::try_from(address).map(Role::of) {
            Ok(Role::Structural) => self.distrust_caches(),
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
