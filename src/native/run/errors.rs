//! Errors and breaks: reporting them, trapping them with ONERR, and RESUME. TRACE too.

use std::convert::Infallible;

use super::Basic;
use crate::apple::Key;
use crate::engine::{BasicError, End};
use crate::listing::LineNumber;
use crate::native::flow::{Detour, Flow, decline, jump, raise, suspend};
use crate::native::lines::Line;
use crate::native::task::Task;
use crate::native::tree::Op;
use crate::native::zero_page::{
    CURRENT_LINE, ERROR_CODE, ERROR_LINE, ERROR_STACK, ERROR_STATEMENT, HANDLER_LINE, ON,
    ONERR_FLAG, STATEMENT_START, TEXT_POINTER, TRACE_FLAG,
};

/// The error code that ONERR sees for Ctrl-C.
const INTERRUPTED: BasicError = BasicError(255);

impl Basic {
    pub fn is_trapping(&self) -> bool {
        self.byte(ONERR_FLAG) & ON != 0
    }

    pub(super) fn trap_errors(&mut self, handler: LineNumber) {
        self.set_word(HANDLER_LINE, handler.0);
        self.set_byte(ONERR_FLAG, ON);
    }

    /// Turns an error into a jump to the ONERR handler, or else into the end of the run.
    pub fn trap_or_report(&mut self, error: BasicError) -> Box<Detour> {
        self.calls.abandon();
        let Err(detour) = if self.is_trapping() {
            self.trap(error)
        } else {
            self.report(error)
        };
        detour
    }

    pub(super) fn resume_statement(&mut self) -> Flow {
        let pointer = self.byte(ERROR_STACK);
        self.stack.move_to(pointer, pointer)?;
        self.copy_word(ERROR_LINE, CURRENT_LINE);
        self.copy_word(ERROR_STATEMENT, TEXT_POINTER);
        jump()
    }

    /// Obeys a Ctrl-S or Ctrl-C, between statements.
    pub fn check_keyboard(&mut self) -> Flow {
        if self.output_held {
            return suspend(Task::Held);
        }
        if self.machine.apple().keyboard.holds(Key::CTRL_C) {
            self.copy_word(TEXT_POINTER, STATEMENT_START);
        }
        self.check_for_ctrl_c()
    }

    pub fn check_for_ctrl_c(&mut self) -> Flow {
        let keyboard = &mut self.machine.apple_mut().keyboard;
        if !keyboard.holds(Key::CTRL_C) {
            return Ok(());
        }
        keyboard.clear_strobe();
        Err(self.interrupt())
    }

    pub fn interrupt(&mut self) -> Box<Detour> {
        if self.is_trapping() {
            INTERRUPTED.into()
        } else {
            self.report_break()
        }
    }

    pub(super) fn report_break(&mut self) -> Box<Detour> {
        let printed = self
            .print_bytes(b"\rBREAK\x07")
            .and_then(|()| self.print_place());
        printed.err().unwrap_or_else(|| End::Ended.into())
    }

    pub(super) fn set_trace(&mut self, on: bool) {
        self.set_byte(TRACE_FLAG, if on { ON } else { 0 });
        self.time.pause_after_statement();
    }

    /// Under TRACE, announces the op that is next and lets only that one run.
    pub fn trace(&mut self, op: &Op) -> Flow {
        if self.byte(TRACE_FLAG) & ON == 0 {
            return Ok(());
        }
        self.time.pause_after_statement();
        let separator = self.byte(op.start.pointer);
        let more_lines = Line::after(op.start.pointer)
            .number(self.memory())
            .is_some();
        if separator == b':' || separator == 0 && more_lines {
            self.set_word(CURRENT_LINE, op.start.line.0);
            self.print_bytes(format!("#{} ", op.start.line).as_bytes())?;
        }
        Ok(())
    }

    fn trap(&mut self, error: BasicError) -> Flow<Infallible> {
        self.set_byte(ERROR_CODE, error.0);
        self.copy_word(CURRENT_LINE, ERROR_LINE);
        self.copy_word(STATEMENT_START, ERROR_STATEMENT);
        let pointer = self.stack.cover()?;
        self.set_byte(ERROR_STACK, pointer);
        self.heap().forget_temporaries();
        let wanted = LineNumber(self.word(HANDLER_LINE));
        let handler = self.find_line(wanted)?;
        if handler.number(self.memory()) != Some(wanted) {
            return decline("ONERR GOTO a line that does not exist");
        }
        self.set_word(TEXT_POINTER, handler.separator());
        jump()
    }

    fn report(&mut self, error: BasicError) -> Flow<Infallible> {
        let Some(message) = error.message() else {
            return decline(format!("the message for error code {}", error.0));
        };
        let end = End::Error(error, self.machine.place());
        self.print_bytes(format!("\r?{message} ERROR\x07").as_bytes())?;
        self.print_place()?;
        raise(end)
    }

    fn print_place(&mut self) -> Flow {
        match self.machine.place().0 {
            Some(line) => self.print_bytes(format!(" IN {line}").as_bytes()),
            None => Ok(()),
        }
    }
}
