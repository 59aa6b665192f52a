//! The native engine as a host sees it, and what happens between runs of compiled statements.

use super::compile::Code;
use super::flow::{Detour, Flow};
use super::run::{Basic, Progress};
use super::task::Task;
use crate::apple::{Apple, Cycles};
use crate::dos::{Boot, Dos};
use crate::engine::{Cursor, End, Engine, Feature, Record, Status, Until};
use crate::listing::Payload;

/// A listing that keeps renumbering itself would otherwise grow the code without end.
const MOST_OPS: usize = 200_000;

pub(crate) struct Native {
    basic: Box<Basic>,
    code: Code,
    /// The unfinished part of the running statement. Without one the run is between statements,
    /// at the zero page's text pointer.
    task: Option<Task>,
}

impl Native {
    pub fn start(payload: &Payload, boot: Option<&Boot>) -> Self {
        let basic = Basic::start(payload, boot);
        Self {
            task: basic.first_task(payload),
            basic,
            code: Code::default(),
        }
    }

    /// Also declines machine code that is only suspect, for a run that has another engine to try.
    pub fn wary(mut self) -> Self {
        self.basic.tried.get_or_insert_default();
        self
    }

    /// Makes some progress, or says why there can be none now.
    fn advance(&mut self, until: Until) -> Flow<Option<Status>> {
        if let Some(task) = &mut self.task {
            match self.basic.resume(task, until.clock)? {
                Progress::Blocked(status) => return Ok(Some(status)),
                Progress::Done => self.task = None,
            }
        }
        self.settle()?;
        if self.record().statements >= until.statements || self.clock() >= until.clock {
            return Ok(Some(Status::Paused));
        }
        self.run_statements(until).map(|()| None)
    }

    /// Drops the compiled code if the text that it came from has changed.
    fn settle(&mut self) -> Flow {
        if self.basic.source_has_changed()? || self.code.ops().len() > MOST_OPS {
            self.code.clear();
            self.basic.forget_source(&mut self.code);
        }
        self.basic.link_adopted_frames(&mut self.code);
        Ok(())
    }

    /// Runs statements until it is time to pause.
    fn run_statements(&mut self, until: Until) -> Flow {
        let (basic, code) = (&mut *self.basic, &mut self.code);
        basic.check_keyboard()?;
        let mut link = basic.link_to_text_pointer(code);
        basic.allow_until(until);
        basic.trace(code.op(link))?;
        while let Some(stub) = basic.execute(code.ops(), link)? {
            basic.compile(code, stub);
            link = stub;
        }
        Ok(())
    }

    /// Deals with a statement that did not run straight through, and says if that ends the run.
    fn handle(&mut self, mut detour: Detour) -> Option<End> {
        self.task = None;
        loop {
            match detour {
                Detour::Error(error) => detour = *self.basic.trap_or_report(error),
                Detour::Jumped => {
                    self.basic.count_statement();
                    return None;
                }
                Detour::Suspended(task) => {
                    self.task = Some(task);
                    return None;
                }
                Detour::Declined(what) => {
                    return Some(self.basic.machine.unsupported(Feature::BeyondNative(what)));
                }
                Detour::Over(end) => match self.basic.go_to_prompt(&end) {
                    Some(next) => detour = *next,
                    None => return Some(end),
                },
            }
        }
    }
}

impl Engine for Native {
    fn run(&mut self, until: Until) -> Status {
        loop {
            match self.advance(until) {
                Ok(None) => {}
                Ok(Some(status)) => return status,
                Err(detour) => {
                    if let Some(end) = self.handle(*detour) {
                        return Status::Finished(end);
                    }
                }
            }
        }
    }

    fn apple(&self) -> &Apple {
        self.basic.machine.apple()
    }

    fn apple_mut(&mut self) -> &mut Apple {
        self.basic.machine.apple_mut()
    }

    fn record(&self) -> &Record {
        &self.basic.machine.record
    }

    fn record_mut(&mut self) -> &mut Record {
        &mut self.basic.machine.record
    }

    fn clock(&self) -> Cycles {
        self.basic.clock()
    }

    fn cycles(&self) -> Option<Cycles> {
        None
    }

    fn cursor(&self) -> Option<Cursor> {
        self.basic.cursor()
    }

    fn dos(&self) -> Option<&Dos> {
        self.basic.machine.dos()
    }
}
