//! The 6502 in its Apple, run from one event to the next.

use mos6502::cpu::CPU;
use mos6502::instruction::{Instruction, Nmos6502};
use mos6502::registers::Registers;

use super::Rom;
use super::bus::Bus;
use super::decoded::{Decoded, decode_rom};
use super::routine::COUT1;
use super::watch::{CALL_RETURN, Watch, Watches};
use crate::apple::zero_page::{
    CURSOR_ROW_ADDRESS, ON, ONERR_FLAG, RANDOM_SEED_LAST_BYTE, TEXT_POINTER,
};
use crate::apple::{Address, Apple, Cycles, ROM_START};
use crate::dos::Dos;
use crate::engine::{BasicError, Crash, Cursor, End, Feature, Place, Record};

/// About what Apple's DOS takes over a character. Time must pass, or a loop in DOS would never pause.
const CYCLES_PER_DOS_TRAP: u64 = 100;
/// Our ROM passes NEWSTT before a line typed at the prompt, with the text pointer here. Apple's does not.
const BEFORE_INPUT_LINE: Address = 0x1FF;

/// Why [`Machine::run`] came back. The 6502 stands at the address named, and running again
/// carries on from there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    SliceOver,
    /// KEYIN, with no key queued.
    NeedsKey,
    /// The RUN statement.
    Run,
    /// NEWSTT, which is passed between statements.
    NextStatement,
    /// ERROR, whether or not ONERR will trap it.
    Error(BasicError),
    /// The run is over, at the `]` prompt. [`Machine::take_ending`] says how.
    Restart,
    /// RESTART, in a run that goes on at the prompt.
    Prompt,
    /// The routine given to [`Machine::call`] has returned.
    Returned,
    /// A crash, or a need for something that is not modelled.
    Failed(End),
}

pub(crate) struct Machine {
    pub(super) cpu: CPU<Bus, Nmos6502>,
    pub record: Record,
    pub(super) dos: Option<Box<Dos>>,
    /// Whether the prompt is no end to the run.
    pub(super) stays_on: bool,
    /// How the run will have ended when it reaches RESTART.
    pub(super) coming_end: End,
    /// Whether the run opens with machine code rather than a statement.
    pub opens_with_code: bool,
    watches: Watches,
    decoded_rom: Box<[Option<Decoded>]>,
    /// Where listings may jump into the ROM, if it is ours.
    pub(super) entry_points: Option<Vec<Address>>,
    /// The 6502 has come to an address whose watch has yet to be acted on.
    arriving: bool,
    /// The BRK that the monitor is dealing with.
    last_break: Option<Address>,
}

impl Machine {
    /// A machine just switched on, with the 6502 at the reset routine.
    pub(super) fn power_on(rom: &Rom) -> Box<Self> {
        let mut apple = Apple::new(rom.bytes());
        apple.memory[RANDOM_SEED_LAST_BYTE] = 0xFF;
        let entry_points = rom.entry_points();
        let watches = Watches::new(&apple.memory, entry_points.is_some());
        let mut machine = Box::new(Self {
            decoded_rom: decode_rom(&apple.memory, &watches),
            watches,
            cpu: CPU::new(Bus::new(apple), Nmos6502),
            record: Record::default(),
            dos: None,
            stays_on: false,
            coming_end: End::Ended,
            opens_with_code: false,
            entry_points,
            arriving: false,
            last_break: None,
        });
        machine.press_reset();
        machine
    }

    pub(super) fn press_reset(&mut self) {
        self.cpu.memory.report_rom_reads(false);
        self.cpu.reset();
        self.arriving = false;
        self.last_break = None;
    }

    #[inline(always)]
    pub fn apple(&self) -> &Apple {
        &self.cpu.memory.apple
    }

    #[inline(always)]
    pub fn apple_mut(&mut self) -> &mut Apple {
        &mut self.cpu.memory.apple
    }

    pub fn registers_mut(&mut self) -> &mut Registers {
        &mut self.cpu.registers
    }

    /// The cycles that the 6502 has run since RUN.
    #[inline]
    pub fn cycles(&self) -> Cycles {
        Cycles(self.cpu.cycles)
    }

    pub fn place(&self) -> Place {
        Place::current(&self.apple().memory)
    }

    /// Takes down a character as COUT would have it, without putting it on the screen.
    #[inline]
    pub fn record_printed(&mut self, byte: u8) {
        self.record.print(byte, &self.cpu.memory.apple.memory);
    }

    pub(super) fn note(&mut self, feature: Feature) {
        self.record.note(feature, &self.cpu.memory.apple.memory);
    }

    /// COUT1 becomes watched, so it can no longer be run as decoded.
    pub(super) fn watch_for_dos(&mut self) {
        self.watches.add_dos();
        self.decoded_rom[usize::from(COUT1 - ROM_START)] = None;
    }

    /// DOS has moved the 6502 on.
    pub(super) fn spend_in_dos(&mut self) {
        self.cpu.cycles += CYCLES_PER_DOS_TRAP;
        self.arriving = true;
    }

    /// The cursor that RDKEY has put up, if the 6502 stands at KEYIN.
    pub fn cursor(&self) -> Option<Cursor> {
        let registers = &self.cpu.registers;
        let row = self.apple().memory.word(CURSOR_ROW_ADDRESS);
        (self.watches.at(registers.program_counter) == Watch::Keyin).then(|| Cursor {
            address: row.wrapping_add(registers.index_y.into()),
            covered: registers.accumulator,
        })
    }

