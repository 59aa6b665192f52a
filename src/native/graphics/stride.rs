//! The vectors of a shape, and the steps that each takes at the present SCALE and ROT.

use super::dot::Step;
use super::slope::Slope;
use crate::apple::Memory;
use crate::native::zero_page::{ROTATION, SCALE};

const STEPS_PER_QUARTER: u8 = 16;
/// 256 times the cosine of each sixteenth of a quarter turn.
const COSINES: [u32; 17] = [
    256, 255, 251, 245, 237, 226, 213, 198, 181, 162, 142, 121, 98, 74, 50, 25, 0,
];
/// A whole dot, in the units of the cosines.
const DOT: u32 = 256;
/// Up, right, down and left.
const DIRECTIONS: [Step; 4] = [Step(0, -1), Step(1, 0), Step(0, 1), Step(-1, 0)];
const LARGEST_SCALE: usize = 256;

/// A direction in the low two bits, and above them whether it plots.
#[derive(Clone, Copy)]
pub(in crate::native) struct Vector(u8);

impl Vector {
    pub const EACH_DIRECTION: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];

    /// The vectors, up to three, that are packed in one byte.
    #[inline(always)]
    pub fn all_in(byte: u8) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(byte), |rest| Some(rest >> 3).filter(|&rest| rest != 0))
            .map(Self)
    }

    #[inline(always)]
    pub fn plots(self) -> bool {
        self.0 & 4 != 0
    }

    /// Its place in [`Self::EACH_DIRECTION`].
    #[inline(always)]
    pub fn direction(self) -> usize {
        usize::from(self.0) % DIRECTIONS.len()
    }
}

pub(in crate::native) struct Stride {
    quarter_turns: u8,
    /// For each step, whether it is across the vector or along it.
    across: [bool; 2 * LARGEST_SCALE + 1],
    /// How many are along and how many across.
    counts: [i32; 2],
}

impl Stride {
    /// Two running sums, one along a vector and one across, each take a step whenever they pass a
    /// whole dot.
    #[inline(always)]
    pub fn new(memory: &Memory) -> Self {
        let tilt = memory[ROTATION] % STEPS_PER_QUARTER;
        let rates = [tilt, STEPS_PER_QUARTER - tilt].map(|angle| COSINES[usize::from(angle)]);
        let (mut sums, mut across) = ([DOT / 2; 2], [false; _]);
        for _ in 0..=memory[SCALE].wrapping_sub(1) {
            sums[0] += rates[0];
            let steps = (sums[0] / DOT + sums[1] / DOT) as usize;
            across[steps] = sums[1] % DOT + rates[1] >= DOT;
            sums[1] += rates[1];
        }
        Self {
            quarter_turns: memory[ROTATION] / STEPS_PER_QUARTER,
            across,
            counts: sums.map(|sum| (sum / DOT) as i32),
        }
    }

    #[inline(always)]
    pub fn slope(&self, vector: Vector) -> Slope {
        let along = usize::from(vector.0) + usize::from(self.quarter_turns);
        let steps = [along, along + 1].map(|turns| DIRECTIONS[turns % DIRECTIONS.len()]);
        Slope {
            steps,
            counts: self.counts,
        }
    }

    /// Which of a slope's two directions each step takes.
    #[inline(always)]
    pub fn choices(&self) -> impl ExactSizeIterator<Item = bool> {
        self.across[..(self.counts[0] + self.counts[1]) as usize]
            .iter()
            .copied()
    }
}
