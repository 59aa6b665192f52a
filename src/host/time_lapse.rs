//! A run of any length as a short clip, in bounded memory.
//!
//! Frames are taken by the Apple's clock, so the clip is the same on any computer. Whenever the
//! reel fills, every other frame goes and the interval doubles. A screen that stands still takes no
//! frames, so the clip spends its time on the drawing.

use super::gif::{PICTURE_TIME, PICTURES_IN_A_CLIP};
use crate::apple::{Apple, Cycles};
use crate::video::{FlashPhase, Frame, Monitor, Picture, Scale};

/// Enough more than a clip that picking from the reel plays evenly.
const REEL: usize = 8 * PICTURES_IN_A_CLIP;
/// About one statement.
const FIRST_INTERVAL: Cycles = Cycles(2000);
/// A still screen is looked at less and less often: after this fraction of the run so far.
const LOOKS_PER_RUN: u64 = 8 * REEL as u64;

pub(crate) struct TimeLapse {
    frames: Vec<Frame>,
    interval: Cycles,
    next_look: Cycles,
}

impl TimeLapse {
    pub fn new() -> Self {
        Self {
            frames: Vec::new(),
            interval: FIRST_INTERVAL,
            next_look: Cycles(0),
        }
    }

    /// Takes a frame if one is due, and returns how long the run may go on before the next.
    pub fn look(&mut self, apple: &Apple, clock: Cycles) -> Cycles {
        if clock >= self.next_look {
            self.take(Frame::capture(apple.memory.ram(), apple.video));
            self.next_look = clock + self.interval.max(Cycles(clock.0 / LOOKS_PER_RUN));
        }
        self.next_look - clock
    }

    /// The clip, which ends on `last` just as a still picture shows it.
    pub fn pictures(
        &self,
        last: &Frame,
        monitor: Monitor,
        scale: Scale,
    ) -> impl Iterator<Item = Picture> {
        let clip = (0..PICTURES_IN_A_CLIP).filter_map(move |at| {
            let frame = self
                .frames
                .get(at * self.frames.len() / PICTURES_IN_A_CLIP)?;
            Some(frame.render(monitor, scale, FlashPhase::at(PICTURE_TIME * at as u32)))
        });
        clip.chain([last.render(monitor, scale, FlashPhase::default())])
    }

    fn take(&mut self, frame: Frame) {
        if self.frames.last() == Some(&frame) {
            return;
        }
        if self.frames.len() == REEL {
            self.frames = self.frames.drain(..).step_by(2).collect();
            self.interval += self.interval;
        }
        self.frames.push(frame);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::apple::ROM_SIZE;

    /// Films a run whose screen shows `shown(clock)` in its corner, and gives what the reel holds.
    fn film(length: u64, shown: impl Fn(u64) -> u32) -> Vec<u32> {
        let mut apple = Apple::new(&[0; ROM_SIZE]);
        let (mut lapse, mut clock) = (TimeLapse::new(), Cycles(0));
        while clock.0 < length {
            apple.memory.ram_mut()[0x400..0x404].copy_from_slice(&shown(clock.0).to_le_bytes());
            clock += lapse.look(&apple, clock);
            assert!(lapse.frames.len() <= REEL);
        }
        let corner = |frame: &Frame| {
            let row = frame.text().next().unwrap();
            u32::from_le_bytes(std::array::from_fn(|at| row[at].0))
        };
        lapse.frames.iter().map(corner).collect()
    }

    #[test]
    fn a_long_run_is_sampled_evenly_from_start_to_end() {
        let times = film(4_000_000_000, |clock| clock as u32);
        assert!(times.len() >= REEL / 2);
        assert!(times.windows(2).all(|pair| pair[1] - pair[0] == times[1]));
        assert!(times[times.len() - 1] >= 4_000_000_000 - times[1]);
    }

    #[test]
    fn a_still_screen_does_not_crowd_out_the_drawing() {
        let times = film(4_000_000_000, |clock| clock.min(600_000) as u32);
        assert_eq!(times.len(), 301);
    }
}
