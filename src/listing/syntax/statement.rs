//! The form of each statement.

use std::ops::RangeInclusive;

use super::NameKind;
use super::expression::BYTE;
use super::parser::{Parsed, Parser};
use crate::listing::Token;

const ADDRESS: RangeInclusive<u16> = 0..=u16::MAX;
const LORES: RangeInclusive<u16> = 0..=47;
const HIRES_X: RangeInclusive<u16> = 0..=279;
const HIRES_Y: RangeInclusive<u16> = 0..=191;
const HIRES_COLOR: RangeInclusive<u16> = 0..=7;
const TEXT_ROW: RangeInclusive<u16> = 1..=24;

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Parsed {
        while self.eat_token(Token::If) {
            self.condition()?;
            if self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
                return self.final_jump();
            }
        }
        match self.peek_token() {
            Some(token) if token.starts_statement() => {
                self.at += 1;
                self.after_keyword(token)
            }
            _ if self.at_end() => Ok(()),
            _ if self.peek().is_some_and(|byte| byte.is_ascii_uppercase()) => self.assignment(),
            _ => self.expected("a statement"),
        }
    }

    fn after_keyword(&mut self, token: Token) -> Parsed {
        use Token::*;
        match token {
            Let => self.assignment()?,
            Print => self.print_items()?,
            For => self.loop_head()?,
            Next if !self.at_end() => self.list_of(|parser| parser.variable(false))?,
            Input | Read | Get | Dim => {
                if token == Input && self.string_literal() {
                    self.expect("`;`")?;
                }
                self.list_of(|parser| parser.variable(true))?;
            }
            Def => self.definition()?,
            Goto => self.final_jump()?,
            Run if !self.at_end() => self.final_jump()?,
            Onerr => {
                self.expect_token(Goto)?;
                self.final_jump()?;
            }
            Gosub => {
                self.jump_target()?;
                self.ignore_rest();
            }
            On => {
                self.number_in(BYTE)?;
                if !self.eat_token(Goto) && !self.eat_token(Gosub) {
                    return self.expected("GOTO or GOSUB");
                }
                self.list_of(Self::jump_target)?;
                self.ignore_rest();
            }
            Return | Resume | Run | New if self.at_end() => self.rest_is_dead(),
            Rem => self.at = self.tokens.len(),
            // Machine code may read anything after `&` and CALL.
            Data | Ampersand => self.skip_statement(),
            Call => {
                self.number_in(ADDRESS)?;
                self.found.oddities += usize::from(!self.at_end() && !self.eat(b','));
                self.skip_statement();
            }
            Poke | Wait => {
                self.pair(ADDRESS, BYTE)?;
                if token == Wait && self.eat(b',') {
                    self.number_in(BYTE)?;
                }
            }
            Himem | Lomem => self.number_in(ADDRESS)?,
            Pr | In | Htab | Rot | Scale | Color | Speed => self.number_in(BYTE)?,
            Vtab => self.number_in(TEXT_ROW)?,
            Hcolor => self.number_in(HIRES_COLOR)?,
            Plot => self.pair(LORES, LORES)?,
            Hlin | Vlin => {
                self.pair(LORES, LORES)?;
                self.expect_token(At)?;
                self.number_in(LORES)?;
            }
            Hplot => {
                self.eat_token(To);
                self.pair(HIRES_X, HIRES_Y)?;
                while self.eat_token(To) {
                    self.pair(HIRES_X, HIRES_Y)?;
                }
            }
            Draw | Xdraw => {
                self.number_in(BYTE)?;
                if self.eat_token(At) {
                    self.pair(HIRES_X, HIRES_Y)?;
                }
            }
            Store | Recall => drop(self.name(NameKind::Array, token == Recall)?),
            Del => {
                self.digits();
                self.expect("`,`")?;
                self.digits();
            }
            List => {
                self.digits();
                self.eat_if(|byte| byte == b',' || byte == Minus.byte());
                self.digits();
            }
            _ => {}
        }
        Ok(())
    }

    fn assignment(&mut self) -> Parsed {
        let wanted = self.variable(true)?;
        self.expect_token(Token::Equal)?;
        self.typed(wanted)
    }

    fn condition(&mut self) -> Parsed {
        let start = self.at;
        self.expression()?;
        if self.whole_number(start..self.at) == Some(0) {
            self.found.dead_from.get_or_insert(self.at + 1);
        }
        if self.peek_token() == Some(Token::Goto) {
            return Ok(());
        }
        self.expect_token(Token::Then)
    }

    fn loop_head(&mut self) -> Parsed {
        self.real_name(NameKind::Simple, true)?;
        self.expect_token(Token::Equal)?;
        self.number()?;
        self.expect_token(Token::To)?;
        self.number()?;
        if self.eat_token(Token::Step) {
            self.number()?;
        }
        Ok(())
    }

    fn definition(&mut self) -> Parsed {
        self.expect_token(Token::Fn)?;
        self.real_name(NameKind::Function, true)?;
        self.expect("`(`")?;
        self.real_name(NameKind::Simple, true)?;
        self.expect("`)`")?;
        self.expect_token(Token::Equal)?;
        self.number()
    }

    fn print_items(&mut self) -> Parsed {
        let mut after_bare_value = false;
        while !self.at_end() {
            let start = self.at;
            if self.eat_token(Token::Tab) || self.eat_token(Token::Spc) {
                self.number_in(BYTE)?;
                self.expect("`)`")?;
                after_bare_value = false;
            } else if self.eat(b';') || self.eat(b',') {
                after_bare_value = false;
            } else {
                self.expression()?;
                self.found.oddities += usize::from(after_bare_value && self.tokens[start] != b'"');
                after_bare_value = self.tokens[self.at - 1] != b'"';
            }
        }
        Ok(())
    }

    fn pair(&mut self, first: RangeInclusive<u16>, second: RangeInclusive<u16>) -> Parsed {
        self.number_in(first)?;
        self.expect("`,`")?;
        self.number_in(second)
    }

    /// A jump after which nothing more of the line runs.
    fn final_jump(&mut self) -> Parsed {
        self.jump_target()?;
        self.ignore_rest();
        self.rest_is_dead();
        Ok(())
    }

    fn ignore_rest(&mut self) {
        if !self.at_end() {
            let start = self.at;
            self.skip_statement();
            self.found.ignored.push(start..self.at);
        }
    }

    fn rest_is_dead(&mut self) {
        self.found.dead_from.get_or_insert(self.at + 1);
    }
}
