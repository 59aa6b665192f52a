//! Operands: literals, variables, signs, parentheses and functions.

use super::parser::{Parser, SYNTAX, stack};
use crate::engine::BasicError;
use crate::listing::Token;
use crate::native::float::Float;
use crate::native::scanner::QUOTE;
use crate::native::tree::{
    Defect, Fetch, Formula, Kind, Name, Number, SlowFormula, Text, TextFormula, Value, Variable,
};

/// Several times what a typed line can hold. It bounds the depth of the tree.
const MOST_OPERANDS: usize = 600;
const TOO_LONG: Defect = Defect::Declined("a statement far longer than can be typed");

impl Parser<'_> {
    pub fn operand(&mut self) -> Value {
        self.deepest = self.deepest.max(self.depth);
        self.operands += 1;
        if self.depth > stack::ALL {
            return self
                .fail([], Defect::Error(BasicError::OUT_OF_MEMORY))
                .into();
        }
        if self.operands > MOST_OPERANDS {
            return self.fail([], TOO_LONG).into();
        }
        match self.peek() {
            b'0'..=b'9' | b'.' => match Float::parse(&mut self.text) {
                Ok(number) => Value::Number(Number::Constant(number)),
                Err(error) => self.fail([], Defect::Error(error)).into(),
            },
            b'A'..=b'Z' => value_of(self.variable()),
            b'(' => self.parenthesised(stack::PARENTHESIS),
            QUOTE => Value::Text(self.literal()),
            _ => match self.token() {
                Some(token) => {
                    self.text.advance();
                    self.keyword_operand(token)
                }
                None => self.fail([], SYNTAX).into(),
            },
        }
    }

    /// Text in quotes, of which the line's end may be the second.
    pub fn literal(&mut self) -> Text {
        self.text.advance();
        let start = self.text.address();
        let length = self.text.skip_to(&[QUOTE]);
        self.text.take(QUOTE);
        match u8::try_from(length) {
            Ok(length) => Text::Literal(start, length),
            Err(_) => self.fail([], TOO_LONG).into(),
        }
    }

    /// A variable or element. One with no name has the defect as its subscript.
    pub fn variable(&mut self) -> Variable {
        let Some(name) = self.name() else {
            let subscripts = [self.fail([], SYNTAX).into()].into();
            return Variable {
                name: Name(0),
                subscripts,
            };
        };
        let mut subscripts = Vec::new();
        if self.take(b'(') {
            while subscripts.is_empty() || self.take(b',') {
                let waiting = 2 * subscripts.len() as u16;
                subscripts.push(self.nested(stack::SUBSCRIPT + waiting, Self::number));
            }
            if !self.take(b')') {
                subscripts.push(self.fail([], SYNTAX).into());
            }
        }
        Variable {
            name,
            subscripts: subscripts.into(),
        }
    }

    fn parenthesised(&mut self, stack: u16) -> Value {
        self.expect(b'(');
        let inside = self.nested(stack, Self::expression);
        self.closed(inside)
    }

    fn keyword_operand(&mut self, token: Token) -> Value {
        match token {
            Token::Plus => self.operand(),
            Token::Minus => match self.signed() {
                Number::Constant(number) => Value::Number(Number::Constant(number.negated())),
                number => Formula::Negate(number).into(),
            },
            Token::Not => Formula::Not(self.signed()).into(),
            Token::Fn => self.defined_function(),
            Token::Scrn => {
                let block = self.nested(stack::SUBSCRIPT, Self::pair);
                self.closed(SlowFormula::Screen(block).into())
            }
            Token::Left | Token::Right | Token::Mid => {
                self.nested(stack::SUBSCRIPT, |parser| parser.slice(token))
            }
            _ if token.is_function() => self.function(token),
            _ => self.fail([], SYNTAX).into(),
        }
    }

    fn signed(&mut self) -> Number {
        let operand = self.nested(stack::PARENTHESIS, Self::operand);
        self.require_number(operand)
    }

    fn closed(&mut self, value: Value) -> Value {
        if self.take(b')') {
            value
        } else {
            self.fail([value], SYNTAX).into()
        }
    }

    fn defined_function(&mut self) -> Value {
        let Some(name) = self.real_name(Kind::Function) else {
            return self.fail([], SYNTAX).into();
        };
        let argument = self.parenthesised(stack::FUNCTION);
        SlowFormula::Defined(name, self.require_number(argument), self.depth as u8).into()
    }

    fn slice(&mut self, token: Token) -> Value {
        self.expect(b'(');
        let text = self.expression();
        let text = self.require_text(text);
        self.expect(b',');
        let first = self.number();
        let count = (token == Token::Mid && self.take(b',')).then(|| self.number());
        let slice = match (self.take(b')'), token, count) {
            (true, Token::Left, _) => TextFormula::Left(text, first),
            (true, Token::Right, _) => TextFormula::Right(text, first),
            (true, _, Some(count)) => TextFormula::Mid(text, first, count),
            (true, _, None) => TextFormula::Mid(text, first, Number::Constant(u8::MAX.into())),
            // The defect comes after the arguments are checked and before room is taken.
            (false, _, Some(count)) => {
                TextFormula::Mid(text, first, self.fail_after_byte(count).into())
            }
            (false, _, None) => TextFormula::Mid(text, first, self.fail([], SYNTAX).into()),
        };
        Value::Text(slice.into())
    }

    fn function(&mut self, token: Token) -> Value {
        let argument = self.parenthesised(stack::FUNCTION);
        match token {
            Token::Int => Formula::Int(self.require_number(argument)).into(),
            Token::Abs => Formula::Abs(self.require_number(argument)).into(),
            Token::Fre => SlowFormula::Free(argument).into(),
            Token::Pos => SlowFormula::Pos(argument).into(),
            Token::Len => SlowFormula::Length(self.require_text(argument)).into(),
            Token::Val => SlowFormula::Val(self.require_text(argument)).into(),
            Token::Asc => SlowFormula::Asc(self.require_text(argument)).into(),
            Token::Str => Value::Text(TextFormula::Str(self.require_number(argument)).into()),
            Token::Chr => Value::Text(TextFormula::Chr(self.require_number(argument)).into()),
            Token::Usr | Token::Peek if matches!(argument, Value::Text(_)) => self
                .fail([argument], Defect::Declined("USR or PEEK of a string"))
                .into(),
            _ => {
                let argument = self.require_number(argument);
                self.numeric_function(token, argument).into()
            }
        }
    }

    fn numeric_function(&mut self, token: Token, argument: Number) -> SlowFormula {
        match token {
            Token::Rnd => SlowFormula::Rnd(argument),
            Token::Pdl => SlowFormula::Pdl(argument),
            Token::Peek => SlowFormula::Peek(argument, self.here()),
            Token::Usr => SlowFormula::Usr(argument, self.here()),
            Token::Sqr => SlowFormula::Math(Float::sqr, argument),
            Token::Log => SlowFormula::Math(Float::log, argument),
            Token::Exp => SlowFormula::Math(Float::exp, argument),
            Token::Cos => SlowFormula::Math(Float::cos, argument),
            Token::Sin => SlowFormula::Math(Float::sin, argument),
            Token::Tan => SlowFormula::Math(Float::tan, argument),
            Token::Atn => SlowFormula::Math(Float::atn, argument),
            _ => SlowFormula::Sgn(argument),
        }
    }
}

fn value_of(variable: Variable) -> Value {
    let name = variable.name;
    match (name.kind(), variable.subscripts.len()) {
        (Kind::Text, _) => Value::Text(Text::Variable(variable)),
        (Kind::Real, 0) => Value::Number(Number::Fetch(Fetch::of(name))),
        (Kind::Real, 1) => Formula::Element(name, variable.subscripts.into_vec().remove(0)).into(),
        _ => SlowFormula::Variable(variable).into(),
    }
}
