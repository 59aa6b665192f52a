//! Estimating Apple time, and deciding when compiled code must pause.
//!
//! Compiled statements run back to back, and all that they check is the count of statements. So
//! whatever needs a look before the next statement (a write into the program, a key, the end of
//! the slice) is expressed as a lower count to pause at.

use crate::apple::Cycles;

/// What an average statement takes on the ROM.
const CYCLES_PER_STATEMENT: u64 = 3500;

pub(super) struct Timekeeper {
    /// Compiled code pauses once this many statements are complete.
    pause_at_statement: u64,
    /// Apple time taken beyond the average for each statement.
    extra: Cycles,
}

impl Timekeeper {
    pub fn new() -> Self {
        Self {
            pause_at_statement: 0,
            extra: Cycles(0),
        }
    }

    /// The Apple time that BASIC has taken, when `statements` are complete.
    pub fn elapsed(&self, statements: u64) -> Cycles {
        Cycles(statements * CYCLES_PER_STATEMENT) + self.extra
    }

    /// Lets the run go on from `statements` for about `slice`, but not past statement `limit`.
    pub fn allow(&mut self, statements: u64, slice: Cycles, limit: u64) {
        let in_time = slice.0.div_ceil(CYCLES_PER_STATEMENT);
        self.pause_at_statement = limit.min(statements + in_time);
    }

    /// Accounts for work that takes the ROM much longer than an average statement.
    #[inline]
    pub fn spend(&mut self, cycles: u64) {
        let statements = |extra: Cycles| extra.0 / CYCLES_PER_STATEMENT;
        let before = statements(self.extra);
        self.extra += Cycles(cycles);
        self.pause_at_statement = self
            .pause_at_statement
            .saturating_sub(statements(self.extra) - before);
    }

    #[inline]
    pub fn pause_after_statement(&mut self) {
        self.pause_at_statement = 0;
    }

    #[inline(always)]
    pub fn must_pause(&self, statements: u64) -> bool {
        statements >= self.pause_at_statement
    }
}
