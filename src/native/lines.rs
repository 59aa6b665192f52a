//! The linked lines of the program in RAM, whatever a listing has done to them.

use crate::apple::{Address, Memory};
use crate::listing::LineNumber;

/// The bytes of a line's link, which alone end the program, and of its link and number.
pub(super) const LINK_SIZE: Address = 2;
pub(super) const HEADER_SIZE: Address = 4;
/// More lines than memory can hold: the links go round in a circle.
const MOST_LINES: usize = 0x4000;
pub(super) const CIRCULAR_LINKS: &str = "a program whose lines are linked in a circle";

/// The address of a line's link.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Line(pub Address);

impl Line {
    /// The line that follows the zero at `address`.
    pub fn after(address: Address) -> Self {
        Self(address.wrapping_add(1))
    }

    /// `None` at the end of the program.
    pub fn number(self, memory: &Memory) -> Option<LineNumber> {
        let number = memory.word(self.0.wrapping_add(LINK_SIZE));
        (memory[self.0.wrapping_add(1)] != 0).then_some(LineNumber(number))
    }

    /// The zero before the line, where a jump to it points.
    pub fn separator(self) -> Address {
        self.0.wrapping_sub(1)
    }

    pub fn text(self) -> Address {
        self.0.wrapping_add(HEADER_SIZE)
    }

    /// This line and those after it, with the end of the program last.
    pub fn onwards(self, memory: &Memory) -> impl Iterator<Item = Self> {
        let next = |line: &Self| line.number(memory).map(|_| Self(memory.word(line.0)));
        std::iter::successors(Some(self), next).take(MOST_LINES)
    }

    /// Whether a search for `wanted` goes no further than this line.
    pub fn ends_search(self, wanted: LineNumber, memory: &Memory) -> bool {
        self.number(memory).is_none_or(|number| number >= wanted)
    }
}
