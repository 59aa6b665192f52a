//! The statements that lead elsewhere: GOTO, GOSUB, ON, RUN, IF, FOR and NEXT.

use super::parser::{SYNTAX, stack};
use super::source::OUTSIDE_RAM;
use super::{Compiler, failed};
use crate::apple::zero_page::PROGRAM_START;
use crate::engine::BasicError;
use crate::listing::Token;
use crate::native::float::Float;
use crate::native::lines::{CIRCULAR_LINKS, HEADER_SIZE, LINK_SIZE, Line};
use crate::native::scanner::Scanner;
use crate::native::tree::{
    Action, Call, Choice, Command, Comparison, Defect, Formula, Kind, Link, Loop, Number, Part,
    Relation, Value,
};

/// Where the search for a line begins.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Search {
    FromStart,
    /// At the next line, if the number is surely higher. That is the ROM's short cut, and it
    /// matters once a listing has POKEd its lines.
    Onwards,
}

impl Compiler<'_> {
    pub fn goto(&mut self) -> Action {
        self.jump_to_line(Search::Onwards)
            .map_or_else(failed, |to| {
                self.jump = Some(to);
                Action::Pass
            })
    }

    pub fn gosub(&mut self) -> Action {
        self.call().map_or_else(failed, Action::Gosub)
    }

    pub fn on(&mut self) -> Action {
        let selector = self
            .parser
            .nested(stack::ARGUMENT, |parser| parser.number());
        let calls = self.parser.take_token(Token::Gosub);
        if !calls && !self.parser.take_token(Token::Goto) {
            return Command::Fail(self.parser.fail_after_byte(selector)).into();
        }
        let mut choices = Vec::new();
        while choices.is_empty() || self.parser.take(b',') {
            choices.push(match self.call() {
                Ok(call) if calls => Choice::Gosub(call),
                Ok(call) => Choice::Goto(call.to),
                Err(defect) => Choice::Fail(defect),
            });
        }
        // Passing over a number that is too long fails as well.
        let otherwise = self.parser.defect;
        Command::On(selector, choices.into(), otherwise).into()
    }

    pub fn run(&mut self) -> Action {
        if self.parser.at_end() {
            return Command::Run(self.link_to(self.first_line().separator())).into();
        }
        Command::RunFrom(self.jump_to_line(Search::FromStart)).into()
    }

    pub fn condition(&mut self) -> Action {
        let parser = &mut self.parser;
        let condition = match parser.expression() {
            Value::Number(number) => number,
            text => parser
                .fail(
                    [text],
                    Defect::Declined("IF with a string as its condition"),
                )
                .into(),
        };
        if parser.token() != Some(Token::Goto) && !parser.take_token(Token::Then) {
            return Command::Fail(parser.fail([Value::Number(condition)], SYNTAX)).into();
        }
        let (condition, rest) = (as_comparison(condition), parser.here());
        let jumps = parser.peek().is_ascii_digit() || parser.take_token(Token::Goto);
        let action = match jumps.then(|| self.jump_to_line(Search::Onwards)) {
            Some(Ok(to)) => Action::IfGoto(condition, to),
            Some(Err(defect)) => Action::If(condition, self.code.add(self.start, failed(defect))),
            None => {
                let stub = Action::Uncompiled(rest, Part::Statement);
                Action::If(condition, self.code.add(self.start, stub))
            }
        };
        self.parser.text.skip_line();
        action
    }

    pub fn for_loop(&mut self) -> Action {
        let parser = &mut self.parser;
        let Some(variable) = parser.real_name(Kind::Real) else {
            return Command::Fail(parser.fail([], SYNTAX)).into();
        };
        parser.expect_token(Token::Equal);
        let from = parser.nested(stack::LOOP_BOUND, |parser| parser.number());
        parser.expect_token(Token::To);
        let limit = parser.nested(stack::LOOP_BOUND, |parser| parser.number());
        let step = if parser.take_token(Token::Step) {
            parser.nested(stack::LOOP_STEP, |parser| parser.number())
        } else {
            Number::Constant(Float::ONE)
        };
        Action::For(Box::new(Loop {
            variable,
            from,
            limit,
            step,
        }))
    }

    /// One variable of NEXT.
    pub fn loop_variable(&mut self) -> Action {
        let variable = self.parser.variable();
        if self.parser.take(b',') {
            let stub = Action::Uncompiled(self.parser.here(), Part::LoopVariable);
            Action::NextOfList(variable, self.code.add(self.start, stub))
        } else if variable.subscripts.is_empty() {
            Action::Next(Some(variable.name))
        } else {
            Command::NextElement(variable).into()
        }
    }

    fn call(&mut self) -> Result<Call, Defect> {
        let from = self.parser.here();
        let to = self.jump_to_line(Search::Onwards)?;
        let mut rest = Scanner::new(self.parser.memory.ram(), from);
        rest.skip_statement();
        Ok(Call {
            to,
            from,
            back: self.link_to(rest.address()),
        })
    }

    fn first_line(&self) -> Line {
        Line(self.parser.memory.word(PROGRAM_START))
    }

    /// Reads a line number and finds the line.
    fn jump_to_line(&mut self, search: Search) -> Result<Link, Defect> {
        let wanted = self.parser.line_number();
        self.parser.defect.map_or(Ok(()), Err)?;
        let memory = self.parser.memory;
        let mut first = self.first_line();
        if search == Search::Onwards && wanted.0 >> 8 > self.start.line.0 >> 8 {
            let mut rest = Scanner::new(memory.ram(), self.parser.here());
            rest.skip_line();
            first = Line::after(rest.address());
        }
        for line in first.onwards(memory) {
            let number = line.number(memory);
            let read = if number.is_some() {
                HEADER_SIZE
            } else {
                LINK_SIZE
            };
            if !self.source.cover(line.0, read, memory) {
                return Err(Defect::Declined(OUTSIDE_RAM));
            } else if number == Some(wanted) {
                return Ok(self.link_to(line.separator()));
            } else if line.ends_search(wanted, memory) {
                return Err(Defect::Error(BasicError::UNDEFINED_STATEMENT));
            }
        }
        Err(Defect::Declined(CIRCULAR_LINKS))
    }
}

/// Any other condition is compared with zero, as the right operand so that it is not rounded.
fn as_comparison(condition: Number) -> Comparison {
    let value = match condition {
        Number::Formula(formula) => match *formula {
            Formula::Compare(comparison) => return comparison,
            other => other.into(),
        },
        simple => simple,
    };
    Comparison(Number::Constant(Float::ZERO), Relation::UNEQUAL, value)
}
