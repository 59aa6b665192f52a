//! Keeping time, and keeping compiled code true to the program in RAM.
//!
//! Compiled statements run back to back until the count reaches `attention_at`. Whatever needs a
//! look before the next statement (a write into the program, a key, a slow statement) lowers it.

use std::mem;
use std::ops::Range;

use super::Basic;
use crate::apple::Cycles;
use crate::engine::Until;
use crate::listing::{LineNumber, Program};
use crate::native::compile::Code;
use crate::native::fault::{Flow, decline};
use crate::native::tree::{Link, Position};
use crate::native::zero_page::{
    ARRAYS_END, CURRENT_LINE, MEMORY_END, STATEMENT_START, STRINGS_START, TEXT_POINTER,
    VARIABLES_START,
};

/// What an average statement takes on the ROM.
const CYCLES_PER_STATEMENT: u64 = 3500;
/// The input buffer, page 3 and the text screen, which the engine writes without a look.
const BELOW_PROGRAM: usize = Program::START as usize - 1;

impl Basic {
    pub fn clock(&self) -> Cycles {
        let statements = Cycles(self.machine.record.statements * CYCLES_PER_STATEMENT);
        statements + self.spent + self.machine.cycles()
    }

    /// Lets compiled statements run as far as `until`, which is yet to come.
    pub fn allow_until(&mut self, until: Until) {
        let in_time = (until.clock - self.clock())
            .0
            .div_ceil(CYCLES_PER_STATEMENT);
        self.attention_at = until
            .statements
            .min(self.machine.record.statements + in_time);
        self.watch_if_tangled();
    }

    /// Accounts for work that takes the ROM much longer than an average statement.
    #[inline]
    pub fn spend(&mut self, cycles: u64) {
        let statements = |spent: Cycles| spent.0 / CYCLES_PER_STATEMENT;
        let before = statements(self.spent);
        self.spent += Cycles(cycles);
        self.attention_at = self
            .attention_at
            .saturating_sub(statements(self.spent) - before);
    }

    #[inline(always)]
    pub fn count_statement(&mut self) {
        self.machine.record.statements += 1;
    }

    /// Leaves compiled code after this statement.
    pub fn call_for_attention(&mut self) {
        self.attention_at = 0;
    }

    /// Forgets where variables are, and has the program checked after this statement.
    pub fn disturb(&mut self) {
        self.directory.clear();
        self.disturbed = true;
        self.call_for_attention();
    }

    /// Takes note of a write that may have hit the program or its variables.
    #[inline]
    pub fn wrote(&mut self, range: Range<usize>) {
        let variables = self.word(VARIABLES_START).into()..self.word(ARRAYS_END).into();
        if overlap(&range, &self.source.span()) || overlap(&range, &variables) {
            self.disturb();
        }
    }

    /// For a statement that has written to memory and has more of its text to obey.
    #[inline]
    pub fn confirm_text(&self) -> Flow {
        if self.disturbed
            && self
                .source
                .line_has_changed(self.word(STATEMENT_START), self.memory())
        {
            return decline("a statement that overwrites its own line as it runs");
        }
        Ok(())
    }

    /// Looks into a disturbance, between statements.
    pub fn source_has_changed(&mut self) -> Flow<bool> {
        if !mem::take(&mut self.disturbed) {
            return Ok(false);
        }
        self.directory.clear();
        self.machine.check_pointers()?;
        Ok(self.source.has_changed(self.memory()))
    }

    /// Starts afresh with empty `code`.
    pub fn forget_source(&mut self, code: &mut Code) {
        self.source.clear();
        self.bodies.clear();
        self.relink_frames(code);
    }

    pub fn link_adopted_frames(&mut self, code: &mut Code) {
        if mem::take(&mut self.stack.has_adopted) {
            self.relink_frames(code);
        }
    }

    fn relink_frames(&mut self, code: &mut Code) {
        let memory = &self.machine.apple().memory;
        self.stack.relink(memory, |position| {
            code.link(position, memory, &mut self.source)
        });
    }

    pub fn link_to_text_pointer(&mut self, code: &mut Code) -> Link {
        let position = Position {
            pointer: self.word(TEXT_POINTER),
            line: LineNumber(self.word(CURRENT_LINE)),
        };
        code.link(position, &self.machine.apple().memory, &mut self.source)
    }

    pub fn compile(&mut self, code: &mut Code, stub: Link) {
        code.compile(stub, &self.machine.apple().memory, &mut self.source);
        self.watch_if_tangled();
    }

    /// Where a listing has made the program, the variables and the screen overlap, any statement
    /// can change any of them, so each is treated as a disturbance.
    pub(super) fn watch_if_tangled(&mut self) {
        let [start, ends @ ..] = [VARIABLES_START, ARRAYS_END, STRINGS_START, MEMORY_END]
            .map(|pointer| usize::from(self.word(pointer)));
        let data = start..ends.into_iter().fold(start, usize::max);
        let program = self.source.span();
        if overlap(&program, &data) || program.start.min(data.start) < BELOW_PROGRAM {
            self.disturb();
        }
    }
}

#[inline(always)]
pub(in crate::native) fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}
