//! A grid of one-bit samples, with the ink last used on each pixel. Rows count up from the bottom.

use std::ops::Range;

use super::{Ink, Inking};
use crate::curves::geometry::{Point, point};

/// Samples across a pixel, and up it.
pub(super) const SAMPLES: usize = 4;
pub(super) const SAMPLES_PER_PIXEL: usize = SAMPLES * SAMPLES;
const WORD: usize = u64::BITS as usize;
const PIXELS_PER_WORD: usize = WORD / SAMPLES;

/// Sample `x` of row `y` stands at the point `x, y`, and is bit `x % 64` of its word.
pub(super) struct Canvas {
    rows: Range<i64>,
    words_per_row: usize,
    words: Vec<u64>,
    /// The inks of each word's pixels. Empty if there is only one ink.
    inks: Vec<[Ink; PIXELS_PER_WORD]>,
}

impl Canvas {
    pub fn new(columns: usize, rows: Range<i64>, inking: Inking) -> Self {
        let words_per_row = columns.div_ceil(WORD);
        let words = words_per_row * (rows.end - rows.start) as usize;
        let inked = usize::from(inking != Inking::Plain);
        Self {
            rows,
            words_per_row,
            words: vec![0; words],
            inks: vec![Default::default(); inked * words / SAMPLES],
        }
    }

    /// Whether anything within `reach` of this height is on the canvas.
    pub fn is_near(&self, height: f64, reach: f64) -> bool {
        height + reach >= self.rows.start as f64 && height - reach <= self.rows.end as f64
    }

    /// Whether nothing within `reach` of `centre` could change the canvas.
    pub fn is_saturated(&self, centre: Point, reach: f64) -> bool {
        let within = |at: f64, range: Range<i64>| {
            let place = |value: f64| {
                (floor(value).clamp(range.start, range.end - 1) - range.start) as usize
            };
            place(at - reach)..place(at + reach + 1.0) + 1
        };
        let columns = within(centre.x, 0..(self.words_per_row * WORD) as i64);
        let words = columns.start / WORD..columns.end.div_ceil(WORD);
        let is_full = |row: usize| {
            let row = &self.words[row * self.words_per_row..];
            row[words.clone()].iter().all(|&word| word == u64::MAX)
        };
        self.inks.is_empty() && within(centre.y, self.rows.clone()).all(is_full)
    }

    /// Marks every sample within `radius` of the line.
    pub fn stroke(&mut self, from: Point, to: Point, radius: f64, ink: Ink) {
        // Keeps a line along the grid from being a sample too wide.
        const OFF_GRID: Point = point(1e-6, 1e-6);
        let (low, high) = if from.y <= to.y {
            (from, to)
        } else {
            (to, from)
        };
        let (low, high) = (low + OFF_GRID, high + OFF_GRID);
        let along = high - low;
        let length = along.dot(along).sqrt();
        // From the centre line to the right-hand edge.
        let aside = match length {
            1e-9.. => point(along.y, -along.x) * (radius / length),
            _ => point(radius, 0.0),
        };
        let slope = along.x / along.y.max(1e-12);
        let edge = |y: f64, side: f64| {
            let start = low + aside * side;
            let cap = match y {
                _ if y <= start.y => low,
                _ if y >= start.y + along.y => high,
                _ => return start.x + (y - start.y) * slope,
            };
            cap.x
                + side
                    * (radius * radius - (y - cap.y) * (y - cap.y))
                        .max(0.0)
                        .sqrt()
        };
        let first = (floor(low.y - radius) + 1).max(self.rows.start);
        let last = floor(high.y + radius).min(self.rows.end - 1);
        for y in first..=last {
            let (left, right) = (edge(y as f64, -1.0), edge(y as f64, 1.0));
            self.mark_run(y, floor(left) + 1..floor(right) + 1, ink);
        }
    }

    /// Marks the samples marked in `stamp`, moved right by `x` and up by `y`.
    pub fn stamp(&mut self, stamp: &Self, x: i64, y: i64, ink: Ink) {
        let (first_word, shift) = (x.div_euclid(WORD as i64), x.rem_euclid(WORD as i64));
        let rows = stamp.words.chunks_exact(stamp.words_per_row);
        for (y, words) in (y + stamp.rows.start..).zip(rows) {
            if !self.rows.contains(&y) {
                continue;
            }
            for (column, &word) in (first_word..).zip(words) {
                let moved = u128::from(word) << shift;
                self.mark(y, column, moved as u64, ink);
                self.mark(y, column + 1, (moved >> WORD) as u64, ink);
            }
        }
    }

