//! The statements whose arguments have a grammar of their own.

use super::parser::{Parser, SYNTAX, stack};
use crate::listing::{LineNumber, Token};
use crate::native::float::Float;
use crate::native::scanner::QUOTE;
use crate::native::tree::{Command, Ink, Item, Kind, Number, Variable};

impl Parser<'_> {
    pub fn print(&mut self) -> Command {
        let mut items = Vec::new();
        let mut ends_row = true;
        while !self.at_end() {
            let item = if self.take(b';') {
                None
            } else if self.take(b',') {
                Some(Item::Comma)
            } else if self.take_token(Token::Tab) {
                Some(Item::Tab(self.spacing()))
            } else if self.take_token(Token::Spc) {
                Some(Item::Spaces(self.spacing()))
            } else {
                Some(Item::Value(self.expression()))
            };
            ends_row = matches!(item, Some(Item::Value(_)));
            items.extend(item);
        }
        items.extend(ends_row.then_some(Item::Return));
        Command::Print(items.into())
    }

    fn spacing(&mut self) -> Number {
        let count = self.nested(stack::ARGUMENT, Self::number);
        if self.take(b')') {
            count
        } else {
            self.fail_after_byte(count).into()
        }
    }

    /// The list of DIM, READ, GET or INPUT.
    pub fn variables(&mut self) -> Vec<Variable> {
        let mut variables = vec![self.variable()];
        while !self.at_end() {
            self.expect(b',');
            variables.push(self.variable());
        }
        variables
    }

    pub fn input(&mut self) -> Command {
        let prompt = (self.peek() == QUOTE).then(|| {
            let prompt = self.literal();
            if self.take(b';') {
                prompt
            } else {
                self.fail([], SYNTAX).into()
            }
        });
        Command::Input(prompt, self.variables().into())
    }

    pub fn wait(&mut self) -> Command {
        let address_and_mask = self.pair();
        if self.defect.is_none() && self.at_end() {
            return Command::Wait(address_and_mask, Number::Constant(Float::ZERO));
        }
        self.expect(b',');
        Command::Wait(address_and_mask, self.number())
    }

    pub fn after_at(&mut self) -> Number {
        self.expect_token(Token::At);
        self.number()
    }

    pub fn hplot(&mut self) -> Command {
        let start = (self.token() != Some(Token::To)).then(|| self.pair());
        let mut ends = Vec::new();
        while self.take_token(Token::To) {
            ends.push(self.pair());
        }
        Command::Hplot(start, ends.into())
    }

    pub fn draw(&mut self, ink: Ink) -> Command {
        let shape = self.number();
        Command::Draw(ink, shape, self.take_token(Token::At).then(|| self.pair()))
    }

    pub fn definition(&mut self) -> Command {
        self.expect_token(Token::Fn);
        let function = self.real_name(Kind::Function);
        self.expect(b'(');
        let parameter = self.real_name(Kind::Real);
        self.expect(b')');
        self.expect_token(Token::Equal);
        match (function, parameter, self.defect) {
            (Some(function), Some(parameter), None) => {
                let body = self.here();
                self.text.skip_statement();
                Command::Define(function, parameter, body)
            }
            _ => Command::FailCreating(
                function.into_iter().chain(parameter).collect(),
                self.fail([], SYNTAX),
            ),
        }
    }

    pub fn on_error(&mut self) -> Command {
        self.expect_token(Token::Goto);
        let handler = self.line_number();
        self.text.skip_line();
        self.unless_failed(Command::OnError(handler))
    }

    pub fn list(&mut self) -> Command {
        let first = self.line_number();
        let ranged = self.take_token(Token::Minus) || self.take(b',');
        let last = if ranged { self.line_number() } else { first };
        if !self.at_end() {
            self.defect = Some(SYNTAX);
        }
        let last = if last.0 == 0 {
            LineNumber(u16::MAX)
        } else {
            last
        };
        self.unless_failed(Command::List(first, last))
    }

    pub fn delete(&mut self) -> Command {
        let first = self.required_line_number();
        self.expect(b',');
        let last = self.required_line_number();
        self.unless_failed(Command::Delete(first, last))
    }

    fn required_line_number(&mut self) -> LineNumber {
        if !self.peek().is_ascii_digit() {
            self.defect.get_or_insert(SYNTAX);
        }
        self.line_number()
    }

    fn unless_failed(&mut self, command: Command) -> Command {
        match self.defect {
            Some(defect) => Command::Fail(self.fail([], defect)),
            None => command,
        }
    }
}
