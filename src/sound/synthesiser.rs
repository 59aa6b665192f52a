//! Clicks to band-limited samples.
//!
//! The cone's position is a square wave whose edges fall between samples. Sampled as it is, its
//! overtones would fold back as tones that were never played. So each edge is spread over the
//! samples around it as a windowed sinc, and the samples are the running sum of those edges. The
//! sum leaks, as a cone that is left on one side makes no sound.

use std::collections::VecDeque;
use std::f64::consts::PI;

use crate::apple::Cycles;

/// How many samples an edge is spread over. The sound is late by half as many.
const EDGE_SAMPLES: usize = 32;
/// How many places between two samples an edge can have.
const PHASES: usize = 256;
/// The highest frequency kept, as a part of the sample rate.
const CUTOFF: f64 = 0.41;
/// The height of an edge, which leaves room for the ringing around it.
const LOUDNESS: f32 = 0.4 * i16::MAX as f32;
/// The leak takes away what is below this many hertz.
const LOWEST_TONE: f32 = 20.0;

/// Samples a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SampleRate(pub u32);

impl SampleRate {
    pub const CD: Self = Self(44_100);
}

pub(crate) struct Synthesiser {
    rate: SampleRate,
    /// An edge's share of each sample, for each phase.
    edges: Vec<[f32; EDGE_SAMPLES]>,
    /// The number of the next sample to give out.
    next: u64,
    /// What the edges so far add to that sample and the ones after it.
    changes: VecDeque<f32>,
    level: f32,
    /// The signed height of the next edge.
    swing: f32,
}

impl Synthesiser {
    /// Its first sample is for the Apple time `start`.
    pub fn new(rate: SampleRate, start: Cycles) -> Self {
        Self {
            rate,
            edges: (0..PHASES).map(edge).collect(),
            next: locate(start, rate).0,
            changes: VecDeque::new(),
            level: 0.0,
            swing: LOUDNESS,
        }
    }

    /// The samples from the last call up to `until`, given the clicks in that time. How the time
    /// is divided among calls makes no difference to them.
    pub fn render(&mut self, clicks: &[Cycles], until: Cycles) -> Vec<i16> {
        clicks.iter().for_each(|&click| self.add_edge(click));
        let kept = 1.0 - std::f32::consts::TAU * LOWEST_TONE / self.rate.0 as f32;
        let numbers = self.next..locate(until, self.rate).0;
        self.next = self.next.max(numbers.end);
        let sample = |_| {
            let level = self.level * kept + self.changes.pop_front().unwrap_or(0.0);
            // Left to fade for ever, the level would become a subnormal number, which is slow.
            self.level = if level.abs() < 1e-6 { 0.0 } else { level };
            self.level as i16
        };
        numbers.map(sample).collect()
    }

    fn add_edge(&mut self, click: Cycles) {
        let (number, phase) = locate(click, self.rate);
        let first = number.saturating_sub(self.next) as usize;
        let length = self.changes.len().max(first + EDGE_SAMPLES);
        self.changes.resize(length, 0.0);
        for (change, share) in self.changes.range_mut(first..).zip(self.edges[phase]) {
            *change += self.swing * share;
        }
        self.swing = -self.swing;
    }
}

/// The number of the last sample at or before `time`, and the phase of `time` after it.
fn locate(time: Cycles, rate: SampleRate) -> (u64, usize) {
    let phases = PHASES as u128;
    let place = u128::from(time.0) * u128::from(rate.0) * phases / u128::from(Cycles::PER_SECOND.0);
    ((place / phases) as u64, (place % phases) as usize)
}

/// A sinc under a Blackman window, scaled so that its shares make one whole edge.
fn edge(phase: usize) -> [f32; EDGE_SAMPLES] {
    let half = EDGE_SAMPLES as f64 / 2.0;
    let shares: [f64; EDGE_SAMPLES] = std::array::from_fn(|sample| {
        let distance = sample as f64 + 1.0 - half - (phase as f64 + 0.5) / PHASES as f64;
        let angle = PI * distance / half;
        let window = 0.42 + 0.5 * angle.cos() + 0.08 * (2.0 * angle).cos();
        window * (2.0 * PI * CUTOFF * distance).sin() / distance
    });
    let whole: f64 = shares.iter().sum();
    shares.map(|share| (share / whole) as f32)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn square_wave(half_period: u64) -> Vec<Cycles> {
        let times = (0..Cycles::PER_SECOND.0).step_by(half_period as usize);
        times.map(Cycles).collect()
    }

    fn rendered(clicks: &[Cycles]) -> Vec<i16> {
        Synthesiser::new(SampleRate::CD, Cycles(0)).render(clicks, Cycles::PER_SECOND)
    }

    #[test]
    fn a_tone_too_high_for_the_samples_does_not_fold_back_into_them() {
        let peak = |half_period| {
            let samples = rendered(&square_wave(half_period));
            samples[20_000..].iter().map(|it| it.abs()).max().unwrap()
        };
        assert!(peak(500) > 6000, "1 kHz");
        assert!(peak(17) < 60, "30 kHz gives {}", peak(17));
    }

    #[test]
    fn slicing_changes_no_sample() {
        let clicks = square_wave(777);
        let mut synthesiser = Synthesiser::new(SampleRate::CD, Cycles(0));
        let mut sliced = Vec::new();
        for slice in clicks.chunks(5) {
            sliced.extend(synthesiser.render(slice, slice[slice.len() - 1]));
        }
        sliced.extend(synthesiser.render(&[], Cycles::PER_SECOND));
        assert!(sliced == rendered(&clicks));
    }

    #[test]
    fn one_click_dies_away() {
        let samples = rendered(&[Cycles(0)]);
        assert!(samples[EDGE_SAMPLES] > 10_000);
        assert_eq!(samples[10_000], 0);
    }
}
