//! How fast the run in the window goes: its speed, pausing, and stepping a statement at a time.

use crate::apple::{Cycles, Key};
use crate::engine::Run;
use crate::engine::debug::{Statement, values_in};
use crate::host::running::pace::{Moment, Pacer, Speedometer};
use crate::host::running::speed::Speed;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Motion {
    Running,
    Paused,
    /// It runs until this many statements are complete, and stands there.
    Stepping(u64),
}

pub(super) struct Tempo {
    pacer: Pacer,
    speedometer: Speedometer,
    motion: Motion,
}

impl Tempo {
    pub fn new(speed: Speed) -> Self {
        Self {
            pacer: Pacer::new(speed),
            speedometer: Speedometer::default(),
            motion: Motion::Running,
        }
    }

    pub fn speed(&self) -> Speed {
        self.pacer.speed()
    }

    pub fn set_speed(&mut self, speed: Speed) {
        self.pacer = Pacer::new(speed);
        self.speedometer = Speedometer::default();
    }

    pub fn pause_or_carry_on(&mut self, run: &mut Run) {
        match self.motion {
            Motion::Running => self.set_motion(Motion::Paused, run),
            Motion::Paused | Motion::Stepping(_) => self.carry_on(run),
        }
    }

    pub fn carry_on(&mut self, run: &mut Run) {
        self.set_motion(Motion::Running, run);
    }

    /// Lets one more statement complete. At a breakpoint's prompt it types the CONT for the user,
    /// which is a statement too.
    pub fn step(&mut self, run: &mut Run) {
        let complete = run.engine().record().statements;
        let goal = match self.motion {
            Motion::Stepping(goal) if goal > complete && !run.awaits_key() => goal + 1,
            _ if run.debugger.breakpoints.has_stopped() && run.awaits_key() => {
                run.queue_keys(&b"CONT\r".map(Key::new));
                complete + 2
            }
            _ => complete + 1,
        };
        self.set_motion(Motion::Stepping(goal), run);
    }

    /// Whether a step is over, so that the run stands between statements.
    pub fn has_stepped(&self, run: &Run) -> bool {
        matches!(self.motion, Motion::Stepping(goal) if run.engine().record().statements >= goal)
    }

    /// After a step, the next statement and the values of its variables.
    pub fn next_step(&self, run: &Run) -> Option<Vec<String>> {
        let ram = run.engine().apple().memory.ram();
        let next = Statement::next(ram).filter(|_| self.has_stepped(run))?;
        Some([vec![next.to_string()], values_in(next.tokens, ram)].concat())
    }

    pub fn is_held(&self, run: &Run) -> bool {
        self.motion == Motion::Paused || self.has_stepped(run)
    }

    /// How much Apple time may pass now.
    pub fn owed(&self, run: &Run) -> Cycles {
        if self.is_held(run) {
            Cycles(0)
        } else {
            self.pacer.owed(run.engine().clock())
        }
    }

    /// Call each frame.
    pub fn tick(&mut self, run: &Run) {
        if !self.is_held(run) {
            self.pacer.tick(Moment::now(run.engine().clock()));
        }
    }

    /// Call while the run waits for a key, which takes no Apple time.
    pub fn rest(&mut self) {
        self.pacer.rest();
    }

    /// The speed and any reason for standing still, as the title shows them.
    pub fn describe(&mut self, run: &Run) -> String {
        let speed = self.speed();
        let standstill = match self.next_step(run) {
            Some(rows) => Some(format!("paused before {}", rows[0])),
            None if self.is_held(run) => Some("paused".to_owned()),
            None => run.awaits_key().then(|| "waiting for a key".to_owned()),
        };
        if let Some(reason) = standstill {
            self.speedometer = Speedometer::default();
            return format!("speed {speed} | {reason}");
        }
        match self.speedometer.read(Moment::now(run.engine().clock())) {
            Some(measured) if speed == Speed::Max => format!("speed max ({measured})"),
            _ => format!("speed {speed}"),
        }
    }

    fn set_motion(&mut self, motion: Motion, run: &mut Run) {
        self.motion = motion;
        self.set_speed(self.speed());
        run.hold_at(match motion {
            Motion::Stepping(goal) => Some(goal),
            Motion::Running | Motion::Paused => None,
        });
    }
}
