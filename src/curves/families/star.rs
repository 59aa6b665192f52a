//! Stars: a walk that turns by one angle after every step, and takes a longer step the more often
//! the step's number divides by the period.

use crate::curves::Depth;
use crate::curves::figure::{Builder, Piece, Unbuildable};
use crate::curves::geometry::{Placement, Point};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Star {
    pub(in crate::curves) period: u32,
    /// The turn after each step, in degrees clockwise.
    turn: u32,
    /// Each length of step, as a share of the next longer.
    pub(in crate::curves) ratio: f64,
}

impl Star {
    pub(in crate::curves) const PENTAGRAM: Self = Self {
        period: 4,
        turn: 144,
        ratio: 0.4,
    };
    pub(in crate::curves) const SQUARE: Self = Self {
        period: 3,
        turn: 90,
        ratio: 0.5,
    };

    /// The number of longest steps, and of headings.
    pub(in crate::curves) fn sides(self) -> u32 {
        self.period + 1
    }

    pub(in crate::curves) fn heading(self, step: u32) -> Point {
        Point::toward(-f64::from(self.turn * step))
    }

    pub(in crate::curves) fn build(
        self,
        builder: &mut Builder,
        depth: Depth,
    ) -> Result<Piece, Unbuildable> {
        // All that lies between two steps of the next length, and where it ends.
        let (mut between, mut between_end) = (Piece::NOTHING, Point::ZERO);
        // How far apart this level's step numbers are, modulo the number of headings.
        let mut stride = 1;
        for level in 1..=depth.get() {
            let outermost = level == depth.get();
            let mut pieces = Vec::new();
            let mut position = Point::ZERO;
            for step in 0..self.period + u32::from(outermost) {
                let heading = self.heading(step * stride);
                // In every level but the outermost, step 0 is a longer one, which an outer level draws.
                if step > 0 || outermost {
                    pieces.push(Piece::SEGMENT.placed(Placement::new(position, heading)));
                    position += heading;
                }
                let placement = Placement::new(position, heading * self.ratio);
                pieces.push(between.placed(placement));
                position = placement.apply(between_end);
            }
            (between, between_end) = (builder.join(pieces)?, position);
            stride = stride * self.period % self.sides();
        }
        Ok(between)
    }
}
