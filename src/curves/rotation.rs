//! A turn of a whole curve about its start.

use std::str::FromStr;

use super::geometry::Point;
use super::syntax::{Span, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rotation(Point);

impl Rotation {
    pub const NONE: Self = Self(Point::ONE);

    pub(super) fn apply(self, z: Point) -> Point {
        // Multiplying by 1 could change the sign of a zero, which a CSV would show.
        if self == Self::NONE { z } else { z * self.0 }
    }
}

/// Reads degrees anticlockwise.
impl FromStr for Rotation {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        Span::of(text).degrees().map(Point::toward).map(Self)
    }
}
