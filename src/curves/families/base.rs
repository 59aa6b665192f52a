//! The lines that a motif's first round replaces.

use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::curves::geometry::Point;

const SIDES: RangeInclusive<u16> = 3..=360;
const POLYGONS: [(&str, u16); 5] = [
    ("triangle", 3),
    ("square", 4),
    ("pentagon", 5),
    ("hexagon", 6),
    ("octagon", 8),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Base {
    Line,
    /// A line, there and back.
    Pair,
    /// A polygon of so many sides, gone round anticlockwise. What lies left of the motif points in.
    Inward(u16),
    /// Likewise clockwise, so that it points out.
    Outward(u16),
}

#[derive(Debug, thiserror::Error)]
#[error(
    "a base is line, pair, in, out or a polygon: triangle, square, pentagon, hexagon, octagon, or \
     from {} to {} sides. Add -in to a polygon for a motif that points inwards",
    SIDES.start(),
    SIDES.end()
)]
pub(crate) struct BaseError;

impl Base {
    /// The first side goes from 0 to 1.
    pub(super) fn corners(self) -> Vec<Point> {
        let (sides, turn) = match self {
            Self::Line => return vec![Point::ZERO, Point::ONE],
            Self::Pair => (2, 360.0),
            Self::Inward(sides) => (sides, 360.0),
            Self::Outward(sides) => (sides, -360.0),
        };
        let mut corners = vec![Point::ZERO];
        for side in 0..sides - 1 {
            let heading = turn * f64::from(side) / f64::from(sides);
            corners.push(corners[usize::from(side)] + Point::toward(heading));
        }
        corners.push(Point::ZERO);
        corners
    }
}

impl FromStr for Base {
    type Err = BaseError;

    fn from_str(text: &str) -> Result<Self, BaseError> {
        let (polygon, facing) = match text {
            "line" => return Ok(Self::Line),
            "pair" => return Ok(Self::Pair),
            "in" | "out" => ("square", text),
            _ => text.split_once('-').unwrap_or((text, "out")),
        };
        let named = POLYGONS.iter().find(|(name, _)| *name == polygon);
        let sides = named.map(|&(_, sides)| sides).or(polygon.parse().ok());
        match (sides.filter(|sides| SIDES.contains(sides)), facing) {
            (Some(sides), "in") => Ok(Self::Inward(sides)),
            (Some(sides), "out") => Ok(Self::Outward(sides)),
            _ => Err(BaseError),
        }
    }
}
