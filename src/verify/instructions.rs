//! Finding the first of a listing's own 6502 instructions that goes differently on the two engines.

use std::collections::VecDeque;
use std::fmt;

use super::Pair;
use crate::apple::Cycles;
use crate::engine::{Registers, Run, Status, Traced};

/// A slice is short, so that the traces stay small.
const SLICE: Cycles = Cycles(100_000);

/// An instruction after which the registers differ in a way that they did not before.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Parting {
    /// Which of the listing's instructions this is, counted from 1 as `--max-instructions` does.
    pub ordinal: u64,
    pub instruction: Traced,
    /// True if this instruction made the registers differ. False if it is only the first of a
    /// routine that began with different registers.
    pub is_cause: bool,
    pub registers: Pair<Registers>,
}

impl fmt::Display for Parting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (address, opcode) = (self.instruction.registers.pc, self.instruction.opcode);
        let verb = if self.is_cause {
            "which leaves"
        } else {
            "which begins with"
        };
        write!(
            f,
            "instruction {}, opcode ${opcode:02X} at ${address:04X}, {verb}",
            self.ordinal
        )?;
        let Pair { emulated, native } = self.registers;
        write!(f, "\n    emulated  {emulated}\n    native    {native}")
    }
}

/// Follows both runs, which stand before the statement `ordinal`, through its machine code.
pub(super) fn first_parting(
    runs: &mut Pair<Run>,
    ordinal: u64,
    carry_on: &mut impl FnMut() -> bool,
) -> Option<Parting> {
    let mut count = runs.emulated.engine().record().instructions.count;
    let mut traces = Pair {
        emulated: Tracer::new(&mut runs.emulated, ordinal),
        native: Tracer::new(&mut runs.native, ordinal),
    };
    let mut next = || {
        Some(Pair {
            emulated: traces.emulated.next(carry_on)?,
            native: traces.native.next(carry_on)?,
        })
    };
    let mut before = next()?;
    let registers = |traced: Pair<Traced>| traced.map(|it| it.registers);
    let at_entry = registers(before).unequal().map(|registers| Parting {
        ordinal: count + 1,
        instruction: before.emulated,
        is_cause: false,
        registers,
    });
    while let Some(after) = next() {
        count += 1;
        if differs_anew(registers(before), registers(after)) {
            return Some(Parting {
                ordinal: count,
                instruction: before.emulated,
                is_cause: true,
                registers: registers(after),
            });
        }
        before = after;
    }
    at_entry
}

/// Whether a register or flag differs that did not before. Older differences do not count, since
/// a routine may begin with registers that differ and never use them.
fn differs_anew(before: Pair<Registers>, after: Pair<Registers>) -> bool {
    let differing = |Pair {
                         emulated: left,
                         native: right,
                     }: Pair<Registers>| {
        let others = [
            left.pc != right.pc,
            left.a != right.a,
            left.x != right.x,
            left.y != right.y,
            left.stack != right.stack,
        ];
        others
            .into_iter()
            .fold(u16::from(left.status ^ right.status), |bits, it| {
                bits << 1 | u16::from(it)
            })
    };
    differing(after) & !differing(before) != 0
}

/// One run's instructions, up to the end of a statement.
struct Tracer<'a> {
    run: &'a mut Run,
    ordinal: u64,
    is_over: bool,
}

impl<'a> Tracer<'a> {
    fn new(run: &'a mut Run, ordinal: u64) -> Self {
        run.engine_mut().record_mut().instructions.trace = Some(VecDeque::new());
        Self {
            run,
            ordinal,
            is_over: false,
        }
    }

    fn next(&mut self, carry_on: &mut impl FnMut() -> bool) -> Option<Traced> {
        loop {
            let record = self.run.engine_mut().record_mut();
            let traced = record.instructions.trace.as_mut()?.pop_front();
            if traced.is_some() || self.is_over || record.statements >= self.ordinal || !carry_on()
            {
                return traced;
            }
            self.is_over = self.run.advance_at_most(SLICE, self.ordinal) != Status::Paused;
        }
    }
}
