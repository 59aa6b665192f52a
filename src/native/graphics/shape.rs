//! The vectors of a shape table, scaled and rotated.

use super::pen::{Direction, Pen};
use crate::apple::Memory;
use crate::native::tree::Ink;
use crate::native::zero_page::{COLLISIONS, ROTATION, SCALE};

const STEPS_PER_QUARTER: u8 = 16;
/// 256 times the cosine of each sixteenth of a quarter turn.
const COSINES: [u16; 17] = [
    256, 255, 251, 245, 237, 226, 213, 198, 181, 162, 142, 121, 98, 74, 50, 25, 0,
];
const PLOTS: u8 = 4;

/// A shape being drawn.
pub(super) struct Tracing {
    pen: Pen,
    ink: Ink,
    scale: u16,
    quarter_turns: u8,
    /// How far each round goes along a vector's direction and across it, in 256ths of a dot.
    along: u16,
    across: u16,
    collisions: u8,
}

impl Tracing {
    pub fn new(pen: Pen, ink: Ink, memory: &Memory) -> Self {
        let tilt = memory[ROTATION] % STEPS_PER_QUARTER;
        Self {
            pen,
            ink,
            scale: u16::from(memory[SCALE].wrapping_sub(1)) + 1,
            quarter_turns: memory[ROTATION] / STEPS_PER_QUARTER,
            along: COSINES[usize::from(tilt)],
            across: COSINES[usize::from(STEPS_PER_QUARTER - tilt)],
            collisions: 0,
        }
    }

    pub fn scale(&self) -> u16 {
        self.scale
    }

    pub fn put_down(&self, memory: &mut Memory) {
        self.pen.put_down(memory);
        memory[COLLISIONS] = self.collisions;
    }

    /// Follows the vectors, up to three, that are packed in one byte.
    #[inline]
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

    /// Each arm becomes a loop of its own, with the directions built in.
    #[inline(always)]
    fn vector(&mut self, vector: u8, mark: impl FnMut(Pen) -> bool) {
        match vector.wrapping_add(self.quarter_turns) % 4 {
            0 => self.stroke(Direction::Up, Direction::Right, mark),
            1 => self.stroke(Direction::Right, Direction::Down, mark),
            2 => self.stroke(Direction::Down, Direction::Left, mark),
            _ => self.stroke(Direction::Left, Direction::Up, mark),
        }
    }

    #[inline(always)]
    fn stroke(&mut self, along: Direction, across: Direction, mut mark: impl FnMut(Pen) -> bool) {
        let (mut pen, mut collisions) = (self.pen, self.collisions);
        let (mut ahead, mut aside) = (128, 128);
        for _ in 0..self.scale {
            ahead += self.along;
            if ahead >= 256 {
                ahead -= 256;
                collisions = collisions.wrapping_add(mark(pen).into());
                pen.step(along);
            }
            aside += self.across;
            if aside >= 256 {
                aside -= 256;
                collisions = collisions.wrapping_add(mark(pen).into());
                pen.step(across);
            }
        }
        (self.pen, self.collisions) = (pen, collisions);
    }
}
