//! The things that `lint` finds, and how each is put.

use crate::listing::syntax::{Fault, FaultKind, Quantity, Type};
use crate::listing::{LineNumber, Token, list_text};

#[derive(Debug, thiserror::Error)]
pub(super) enum Problem {
    #[error("syntax error: expected {expected}, but found {found}")]
    Syntax { expected: String, found: String },
    #[error("syntax error: `{0}` is not a statement, and no `=` follows it")]
    UnknownStatement(String),
    #[error("type mismatch: {0} is needed here")]
    Mismatch(Type),
    #[error("{0}")]
    OutOfRange(Quantity),
    #[error("overflow: Applesoft's numbers end at 1.7E38")]
    Overflow,
    #[error("division by zero")]
    DivisionByZero,
    #[error("illegal quantity: a negative number has only whole powers")]
    RootOfNegative,
    #[error("illegal quantity: ASC needs at least one character")]
    EmptyString,
    #[error("out of memory: this array is larger than the Apple's RAM")]
    ArrayTooLarge,
    #[error("hplot's ROM has no entry point at ${0:04X}")]
    MissingRoutine(u16),
    #[error("this needs a card, and hplot models none, so a run stops here")]
    MissingCard,
    #[error("next without for: the program has no {0}")]
    MissingFor(String),
    #[error("next without for: no {0} can be open here")]
    ClosedFor(String),
    #[error("out of memory: the expression is nested too deeply")]
    TooDeep,
    #[error("undefined statement: there is no line {target}")]
    MissingLine {
        target: LineNumber,
        is_implied: bool,
    },
    #[error("undefined function: there is no DEF FN {0}")]
    MissingFunction(String),
    #[error("a jump reads only digits, so this is ignored")]
    Ignored,
    #[error("{}the keyword {} is hidden in `{word}`", if *.is_fatal { "syntax error: " } else { "" }, .keyword.keyword())]
    HiddenKeyword {
        word: String,
        keyword: Token,
        reads: String,
        is_fatal: bool,
    },
    #[error("syntax error: the keyword {} is hidden in `{words}`", .keyword.keyword())]
    SplitKeyword {
        words: String,
        keyword: Token,
        reads: String,
    },
    #[error("the names `{name}` and `{other}` (line {line}) collide: they are one variable")]
    Collision {
        name: String,
        other: String,
        line: LineNumber,
    },
}

impl Problem {
    pub(super) fn from_fault(fault: &Fault, tokens: &[u8]) -> Self {
        let found = match tokens.get(fault.span.clone()) {
            None => "the end of the line".to_owned(),
            Some(bytes) => format!("`{}`", list_text(bytes)),
        };
        let syntax = |expected| Self::Syntax { expected, found };
        let before = tokens
            .get(fault.statement_start..fault.span.start)
            .unwrap_or_default();
        match fault.kind {
            FaultKind::ExpectedToken(Token::Equal)
                if before.len() > 2 && before.iter().all(u8::is_ascii_alphanumeric) =>
            {
                Self::UnknownStatement(list_text(before))
            }
            FaultKind::Expected(what) => syntax(what.to_owned()),
            FaultKind::ExpectedToken(token) => syntax(format!("`{}`", token.keyword())),
            FaultKind::ExpectedPunctuation(byte) => syntax(format!("`{}`", char::from(byte))),
            FaultKind::Mismatch { wanted } => Self::Mismatch(wanted),
            FaultKind::OutOfRange(quantity) => Self::OutOfRange(quantity),
            FaultKind::Overflow => Self::Overflow,
            FaultKind::DivisionByZero => Self::DivisionByZero,
            FaultKind::RootOfNegative => Self::RootOfNegative,
            FaultKind::EmptyString => Self::EmptyString,
            FaultKind::ArrayTooLarge => Self::ArrayTooLarge,
            FaultKind::TooDeep => Self::TooDeep,
        }
    }

    /// The problem with calling an address that has nothing to call.
    pub(super) fn from_call(address: u16) -> Self {
        const ROM_START: u16 = 0xD000;
        match address {
            ROM_START.. => Self::MissingRoutine(address),
            _ => Self::MissingCard,
        }
    }

    pub(super) fn is_warning(&self) -> bool {
        matches!(
            self,
            Self::Ignored
                | Self::MissingCard
                | Self::HiddenKeyword {
                    is_fatal: false,
                    ..
                }
        )
    }

    pub(super) fn help(&self) -> Option<String> {
        Some(match self {
            Self::MissingLine {
                is_implied: true, ..
            } => "a jump without digits goes to line 0".to_owned(),
            Self::HiddenKeyword { reads, .. } => {
                format!("Applesoft reads it as `{reads}`; choose another name")
            }
            Self::SplitKeyword { reads, .. } => {
                format!("Applesoft ignores spaces and reads `{reads}`; put the name in brackets")
            }
            Self::Collision { .. } => "only the first two characters of a name count".to_owned(),
            Self::MissingRoutine(_) => {
                "if the address is right, `hplot run --rom` takes a copy of Apple's ROM".to_owned()
            }
            _ => return None,
        })
    }
}
