//! The form of each statement.

use super::parser::{Parsed, Parser};
use super::{Control, NameKind, Quantity};
use crate::listing::{LineNumber, Token};

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Parsed {
        while self.eat_token(Token::If) {
            self.condition()?;
            if self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
                return self.final_jump(Control::Goto);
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
            Next => self.loop_ends()?,
            Dim => self.list_of(Self::dimensioned)?,
            Input | Read | Get => {
                if token == Input && self.string_literal() {
                    self.expect(b';')?;
                }
                self.list_of(|parser| parser.variable(true))?;
            }
            Def => self.definition()?,
            Goto => self.final_jump(Control::Goto)?,
            Run if !self.at_end() => self.final_jump(Control::Run)?,
            Onerr => {
                self.expect_token(Goto)?;
                self.final_jump(Control::Onerr)?;
            }
            Gosub => {
                self.jump_target(Control::Gosub)?;
                self.ignore_rest();
            }
            On => {
                self.argument(Quantity::BYTE)?;
                let step = match self.peek_token() {
                    Some(Goto) => Control::OnGoto,
                    Some(Gosub) => Control::Gosub,
                    _ => return self.expected("GOTO or GOSUB"),
                };
                self.at += 1;
                self.list_of(|parser| parser.jump_target(step))?;
                self.ignore_rest();
            }
            Return | Resume | Run | New if self.at_end() => {
                self.step(Control::End);
                self.rest_is_dead();
            }
            End => self.step(Control::End),
            Pop => self.step(Control::Pop),
            Rem => self.at = self.tokens.len(),
            Data => self.skip_statement(),
            // Machine code may read anything after `&` and CALL.
            Ampersand => {
                self.step(Control::MachineCode);
                self.skip_statement();
            }
            Call => {
                self.call_address()?;
                self.found.oddities += usize::from(!self.at_end() && !self.eat(b','));
                self.skip_statement();
            }
            Poke | Wait => {
                self.pair(Quantity::Address, Quantity::BYTE)?;
                if token == Wait && self.eat(b',') {
                    self.argument(Quantity::BYTE)?;
                }
            }
            Himem => self.argument(Quantity::TopOfMemory)?,
            Lomem => self.argument(Quantity::StartOfVariables)?,
            Pr | In => self.slot()?,
            Htab | Rot | Scale | Color | Speed => self.argument(Quantity::BYTE)?,
            Vtab => self.argument(Quantity::TEXT_ROW)?,
            Hcolor => self.argument(Quantity::HIRES_COLOR)?,
            Plot => self.pair(Quantity::LORES_X, Quantity::LORES_Y)?,
            Hlin => self.lores_line(Quantity::LORES_X, Quantity::LORES_Y)?,
            Vlin => self.lores_line(Quantity::LORES_Y, Quantity::LORES_X)?,
            Hplot => {
                self.eat_token(To);
                self.pair(Quantity::HiresX, Quantity::HIRES_Y)?;
                while self.eat_token(To) {
                    self.pair(Quantity::HiresX, Quantity::HIRES_Y)?;
                }
            }
            Draw | Xdraw => {
                self.argument(Quantity::BYTE)?;
                if self.eat_token(At) {
                    self.pair(Quantity::HiresX, Quantity::HIRES_Y)?;
                }
            }
            Store | Recall => drop(self.name(NameKind::Array, token == Recall)?),
            Del => {
                self.digits();
                self.expect(b',')?;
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
        let start = self.at;
        let wanted = self.variable(true)?;
        self.expect_token(Token::Equal)?;
        if self.is_integer_name(start) {
            return self.argument(Quantity::Integer);
        }
        self.typed(wanted)
    }

    fn condition(&mut self) -> Parsed {
        let start = self.at;
        self.expression()?;
        self.step(Control::If);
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
        if let Some(name) = self.found.names.last().cloned() {
            self.step(Control::For(name));
        }
        self.expect_token(Token::Equal)?;
        self.number()?;
        self.expect_token(Token::To)?;
        self.number()?;
        if self.eat_token(Token::Step) {
            self.number()?;
        }
        Ok(())
    }

    /// What follows NEXT.
    fn loop_ends(&mut self) -> Parsed {
        let span = self.at - 1..self.at;
        if self.at_end() {
            self.step(Control::Next {
                span,
                variable: None,
            });
            return Ok(());
        }
        self.list_of(|parser| {
            let (start, place) = (parser.at, parser.found.names.len());
            parser.variable(false)?;
            let (span, variable) = (start..parser.at, parser.found.names.get(place).cloned());
            parser.step(Control::Next { span, variable });
            Ok(())
        })
    }

    fn definition(&mut self) -> Parsed {
        self.expect_token(Token::Fn)?;
        self.real_name(NameKind::Function, true)?;
        self.expect(b'(')?;
        self.real_name(NameKind::Simple, true)?;
        self.expect(b')')?;
        self.expect_token(Token::Equal)?;
        self.number()
    }

    fn print_items(&mut self) -> Parsed {
        let mut after_bare_value = false;
        while !self.at_end() {
            let start = self.at;
            if self.eat_token(Token::Tab) || self.eat_token(Token::Spc) {
                self.argument(Quantity::BYTE)?;
                self.expect(b')')?;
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

    fn lores_line(&mut self, along: Quantity, across: Quantity) -> Parsed {
        self.pair(along, along)?;
        self.expect_token(Token::At)?;
        self.argument(across)
    }

    /// A jump after which nothing more of the line runs.
    fn final_jump(&mut self, step: fn(LineNumber) -> Control) -> Parsed {
        self.jump_target(step)?;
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
