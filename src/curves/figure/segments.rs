//! A figure's segments, one at a time, in memory that grows only with its depth.

use std::slice;

use super::{Figure, NodeId, Part};
use crate::curves::Segment;
use crate::curves::color::Color;
use crate::curves::geometry::{Placement, Point};

/// Ends closer than this share of the whole figure differ only by rounding.
const ROUNDING: f64 = 1e-14;

struct Level<'a> {
    parts: slice::Iter<'a, Part>,
    placement: Placement,
    color: Color,
}

impl Figure {
    /// Where one segment carries on from another, the two share their point bit for bit.
    pub fn segments(&self) -> impl Iterator<Item = Segment> {
        let tolerance = ROUNDING * (self.bounds.min.span() + self.bounds.max.span());
        let mut pen = Point::ZERO;
        let mut levels = vec![Level {
            parts: self.root.as_slice().iter(),
            placement: Placement::IDENTITY,
            color: Color::default(),
        }];
        std::iter::from_fn(move || {
            loop {
                let level = levels.last_mut()?;
                let Some(part) = level.parts.next() else {
                    levels.pop();
                    continue;
                };
                let placement = level.placement.after(part.placement);
                let color = part.tint.apply(level.color);
                if part.node == NodeId::SEGMENT {
                    let joined = (placement.origin - pen).span() <= tolerance;
                    let from = if joined { pen } else { placement.origin };
                    let to = placement.origin + placement.factor;
                    pen = to;
                    return Some(Segment { from, to, color });
                }
                levels.push(Level {
                    parts: self.node(part.node).parts.iter(),
                    placement,
                    color,
                });
            }
        })
    }
}
