//! Expressions and their types.

use std::ops::RangeInclusive;

use super::parser::{Parsed, Parser};
use super::{FaultKind, NameKind, Type};
use crate::listing::{Binding, Token};

pub(super) const BYTE: RangeInclusive<u16> = 0..=255;
/// Well past what the ROM's stack holds, and well within what ours does.
const DEEPEST: usize = 64;

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Type> {
        self.tighter_than(Binding::Loosest)
    }

    pub(super) fn typed(&mut self, wanted: Type) -> Parsed {
        self.of_type(wanted, Self::expression)
    }

    pub(super) fn number(&mut self) -> Parsed {
        self.typed(Type::Number)
    }

    /// A numeric expression that, if it is a plain whole number, must lie in `range`.
    pub(super) fn number_in(&mut self, range: RangeInclusive<u16>) -> Parsed {
        let start = self.at;
        self.number()?;
        let (least, most) = range.into_inner();
        match self.whole_number(start..self.at) {
            Some(value) if value < least.into() || value > most.into() => {
                self.fault(start..self.at, FaultKind::OutOfRange { least, most })
            }
            _ => Ok(()),
        }
    }

    /// A simple variable or an array's element.
    pub(super) fn variable(&mut self, is_set: bool) -> Parsed<Type> {
        let found = self.name(NameKind::Simple, is_set)?;
        if self.eat(b'(') {
            self.list_of(Self::number)?;
            self.expect("`)`")?;
        }
        Ok(found)
    }

    fn of_type(&mut self, wanted: Type, parse: impl Fn(&mut Self) -> Parsed<Type>) -> Parsed {
        let start = self.at;
        if parse(self)? == wanted {
            return Ok(());
        }
        self.fault(start..self.at, FaultKind::Mismatch { wanted })
    }

    fn tighter_than(&mut self, floor: Binding) -> Parsed<Type> {
        let start = self.at;
        let mut left = self.operand()?;
        while let Some(operator) = self.peek_token()
            && let Some(binding) = Binding::of(operator).filter(|&binding| binding > floor)
        {
            if binding == Binding::Comparison {
                self.comparison()?;
            } else if left == Type::String && operator != Token::Plus {
                let wanted = Type::Number;
                return self.fault(start..self.at, FaultKind::Mismatch { wanted });
            } else {
                self.at += 1;
            }
            self.of_type(left, |parser| parser.tighter_than(binding))?;
            if binding == Binding::Comparison {
                left = Type::Number;
            }
        }
        Ok(left)
    }

    /// `<`, `=` and `>` combine in any order, but none may come twice.
    fn comparison(&mut self) -> Parsed {
        let start = self.at;
        while let Some(sign @ (Token::Less | Token::Equal | Token::Greater)) = self.peek_token() {
            if self.tokens[start..self.at].contains(&sign.byte()) {
                return self.expected("a value");
            }
            self.at += 1;
        }
        Ok(())
    }

    fn operand(&mut self) -> Parsed<Type> {
        if self.depth == DEEPEST {
            return self.fault(self.at..self.at + 1, FaultKind::TooDeep);
        }
        self.depth += 1;
        let found = match self.peek() {
            Some(b'0'..=b'9' | b'.') => self.number_literal(),
            Some(b'A'..=b'Z') => self.variable(false)?,
            Some(b'(') => self.bracketed(Self::expression)?,
            _ if self.string_literal() => Type::String,
            _ => self.keyword_operand()?,
        };
        self.depth -= 1;
        Ok(found)
    }

    fn number_literal(&mut self) -> Type {
        let start = self.digits().start;
        if self.eat(b'.') {
            self.found.oddities += usize::from(self.digits().is_empty());
        }
        if self.eat(b'E') {
            self.eat_if(|sign| sign == Token::Plus.byte() || sign == Token::Minus.byte());
            self.found.oddities += usize::from(self.digits().is_empty());
        }
        self.found.numbers.push(start..self.at);
        Type::Number
    }

    fn bracketed<T>(&mut self, inside: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect("`(`")?;
        let found = inside(self)?;
        self.expect("`)`")?;
        Ok(found)
    }

    fn keyword_operand(&mut self) -> Parsed<Type> {
        use Token::*;
        let starts_value =
            |token: &Token| token.is_function() || matches!(token, Plus | Minus | Not | Fn);
        let Some(token) = self.peek_token().filter(starts_value) else {
            return self.expected("a value");
        };
        self.at += 1;
        match token {
            Plus => {
                self.found.oddities += 1;
                return self.operand();
            }
            Minus | Not => self.of_type(Type::Number, Self::operand)?,
            Fn => {
                self.real_name(NameKind::Function, false)?;
                self.bracketed(Self::number)?;
            }
            Scrn => {
                self.number()?;
                self.expect("`,`")?;
                self.number()?;
                self.expect("`)`")?;
            }
            Usr | Fre | Pos => drop(self.bracketed(Self::expression)?),
            Len | Val | Asc => self.bracketed(|parser| parser.typed(Type::String))?,
            Chr | Pdl => self.bracketed(|parser| parser.number_in(BYTE))?,
            Left | Right | Mid => self.bracketed(|parser| {
                parser.typed(Type::String)?;
                parser.expect("`,`")?;
                parser.number_in(1..=255)?;
                if token == Mid && parser.eat(b',') {
                    parser.number_in(BYTE)?;
                }
                Ok(())
            })?,
            _ => self.bracketed(Self::number)?,
        }
        let gives_string = token.keyword().ends_with('$');
        Ok(if gives_string {
            Type::String
        } else {
            Type::Number
        })
    }
}
