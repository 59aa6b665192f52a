//! The last shape drawn, as a list of dots, so that it can be stamped again anywhere.

use std::hint::select_unpredictable;

use super::dot::Step;
use super::stride::{Stride, Vector};
use crate::apple::Memory;
use crate::native::zero_page::{ROTATION, SCALE};

/// A longer shape is followed a byte at a time, which needs no memory.
pub(in crate::native) const LONGEST_OUTLINE: usize = 256;

/// The dots of a shape, measured from where the pen starts.
#[derive(Default)]
pub(in crate::native) struct Outline {
    /// What it was made from: the shape's bytes, SCALE and ROT.
    bytes: Vec<u8>,
    settings: [u8; 2],
    /// The dots of a vector in each direction, packed and measured from its start.
    offsets: [Vec<i32>; 4],
    /// Each vector that plots, with where it starts, packed.
    plotted: Vec<(i32, Vector)>,
    /// Where the pen ends up, unless it goes too far on the way for stamping.
    pub(super) end: Option<Step>,
}

impl Outline {
    #[inline]
    pub fn update(&mut self, bytes: &[u8], memory: &Memory) {
        let settings = [memory[SCALE], memory[ROTATION]];
        if self.settings != settings || self.bytes != bytes {
            self.settings = settings;
            bytes.clone_into(&mut self.bytes);
            self.end = self.trace(&Stride::new(memory));
        }
    }

    /// For each vector that plots, its start and its dots.
    #[inline(always)]
    pub(super) fn strokes(&self) -> impl Iterator<Item = (i32, &[i32])> {
        let plotted = self.plotted.iter();
        plotted.map(|&(start, vector)| (start, &self.offsets[vector.direction()][..]))
    }

    pub fn dots(&self) -> usize {
        self.plotted.len() * self.offsets[0].len()
    }

    #[inline(never)]
    fn trace(&mut self, stride: &Stride) -> Option<Step> {
        let slopes = Vector::EACH_DIRECTION.map(|vector| stride.slope(vector));
        let [up, right, down, left] = &mut self.offsets;
        for (slope, offsets, opposites) in [(slopes[0], up, down), (slopes[1], right, left)] {
            let ([along, across], mut next) = (slope.steps.map(Step::packed), 0);
            offsets.clear();
            offsets.extend(stride.choices().map(|choice| {
                let offset = next;
                next += select_unpredictable(choice, across, along);
                offset
            }));
            opposites.clear();
            opposites.extend(offsets.iter().map(|offset| -offset));
        }
        let moves = slopes.map(|slope| slope.end_from(Step::default()));
        self.plotted.clear();
        let mut at = Step::default();
        for &byte in &self.bytes {
            for vector in Vector::all_in(byte) {
                if vector.plots() {
                    self.plotted.push((at.packed(), vector));
                }
                let Step(right, down) = moves[vector.direction()];
                at = Step(at.0 + right, at.1 + down);
                if !at.is_short() {
                    return None;
                }
            }
        }
        Some(at)
    }
}
