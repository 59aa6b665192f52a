//! The baseline for the emulated engine: `mos6502` in a bare loop, on the plainest bus that can be
//! typed at. It watches nothing and reports nothing.

use std::time::Instant;

use mos6502::cpu::CPU;
use mos6502::instruction::Nmos6502;
use mos6502::memory::Bus;

use crate::measure::Cost;

const ROM: &[u8] = include_bytes!("../../roms/hplot.rom");
const KEYBOARD: u16 = 0xC000;
const STROBE: u16 = 0xC010;

struct PlainBus {
    memory: [u8; 0x1_0000],
    keys: std::vec::IntoIter<u8>,
}

impl PlainBus {
    #[cold]
    fn press_next_key(&mut self) {
        self.memory[usize::from(KEYBOARD)] = self.keys.next().map_or(0, |key| key | 0x80);
    }
}

impl Bus for PlainBus {
    #[inline(always)]
    fn get_byte(&mut self, address: u16) -> u8 {
        if address == STROBE {
            self.press_next_key();
        }
        self.memory[usize::from(address)]
    }

    #[inline(always)]
    fn set_byte(&mut self, address: u16, value: u8) {
        if address < KEYBOARD {
            self.memory[usize::from(address)] = value;
        } else if address == STROBE {
            self.press_next_key();
        }
    }
}

/// Types `text` at the prompt, then times `cycles` more. Gives the memory as well.
pub fn run(text: &str, cycles: u64) -> (Cost, Vec<u8>) {
    // The reset routine clears the strobe, which loses a key.
    let keys = format!("\r\r{}", text.replace('\n', "\r")).into_bytes();
    let mut bus = PlainBus {
        memory: [0; 0x1_0000],
        keys: keys.into_iter(),
    };
    bus.memory[0x1_0000 - ROM.len()..].copy_from_slice(ROM);
    bus.press_next_key();
    let mut cpu = Box::new(CPU::new(bus, Nmos6502));
    cpu.reset();
    while cpu.memory.keys.len() > 0 {
        spin(&mut cpu, 100);
    }
    let started = Instant::now();
    spin(&mut cpu, cycles);
    let cost = Cost {
        time: started.elapsed(),
        megabytes: 0.0,
    };
    (cost, cpu.memory.memory.to_vec())
}

#[inline(never)]
fn spin(cpu: &mut CPU<PlainBus, Nmos6502>, cycles: u64) {
    let until = cpu.cycles + cycles;
    while cpu.cycles < until {
        cpu.single_step();
    }
}
