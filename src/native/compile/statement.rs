//! Which statement the text is, and assignments.

use super::parser::{Parser, SYNTAX, stack};
use super::{Compiler, failed};
use crate::listing::Token;
use crate::native::tree::{Action, Command, Defect, Ink, Kind, Setting, Style, Switch};

impl Compiler<'_> {
    pub fn statement(&mut self) -> Action {
        let parser = &mut self.parser;
        if parser.at_end() {
            return Action::Pass;
        }
        let Some(token) = parser.token() else {
            return parser.assignment();
        };
        parser.text.advance();
        match token {
            Token::Let => parser.assignment(),
            Token::Print => parser.print().into(),
            Token::Rem => {
                parser.text.skip_line();
                Action::Pass
            }
            Token::Data => {
                parser.text.skip_statement();
                Action::Pass
            }
            // With junk after them these do nothing, and the junk fails as the next statement.
            Token::End | Token::Stop | Token::Return | Token::Pop | Token::Clear | Token::New
                if !parser.at_end() =>
            {
                Action::Pass
            }
            Token::Return => Action::Return,
            Token::If => self.condition(),
            Token::Goto => self.goto(),
            Token::Gosub => self.gosub(),
            Token::On => self.on(),
            Token::Run => self.run(),
            Token::For => self.for_loop(),
            Token::Next if parser.at_end() => Action::Next(None),
            Token::Next => self.loop_variable(),
            Token::Cont => failed(Defect::Declined("CONT within a program")),
            _ => parser
                .nested(stack::ARGUMENT, |parser| parser.command(token))
                .into(),
        }
    }
}

impl Parser<'_> {
    fn assignment(&mut self) -> Action {
        let target = self.variable();
        self.expect_token(Token::Equal);
        let value = self.expression();
        match target.name.kind() {
            Kind::Text => Command::LetText(target, self.require_text(value)).into(),
            Kind::Real if target.subscripts.is_empty() => {
                Action::LetReal(target.name, self.require_number(value))
            }
            _ => Action::LetNumber(target, self.require_number(value)),
        }
    }

    fn command(&mut self, token: Token) -> Command {
        match token {
            Token::End => Command::End,
            Token::Stop => Command::Stop,
            Token::Pop => Command::Pop,
            Token::Clear => Command::Clear,
            Token::New => Command::New,
            Token::Resume => Command::Resume,
            Token::Restore => Command::Restore,
            Token::Ampersand => Command::Ampersand,
            Token::Load | Token::Save | Token::Store | Token::Recall | Token::Shload => {
                Command::Tape
            }
            Token::Text => Command::Switch(Switch::Text),
            Token::Home => Command::Switch(Switch::Home),
            Token::Normal => Command::Switch(Switch::Style(Style::Normal)),
            Token::Inverse => Command::Switch(Switch::Style(Style::Inverse)),
            Token::Flash => Command::Switch(Switch::Style(Style::Flash)),
            Token::Trace => Command::Switch(Switch::Trace(true)),
            Token::Notrace => Command::Switch(Switch::Trace(false)),
            Token::Gr => Command::Switch(Switch::Gr),
            Token::Hgr => Command::Switch(Switch::Hgr),
            Token::Hgr2 => Command::Switch(Switch::Hgr2),
            Token::Htab => Command::Set(Setting::Htab, self.number()),
            Token::Vtab => Command::Set(Setting::Vtab, self.number()),
            Token::Speed => Command::Set(Setting::Speed, self.number()),
            Token::Pr => Command::Set(Setting::OutputSlot, self.number()),
            Token::In => Command::Set(Setting::InputSlot, self.number()),
            Token::Color => Command::Set(Setting::LoresColor, self.number()),
            Token::Hcolor => Command::Set(Setting::HiresColor, self.number()),
            Token::Rot => Command::Set(Setting::Rotation, self.number()),
            Token::Scale => Command::Set(Setting::Scale, self.number()),
            Token::Himem => Command::Himem(self.number()),
            Token::Lomem => Command::Lomem(self.number()),
            Token::Call => Command::Call(self.number()),
            Token::Poke => Command::Poke(self.pair()),
            Token::Plot => Command::Plot(self.pair()),
            Token::Hlin => Command::Hlin(self.pair(), self.after_at()),
            Token::Vlin => Command::Vlin(self.pair(), self.after_at()),
            Token::Dim => Command::Dim(self.variables().into()),
            Token::Read => Command::Read(self.variables().into()),
            Token::Get => Command::Get(self.variables().into()),
            Token::Input => self.input(),
            Token::Wait => self.wait(),
            Token::Hplot => self.hplot(),
            Token::Draw => self.draw(Ink::Paint),
            Token::Xdraw => self.draw(Ink::Invert),
            Token::Def => self.definition(),
            Token::Onerr => self.on_error(),
            Token::List => self.list(),
            Token::Del => self.delete(),
            _ => Command::Fail(self.fail([], SYNTAX)),
        }
    }
}
