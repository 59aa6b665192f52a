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
    /// The dots that it marks, packed.
    pub marks: Vec<i32>,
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

    #[inline(never)]
    fn trace(&mut self, stride: &Stride) -> Option<Step> {
        self.marks.clear();
        let mut at = Step::default();
        for &byte in &self.bytes {
            for vector in Vector::all_in(byte) {
                let slope = stride.slope(vector);
                if vector.plots() {
                    let ([along, across], mut next) = (slope.steps.map(Step::packed), at.packed());
                    self.marks.extend(stride.choices().map(move |choice| {
                        let mark = next;
                        next += select_unpredictable(choice, across, along);
                        mark
                    }));
                }
                at = slope.end_from(at);
                if !at.is_short() {
                    return None;
                }
            }
        }
        Some(at)
    }
}
