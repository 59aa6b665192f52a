//! Going from one instruction to the next.
//!
//! Each opcode has a function that ends by calling the next opcode's, with the busiest registers
//! as its arguments. The compiler makes that call a jump, so an instruction costs the host one
//! jump, which it predicts from the instruction before. One `match` in a loop took four.
//!
//! Rust does not promise the jump, so a chain of calls is cut at [`Fuel`]'s limit.

use super::compiled::{LONGEST_BLOCK, look_up};
use super::fuel::Fuel;
use super::running::{Running, Wide};
use super::successors::{JMP, JMP_INDIRECT, JSR, RTS, likely_after};
use super::{Bus, Cpu, Stretch};
use crate::apple::{Address, Cycles, ROM_START};

/// The arguments are the program counter, the fuel, A and the last result.
type Handler<B> = fn(&mut B, Address, Fuel, Wide, Wide);

macro_rules! handlers {
    ($($high:literal)*) => { [$(handlers!($high: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)),*] };
    ($high:literal: $($low:literal)*) => { [$(quick::<B, { $high * 16 + $low }>),*] };
}

/// Where a chain of calls came to rest.
#[derive(Clone, Copy, Default)]
pub(super) struct Rest {
    pc: Address,
    fuel: Fuel,
    a: Wide,
    result: Wide,
    last: Address,
}

/// Executes one instruction, then more while the bus allows and the clock is before `until`.
#[inline]
pub(crate) fn run<B: Bus>(cpu: &mut Cpu, bus: &mut B, until: Cycles) -> Stretch {
    let (mut pc, mut a) = (cpu.registers.pc, cpu.registers.a.into());
    let mut result = Running::<B, false>::take_up(bus, cpu.registers);
    let mut instructions = 0;
    loop {
        let has_time_for_blocks = cpu.cycles < until - LONGEST_BLOCK;
        let spare = if has_time_for_blocks {
            LONGEST_BLOCK
        } else {
            Cycles(0)
        };
        let (fuel, empty_at) = Fuel::between(cpu.cycles, until - spare);
        let workspace = bus.workspace_mut();
        (workspace.empty_at, workspace.has_time_for_blocks) = (empty_at, has_time_for_blocks);
        if has_time_for_blocks && bus.runs_on(pc) {
            look_up(bus, pc, fuel, a, result, pc);
        } else {
            next(bus, pc, fuel, a, result);
        }
        let rest = bus.workspace().rest;
        Rest { pc, a, result, .. } = rest;
        instructions += rest.fuel.instructions();
        cpu.cycles = rest.fuel.now(bus.workspace().empty_at);
        let jammed = bus.workspace().jammed;
        if jammed || cpu.cycles >= until || bus.wants_pause() || !bus.runs_on(pc) {
            cpu.registers = Running::<B, false>::new(bus, pc, rest.fuel, a, result).registers();
            return Stretch {
                instructions,
                last: rest.last,
                jammed,
            };
        }
    }
}

const fn table<B: Bus>() -> [[Handler<B>; 16]; 16] {
    handlers!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
}

/// One of the opcodes that are likely to follow `opcode`, with its function.
const fn guess<B: Bus>(opcode: u8, rank: usize) -> Option<(u8, Handler<B>)> {
    let likely = likely_after(opcode);
    if rank >= likely.len() {
        return None;
    }
    Some((likely[rank], table().as_flattened()[likely[rank] as usize]))
}

#[inline(always)]
fn next<B: Bus>(bus: &mut B, pc: Address, fuel: Fuel, a: Wide, result: Wide) {
    let table = &const { table::<B>() };
    table.as_flattened()[usize::from(bus.memory()[pc])](bus, pc, fuel, a, result);
}

/// Goes on at `pc` after a block, if the fuel and the bus allow.
#[inline(never)]
pub(super) fn interpret<B: Bus>(
    bus: &mut B,
    pc: Address,
    fuel: Fuel,
    a: Wide,
    result: Wide,
    last: Address,
) {
    if fuel.is_left() && bus.runs_on(pc) {
        next(bus, pc, fuel, a, result);
    } else {
        come_to_rest(bus, pc, fuel, a, result, last);
    }
}

/// The usual way with an instruction. It calls nothing, so it has no registers to save.
#[inline(never)]
fn quick<B: Bus, const OPCODE: u8>(bus: &mut B, pc: Address, fuel: Fuel, a: Wide, result: Wide) {
    let mut running = Running::<B, false>::new(bus, pc, fuel, a, result);
    running.execute::<OPCODE>();
    if running.gave_up {
        thorough::<B, OPCODE>(bus, pc, fuel, a, result);
    } else {
        go_on::<B, OPCODE, _>(running, pc);
    }
}

/// The same instruction afresh, when it needs the bus, decimal arithmetic or a branch to another page.
#[cold]
#[inline(never)]
pub(super) fn thorough<B: Bus, const OPCODE: u8>(
    bus: &mut B,
    pc: Address,
    fuel: Fuel,
    a: Wide,
    result: Wide,
) {
    let mut running = Running::<B, true>::new(bus, pc, fuel, a, result);
    running.note_the_moment();
    running.execute::<OPCODE>();
    go_on::<B, OPCODE, _>(running, pc);
}

#[inline(always)]
fn go_on<B: Bus, const OPCODE: u8, const THOROUGH: bool>(
    running: Running<B, THOROUGH>,
    last: Address,
) {
    let Running {
        bus,
        pc,
        fuel,
        a,
        result,
        ..
    } = running;
    if !(fuel.is_left() && bus.runs_on(pc)) {
        return come_to_rest(bus, pc, fuel, a, result, last);
    }
    let may_reach_a_block = THOROUGH || matches!(OPCODE, JSR | JMP | JMP_INDIRECT | RTS);
    if may_reach_a_block && pc >= ROM_START && bus.workspace().has_time_for_blocks {
        return look_up(bus, pc, fuel, a, result, last);
    }
    macro_rules! try_guesses {
        ($($rank:literal)*) => {$(
            if let Some((likely, handler)) = const { guess::<B>(OPCODE, $rank) }
                && bus.memory()[pc] == likely
            {
                return handler(bus, pc, fuel, a, result);
            }
        )*};
    }
    try_guesses!(0 1 2);
    next(bus, pc, fuel, a, result);
}

#[cold]
#[inline(never)]
fn come_to_rest<B: Bus>(
    bus: &mut B,
    pc: Address,
    fuel: Fuel,
    a: Wide,
    result: Wide,
    last: Address,
) {
    bus.workspace_mut().rest = Rest {
        pc,
        fuel,
        a,
        result,
        last,
    };
}
