//! The 6502 on our bus, checked against the data sheet where emulators most often go wrong.

use mos6502::registers::Status;

use super::opcode::RTS;
use super::{Event, Machine, Rom};
use crate::apple::{Address, Cycles};

const RTS_CYCLES: u64 = 6;

/// Runs `code` at `origin` as a subroutine, and gives the machine and the cycles without the RTS.
fn execute(origin: Address, code: &[u8]) -> (Box<Machine>, u64) {
    let mut machine = Machine::power_on(&Rom::default());
    for (address, &byte) in (origin..).zip(code.iter().chain(&[RTS])) {
        machine.apple_mut().memory[address] = byte;
    }
    machine.call(origin).unwrap();
    assert_eq!(machine.run(Cycles(1000)), Event::Returned);
    let cycles = machine.cycles().0 - RTS_CYCLES;
    (machine, cycles)
}

fn packed(decimal: u8) -> u8 {
    decimal / 10 * 16 + decimal % 10
}

#[test]
fn decimal_mode_adds_and_subtracts_digits() {
    const SED: u8 = 0xF8;
    const LDA: u8 = 0xA9;
    const CLC_ADC: [u8; 2] = [0x18, 0x69];
    const SEC_SBC: [u8; 2] = [0x38, 0xE9];
    for left in (0..100).step_by(3) {
        for right in (0..100).step_by(7) {
            let sum = (CLC_ADC, (left + right) % 100, left + right > 99);
            let difference = (SEC_SBC, (100 + left - right) % 100, left >= right);
            for ([set_carry, operate], result, carry) in [sum, difference] {
                let code = [SED, set_carry, LDA, packed(left), operate, packed(right)];
                let (machine, cycles) = execute(0x300, &code);
                let registers = machine.cpu.registers;
                assert_eq!(registers.accumulator, packed(result), "{code:02X?}");
                assert_eq!(registers.status.contains(Status::PS_CARRY), carry);
                assert_eq!(cycles, 8);
            }
        }
    }
}

#[test]
fn crossing_a_page_costs_an_indexed_read_one_cycle_and_a_write_none() {
    const LDX_1: [u8; 2] = [0xA2, 1];
    const LDA_ABSOLUTE_X: u8 = 0xBD;
    const STA_ABSOLUTE_X: u8 = 0x9D;
    let cycles = |opcode, low| execute(0x300, &[LDX_1[0], LDX_1[1], opcode, low, 0x20]).1 - 2;
    assert_eq!(cycles(LDA_ABSOLUTE_X, 0xFE), 4);
    assert_eq!(cycles(LDA_ABSOLUTE_X, 0xFF), 5);
    assert_eq!(cycles(STA_ABSOLUTE_X, 0xFE), 5);
    assert_eq!(cycles(STA_ABSOLUTE_X, 0xFF), 5);
}

#[test]
fn crossing_a_page_costs_a_read_through_a_pointer_one_cycle() {
    // LDA #low; STA $06; LDY #1; LDA ($06),Y
    let cycles = |low| execute(0x300, &[0xA9, low, 0x85, 6, 0xA0, 1, 0xB1, 6]).1 - 7;
    assert_eq!(cycles(0xFE), 5);
    assert_eq!(cycles(0xFF), 6);
}

#[test]
fn a_branch_costs_two_three_or_four_cycles() {
    const CLC: u8 = 0x18;
    const BCC: u8 = 0x90;
    const BCS: u8 = 0xB0;
    const NOP: u8 = 0xEA;
    assert_eq!(execute(0x300, &[CLC, BCS, 0]).1 - 2, 2);
    assert_eq!(execute(0x300, &[CLC, BCC, 1, NOP]).1 - 2, 3);
    assert_eq!(execute(0x2FC, &[CLC, BCC, 1, NOP]).1 - 2, 4);
}
