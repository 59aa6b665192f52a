//! Compiles each statement when the run first reaches it.
//!
//! Every place that a statement can lead to gets an op at once, as a stub. Compiling fills the
//! stub in where it stands, so links never need patching.

mod arguments;
mod expression;
mod jumps;
mod operand;
mod parser;
mod source;
mod statement;

use std::collections::HashMap;

pub(super) use source::Source;

use super::lines::{HEADER_SIZE, LINK_SIZE, Line};
use super::tree::{Action, Command, Defect, DeferredDefect, Link, Number, Op, Part, Position};
use super::zero_page::NO_LINE;
use crate::apple::{Address, Memory};
use crate::engine::BasicError;
use parser::Parser;

/// The statements compiled so far.
#[derive(Default)]
pub(super) struct Code {
    ops: Vec<Op>,
    links: HashMap<Position, Link>,
}

impl Code {
    pub fn ops(&self) -> &[Op] {
        &self.ops
    }

    pub fn op(&self, link: Link) -> &Op {
        &self.ops[link.0 as usize]
    }

    pub fn clear(&mut self) {
        self.ops.clear();
        self.links.clear();
    }

    /// The op for whatever follows `position`: a statement, the end of the program, or junk.
    pub fn link(&mut self, mut position: Position, memory: &Memory, source: &mut Source) -> Link {
        let pointer = position.pointer;
        let line = Line::after(pointer);
        let (read, text) = match (memory[pointer], line.number(memory)) {
            (b':', _) => (1, Some(pointer.wrapping_add(1))),
            (0, Some(number)) => {
                position.line = number;
                (1 + HEADER_SIZE, Some(line.text()))
            }
            (0, None) => (1 + LINK_SIZE, None),
            _ => (1, None),
        };
        if let Some(&link) = self.links.get(&position) {
            return link;
        }
        let in_ram = source.cover(pointer, read, memory);
        let action = match text {
            _ if !in_ram => failed(Defect::Declined(source::OUTSIDE_RAM)),
            Some(_) if position.line.0.to_be_bytes()[0] == NO_LINE => {
                failed(Defect::Declined("a program that runs on in direct mode"))
            }
            Some(text) => Action::Uncompiled(text, Part::Statement),
            None if memory[pointer] == 0 => Command::End.into(),
            None => failed(Defect::Error(BasicError::SYNTAX)),
        };
        let link = self.add(position, action);
        self.links.insert(position, link);
        link
    }

    /// Fills in a stub.
    pub fn compile(&mut self, link: Link, memory: &Memory, source: &mut Source) {
        let &Op {
            start,
            action: Action::Uncompiled(text, part),
            ..
        } = self.op(link)
        else {
            return;
        };
        let mut compiler = Compiler {
            parser: Parser::new(memory, text),
            start,
            jump: None,
            code: self,
            source,
        };
        let mut action = match part {
            Part::Statement => compiler.statement(),
            Part::LoopVariable => compiler.loop_variable(),
        };
        let end = compiler.parser.here();
        let next = compiler.jump.unwrap_or_else(|| compiler.link_to(end));
        let stack_need = compiler.parser.stack_need();
        if !source.cover(text, end.wrapping_sub(text).wrapping_add(1), memory) {
            action = failed(Defect::Declined(source::OUTSIDE_RAM));
        }
        self.ops[link.0 as usize] = Op {
            start,
            stack_need,
            next,
            action,
        };
    }

    fn add(&mut self, start: Position, action: Action) -> Link {
        let link = Link(self.ops.len() as u32);
        self.ops.push(Op {
            start,
            stack_need: 0,
            next: link,
            action,
        });
        link
    }
}

/// The compiled expression of a DEF FN.
pub(super) struct Body {
    pub address: Address,
    pub value: Number,
    pub stack_need: u8,
}

impl Body {
    pub fn compile(address: Address, memory: &Memory, source: &mut Source) -> Self {
        let mut parser = Parser::new(memory, address);
        let mut value = parser.function_body();
        let length = parser.here().wrapping_sub(address).wrapping_add(1);
        if !source.cover(address, length, memory) {
            value = parser
                .fail([], Defect::Declined(source::OUTSIDE_RAM))
                .into();
        }
        Self {
            address,
            value,
            stack_need: parser.stack_need(),
        }
    }
}

/// One statement being compiled.
struct Compiler<'a> {
    parser: Parser<'a>,
    start: Position,
    /// Where the statement leads, if not to the text after it.
    jump: Option<Link>,
    code: &'a mut Code,
    source: &'a mut Source,
}

impl Compiler<'_> {
    fn link_to(&mut self, pointer: Address) -> Link {
        let position = Position {
            pointer,
            ..self.start
        };
        self.code.link(position, self.parser.memory, self.source)
    }
}

fn failed(defect: Defect) -> Action {
    Command::Fail(DeferredDefect([].into(), defect)).into()
}
