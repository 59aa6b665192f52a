//! Binary operators, by precedence climbing.

use super::parser::{Parser, SYNTAX, TYPE_MISMATCH, stack};
use crate::listing::{Binding, Token};
use crate::native::tree::{
    Comparison, Formula, Number, Pair, Relation, SlowFormula, Text, TextFormula, Value,
};

type Operation = fn(Number, Number) -> Formula;

/// An operator's formula, unless it is a comparison.
fn operation(operator: Token) -> Option<Operation> {
    Some(match operator {
        Token::Or => Formula::Or,
        Token::And => Formula::And,
        Token::Plus => Formula::Add,
        Token::Minus => Formula::Subtract,
        Token::Times => Formula::Multiply,
        Token::Divide => Formula::Divide,
        Token::Power => |base, power| SlowFormula::Power(base, power).into(),
        _ => return None,
    })
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Value {
        self.tighter_than(Binding::Loosest)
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

    fn tighter_than(&mut self, outer: Binding) -> Value {
        let mut left = self.nested(stack::OPERAND, Self::operand);
        while let Some(token) = self.token()
            && let Some(binding) = Binding::of(token)
            && binding > outer
        {
            left = match (operation(token), left) {
                (None, left) => self.comparison(left),
                (Some(operation), Value::Number(left)) => {
                    self.text.advance();
                    operation(left, self.right_number(binding)).into()
                }
                (Some(_), Value::Text(left)) if token == Token::Plus => {
                    self.text.advance();
                    Value::Text(TextFormula::Join(left, self.right_text(binding)).into())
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
                self.right_number(Binding::Comparison),
            )),
            Value::Text(left) => {
                SlowFormula::CompareText(left, relation, self.right_text(Binding::Comparison))
                    .into()
            }
        }
        .into()
    }

    fn right_number(&mut self, binding: Binding) -> Number {
        let right = self.nested(stack::OPERATOR, |parser| parser.tighter_than(binding));
        self.require_number(right)
    }

    fn right_text(&mut self, binding: Binding) -> Text {
        let right = self.nested(stack::TEXT_OPERATOR, |parser| parser.tighter_than(binding));
        self.require_text(right)
    }
}
