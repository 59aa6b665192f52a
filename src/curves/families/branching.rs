//! Curves made of one outline and ever smaller copies of it: the trees and Sierpinski's triangle.

use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::Range;

use crate::curves::Depth;
use crate::curves::figure::{Builder, Piece, Unbuildable};
use crate::curves::geometry::{Placement, Point, point};

/// Segments come level by level, which numbers them as Bretl does. That visits the upper levels
/// again for each lower one, so levels past any that could be listed go branch by branch instead.
const LEVELS_IN_ORDER: usize = 27;

#[derive(Clone, Debug)]
pub(crate) struct Branching {
    pub(in crate::curves) outline: Vec<Placement>,
    pub(in crate::curves) copies: Vec<Placement>,
    /// The levels drawn at a depth. Level 0 is the outline itself.
    levels: fn(usize) -> Range<usize>,
    /// Whether a level's segments and copies go in reverse order.
    reversed: fn(usize) -> bool,
}

impl Branching {
    pub(in crate::curves) fn ternary() -> Self {
        let tips = [0.0, 120.0, 240.0].map(Point::toward);
        Self::spokes(&tips, Point::ONE * 0.5)
    }

    pub(in crate::curves) fn h() -> Self {
        Self {
            levels: |depth| 0..depth + 1,
            // Right comes before left and up before down, however far the copy has been turned.
            reversed: |level| level % 4 >= 2,
            ..Self::spokes(&[Point::ONE, -Point::ONE], Point::I * FRAC_1_SQRT_2)
        }
    }

    pub(in crate::curves) fn tree() -> Self {
        let corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)];
        let branch = |side: f64| Placement::new(point(side / 2.0, 1.0), point(0.5, -side / 2.0));
        Self {
            outline: polygon(&corners.map(|(x, y)| point(x, y))),
            copies: vec![branch(1.0), branch(-1.0)],
            levels: |depth| 0..depth,
            reversed: |_| false,
        }
    }

    pub(in crate::curves) fn sierpinski() -> Self {
        let corners = [Point::ZERO, Point::ONE, Point::toward(60.0)];
        let copy = |corner| Placement::new(corner * 0.5, Point::ONE * 0.5);
        Self {
            outline: polygon(&corners),
            copies: corners.map(copy).to_vec(),
            levels: |depth| depth..depth + 1,
            reversed: |_| false,
        }
    }

    fn spokes(tips: &[Point], factor: Point) -> Self {
        let spoke = |&tip| Placement::between(Point::ZERO, tip);
        let copy = |&tip| Placement::new(tip, factor);
        Self {
            outline: tips.iter().map(spoke).collect(),
            copies: tips.iter().map(copy).collect(),
            levels: |depth| 0..depth,
            reversed: |_| false,
        }
    }

    pub(in crate::curves) fn levels(&self, depth: Depth) -> Range<usize> {
        (self.levels)(depth.get())
    }

    pub(in crate::curves) fn build(
        &self,
        builder: &mut Builder,
        depth: Depth,
    ) -> Result<Piece, Unbuildable> {
        let Range { start, end } = self.levels(depth);
        let ordered = start..end.min(start + LEVELS_IN_ORDER);
        let mut pieces = Vec::new();
        for level in ordered.clone() {
            let outline = builder.copies(Piece::SEGMENT, &self.order(&self.outline, level))?;
            pieces.push(self.at_every_tip(builder, outline, level)?);
        }
        let outline = builder.copies(Piece::SEGMENT, &self.outline)?;
        let mut branch = Piece::NOTHING;
        for _ in ordered.end..end {
            let twigs = builder.copies(branch, &self.copies)?;
            branch = builder.join([outline, twigs])?;
        }
        pieces.push(self.at_every_tip(builder, branch, ordered.end)?);
        builder.join(pieces)
    }

    fn at_every_tip(
        &self,
        builder: &mut Builder,
        piece: Piece,
        level: usize,
    ) -> Result<Piece, Unbuildable> {
        (0..level).rev().try_fold(piece, |piece, above| {
            builder.copies(piece, &self.order(&self.copies, above))
        })
    }

    fn order(&self, placements: &[Placement], level: usize) -> Vec<Placement> {
        let mut ordered = placements.to_vec();
        if (self.reversed)(level) {
            ordered.reverse();
        }
        ordered
    }
}

fn polygon(corners: &[Point]) -> Vec<Placement> {
    let edges = corners.iter().zip(corners.iter().cycle().skip(1));
    edges.map(|(&a, &b)| Placement::between(a, b)).collect()
}
