//! The inner loop.

use super::Basic;
use crate::engine::Until;
use crate::native::flow::{Flow, decline};
use crate::native::tree::{Action, Link, Op};
use crate::native::zero_page::{CURRENT_LINE, STATEMENT_START, TEXT_POINTER};

pub(super) const DEEP_STACK: &str = "an expression that may overflow the 6502's stack";

impl Basic {
    /// Lets compiled statements run as far as `until`, which is yet to come.
    pub fn allow_until(&mut self, until: Until) {
        let (statements, slice) = (self.machine.record.statements, until.clock - self.clock());
        self.time.allow(statements, slice, until.statements);
        self.distrust_caches_if_areas_overlap();
    }

    #[inline(always)]
    pub fn count_statement(&mut self) {
        self.machine.record.statements += 1;
    }

    /// Runs from `link` until it is time to pause between statements, or until it meets a stub,
    /// which it gives back.
    #[inline(never)]
    pub fn execute(&mut self, ops: &[Op], mut link: Link) -> Flow<Option<Link>> {
        loop {
            let op = &ops[link.0 as usize];
            self.set_word(CURRENT_LINE, op.start.line.0);
            self.set_word(STATEMENT_START, op.start.pointer);
            if op.stack_need > self.stack.room() {
                return decline(DEEP_STACK);
            }
            link = match &op.action {
                Action::Uncompiled(..) => return Ok(Some(link)),
                Action::Pass => op.next,
                Action::LetReal(name, value) => {
                    let address = self.simple_variable(*name)?;
                    let value = self.number(value)?;
                    self.store_real(address, value)?;
                    op.next
                }
                Action::LetNumber(variable, value) => {
                    let address = self.locate(variable)?;
                    let value = self.number(value)?;
                    self.store_number(variable.name, address, value)?;
                    op.next
                }
                Action::If(comparison, rest) => {
                    if self.holds(comparison)? {
                        link = *rest;
                        continue;
                    }
                    op.next
                }
                Action::IfGoto(comparison, to) => {
                    if self.holds(comparison)? {
                        *to
                    } else {
                        op.next
                    }
                }
                Action::For(header) => {
                    self.begin_loop(header, op, ops)?;
                    op.next
                }
                Action::Next(name) => {
                    let variable = match name {
                        Some(name) => Some(self.simple_variable(*name)?),
                        None => None,
                    };
                    self.repeat_loop(variable)?.unwrap_or(op.next)
                }
                Action::NextOfList(variable, rest) => {
                    let Some(body) = self.repeat_loop_of(variable)? else {
                        link = *rest;
                        continue;
                    };
                    body
                }
                Action::Gosub(call) => self.gosub(*call, op)?,
                Action::Return => self.return_from_gosub()?,
                Action::Command(command) => self.command(command, op, ops)?,
            };
            self.count_statement();
            if self.time.must_pause(self.machine.record.statements) {
                self.set_word(TEXT_POINTER, ops[link.0 as usize].start.pointer);
                return Ok(None);
            }
        }
    }
}
