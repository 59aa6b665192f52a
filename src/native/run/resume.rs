//! Going on with a statement that has paused, and WAIT, which is nothing but a pause.

use super::Basic;
use crate::apple::{Address, Cycles};
use crate::engine::{End, Status};
use crate::listing::{Block, Payload};
use crate::native::flow::{Flow, decline, suspend};
use crate::native::memory_map::{WORKSPACE, is_spare};
use crate::native::task::Task;
use crate::native::tree::{Number, Pair};
use crate::native::zero_page::TEXT_POINTER;

pub(in crate::native) enum Progress {
    /// The run is between statements, at the text pointer.
    Done,
    Blocked(Status),
}

impl Basic {
    /// What comes before the first statement, if anything.
    pub fn first_task(&self, payload: &Payload) -> Option<Task> {
        let is_spare = |block: &Block| is_spare(block.address, block.bytes.len());
        if !payload.placed().all(is_spare) {
            return Some(Task::Declined(WORKSPACE));
        }
        self.machine.opens_with_code.then_some(Task::Alone)
    }

    pub fn resume(&mut self, task: &mut Task, until: Cycles) -> Flow<Progress> {
        let progress = match task {
            Task::Entry(entry) => self.continue_entry(entry, until)?,
            Task::MachineCode => self.continue_machine_code(until, Ok(()))?,
            Task::Alone => self.continue_machine_code(until, Err(End::Ended))?,
            Task::Prompt => self.continue_at_prompt(until)?,
            Task::Declined(what) => return decline(*what),
            &mut Task::Wait {
                address,
                mask,
                inversion,
            } => {
                let over = (self.peek(address)? ^ inversion) & mask != 0;
                if !over {
                    self.machine.note_endless_wait(address);
                }
                self.done_or_idle(over, until)
            }
            Task::Held => {
                self.release_output();
                return Ok(self.done_or_idle(!self.output_held, until));
            }
        };
        if matches!(progress, Progress::Done) {
            self.count_statement();
        }
        Ok(progress)
    }

    pub(super) fn begin_wait(&mut self, pair: &Pair, inversion: &Number, end: Address) -> Flow {
        let (address, mask) = (
            self.address_argument(&pair.0)?,
            self.byte_argument(&pair.1)?,
        );
        let inversion = self.byte_argument(inversion)?;
        self.set_word(TEXT_POINTER, end);
        suspend(Task::Wait {
            address,
            mask,
            inversion,
        })
    }

    /// Only the host can end a wait, so the rest of the slice passes at once.
    fn done_or_idle(&mut self, done: bool, until: Cycles) -> Progress {
        if done {
            return Progress::Done;
        }
        self.time.spend((until - self.clock()).0);
        Progress::Blocked(Status::Paused)
    }
}