    /// Drops the blank rows at the top and bottom of a canvas that has one ink.
    pub fn trim(&mut self) {
        let marked = |word: &u64| *word != 0;
        let row = |place: Option<usize>| place.unwrap_or(0) / self.words_per_row;
        let first = row(self.words.iter().position(marked));
        let end = row(self.words.iter().rposition(marked)) + 1;
        self.words = self.words[first * self.words_per_row..end * self.words_per_row].to_vec();
        self.rows = self.rows.start + first as i64..self.rows.start + end as i64;
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.words[..])
    }

    /// Shades the marked pixels among `pixels`, which are rows of `width` from the top down.
    pub fn develop(&self, pixels: &mut [u8], width: usize, inking: Inking) {
        for (row, pixels) in pixels.chunks_exact_mut(width).rev().enumerate() {
            for (column, pixels) in pixels.chunks_mut(PIXELS_PER_WORD).enumerate() {
                let word = |line| self.words[(row * SAMPLES + line) * self.words_per_row + column];
                let words: [u64; SAMPLES] = std::array::from_fn(word);
                if words == [0; SAMPLES] {
                    continue;
                }
                let inks = self.inks.get(row * self.words_per_row + column);
                let inks = inks.copied().unwrap_or_default();
                let counts = samples_marked(words);
                for (place, pixel) in pixels.iter_mut().enumerate() {
                    *pixel = inking.shade(inks[place], counts[place % 2][place / 2]);
                }
            }
        }
    }

    fn mark_run(&mut self, y: i64, columns: Range<i64>, ink: Ink) {
        const BITS: i64 = WORD as i64;
        let end = columns.end.min(self.words_per_row as i64 * BITS);
        let mut x = columns.start.max(0);
        while x < end {
            let count = (end - x).min(BITS - x % BITS);
            self.mark(y, x / BITS, u64::MAX >> (BITS - count) << (x % BITS), ink);
            x += count;
        }
    }

    /// `y` is one of the canvas's rows; the word's `column` may be off either side.
    #[inline(always)]
    fn mark(&mut self, y: i64, column: i64, mut bits: u64, ink: Ink) {
        let (row, column) = ((y - self.rows.start) as usize, column as usize);
        if column >= self.words_per_row {
            return;
        }
        self.words[row * self.words_per_row + column] |= bits;
        if let Some(inks) = (self.inks).get_mut(row / SAMPLES * self.words_per_row + column) {
            while bits != 0 {
                let pixel = bits.trailing_zeros() as usize / SAMPLES;
                inks[pixel] = ink;
                bits &= !(0xF << (pixel * SAMPLES));
            }
        }
    }
}

/// `f64::floor` is a library call on baseline x86-64; this is three instructions.
#[inline]
pub(super) fn floor(value: f64) -> i64 {
    let truncated = value as i64;
    truncated.saturating_sub(i64::from(truncated as f64 > value))
}

/// Counts the bits in each column of nibbles: the even columns, then the odd.
fn samples_marked(words: [u64; SAMPLES]) -> [[u8; 8]; 2] {
    const BITS: u64 = 0x5555_5555_5555_5555;
    const PAIRS: u64 = 0x3333_3333_3333_3333;
    const NIBBLES: u64 = 0x0F0F_0F0F_0F0F_0F0F;
    let (mut even, mut odd) = (0, 0);
    for word in words {
        let pairs = word - (word >> 1 & BITS);
        let nibbles = (pairs & PAIRS) + (pairs >> 2 & PAIRS);
        even += nibbles & NIBBLES;
        odd += nibbles >> 4 & NIBBLES;
    }
    [even, odd].map(u64::to_le_bytes)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::test_support::seeded(200))]

        #[test]
        fn a_stroke_marks_just_the_samples_within_its_radius(
            ends in prop::array::uniform4(-3..15i32),
            radius in 1.0..9.0f64,
        ) {
            let [x1, y1, x2, y2] = ends.map(|at| f64::from(at) * 10.3);
            let (from, along) = (point(x1, y1), point(x2 - x1, y2 - y1));
            let mut canvas = Canvas::new(128, 8..100, Inking::Plain);
            canvas.stroke(from, from + along, radius, Ink::default());
            for (x, y) in (0..128).flat_map(|x| (8..100).map(move |y| (x, y))) {
                let offset = point(x as f64, y as f64) - from;
                let share = offset.dot(along) / along.dot(along).max(1e-9);
                let distance = (offset - along * share.clamp(0.0, 1.0)).length();
                let marked = canvas.words[(y - 8) * 2 + x / 64] >> (x % 64) & 1 == 1;
                prop_assert!(marked == (distance < radius) || (distance - radius).abs() < 1e-4);
            }
        }
    }
}
