//! Giving a run its scripted keys, each no sooner than the `\w{N}` before it allows.
//!
//! Waits are counted in statements, which every engine counts alike. A wait begins when the
//! program takes the key before it, so the statement that takes that key is the first to count.

use std::collections::VecDeque;

use super::{Engine, Keys, Keystroke, Stroke};

#[derive(Default)]
pub(super) struct Script {
    /// What has yet to be queued. Unless parked, this is empty or opens with a wait.
    rest: VecDeque<Stroke>,
    /// The count of statements at which the wait is over, once it has begun.
    due: Option<u64>,
    /// While the run stands at a breakpoint, its keys must not be typed at the prompt.
    is_parked: bool,
}

impl Script {
    pub fn add(&mut self, keys: &Keys, engine: &mut dyn Engine) {
        self.rest.extend(&keys.0);
        self.queue_up_to_wait(engine);
        self.follow(engine.record().statements, engine);
    }

    /// The count of statements at which [`Self::follow`] must next be called.
    pub fn next_look(&self, statements: u64) -> u64 {
        match self.due {
            _ if self.is_parked => u64::MAX,
            Some(due) => due,
            None if self.rest.is_empty() => u64::MAX,
            None => statements + 1,
        }
    }

    /// Call after the engine has run on from a count of `statements_before`.
    pub fn follow(&mut self, statements_before: u64, engine: &mut dyn Engine) {
        let mut start = statements_before;
        while !self.is_parked
            && let Some(&Stroke::Wait(length)) = self.rest.front()
        {
            if self.due.is_none() && !engine.apple().keyboard.has_scripted_keys() {
                self.due = Some(start.saturating_add(length));
            }
            start = engine.record().statements;
            if self.due.is_none_or(|due| start < due) {
                return;
            }
            self.end_wait(engine);
        }
    }

    /// Queues the keys behind the wait, for a program that can complete no statement without one.
    /// False if there is no wait.
    pub fn cut_wait_short(&mut self, engine: &mut dyn Engine) -> bool {
        if self.is_parked || self.rest.is_empty() {
            return false;
        }
        self.end_wait(engine);
        self.follow(engine.record().statements, engine);
        true
    }

    /// Takes back the keys that the program has yet to ask for, until [`Self::resume`].
    pub fn park(&mut self, engine: &mut dyn Engine) {
        let keys = engine.apple_mut().keyboard.take_scripted_keys();
        keys.into_iter()
            .rev()
            .for_each(|key| self.rest.push_front(Stroke::Key(key)));
        (self.is_parked, self.due) = (true, None);
    }

    pub fn resume(&mut self, engine: &mut dyn Engine) {
        self.is_parked = false;
        self.add(&Keys::default(), engine);
    }

    fn end_wait(&mut self, engine: &mut dyn Engine) {
        self.due = None;
        self.rest.pop_front();
        self.queue_up_to_wait(engine);
    }

    fn queue_up_to_wait(&mut self, engine: &mut dyn Engine) {
        while let Some(&Stroke::Key(key)) = self.rest.front() {
            engine.press(Keystroke::Queued(key));
            self.rest.pop_front();
        }
    }
}
