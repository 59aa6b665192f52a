//! The ROM's instructions, decoded once.
//!
//! Most instructions have an operand that no register or memory can change. In ROM their decoding
//! is therefore fixed, and `mos6502` can be handed it ready made.

use mos6502::cpu::CPU;
use mos6502::instruction::{AddressingMode, DecodedInstr, Instruction, Nmos6502, OpInput};

use super::watch::{Watch, Watches};
use crate::apple::{Address, IO_START, Memory, ROM_START};

#[derive(Clone, Copy)]
pub(super) struct Decoded {
    pub instruction: DecodedInstr,
    pub next: Address,
}

/// An entry for each address from [`ROM_START`]. There is none where the instruction is watched,
/// does I/O, stops the run, or has an operand that varies.
pub(super) fn decode_rom(memory: &Memory, watches: &Watches) -> Box<[Option<Decoded>]> {
    let mut decoder = CPU::new(ReadOnly(memory), Nmos6502);
    let decode = |address| {
        decoder.registers.program_counter = address;
        let instruction = decoder.fetch_next_and_decode()?;
        let next = decoder.registers.program_counter;
        let wholly_in_rom = next > address;
        let unwatched = watches.at(address) == Watch::Rom;
        (wholly_in_rom && unwatched && is_fixed(instruction))
            .then_some(Decoded { instruction, next })
    };
    (ROM_START..=Address::MAX).map(decode).collect()
}

fn is_fixed((instruction, mode, operand): DecodedInstr) -> bool {
    use AddressingMode::{Absolute, Accumulator, Immediate, Implied, Relative, ZeroPage};
    match (instruction, operand) {
        (Instruction::BRK | Instruction::JAM, _) => false,
        (
            _,
            OpInput::UseAddress {
                address: IO_START..ROM_START,
                ..
            },
        ) => false,
        _ => matches!(
            mode,
            Absolute | Accumulator | Immediate | Implied | Relative | ZeroPage
        ),
    }
}

struct ReadOnly<'a>(&'a Memory);

impl mos6502::memory::Bus for ReadOnly<'_> {
    fn get_byte(&mut self, address: Address) -> u8 {
        self.0[address]
    }

    /// Decoding writes nothing.
    fn set_byte(&mut self, _: Address, _: u8) {}
}
