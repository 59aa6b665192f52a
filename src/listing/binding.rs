//! The precedence of Applesoft's binary operators.

use super::Token;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binding {
    Loosest,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Power,
}

impl Binding {
    /// `None` unless the token is a binary operator.
    pub(crate) fn of(token: Token) -> Option<Self> {
        Some(match token {
            Token::Or => Self::Or,
            Token::And => Self::And,
            Token::Less | Token::Equal | Token::Greater => Self::Comparison,
            Token::Plus | Token::Minus => Self::Sum,
            Token::Times | Token::Divide => Self::Product,
            Token::Power => Self::Power,
            _ => return None,
        })
    }
}
