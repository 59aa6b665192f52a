//! Expressions and their types.

use super::parser::{Parsed, Parser};
use super::{Control, FaultKind, NameKind, Quantity, Type};
use crate::listing::{Binding, Token};

/// The limit on nesting. The 6502's stack overflows well before it, and the parser's well after.
const DEEPEST: usize = 64;

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Type> {
        let start = self.at;
        let found = self.tighter_than(Binding::Loosest)?;
        self.check_arithmetic(start)?;
        Ok(found)
    }

    pub(super) fn typed(&mut self, wanted: Type) -> Parsed {
        self.of_type(wanted, Self::expression)
    }

    pub(super) fn number(&mut self) -> Parsed {
        self.typed(Type::Number)
    }

    /// A simple variable or an array's element.
    pub(super) fn variable(&mut self, is_set: bool) -> Parsed<Type> {
        let found = self.name(NameKind::Simple, is_set)?;
        if self.eat(b'(') {
            self.list_of(|parser| parser.argument(Quantity::Subscript))?;
            self.expect(b')')?;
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
            let right = self.at;
            self.of_type(left, |parser| parser.tighter_than(binding))?;
            if operator == Token::Divide {
                self.check_divisor(right)?;
            }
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
            Some(b'0'..=b'9' | b'.') => self.number_literal()?,
            Some(b'A'..=b'Z') => self.variable(false)?,
            Some(b'(') => self.bracketed(Self::expression)?,
            _ if self.string_literal() => Type::String,
            _ => self.keyword_operand()?,
        };
        self.depth -= 1;
        Ok(found)
    }

    fn number_literal(&mut self) -> Parsed<Type> {
        let start = self.digits().start;
        if self.eat(b'.') {
            self.found.oddities += usize::from(self.digits().is_empty());
        }
        if self.eat(b'E') {
            self.eat_if(|sign| sign == Token::Plus.byte() || sign == Token::Minus.byte());
            self.found.oddities += usize::from(self.digits().is_empty());
        }
        self.found.numbers.push(start..self.at);
        self.check_arithmetic(start)?;
        Ok(Type::Number)
    }

    fn bracketed<T>(&mut self, inside: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect(b'(')?;
        let found = inside(self)?;
        self.expect(b')')?;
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
                // Unlike PLOT, it holds the column only to the limit of a row.
                self.pair(Quantity::LORES_Y, Quantity::LORES_Y)?;
                self.expect(b')')?;
            }
            Usr => {
                self.bracketed(Self::expression)?;
                self.step(Control::MachineCode);
            }
            Fre | Pos => drop(self.bracketed(Self::expression)?),
            Asc => self.bracketed(Self::string_with_a_character)?,
            Peek => self.bracketed(|parser| parser.argument(Quantity::Address))?,
            Sqr => self.bracketed(|parser| parser.argument(Quantity::NotNegative))?,
            Log => self.bracketed(|parser| parser.argument(Quantity::Positive))?,
            Exp => self.bracketed(|parser| parser.argument(Quantity::Exponent))?,
            Len | Val => self.bracketed(|parser| parser.typed(Type::String))?,
            Chr | Pdl => self.bracketed(|parser| parser.argument(Quantity::BYTE))?,
            Left | Right | Mid => self.bracketed(|parser| {
                parser.typed(Type::String)?;
                parser.expect(b',')?;
                parser.argument(Quantity::POSITION_IN_STRING)?;
                if token == Mid && parser.eat(b',') {
                    parser.argument(Quantity::BYTE)?;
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
