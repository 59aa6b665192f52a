//! Binary operators, by precedence climbing.

use super::parser::{Parser, SYNTAX, TYPE_MISMATCH, stack};
use crate::listing::Token;
use crate::native::tree::{
    Comparison, Formula, Function, Making, Number, Pair, Relation, Text, Value,
};

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Loosest,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Power,
}

type Operation = fn(Number, Number) -> Formula;

/// The level of an operator, and its formula unless it is a comparison.
fn operator(token: Token) -> Option<(Level, Option<Operation>)> {
    Some(match token {
        Token::Or => (Level::Or, Some(Formula::Or)),
        Token::And => (Level::And, Some(Formula::And)),
        Token::Less | Token::Equal | Token::Greater => (Level::Comparison, None),
        Token::Plus => (Level::Sum, Some(Formula::Add)),
        Token::Minus => (Level::Sum, Some(Formula::Subtract)),
        Token::Times => (Level::Product, Some(Formula::Multiply)),
        Token::Divide => (Level::Product, Some(Formula::Divide)),
        Token::Power => (
            Level::Power,
            Some(|base, power| Function::Power(base, power).into()),
        ),
        _ => return None,
    })
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Value {
        self.tighter_than(Level::Loosest)
    }

    pub fn number(&mut self) -> Number {
        let value = self.expression();
        self.require_number(value)
    }

    /// Two numbers with a comma between.
    pub fn pair(&mut self) -> Pair {
        let first = self.number();
        self.expect(b',');
        Pair(first, self.number())
    }

    pub fn function_body(&mut self) -> Number {
        let value = self.nested(stack::FUNCTION_BODY, Self::number);
        if self.at_end() {
            return value;
        }
        self.fail([Value::Number(value)], SYNTAX).into()
    }

    fn tighter_than(&mut self, outer: Level) -> Value {
        let mut left = self.nested(stack::OPERAND, Self::operand);
        while let Some(token) = self.token()
            && let Some((level, operation)) = operator(token)
            && level > outer
        {
            left = match (operation, left) {
                (None, left) => self.comparison(left),
                (Some(operation), Value::Number(left)) => {
                    self.text.advance();
                    operation(left, self.right_number(level)).into()
                }
                (Some(_), Value::Text(left)) if token == Token::Plus => {
                    self.text.advance();
                    Value::Text(Making::Join(left, self.right_text(level)).into())
                }
                (Some(_), text) => self.fail([text], TYPE_MISMATCH).into(),
            };
        }
        left
    }

    fn comparison(&mut self, left: Value) -> Value {
        let mut relation = Relation(0);
        loop {
            let Relation(bit) = match self.token() {
                Some(Token::Less) => Relation::LESS,
                Some(Token::Equal) => Relation::EQUAL,
                Some(Token::Greater) => Relation::GREATER,
                _ => break,
            };
            if relation.0 & bit != 0 {
                return self.fail([left], SYNTAX).into();
            }
            relation.0 |= bit;
            self.text.advance();
        }
        match left {
            Value::Number(left) => Formula::Compare(Comparison(
                left,
                relation,
                self.right_number(Level::Comparison),
            )),
            Value::Text(left) => {
                Function::CompareText(left, relation, self.right_text(Level::Comparison)).into()
            }
        }
        .into()
    }

    fn right_number(&mut self, level: Level) -> Number {
        let right = self.nested(stack::OPERATOR, |parser| parser.tighter_than(level));
        self.require_number(right)
    }

    fn right_text(&mut self, level: Level) -> Text {
        let right = self.nested(stack::TEXT_OPERATOR, |parser| parser.tighter_than(level));
        self.require_text(right)
    }
}
