//! Apple time against real time: keeping the two in step, and measuring their ratio.

use std::time::{Duration, Instant};

use super::speed::Speed;
use crate::apple::Cycles;

/// One frame at 60 a second.
pub(crate) const FRAME: Duration = Duration::from_nanos(1_000_000_000 / 60);
/// A run that falls further behind than this, as when the computer sleeps, does not catch up.
const LONGEST_BACKLOG: Duration = Duration::from_secs(1);
const MEASURING_PERIOD: Duration = Duration::from_millis(500);

/// The two clocks, read together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moment {
    pub real: Instant,
    pub apple: Cycles,
}

impl Moment {
    pub fn now(apple: Cycles) -> Self {
        let real = Instant::now();
        Self { real, apple }
    }
}

/// Measures from one fixed start, so a late frame is made up for and errors never add up.
pub(crate) struct Pacer {
    speed: Speed,
    start: Option<Moment>,
    due: Cycles,
}

impl Pacer {
    pub fn new(speed: Speed) -> Self {
        Self {
            speed,
            start: None,
            due: Cycles(0),
        }
    }

    pub fn speed(&self) -> Speed {
        self.speed
    }

    /// Apple time stands still until the next call of [`Self::tick`].
    pub fn rest(&mut self) {
        self.start = None;
    }

    /// How far the Apple's clock is behind what was due at the last tick.
    pub fn owed(&self, clock: Cycles) -> Cycles {
        match self.speed {
            Speed::Times(_) => self.due - clock,
            Speed::Max => Cycles::FOREVER,
        }
    }

    /// Lets the Apple time that has passed fall due.
    pub fn tick(&mut self, now: Moment) {
        let Speed::Times(factor) = self.speed else {
            return;
        };
        let cycles_in = |time: Duration| {
            Cycles((time.as_secs_f64() * factor * Cycles::PER_SECOND.0 as f64) as u64)
        };
        let start = self.start.get_or_insert(now);
        let due = start.apple + cycles_in(now.real - start.real);
        let most = now.apple + cycles_in(LONGEST_BACKLOG);
        if due > most {
            *start = Moment { apple: most, ..now };
        }
        self.due = due.min(most);
    }
}

/// The speed that a run has really had of late.
#[derive(Default)]
pub(crate) struct Speedometer {
    since: Option<Moment>,
    reading: Option<f64>,
}

impl Speedometer {
    /// A speedometer that has been running since `start`.
    pub fn since(start: Moment) -> Self {
        Self {
            since: Some(start),
            reading: None,
        }
    }

    /// Such as `240x` or `0.5x`; `None` until there has been time to measure.
    pub fn read(&mut self, now: Moment) -> Option<String> {
        let since = self.since.get_or_insert(now);
        let elapsed = now.real - since.real;
        if elapsed >= MEASURING_PERIOD {
            let apple_time = (now.apple - since.apple).apple_time();
            self.reading = Some(apple_time.div_duration_f64(elapsed));
            *since = now;
        }
        self.reading.map(|factor| match factor {
            ..9.95 => format!("{factor:.1}x"),
            _ => format!("{factor:.0}x"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SECOND: u64 = Cycles::PER_SECOND.0;

    fn later(start: Moment, milliseconds: u64, apple: Cycles) -> Moment {
        let real = start.real + Duration::from_millis(milliseconds);
        Moment { real, apple }
    }

    fn due(pacer: &mut Pacer, now: Moment) -> Cycles {
        pacer.tick(now);
        pacer.owed(Cycles(0))
    }

    #[test]
    fn uneven_frames_and_overshoot_do_not_drift() {
        let start = Moment::now(Cycles(0));
        let mut pacer = Pacer::new(Speed::Times(2.0));
        let mut clock = due(&mut pacer, start);
        for frame in 1..1000 {
            clock = due(&mut pacer, later(start, frame * 20 + frame % 13, clock)) + Cycles(5);
        }
        assert_eq!(
            due(&mut pacer, later(start, 20_000, clock)),
            Cycles(40 * SECOND)
        );
    }

    #[test]
    fn a_long_stall_or_a_rest_is_not_made_up_for() {
        let start = Moment::now(Cycles(0));
        let mut pacer = Pacer::new(Speed::REAL);
        pacer.tick(start);
        assert_eq!(
            due(&mut pacer, later(start, 60_000, Cycles(0))),
            Cycles(SECOND)
        );
        pacer.rest();
        assert_eq!(due(&mut pacer, later(start, 90_000, Cycles(7))), Cycles(7));
    }

    #[test]
    fn the_speedometer_gives_the_latest_ratio() {
        let start = Moment::now(Cycles(0));
        let mut meter = Speedometer::since(start);
        let mut read = |at, seconds| meter.read(later(start, at, Cycles(seconds * SECOND)));
        assert_eq!(read(100, 24), None);
        assert_eq!(read(1000, 240).unwrap(), "240x");
        assert_eq!(read(3000, 241).unwrap(), "0.5x");
    }
}
