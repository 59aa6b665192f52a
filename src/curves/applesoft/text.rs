//! The text of a listing: numbers as Applesoft writes them, DATA lines, and the opening REM.

use std::fmt::Write;

use crate::curves::Count;
use crate::curves::geometry::{Placement, Point};

const FIRST_DATA_LINE: usize = 500;
/// A DATA line takes further groups of items while it stays within this many characters.
const DATA_WIDTH: usize = 64;
const BYTES_PER_ELEMENT: usize = 5;
/// The opening REM, simple variables and the arrays' headers.
const OVERHEAD: usize = 500;

/// A listing's lines from 20 on.
pub(super) struct Draft {
    code: String,
    data: Vec<String>,
    array_elements: usize,
}

impl Draft {
    pub fn new(code: impl Into<String>, array_elements: usize) -> Self {
        Self {
            code: code.into(),
            data: Vec::new(),
            array_elements,
        }
    }

    /// Adds groups of items, starting on a new DATA line and never splitting a group.
    pub fn data(mut self, groups: impl IntoIterator<Item = String>) -> Self {
        let first_line = self.data.len();
        for group in groups {
            match self.data[first_line..].last_mut() {
                Some(line) if line.len() + group.len() + 2 <= DATA_WIDTH => {
                    line.push_str(", ");
                    line.push_str(&group);
                }
                _ => self.data.push(group),
            }
        }
        self
    }

    /// No less than the listing takes in memory as it runs, for tokens only shorten it.
    pub fn bytes(&self) -> usize {
        const DATA_LINE: usize = 7;
        let data: usize = self.data.iter().map(|line| line.len() + DATA_LINE).sum();
        self.code.len() + data + BYTES_PER_ELEMENT * self.array_elements + OVERHEAD
    }

    pub fn finish(self, name: &str, segments: Count) -> String {
        let typeable = |it: &char| it.is_ascii_alphanumeric() || " -,".contains(*it);
        let name: String = name.chars().filter(typeable).take(DATA_WIDTH).collect();
        let plural = if segments == Count::of(1) { "" } else { "S" };
        let name = name.to_ascii_uppercase();
        let mut text = format!("10 REM {name}: {segments} SEGMENT{plural}\n{}", self.code);
        for (number, items) in (FIRST_DATA_LINE..).step_by(10).zip(self.data) {
            writeln!(text, "{number} DATA {items}").expect("a string takes any text");
        }
        text
    }
}

/// To nine digits, with no zero before the point.
pub(super) fn number(value: f64) -> String {
    /// Anything smaller is zero to Applesoft.
    const SMALLEST: f64 = 1e-37;
    let rounded: f64 = format!("{value:.8e}").parse().expect("it was a number");
    let sign = if value < 0.0 { "-" } else { "" };
    match rounded.abs() {
        ..SMALLEST => "0".to_owned(),
        size @ 0.001..1e9 => format!("{sign}{}", size.to_string().trim_start_matches('0')),
        size => format!("{sign}{size:E}"),
    }
}

/// `x,y`, leaving out a part that is only the rounding error of the other.
pub(super) fn pair(z: Point) -> String {
    let part = |value: f64| {
        number(if value.abs() < 1e-13 * z.span() {
            0.0
        } else {
            value
        })
    };
    format!("{},{}", part(z.x), part(z.y))
}

/// The origin and then the factor.
pub(super) fn placement(placement: &Placement) -> String {
    format!("{},{}", pair(placement.origin), pair(placement.factor))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_applesoft_reads_them() {
        let values = [-0.0, -1.0 / 3.0, 120.0, 1.5e-7, 2.5e12, 1e-300];
        let expected = ["0", "-.333333333", "120", "1.5E-7", "2.5E12", "0"];
        assert_eq!(values.map(number), expected);
    }
}
