//! Keeping the engine's two caches, compiled code and the addresses of variables, true to RAM.
//!
//! A write that may have touched what they came from puts them in doubt. The addresses are dropped
//! at once, and the program's text is compared with its copy when the statement is over.

use std::mem;
use std::ops::Range;

use super::Basic;
use crate::listing::{LineNumber, Program};
use crate::native::compile::Code;
use crate::native::flow::{Flow, decline};
use crate::native::memory_map::overlap;
use crate::native::tree::{Link, Position};
use crate::native::zero_page::{
    ARRAYS_END, CURRENT_LINE, MEMORY_END, STATEMENT_START, STRINGS_START, TEXT_POINTER,
    VARIABLES_START,
};

/// Below this lie the input buffer and the text screen, where writes are not checked.
const BELOW_PROGRAM: usize = Program::START as usize - 1;

impl Basic {
    /// Forgets where variables are, and has the program checked after this statement.
    pub fn distrust_caches(&mut self) {
        self.variables.forget_addresses();
        self.caches_in_doubt = true;
        self.time.pause_after_statement();
    }

    /// Takes note of a write that may have hit the program or its variables.
    #[inline]
    pub fn wrote(&mut self, range: Range<usize>) {
        let variables = self.word(VARIABLES_START).into()..self.word(ARRAYS_END).into();
        if overlap(&range, &self.source.span()) || overlap(&range, &variables) {
            self.distrust_caches();
        }
    }

    /// Declines if the running statement, which has more of its text to obey, has overwritten it.
    #[inline]
    pub fn confirm_text(&self) -> Flow {
        if self.caches_in_doubt
            && self
                .source
                .line_has_changed(self.word(STATEMENT_START), self.memory())
        {
            return decline("a statement that overwrites its own line as it runs");
        }
        Ok(())
    }

    /// Settles any doubt by comparing the program's text with its copy. Call it between statements.
    pub fn source_has_changed(&mut self) -> Flow<bool> {
        if !mem::take(&mut self.caches_in_doubt) {
            return Ok(false);
        }
        self.variables.forget_addresses();
        self.machine.check_pointers()?;
        Ok(self.source.has_changed(self.memory()))
    }

    /// Drops what was made from the old text. `code` must already be empty.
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
        self.distrust_caches_if_areas_overlap();
    }

    /// Where a listing has made the program, the variables and the screen overlap, any statement
    /// can change any of them, so the caches are in doubt after every one.
    pub(super) fn distrust_caches_if_areas_overlap(&mut self) {
        let [start, ends @ ..] = [VARIABLES_START, ARRAYS_END, STRINGS_START, MEMORY_END]
            .map(|pointer| usize::from(self.word(pointer)));
        let data = start..ends.into_iter().fold(start, usize::max);
        let program = self.source.span();
        if overlap(&program, &data) || program.start.min(data.start) < BELOW_PROGRAM {
            self.distrust_caches();
        }
    }
}
