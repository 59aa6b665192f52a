//! The vectors of a shape table, scaled and rotated.

use super::dot::Step;
use super::pen::{Pen, Slope};
use crate::apple::Memory;
use crate::native::fault::Flow;
use crate::native::tree::Ink;
use crate::native::zero_page::{COLLISIONS, ROTATION, SCALE};

const STEPS_PER_QUARTER: u8 = 16;
/// 256 times the cosine of each sixteenth of a quarter turn.
const COSINES: [u32; 17] = [
    256, 255, 251, 245, 237, 226, 213, 198, 181, 162, 142, 121, 98, 74, 50, 25, 0,
];
/// Up, right, down and left.
const DIRECTIONS: [Step; 4] = [Step(0, -1), Step(1, 0), Step(0, 1), Step(-1, 0)];
/// A whole dot, in the units of the cosines.
const DOT: u32 = 256;
const PLOTS: u8 = 4;
const LARGEST_SCALE: usize = 256;

/// A shape being drawn.
pub(super) struct Tracing {
    pen: Pen,
    ink: Ink,
    quarter_turns: u8,
    /// For each step that every vector takes, whether it is across the vector or along it.
    across: [bool; 2 * LARGEST_SCALE + 1],
    /// How many are along and how many across.
    counts: [i32; 2],
    collisions: u32,
}

impl Tracing {
    #[inline]
    pub fn new(pen: Pen, ink: Ink) -> Self {
        Self {
            pen,
            ink,
            quarter_turns: 0,
            across: [false; _],
            counts: [0; 2],
            collisions: 0,
        }
    }

    /// Works out the steps of a vector. Two running sums, one along it and one across, each take a
    /// step whenever they pass a whole dot.
    #[inline]
    pub fn scale_and_rotate(&mut self, memory: &Memory) {
        self.quarter_turns = memory[ROTATION] / STEPS_PER_QUARTER;
        let tilt = memory[ROTATION] % STEPS_PER_QUARTER;
        let rates = [tilt, STEPS_PER_QUARTER - tilt].map(|angle| COSINES[usize::from(angle)]);
        let mut sums = [DOT / 2; 2];
        for _ in 0..=memory[SCALE].wrapping_sub(1) {
            sums[0] += rates[0];
            let steps = (sums[0] / DOT + sums[1] / DOT) as usize;
            self.across[steps] = sums[1] % DOT + rates[1] >= DOT;
            sums[1] += rates[1];
        }
        self.counts = sums.map(|sum| (sum / DOT) as i32);
    }

    pub fn steps_per_vector(&self) -> usize {
        (self.counts[0] + self.counts[1]) as usize
    }

    pub fn put_down(&self, memory: &mut Memory) -> Flow {
        memory[COLLISIONS] = self.collisions as u8;
        self.pen.put_down(memory)
    }

    /// Follows the vectors, up to three, that are packed in one byte.
    #[inline(never)]
    pub fn follow(&mut self, mut vectors: u8, memory: &mut Memory) {
        loop {
            match (vectors & PLOTS != 0, self.ink) {
                (false, _) => self.vector(vectors, |_| false),
                (true, Ink::Paint) => self.vector(vectors, |pen| pen.paint(memory)),
                (true, Ink::Invert) => self.vector(vectors, |pen| pen.invert(memory)),
            }
            vectors >>= 3;
            if vectors == 0 {
                return;
            }
        }
    }

    #[inline(always)]
    fn vector(&mut self, vector: u8, mut mark: impl FnMut(Pen) -> bool) {
        let (mut pen, mut collisions) = (self.pen, self.collisions);
        let direction = usize::from(vector) + usize::from(self.quarter_turns);
        let steps = [direction, direction + 1].map(|turns| DIRECTIONS[turns % DIRECTIONS.len()]);
        let choices = self.across[..self.steps_per_vector()].iter().copied();
        pen.follow(
            Slope {
                steps,
                counts: self.counts,
            },
            choices,
            |pen| collisions += u32::from(mark(pen)),
        );
        (self.pen, self.collisions) = (pen, collisions);
    }
}
