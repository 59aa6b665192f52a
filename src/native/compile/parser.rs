//! What all the compiling shares: the text, the first defect in it, and the stack that the ROM
//! would need to get this far.
//!
//! After a defect the text seems to end, and every operand asked for is that defect. So no rule
//! has to check for one, and it lands in the tree just where execution would meet it.

use crate::apple::{Address, Memory};
use crate::engine::BasicError;
use crate::listing::{LineNumber, Token};
use crate::native::float::Float;
use crate::native::scanner::Scanner;
use crate::native::tree::{
    Defect, DeferredDefect, Formula, Kind, Name, Number, SlowFormula, Text, TextFormula, Value,
};

pub(super) const SYNTAX: Defect = Defect::Error(BasicError::SYNTAX);
pub(super) const TYPE_MISMATCH: Defect = Defect::Error(BasicError::TYPE_MISMATCH);

/// Bytes of the 6502's stack that the ROM takes for each kind of nesting.
pub(super) mod stack {
    /// The expression of LET, PRINT or IF.
    pub const STATEMENT: u16 = 4;
    /// The arguments of other statements take no more than this besides.
    pub const ARGUMENT: u16 = 8;
    pub const LOOP_BOUND: u16 = 2;
    pub const LOOP_STEP: u16 = 7;
    pub const OPERAND: u16 = 3;
    pub const OPERATOR: u16 = 9;
    pub const TEXT_OPERATOR: u16 = 6;
    /// Also a sign or NOT.
    pub const PARENTHESIS: u16 = 2;
    pub const FUNCTION: u16 = 6;
    /// Also SCRN and the string slices. Each subscript adds two more for the next.
    pub const SUBSCRIPT: u16 = 10;
    pub const FUNCTION_BODY: u16 = 9;
    /// An expression that needs more than this overflows the stack, however rough the figures above.
    pub const ALL: u16 = 224;
}

pub(super) struct Parser<'a> {
    pub memory: &'a Memory,
    pub text: Scanner<'a>,
    pub defect: Option<Defect>,
    pub depth: u16,
    pub deepest: u16,
    pub operands: usize,
}

impl<'a> Parser<'a> {
    pub fn new(memory: &'a Memory, at: Address) -> Self {
        Self {
            memory,
            text: Scanner::new(memory.ram(), at),
            defect: None,
            depth: stack::STATEMENT,
            deepest: 0,
            operands: 0,
        }
    }

    /// The address of the next byte that is not a space.
    pub fn here(&mut self) -> Address {
        self.text.peek();
        self.text.address()
    }

    /// An expression too deep for any stack compiles to OUT OF MEMORY, so it needs no room.
    pub fn stack_need(&self) -> u8 {
        if self.deepest > stack::ALL {
            0
        } else {
            self.deepest as u8
        }
    }

    pub fn peek(&mut self) -> u8 {
        if self.defect.is_some() {
            0
        } else {
            self.text.peek()
        }
    }

    pub fn token(&mut self) -> Option<Token> {
        Token::from_byte(self.peek())
    }

    pub fn at_end(&mut self) -> bool {
        matches!(self.peek(), 0 | b':')
    }

    pub fn take(&mut self, byte: u8) -> bool {
        self.defect.is_none() && self.text.take(byte)
    }

    pub fn take_token(&mut self, token: Token) -> bool {
        self.take(token.byte())
    }

    pub fn expect(&mut self, byte: u8) {
        if !self.take(byte) {
            self.defect.get_or_insert(SYNTAX);
        }
    }

    pub fn expect_token(&mut self, token: Token) {
        self.expect(token.byte());
    }

    /// A defect that follows the computing of `values`, unless there has been one already.
    pub fn fail(&mut self, values: impl Into<Box<[Value]>>, defect: Defect) -> DeferredDefect {
        DeferredDefect(values.into(), *self.defect.get_or_insert(defect))
    }

    /// A syntax error that the ROM finds only once it has checked that `argument` is a byte.
    pub fn fail_after_byte(&mut self, argument: Number) -> DeferredDefect {
        let checked = SlowFormula::Math(|number| number.to_byte().map(Float::from), argument);
        self.fail([checked.into()], SYNTAX)
    }

    pub fn nested<T>(&mut self, bytes: u16, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += bytes;
        let parsed = parse(self);
        self.depth -= bytes;
        parsed
    }

    pub fn line_number(&mut self) -> LineNumber {
        self.text.line_number().unwrap_or_else(|| {
            self.defect.get_or_insert(SYNTAX);
            LineNumber::MAX
        })
    }

    pub fn name(&mut self) -> Option<Name> {
        let first = self.peek();
        if !first.is_ascii_uppercase() {
            self.defect.get_or_insert(SYNTAX);
            return None;
        }
        self.text.advance();
        let mut second = None;
        while let byte @ (b'A'..=b'Z' | b'0'..=b'9') = self.peek() {
            second.get_or_insert(byte);
            self.text.advance();
        }
        let kind = if self.take(b'$') {
            Kind::Text
        } else if self.take(b'%') {
            Kind::Integer
        } else {
            Kind::Real
        };
        Some(Name::new(first, second.unwrap_or(0), kind))
    }

    /// The name of a loop variable, function or parameter, stored as `kind`.
    pub fn real_name(&mut self, kind: Kind) -> Option<Name> {
        let name = self.name()?;
        self.defect = match name.kind() {
            Kind::Integer => Some(SYNTAX),
            Kind::Text => Some(TYPE_MISMATCH),
            Kind::Real | Kind::Function => None,
        };
        let [first, second] = name.0.to_le_bytes();
        self.defect
            .is_none()
            .then(|| Name::new(first, second, kind))
    }

    pub fn require_number(&mut self, value: Value) -> Number {
        match value {
            Value::Number(number) => number,
            text => self.fail([text], TYPE_MISMATCH).into(),
        }
    }

    pub fn require_text(&mut self, value: Value) -> Text {
        match value {
            Value::Text(text) => text,
            number => self.fail([number], TYPE_MISMATCH).into(),
        }
    }
}

impl From<DeferredDefect> for Number {
    fn from(deferred: DeferredDefect) -> Self {
        Formula::from(SlowFormula::Fail(deferred)).into()
    }
}

impl From<DeferredDefect> for Text {
    fn from(deferred: DeferredDefect) -> Self {
        TextFormula::Fail(deferred).into()
    }
}

impl From<DeferredDefect> for Value {
    fn from(deferred: DeferredDefect) -> Self {
        Self::Number(deferred.into())
    }
}