    /// Sets the 6502 up as if a listing had done a JSR to `address`. Its RTS gives
    /// [`Event::Returned`].
    pub fn call(&mut self, address: Address) -> Result<(), End> {
        self.check_jump(address)?;
        self.enter(address);
        Ok(())
    }

    /// As [`Self::call`], for an address that is known to hold code.
    pub fn enter(&mut self, address: Address) {
        for byte in (CALL_RETURN - 1).to_be_bytes() {
            let top = self.cpu.registers.stack_pointer.to_u16();
            self.apple_mut().memory[top] = byte;
            self.cpu.registers.stack_pointer.decrement();
        }
        self.cpu.registers.program_counter = address;
        self.arriving = true;
    }

    /// Runs until something happens or [`Self::cycles`] reaches `until`.
    pub fn run(&mut self, until: Cycles) -> Event {
        loop {
            let watch = self.watches.at(self.cpu.registers.program_counter);
            if self.arriving {
                self.arriving = false;
                if let Some(event) = self.arrive(watch) {
                    return event;
                }
            }
            if self.cycles() >= until {
                return Event::SliceOver;
            }
            if self.arriving {
                continue;
            }
            if let Err(end) = self.run_stretch(watch, until) {
                return Event::Failed(end);
            }
        }
    }

    /// Runs code of one kind, and checks what the listing's share of it did.
    fn run_stretch(&mut self, watch: Watch, until: Cycles) -> Result<(), End> {
        let for_listing = matches!(watch, Watch::Listing | Watch::OnBehalfOfListing);
        self.cpu.memory.report_rom_reads(for_listing);
        self.cpu.memory.pause_at = until;
        self.execute_while(watch)
            .map_err(|crash| End::Crashed(crash, self.place()))?;
        self.arriving = true;
        if let Some((address, access)) = self.cpu.memory.stray.take() {
            self.check_stray_access(address, access)?;
        }
        if watch == Watch::OnBehalfOfListing {
            self.check_peek(self.cpu.memory.instruction);
        }
        if for_listing || watch == Watch::Cout {
            self.check_departure()?;
        }
        Ok(())
    }

    /// The hot loop. Executes at least one instruction, unless that would jam the 6502.
    #[inline(never)]
    fn execute_while(&mut self, watch: Watch) -> Result<(), Crash> {
        let cpu = &mut self.cpu;
        let decoded_rom = if watch == Watch::Rom {
            &*self.decoded_rom
        } else {
            &[]
        };
        // A watched address is left after one instruction even if that jumps to itself.
        if !matches!(watch, Watch::Rom | Watch::Listing) {
            cpu.memory.pause_at = Cycles(0);
        }
        loop {
            let address = cpu.registers.program_counter;
            let offset = usize::from(address.wrapping_sub(ROM_START));
            let instruction = if let Some(Some(decoded)) = decoded_rom.get(offset) {
                cpu.registers.program_counter = decoded.next;
                decoded.instruction
            } else if self.watches.at(address) == watch {
                cpu.memory.instruction = address;
                cpu.memory.now = Cycles(cpu.cycles);
                match cpu.fetch_next_and_decode() {
                    None | Some((Instruction::JAM, ..)) => {
                        let opcode = cpu.memory.apple.memory[address];
                        return Err(Crash::Jam { address, opcode });
                    }
                    Some(instruction) => instruction,
                }
            } else {
                return Ok(());
            };
            cpu.execute_instruction(instruction);
            if Cycles(cpu.cycles) >= cpu.memory.pause_at {
                return Ok(());
            }
        }
    }

    fn arrive(&mut self, watch: Watch) -> Option<Event> {
        let registers = self.cpu.registers;
        match watch {
            Watch::Rom | Watch::Listing | Watch::OnBehalfOfListing => None,
            Watch::NoMemory => self
                .check_jump(registers.program_counter)
                .err()
                .map(Event::Failed),
            Watch::Break => {
                let address = self.cpu.memory.instruction;
                self.last_break = Some(address);
                self.missing_dos_code(address).map(Event::Failed)
            }
            Watch::Dos => self.arrive_in_dos(),
            Watch::Cout | Watch::Screen => {
                self.record_printed(registers.accumulator);
                None
            }
            Watch::Keyin => {
                self.arriving = !self.apple_mut().keyboard.ask();
                self.arriving.then_some(Event::NeedsKey)
            }
            Watch::Monitor => {
                let crash = self.last_break.take().map_or(Crash::Monitor, Crash::Break);
                Some(Event::Failed(End::Crashed(crash, self.place())))
            }
            Watch::Returned => Some(Event::Returned),
            Watch::Run => Some(Event::Run),
            Watch::NextStatement => {
                let pointer = self.apple().memory.word(TEXT_POINTER);
                (pointer != BEFORE_INPUT_LINE).then_some(Event::NextStatement)
            }
            Watch::Error => {
                let error = BasicError(registers.index_x);
                if self.apple().memory[ONERR_FLAG] & ON == 0 {
                    self.coming_end = End::Error(error, self.place());
                }
                Some(Event::Error(error))
            }
            Watch::Restart => Some(self.arrive_at_prompt()),
        }
    }
}
