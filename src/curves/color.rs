//! The seven colours that a curve can ask for, and changes from one to another.

use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Color(u8);

impl Color {
    pub const COUNT: usize = 7;

    /// The colour with this number, counted round and round.
    pub fn nth(number: u64) -> Self {
        Self((number % Self::COUNT as u64) as u8)
    }

    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    fn plus(self, places: Self) -> Self {
        Self((self.0 + places.0) % Self::COUNT as u8)
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What some stretch of a curve does to the current colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tint {
    Shift(Color),
    Set(Color),
}

impl Tint {
    pub const KEEP: Self = Self::Shift(Color(0));
    pub const NEXT: Self = Self::Shift(Color(1));
    pub const PREVIOUS: Self = Self::Shift(Color(Color::COUNT as u8 - 1));

    pub fn apply(self, color: Color) -> Color {
        match self {
            Self::Shift(places) => color.plus(places),
            Self::Set(chosen) => chosen,
        }
    }

    pub fn then(self, next: Self) -> Self {
        match (self, next) {
            (_, Self::Set(_)) => next,
            (Self::Shift(places), _) => Self::Shift(next.apply(places)),
            (Self::Set(chosen), _) => Self::Set(next.apply(chosen)),
        }
    }
}
