//! Noticing when a listing reaches for something that this Apple, or our ROM, does not have.
//!
//! What the machine can carry on without gets a note. What it cannot ends the run as unsupported.

use super::Machine;
use super::opcode::{BIT_ABSOLUTE, BRK, LDA_INDIRECT_Y, RTI, RTS};
use crate::apple::zero_page::{INPUT_HOOK, OUTPUT_HOOK, SHAPE_TABLE};
use crate::apple::{Access, Address, Cycles, Device, IO_START, ROM_START};
use crate::engine::{End, Feature, Note};

const TAPE_OUTPUT: Address = 0xC020;
const SLOTS_START: Address = 0xC100;
/// ROM bytes that say which Apple this is, and which ours keeps.
const MODEL_BYTES: [Address; 2] = [0xFB1E, 0xFBB3];
/// Reading the vectors is part of BRK.
const VECTORS: Address = 0xFFFA;

impl Machine {
    /// Reads as PEEK does, at the time `now`.
    #[inline]
    pub fn peek(&mut self, address: Address, now: Cycles) -> u8 {
        if address >= IO_START {
            self.note_access(address, Access::Read);
        } else {
            self.note_dos_read(address);
        }
        self.apple_mut().read(address, now)
    }

    /// Writes as POKE does, at the time `now`.
    #[inline]
    pub fn poke(&mut self, address: Address, value: u8, now: Cycles) {
        if address >= IO_START {
            self.note_access(address, Access::Write);
        }
        self.apple_mut().write(address, value, now);
    }

    /// Looks at where the hooks and the shape table point, after a statement that may have set them.
    pub fn check_pointers(&mut self) -> Result<(), End> {
        let memory = &self.apple().memory;
        for hook in [OUTPUT_HOOK, INPUT_HOOK] {
            if let Some(Device::Card(slot)) = Device::at(memory.word(hook), Access::Read) {
                return Err(self.unsupported(Feature::Card(slot)));
            }
        }
        let shapes = memory.word(SHAPE_TABLE);
        if shapes >= ROM_START {
            self.note_access(shapes, Access::Read);
        }
        Ok(())
    }

    /// The end of a run that needs `feature` at the current line.
    pub fn unsupported(&self, feature: Feature) -> End {
        let place = self.place();
        End::Unsupported(Note { place, feature })
    }

    pub(super) fn check_stray_access(
        &mut self,
        address: Address,
        access: Access,
    ) -> Result<(), End> {
        let tape = address == TAPE_OUTPUT || Device::at(address, access) == Some(Device::Tape);
        if self.cpu.memory.is_roms_own_access(address) {
            return if tape {
                Err(self.unsupported(Feature::Tape))
            } else {
                Ok(())
            };
        }
        // Compact code skips two bytes by making them the operand of a BIT.
        let opcode = self.apple().memory[self.cpu.memory.instruction];
        let skipping = opcode == BIT_ABSOLUTE && address >= SLOTS_START;
        if address < VECTORS && !skipping {
            self.note_access(address, access);
        }
        Ok(())
    }

    /// Checks where an instruction that acts for the listing has sent the 6502.
    pub(super) fn check_departure(&self) -> Result<(), End> {
        match self.apple().memory[self.cpu.memory.instruction] {
            BRK | RTI | RTS | LDA_INDIRECT_Y => Ok(()),
            _ if self.entry_points.is_none() => Ok(()),
            _ => self.check_jump(self.cpu.registers.program_counter),
        }
    }

    pub(super) fn check_jump(&self, target: Address) -> Result<(), End> {
        if let Some(Device::Card(slot)) = Device::at(target, Access::Read) {
            return Err(self.unsupported(Feature::Card(slot)));
        }
        match &self.entry_points {
            Some(offered) if target >= ROM_START && offered.binary_search(&target).is_err() => {
                Err(self.unsupported(Feature::RomRoutine(target)))
            }
            _ => Ok(()),
        }
    }

    fn note_access(&mut self, address: Address, access: Access) {
        let reads_our_rom = address >= ROM_START
            && access == Access::Read
            && self.entry_points.is_some()
            && !MODEL_BYTES.contains(&address);
        let feature = match Device::at(address, access) {
            Some(Device::Tape) => Feature::Tape,
            Some(Device::IIeSwitch) => Feature::IIeSwitch(address),
            Some(Device::Card(slot)) => Feature::Card(slot),
            None if reads_our_rom => Feature::RomContents(address),
            None => return,
        };
        self.note(feature);
    }
}
