//! An engine made of two: if the first declines the program, the run starts again on the second.
//!
//! The second catches up unseen, with each key given at the statement where it first came. Until it
//! has, the host goes on seeing the first one's screen, and no text is printed twice.

use std::collections::VecDeque;

use super::{Cursor, Engine, Keystroke, Record, Status, Until};
use crate::apple::{Apple, Cycles};
use crate::dos::Dos;

type Starter = Box<dyn Fn() -> Box<dyn Engine> + Send>;

pub(crate) struct Fallback {
    shown: Box<dyn Engine>,
    stage: Stage,
    /// The keys that the second engine has yet to get, each with a count of complete statements.
    keys: VecDeque<(u64, Keystroke)>,
}

enum Stage {
    First(Starter),
    CatchingUp(Box<dyn Engine>),
    Second,
}

impl Fallback {
    pub fn new(
        first: impl Engine + 'static,
        start_second: impl Fn() -> Box<dyn Engine> + Send + 'static,
    ) -> Self {
        Self {
            shown: Box::new(first),
            stage: Stage::First(Box::new(start_second)),
            keys: VecDeque::new(),
        }
    }

    fn catch_up(&mut self, mut second: Box<dyn Engine>, slice: Cycles) -> Status {
        let (reached, goal) = (second.record().statements, self.record().statements);
        while let Some((_, key)) = self.keys.pop_front_if(|key| key.0 <= reached) {
            second.press(key);
        }
        let statements = self.keys.front().map_or(goal, |key| key.0);
        let status = second.run(Until {
            clock: second.clock() + slice,
            statements,
        });
        if status == Status::NeedsKey && !self.keys.is_empty() {
            self.keys[0].0 = 0;
        } else if status != Status::Paused || reached >= goal {
            (self.shown, self.stage) = (second, Stage::Second);
            return status;
        }
        second.record_mut().take_text();
        self.stage = Stage::CatchingUp(second);
        Status::Paused
    }
}

impl Engine for Fallback {
    fn run(&mut self, until: Until) -> Status {
        match std::mem::replace(&mut self.stage, Stage::Second) {
            Stage::First(start_second) => match self.shown.run(until) {
                Status::Finished(end) if end.is_declined() => {
                    let mut second = start_second();
                    second.record_mut().take_over_from(self.record());
                    second.apple_mut().paddles = self.apple().paddles.at_rest();
                    self.stage = Stage::CatchingUp(second);
                    Status::Paused
                }
                status => {
                    self.stage = Stage::First(start_second);
                    status
                }
            },
            Stage::CatchingUp(second) => self.catch_up(second, until.clock - self.clock()),
            Stage::Second => self.shown.run(until),
        }
    }

    fn press(&mut self, key: Keystroke) {
        if !matches!(self.stage, Stage::Second) {
            self.keys.push_back((self.record().statements, key));
        }
        self.shown.press(key);
    }

    fn apple(&self) -> &Apple {
        self.shown.apple()
    }

    fn apple_mut(&mut self) -> &mut Apple {
        self.shown.apple_mut()
    }

    fn record(&self) -> &Record {
        self.shown.record()
    }

    fn record_mut(&mut self) -> &mut Record {
        self.shown.record_mut()
    }

    fn clock(&self) -> Cycles {
        self.shown.clock()
    }

    fn cycles(&self) -> Option<Cycles> {
        match &self.stage {
            Stage::CatchingUp(second) => second.cycles(),
            _ => self.shown.cycles(),
        }
    }

    fn cursor(&self) -> Option<Cursor> {
        self.shown.cursor()
    }

    fn dos(&self) -> Option<&Dos> {
        self.shown.dos()
    }
}
