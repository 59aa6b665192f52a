//! The machine's events turned into a run: counting statements and telling how it ended.

use super::{Event, Machine, Rom, RomError};
use crate::apple::zero_page::{ON, ONERR_FLAG};
use crate::apple::{Apple, Cycles};
use crate::engine::{Crash, Cursor, End, Engine, Record, Status, Until};
use crate::listing::Payload;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// Runs one program, and finishes on the way back to the prompt.
    Program,
    /// Stays on through prompts and the monitor.
    Prompt,
}

pub(crate) struct Emulated {
    machine: Box<Machine>,
    purpose: Purpose,
    /// How the run will have ended when it reaches RESTART.
    coming_end: End,
}

impl Emulated {
    pub fn start(rom: &Rom, payload: &Payload) -> Result<Self, RomError> {
        let mut machine = Machine::running(rom, payload)?;
        if let Some(entry) = payload.entry() {
            machine.enter(entry);
        }
        Ok(Self::new(machine, Purpose::Program))
    }

    /// An Apple at the `]` prompt. It finishes only when it cannot go on without
    /// [`Engine::press_reset`].
    pub fn at_prompt(rom: &Rom) -> Result<Self, RomError> {
        Ok(Self::new(Machine::at_prompt(rom)?, Purpose::Prompt))
    }

    fn new(machine: Box<Machine>, purpose: Purpose) -> Self {
        Self {
            machine,
            purpose,
            coming_end: End::Ended,
        }
    }
}

impl Engine for Emulated {
    fn run(&mut self, until: Until) -> Status {
        let at_prompt = self.purpose == Purpose::Prompt;
        let machine = &mut self.machine;
        while machine.record.statements < until.statements {
            match machine.run(until.clock) {
                Event::SliceOver => break,
                Event::NeedsKey => return Status::NeedsKey,
                Event::NextStatement => {
                    machine.record.statements += 1;
                    if let Err(end) = machine.check_pointers() {
                        return Status::Finished(end);
                    }
                }
                Event::Error(error) if machine.apple().memory[ONERR_FLAG] & ON == 0 => {
                    self.coming_end = End::Error(error, machine.place());
                }
                Event::Restart if !at_prompt => return Status::Finished(self.coming_end.clone()),
                Event::Returned if !at_prompt => return Status::Finished(End::Ended),
                Event::Failed(End::Crashed(Crash::Monitor | Crash::Break(_), _)) if at_prompt => {}
                Event::Failed(end) => return Status::Finished(end),
                Event::Run | Event::Error(_) | Event::Restart | Event::Returned => {}
            }
        }
        Status::Paused
    }

    fn apple(&self) -> &Apple {
        self.machine.apple()
    }

    fn apple_mut(&mut self) -> &mut Apple {
        self.machine.apple_mut()
    }

    fn record(&self) -> &Record {
        &self.machine.record
    }

    fn record_mut(&mut self) -> &mut Record {
        &mut self.machine.record
    }

    fn clock(&self) -> Cycles {
        self.machine.cycles()
    }

    fn cycles(&self) -> Option<Cycles> {
        Some(self.machine.cycles())
    }

    fn cursor(&self) -> Option<Cursor> {
        self.machine.cursor()
    }

    fn press_reset(&mut self) {
        self.machine.press_reset();
    }
}
