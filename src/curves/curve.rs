//! A design at one depth: its size, and its segments in drawing order.

use super::Count;
use super::color::Color;
use super::figure::Figure;
use super::geometry::{Bounds, Point};
use super::lsystem::Walk;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Segment {
    pub from: Point,
    pub to: Point,
    pub color: Color,
}

/// Told, now and then and from any thread, what share of a long job is done.
pub(crate) type Report<'a> = &'a (dyn Fn(f64) + Sync);

/// How much work is reasonable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Patience {
    /// A few seconds' worth, for someone waiting at a window.
    Brief,
    /// A minute's worth or so.
    Long,
}

impl Patience {
    /// The most strokes to draw, or symbols to walk.
    pub(super) fn steps(self) -> u64 {
        match self {
            Self::Brief => 50_000_000,
            Self::Long => 1_000_000_000,
        }
    }
}

pub(super) enum Shape {
    Figure(Figure),
    Walk(Walk),
}

pub(crate) struct Curve {
    pub(super) shape: Shape,
    /// If set, the colour changes after every so many segments.
    pub(super) stripe: Option<f64>,
}

impl Curve {
    pub fn count(&self) -> Count {
        match &self.shape {
            Shape::Figure(figure) => figure.count(),
            Shape::Walk(walk) => Count::of(walk.survey.segments),
        }
    }

    pub fn is_empty(&self) -> bool {
        !self.count().exceeds(0)
    }

    pub fn segments(&self) -> Box<dyn Iterator<Item = Segment> + '_> {
        let segments: Box<dyn Iterator<Item = Segment>> = match &self.shape {
            Shape::Figure(figure) => Box::new(figure.segments()),
            Shape::Walk(walk) => Box::new(walk.turtle()),
        };
        match self.stripe {
            None => segments,
            Some(stripe) => Box::new(segments.zip(0u64..).map(move |(segment, place)| Segment {
                color: Color::nth(place / stripe as u64),
                ..segment
            })),
        }
    }

    pub(super) fn bounds(&self) -> Bounds {
        match &self.shape {
            Shape::Figure(figure) => figure.bounds,
            Shape::Walk(walk) => walk.survey.bounds,
        }
    }

    /// Whether any segment might have a colour other than the first of the seven.
    pub(super) fn is_colored(&self) -> bool {
        self.stripe.is_some()
            || match &self.shape {
                Shape::Figure(figure) => figure.is_colored(),
                Shape::Walk(walk) => walk.survey.colored,
            }
    }

    /// The segments, with a report of progress after every few thousand.
    pub(super) fn reported_segments(&self, report: Report) -> impl Iterator<Item = Segment> {
        let count = self.count().approximate();
        self.segments().zip(0u64..).map(move |(segment, done)| {
            if done.is_multiple_of(1 << 14) {
                report(done as f64 / count);
            }
            segment
        })
    }
}
