//! One run of a program: an engine, its statement limit and all that it has printed.

use std::num::NonZeroU64;

use super::{End, Engine, Feature, Keystroke, Note, Outcome, Place, Printed, Status, Until};
use crate::apple::{Cycles, Key};
use crate::dos::Dos;

pub(crate) struct Run {
    engine: Box<dyn Engine>,
    max_statements: u64,
    printed: Printed,
    last_printed: String,
}

impl Run {
    pub fn new(engine: Box<dyn Engine>, max_statements: Option<NonZeroU64>) -> Self {
        Self {
            engine,
            max_statements: max_statements.map_or(u64::MAX, NonZeroU64::get),
            printed: Printed::default(),
            last_printed: String::new(),
        }
    }

    pub fn engine(&self) -> &dyn Engine {
        self.engine.as_ref()
    }

    pub fn engine_mut(&mut self) -> &mut dyn Engine {
        self.engine.as_mut()
    }

    pub fn queue_keys(&mut self, keys: &[Key]) {
        keys.iter()
            .for_each(|&key| self.engine.press(Keystroke::Queued(key)));
    }

    /// The line that is running.
    pub fn place(&self) -> Place {
        Place::current(&self.engine.apple().memory)
    }

    /// Whether GET or INPUT stands waiting, with no key queued.
    pub fn awaits_key(&self) -> bool {
        self.engine.cursor().is_some() && self.engine.apple().keyboard.queued() == 0
    }

    /// Runs for about `slice` of Apple time.
    pub fn advance(&mut self, slice: Cycles) -> Status {
        self.advance_at_most(slice, u64::MAX)
    }

    /// Runs for about `slice`, but only until `statements` have completed since RUN.
    pub fn advance_at_most(&mut self, slice: Cycles, statements: u64) -> Status {
        let status = self.engine.run(Until {
            clock: self.engine.clock() + slice,
            statements: statements.min(self.max_statements),
        });
        self.last_printed = self.engine.record_mut().take_text();
        self.printed.push(&self.last_printed);
        match status {
            Status::Paused if self.engine.record().statements >= self.max_statements => {
                Status::Finished(End::Limit)
            }
            status => status,
        }
    }

    /// What the last slice printed.
    pub fn last_printed(&self) -> &str {
        &self.last_printed
    }

    pub fn outcome(&self, end: End) -> Outcome {
        let (apple, record) = (self.engine.apple(), self.engine.record());
        let mut ram = Box::new(*apple.memory.ram());
        if let Some(cursor) = self.engine.cursor()
            && let Some(byte) = ram.get_mut(usize::from(cursor.address))
        {
            *byte = cursor.covered;
        }
        let dos = self.engine.dos();
        let patch = dos
            .and_then(|dos| dos.first_patch(&apple.memory))
            .map(|address| Note {
                place: Place(None),
                feature: Feature::DosPatch(address),
            });
        Outcome {
            end,
            statements: record.statements,
            cycles: self.engine.cycles(),
            printed: self.printed.clone(),
            notes: record.notes().iter().cloned().chain(patch).collect(),
            ram,
            video: apple.video,
            disk: dos.map(|dos| dos.disk().clone()),
            changed_files: dos.map(Dos::changes).unwrap_or_default(),
        }
    }
}
