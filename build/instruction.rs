//! As much of an instruction as it takes to follow the code. What it does is for `src/cpu/` to say.

use crate::ROM;

pub type Address = u16;

pub const ROM_START: Address = 0xD000;
const IO_START: Address = 0xC000;

/// Where an instruction may send the processor.
#[derive(Clone, Copy)]
pub enum Flow {
    Onward,
    Branch(Address),
    Call(Address),
    Jump(Address),
    /// To an address in RAM or on the stack.
    Computed,
}

#[derive(Clone, Copy)]
pub struct Instruction {
    pub address: Address,
    pub opcode: u8,
    pub operand: u16,
    length: u16,
}

impl Instruction {
    /// There is none outside the ROM, or at an opcode that would stand only in data.
    pub fn at(address: Address) -> Option<Self> {
        let from = usize::from(address.checked_sub(ROM_START)?);
        let &[opcode, low, high] = ROM[from..].first_chunk()?;
        let length = length(opcode)?;
        address.checked_add(length)?;
        Some(Self {
            address,
            opcode,
            operand: [0, low.into(), u16::from_le_bytes([low, high])][usize::from(length) - 1],
            length,
        })
    }

    pub fn next(self) -> Address {
        self.address + self.length
    }

    pub fn flow(self) -> Flow {
        match self.opcode {
            0x20 => Flow::Call(self.operand),
            0x4C => Flow::Jump(self.operand),
            0x60 | 0x6C => Flow::Computed,
            opcode if opcode % 0x20 == 0x10 => {
                let offset = (self.operand as u8).cast_signed();
                Flow::Branch(self.next().wrapping_add_signed(offset.into()))
            }
            _ => Flow::Onward,
        }
    }

    pub fn names_io(self) -> bool {
        (IO_START..ROM_START).contains(&self.operand)
    }
}

/// An opcode's low five bits give its addressing mode. BRK, RTI, the jams and most of the
/// undocumented opcodes have no length here.
fn length(opcode: u8) -> Option<u16> {
    match (opcode, opcode % 0x20) {
        (0xA2, _) => Some(2),
        (0x00 | 0x40, _) | (_, 0x02 | 0x12) => None,
        _ if opcode % 4 == 3 => None,
        (0x60, _) | (_, 0x08 | 0x0A | 0x18 | 0x1A) => Some(1),
        (0x20, _) | (_, 0x0C..=0x0E | 0x19 | 0x1C..) => Some(3),
        _ => Some(2),
    }
}
