//! The statements that are too big or too rare for the inner loop.

use super::Basic;
use crate::apple::Page;
use crate::engine::{End, Feature};
use crate::native::flow::{Flow, raise};
use crate::native::tree::{Command, Link, Op, Setting, Switch};
use crate::native::zero_page::{PRINT_DELAY, ROTATION, SCALE};

impl Basic {
    #[inline(never)]
    pub(super) fn command(&mut self, command: &Command, op: &Op, ops: &[Op]) -> Flow<Link> {
        let end = || ops[op.next.0 as usize].start.pointer;
        match command {
            Command::Fail(deferred) => return Err(self.fail(deferred)),
            Command::FailCreating(names, deferred) => {
                names
                    .iter()
                    .try_for_each(|&name| self.simple_variable(name).map(drop))?;
                return Err(self.fail(deferred));
            }
            Command::NextElement(variable) => {
                return Ok(self.repeat_loop_of(variable)?.unwrap_or(op.next));
            }
            Command::On(selector, choices, otherwise) => {
                return self.choose(selector, choices, *otherwise, op);
            }
            Command::Run(first) => {
                self.clear();
                return Ok(*first);
            }
            Command::RunFrom(line) => return self.run_from(*line),
            Command::LetText(variable, value) => {
                let address = self.locate(variable)?;
                let value = self.text(value)?;
                self.heap().assign(address, value)
            }
            Command::Pop => self.stack.pop_gosub().map(drop),
            Command::End => raise(End::Ended),
            Command::Stop => Err(self.report_break()),
            Command::Clear => {
                self.clear();
                Ok(())
            }
            Command::New => self.erase_program(),
            Command::Delete(first, last) => self.delete_lines(*first, *last),
            Command::List(first, last) => self.list(*first, *last),
            Command::Himem(address) => self.set_himem(address),
            Command::Lomem(address) => self.set_lomem(address),
            Command::OnError(handler) => {
                self.trap_errors(*handler);
                Ok(())
            }
            Command::Resume => self.resume_statement(),
            Command::Dim(variables) => variables.iter().try_for_each(|each| self.dimension(each)),
            Command::Define(function, parameter, body) => self.define(*function, *parameter, *body),
            Command::Print(items) => self.print(items, end),
            Command::Input(prompt, targets) => self.begin_input(prompt.as_ref(), targets, end()),
            Command::Get(targets) => self.begin_get(targets, end()),
            Command::Read(targets) => self.read(targets),
            Command::Restore => {
                self.restore();
                Ok(())
            }
            Command::Switch(switch) => self.switch(*switch),
            Command::Set(setting, value) => {
                let value = self.byte_argument(value)?;
                self.set(*setting, value)
            }
            Command::Hplot(start, ends) => self.hplot(start.as_ref(), ends),
            Command::Draw(ink, shape, at) => self.draw(*ink, shape, at.as_ref()),
            Command::Plot(block) => self.plot(block),
            Command::Hlin(ends, row) => self.hlin(ends, row),
            Command::Vlin(ends, column) => self.vlin(ends, column),
            Command::Poke(arguments) => self.poke_statement(arguments, end()),
            Command::Wait(arguments, inversion) => self.begin_wait(arguments, inversion, end()),
            Command::Call(address) => self.begin_call(address, end()),
            Command::Ampersand => self.begin_ampersand(end()),
            Command::Tape => raise(self.machine.unsupported(Feature::Tape)),
        }?;
        Ok(op.next)
    }

    fn switch(&mut self, switch: Switch) -> Flow {
        match switch {
            Switch::Home => return self.home(),
            Switch::Text => return self.show_text(),
            Switch::Gr => return self.show_lores(),
            Switch::Hgr => self.show_hires(Page::One),
            Switch::Hgr2 => self.show_hires(Page::Two),
            Switch::Style(style) => self.set_style(style),
            Switch::Trace(on) => self.set_trace(on),
        }
        Ok(())
    }

    fn set(&mut self, setting: Setting, value: u8) -> Flow {
        match setting {
            Setting::Htab => return self.htab(value),
            Setting::Vtab => return self.vtab(value),
            Setting::OutputSlot => return self.connect_output(value),
            Setting::InputSlot => return self.connect_input(value),
            Setting::HiresColor => return self.set_hires_color(value),
            Setting::LoresColor => self.set_lores_color(value),
            Setting::Speed => self.set_byte(PRINT_DELAY, value.wrapping_neg()),
            Setting::Rotation => self.set_byte(ROTATION, value),
            Setting::Scale => self.set_byte(SCALE, value),
        }
        Ok(())
    }
}
