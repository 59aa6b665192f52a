//! The Apple as the 6502 sees it.

use crate::apple::{Access, Address, Apple, Cycles, IO_START, KEYBOARD_DATA, ROM_START};

const IO_SPAN: u16 = ROM_START - IO_START;
const IO_AND_ROM_SPAN: u16 = IO_START.wrapping_neg();
const LONGEST_INSTRUCTION: u16 = 3;

pub(super) struct Bus {
    pub apple: Apple,
    /// The address of the instruction being executed, kept up for any that can reach above RAM.
    pub instruction: Address,
    /// When that instruction began.
    pub now: Cycles,
    /// When the processor is to pause. A stray access brings it forward.
    pub pause_at: Cycles,
    /// The last access that may need a note.
    pub stray: Option<(Address, Access)>,
    /// How far above $C000 reads leave the fast path.
    trapped_span: u16,
}

impl Bus {
    pub fn new(apple: Apple) -> Self {
        Self {
            apple,
            instruction: 0,
            now: Cycles(0),
            pause_at: Cycles(0),
            stray: None,
            trapped_span: IO_SPAN,
        }
    }

    /// Chooses whether data read from ROM counts as a stray access.
    pub fn report_rom_reads(&mut self, report: bool) {
        self.trapped_span = if report { IO_AND_ROM_SPAN } else { IO_SPAN };
    }

    /// Whether the ROM names this address itself, rather than taking it from the listing.
    pub fn is_roms_own_access(&self, address: Address) -> bool {
        let operand = self.apple.memory.word(self.instruction.wrapping_add(1));
        self.instruction >= ROM_START && operand == address
    }

    #[cold]
    #[inline(never)]
    fn read_trapped(&mut self, address: Address) -> u8 {
        // The ROM's checks for Ctrl-C and Ctrl-S look at the keyboard without asking for a key.
        if address == KEYBOARD_DATA && self.is_roms_own_access(address) {
            return self.apple.keyboard.latch();
        }
        if address.wrapping_sub(self.instruction) >= LONGEST_INSTRUCTION {
            self.report(address, Access::Read);
        }
        self.apple.read(address, self.now)
    }

    #[cold]
    #[inline(never)]
    fn write_above_ram(&mut self, address: Address, value: u8) {
        self.report(address, Access::Write);
        self.apple.write(address, value, self.now);
    }

    fn report(&mut self, address: Address, access: Access) {
        self.stray = Some((address, access));
        self.pause_at = Cycles(0);
    }
}

impl mos6502::memory::Bus for Bus {
    #[inline(always)]
    fn get_byte(&mut self, address: Address) -> u8 {
        if address.wrapping_sub(IO_START) < self.trapped_span {
            self.read_trapped(address)
        } else {
            self.apple.memory[address]
        }
    }

    #[inline(always)]
    fn set_byte(&mut self, address: Address, value: u8) {
        if address < IO_START {
            self.apple.memory[address] = value;
        } else {
            self.write_above_ram(address, value);
        }
    }
}
