//! FOR, NEXT, GOSUB, RETURN and ON.

use super::Basic;
use crate::apple::Address;
use crate::native::float::Float;
use crate::native::flow::{Flow, raise};
use crate::native::storage::{Counter, Way};
use crate::native::tree::{Call, Choice, Defect, Link, Loop, Number, Op, Position, Variable};
use crate::native::zero_page::CURRENT_LINE;

impl Basic {
    #[inline(never)]
    pub(super) fn begin_loop(&mut self, header: &Loop, op: &Op, ops: &[Op]) -> Flow {
        let variable = self.simple_variable(header.variable)?;
        let from = self.number(&header.from)?;
        self.store_real(variable, from)?;
        self.stack.drop_loop(variable);
        let limit = self.number(&header.limit)?.to_loop_limit()?;
        let step = self.number(&header.step)?.rounded()?;
        let pointer = ops[op.next.0 as usize].start.pointer;
        let body = Way {
            position: Position {
                pointer,
                ..op.start
            },
            link: op.next,
        };
        self.stack.push_loop(
            Counter {
                variable,
                limit,
                step,
                beyond: step.compare(Float::ZERO),
            },
            body,
        )
    }

    /// Steps a loop, and gives its body unless it is over.
    #[inline(always)]
    pub(super) fn repeat_loop(&mut self, variable: Option<Address>) -> Flow<Option<Link>> {
        let (counter, body) = self.stack.current_loop(variable)?;
        let value = self.load_real(counter.variable).plus(counter.step)?;
        let value = self.store_real(counter.variable, value)?;
        if value.compare(counter.limit) == counter.beyond {
            self.stack.pop_loop();
            return Ok(None);
        }
        Ok(Some(self.go_back(body)))
    }

    #[inline(never)]
    pub(super) fn repeat_loop_of(&mut self, variable: &Variable) -> Flow<Option<Link>> {
        let address = self.locate(variable)?;
        self.repeat_loop(Some(address))
    }

    #[inline]
    pub(super) fn gosub(&mut self, call: Call, op: &Op) -> Flow<Link> {
        let position = Position {
            pointer: call.from,
            ..op.start
        };
        self.stack.push_gosub(Way {
            position,
            link: call.back,
        })?;
        Ok(call.to)
    }

    #[inline]
    pub(super) fn return_from_gosub(&mut self) -> Flow<Link> {
        let back = self.stack.pop_gosub()?;
        Ok(self.go_back(back))
    }

    pub(super) fn choose(
        &mut self,
        selector: &Number,
        choices: &[Choice],
        otherwise: Option<Defect>,
        op: &Op,
    ) -> Flow<Link> {
        let index = usize::from(self.byte_argument(selector)?).wrapping_sub(1);
        match choices.get(index).copied().or(otherwise.map(Choice::Fail)) {
            Some(Choice::Goto(to)) => Ok(to),
            Some(Choice::Gosub(call)) => self.gosub(call, op),
            Some(Choice::Fail(defect)) => raise(defect),
            None => Ok(op.next),
        }
    }

    #[inline(always)]
    fn go_back(&mut self, way: Way) -> Link {
        self.set_word(CURRENT_LINE, way.position.line.0);
        way.link
    }
}
