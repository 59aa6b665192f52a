//! Local signs of damage in a line that does not parse.
//!
//! The grammar stops at a statement's first fault. Counting these tells how many more there are, so
//! that the search can see that mending one is progress.

use crate::listing::Token;
use crate::listing::syntax::{Analysis, FaultKind};
use crate::listing::tokenise::{Piece, Zone};

pub(super) fn symptoms(parts: &[Piece], analysis: &Analysis) -> usize {
    let lacks_equals = FaultKind::ExpectedToken(Token::Equal);
    let assignments = analysis
        .faults
        .iter()
        .filter(|fault| fault.kind == lacks_equals);
    let statements = parts.split(|piece| piece.byte == b':' && piece.zone == Zone::Code);
    let in_statement =
        |statement| lone_brackets(statement) + inner_keywords(statement) + run_together(statement);
    assignments.count() + statements.map(in_statement).sum::<usize>()
}

fn lone_brackets(statement: &[Piece]) -> usize {
    let (mut open, mut unopened) = (0, 0);
    for piece in statement.iter().filter(|piece| piece.zone == Zone::Code) {
        match (piece.token(), piece.byte) {
            (Some(Token::Tab | Token::Spc | Token::Scrn), _) | (_, b'(') => open += 1,
            (_, b')') if open > 0 => open -= 1,
            (_, b')') => unopened += 1,
            _ => {}
        }
    }
    open + unopened
}

/// Keywords that start a statement, in the middle of one.
fn inner_keywords(statement: &[Piece]) -> usize {
    let is_choice =
        |piece: &Piece| matches!(piece.token(), Some(Token::If | Token::On | Token::Onerr));
    let chooses = statement.iter().any(is_choice);
    let is_inner = |pair: &&[Piece]| match pair[1].token() {
        Some(Token::Goto | Token::Gosub) if chooses => false,
        Some(token) => token.starts_statement() && pair[0].token() != Some(Token::Then),
        None => false,
    };
    statement.windows(2).filter(is_inner).count()
}

/// Values with nothing between them, and functions without their bracket.
fn run_together(statement: &[Piece]) -> usize {
    let mut in_name = false;
    let mut count = 0;
    for pair in statement.windows(2) {
        let (before, byte) = (pair[0].byte, pair[1].byte);
        in_name = before.is_ascii_uppercase() || in_name && before.is_ascii_digit();
        let after_number = before.is_ascii_digit() && !in_name;
        let after_function = pair[0]
            .token()
            .is_some_and(|token| token.is_function() && token != Token::Scrn);
        let is_amiss = match byte {
            _ if pair[1].zone != Zone::Code => false,
            b'(' => after_number || before == b')',
            _ if after_function => true,
            b'A'..=b'Z' if after_number => byte != b'E',
            _ => byte.is_ascii_alphanumeric() && b")\"$".contains(&before),
        };
        count += usize::from(is_amiss);
    }
    count
}
