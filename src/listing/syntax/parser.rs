//! A position in a line's bytes, and the smallest things that stand there.

use std::ops::Range;

use super::{Analysis, Control, Fault, FaultKind, Jump, NameKind, NameUse, Type};
use crate::listing::tokenise::{Zone, Zones};
use crate::listing::{LineNumber, Token};

pub(super) type Parsed<T = ()> = Result<T, Fault>;

pub(super) struct Parser<'a> {
    pub(super) tokens: &'a [u8],
    pub(super) at: usize,
    pub(super) statement_start: usize,
    /// How many operands are open, one inside another.
    pub(super) depth: usize,
    /// Whether to do what only [`super::analyse_thoroughly`] does.
    pub(super) is_thorough: bool,
    pub(super) found: Analysis,
}

impl<'a> Parser<'a> {
    pub(super) fn new(tokens: &'a [u8]) -> Self {
        Self {
            tokens,
            at: 0,
            statement_start: 0,
            depth: 0,
            is_thorough: false,
            found: Analysis::default(),
        }
    }

    pub(super) fn line(mut self) -> Analysis {
        while self.peek().is_some() {
            self.statement_start = self.at;
            self.depth = 0;
            if let Err(fault) = self.statement().and_then(|()| self.expect_end()) {
                self.found.faults.push(fault);
                self.skip_statement();
            }
            self.eat(b':');
        }
        self.found
    }

    /// The next byte that is not a space.
    pub(super) fn peek(&mut self) -> Option<u8> {
        while self.tokens.get(self.at) == Some(&b' ') {
            self.at += 1;
        }
        self.tokens.get(self.at).copied()
    }

    pub(super) fn peek_token(&mut self) -> Option<Token> {
        self.peek().and_then(Token::from_byte)
    }

    pub(super) fn eat_if(&mut self, wanted: impl Fn(u8) -> bool) -> bool {
        let found = self.peek().is_some_and(wanted);
        self.at += usize::from(found);
        found
    }

    pub(super) fn eat(&mut self, wanted: u8) -> bool {
        self.eat_if(|byte| byte == wanted)
    }

    pub(super) fn eat_token(&mut self, wanted: Token) -> bool {
        self.eat(wanted.byte())
    }

    pub(super) fn at_end(&mut self) -> bool {
        matches!(self.peek(), None | Some(b':'))
    }

    pub(super) fn fault<T>(&self, span: Range<usize>, kind: FaultKind) -> Parsed<T> {
        Err(Fault {
            span,
            statement_start: self.statement_start,
            kind,
        })
    }

    pub(super) fn expected<T>(&self, what: &'static str) -> Parsed<T> {
        self.fault(self.at..self.at + 1, FaultKind::Expected(what))
    }

    pub(super) fn expect(&mut self, punctuation: u8) -> Parsed {
        if self.eat(punctuation) {
            return Ok(());
        }
        self.fault(
            self.at..self.at + 1,
            FaultKind::ExpectedPunctuation(punctuation),
        )
    }

    pub(super) fn expect_token(&mut self, wanted: Token) -> Parsed {
        if self.eat_token(wanted) {
            return Ok(());
        }
        self.fault(self.at..self.at + 1, FaultKind::ExpectedToken(wanted))
    }

    fn expect_end(&mut self) -> Parsed {
        if self.at_end() {
            return Ok(());
        }
        self.expected("the end of the statement")
    }

    /// Moves to the colon or the line's end that ends this statement.
    pub(super) fn skip_statement(&mut self) {
        let mut zones = Zones::default();
        let statement = &self.tokens[self.statement_start..];
        let is_colon = |&byte: &u8| zones.advance(byte) == Zone::Code && byte == b':';
        let length = statement.iter().position(is_colon);
        self.at = self.statement_start + length.unwrap_or(statement.len());
    }

    pub(super) fn string_literal(&mut self) -> bool {
        if !self.eat(b'"') {
            return false;
        }
        let rest = &self.tokens[self.at..];
        let closing = rest.iter().position(|&byte| byte == b'"');
        self.found.oddities += usize::from(closing.is_none());
        self.at += closing.map_or(rest.len(), |closing| closing + 1);
        true
    }

    pub(super) fn digits(&mut self) -> Range<usize> {
        let start = self.at;
        while self.eat_if(|byte| byte.is_ascii_digit()) {}
        start..self.at
    }

    /// The value of a span that holds nothing but digits.
    pub(super) fn whole_number(&self, span: Range<usize>) -> Option<u32> {
        let mut digits = self.tokens[span].iter().filter(|&&byte| byte != b' ');
        digits.try_fold(0u32, |value, &byte| {
            let digit = char::from(byte).to_digit(10)?;
            Some(value.saturating_mul(10).saturating_add(digit))
        })
    }

    pub(super) fn step(&mut self, step: Control) {
        if self.is_thorough {
            self.found.steps.push(step);
        }
    }

    /// Takes a line number. `step` says how the statement goes there.
    pub(super) fn jump_target(&mut self, step: fn(LineNumber) -> Control) -> Parsed {
        let span = self.digits();
        let value = self.whole_number(span.clone()).unwrap_or(0);
        let Some(target) = LineNumber::new(value) else {
            return self.fault(span, FaultKind::Expected("a line number up to 63999"));
        };
        self.found.oddities += usize::from(span.is_empty());
        self.found.jumps.push(Jump { span, target });
        self.step(step(target));
        Ok(())
    }

    /// Takes a name with its `$` or `%`, but no subscripts.
    pub(super) fn name(&mut self, kind: NameKind, is_set: bool) -> Parsed<Type> {
        if !self.peek().is_some_and(|byte| byte.is_ascii_uppercase()) {
            return self.expected("a name");
        }
        let start = self.at;
        while self.eat_if(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit()) {}
        let is_string = self.eat(b'$');
        if !is_string {
            self.eat(b'%');
        }
        let span = start..self.at;
        let kind = match kind {
            NameKind::Simple if self.peek() == Some(b'(') => NameKind::Array,
            _ => kind,
        };
        self.found.names.push(NameUse { span, kind, is_set });
        Ok(if is_string {
            Type::String
        } else {
            Type::Number
        })
    }

    /// Takes a name that may be neither a string's nor an integer's.
    pub(super) fn real_name(&mut self, kind: NameKind, is_set: bool) -> Parsed {
        let start = self.at;
        let wanted = Type::Number;
        if self.name(kind, is_set)? != wanted {
            return self.fault(start..self.at, FaultKind::Mismatch { wanted });
        }
        if self.is_integer_name(start) {
            return self.fault(start..self.at, FaultKind::Expected("a name without `%`"));
        }
        Ok(())
    }

    /// Whether the name that starts here, and has been taken, ends in `%`.
    pub(super) fn is_integer_name(&self, start: usize) -> bool {
        let mut rest = self.tokens[start..self.at].iter();
        rest.find(|&&byte| byte != b' ' && !byte.is_ascii_alphanumeric()) == Some(&b'%')
    }

    /// One or more of `item`, with commas between.
    pub(super) fn list_of<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed {
        loop {
            item(self)?;
            if !self.eat(b',') {
                return Ok(());
            }
        }
    }
}
