//! DRAW and XDRAW.

use super::CYCLES_PER_DOT;
use crate::apple::{Address, Memory};
use crate::engine::BasicError;
use crate::native::flow::{Flow, raise};
use crate::native::graphics::{LONGEST_OUTLINE, Pen, Stride, Vector};
use crate::native::memory_map::{ORDINARY_RAM, overlap};
use crate::native::run::Basic;
use crate::native::tree::{Ink, Number, Pair};
use crate::native::zero_page::{COLLISIONS, SHAPE_POINTER, SHAPE_TABLE};

impl Basic {
    pub fn draw(&mut self, ink: Ink, shape: &Number, at: Option<&Pair>) -> Flow {
        let address = self.shape_address(shape)?;
        let start = match at {
            Some(at) => self.place_pen(at)?,
            None => Pen::pick_up(self.memory())?,
        };
        self.use_drawing_scratch();
        let end = match self.stamp_shape(start, ink, address) {
            Some(end) => end,
            None => self.follow_shape(start, ink, address)?,
        };
        self.finish_stroke(start, end)
    }

    fn shape_address(&mut self, shape: &Number) -> Flow<Address> {
        let shape = self.byte_argument(shape)?;
        let table = self.word(SHAPE_TABLE);
        if shape > self.peek(table)? {
            return raise(BasicError::ILLEGAL_QUANTITY);
        }
        let entry = table.wrapping_add(2 * Address::from(shape));
        let offset = [self.peek(entry)?, self.peek(entry.wrapping_add(1))?];
        Ok(table.wrapping_add(Address::from_le_bytes(offset)))
    }

    /// Draws from the remembered outline, which is quick. Gives `None` for a shape that is too long,
    /// or whose bytes lie where the pen could draw over them.
    #[inline(never)]
    fn stamp_shape(&mut self, pen: Pen, ink: Ink, address: Address) -> Option<Pen> {
        let memory = &mut self.machine.apple_mut().memory;
        let start = usize::from(address);
        let mut after_first = memory.ram().get(start + 1..)?.iter().take(LONGEST_OUTLINE);
        let end = start + 1 + after_first.position(|&byte| byte == 0)?;
        if start < ORDINARY_RAM.start || overlap(&(start..end + 1), &pen.reach()) {
            return None;
        }
        self.outline.update(&memory.ram()[start..end], memory);
        let (pen, collisions) = match ink {
            Ink::Paint => pen.stamp(&self.outline, |pen| pen.paint(memory)),
            Ink::Invert => pen.stamp(&self.outline, |pen| pen.invert(memory)),
        }?;
        self.set_byte(COLLISIONS, collisions);
        self.set_word(SHAPE_POINTER, end as Address);
        self.time.spend(CYCLES_PER_DOT * self.outline.dots() as u64);
        Some(pen)
    }

    /// Draws a byte at a time, which is right even if the shape's bytes change as it is drawn.
    #[inline(never)]
    fn follow_shape(&mut self, mut pen: Pen, ink: Ink, start: Address) -> Flow<Pen> {
        let stride = Stride::new(self.memory());
        self.set_byte(COLLISIONS, 0);
        let mut address = start;
        loop {
            pen.put_down(self.memory_mut())?;
            self.set_word(SHAPE_POINTER, address);
            let byte = self.peek(address)?;
            if byte == 0 && address != start {
                return Ok(pen);
            }
            for vector in Vector::all_in(byte) {
                follow_vector(&mut pen, &stride, vector, ink, self.memory_mut());
            }
            self.time
                .spend(2 * CYCLES_PER_DOT * stride.choices().len() as u64);
            address = address.wrapping_add(1);
        }
    }
}

#[inline(never)]
fn follow_vector(pen: &mut Pen, stride: &Stride, vector: Vector, ink: Ink, memory: &mut Memory) {
    let (slope, choices) = (stride.slope(vector), stride.choices());
    let (mut moving, mut count) = (*pen, u32::from(memory[COLLISIONS]));
    match (vector.plots(), ink) {
        (false, _) => moving.follow(slope, choices, |_| {}),
        (true, Ink::Paint) => {
            moving.follow(slope, choices, |pen| count += u32::from(pen.paint(memory)))
        }
        (true, Ink::Invert) => {
            moving.follow(slope, choices, |pen| count += u32::from(pen.invert(memory)))
        }
    }
    (*pen, memory[COLLISIONS]) = (moving, count as u8);
}
