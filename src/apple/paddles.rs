//! The game port: four paddles, each a timer that runs for as long as it is turned, and three buttons.

use super::Cycles;

const CENTRE: u8 = 128;
/// The ROM's counting loop takes this long for each unit of a paddle's position.
const CYCLES_PER_UNIT: u64 = 11;

#[derive(Clone, Debug)]
pub(crate) struct Paddles {
    pub positions: [u8; 4],
    pub buttons: [bool; 3],
    started: Option<Cycles>,
}

impl Default for Paddles {
    fn default() -> Self {
        Self {
            positions: [CENTRE; 4],
            buttons: [false; 3],
            started: None,
        }
    }
}

impl Paddles {
    pub(super) fn start_timers(&mut self, now: Cycles) {
        self.started = Some(now);
    }

    pub(super) fn timer_running(&self, paddle: usize, now: Cycles) -> bool {
        let length = Cycles(CYCLES_PER_UNIT * u64::from(self.positions[paddle]) + 8);
        self.started.is_some_and(|start| now < start + length)
    }
}
