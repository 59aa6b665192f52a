//! Making a figure from the bottom up.

use super::hull::Hull;
use super::{Figure, Node, NodeId, Part};
use crate::curves::Count;
use crate::curves::color::Tint;
use crate::curves::geometry::{Bounds, Placement, Point};

/// Bounds the time and memory of a build to about a second and some tens of megabytes.
const BUDGET: usize = 8_000_000;
/// In the budget's unit, which is one corner of a hull.
const COST_OF_A_PART: usize = 24;
const CORNERS_BETWEEN_TIGHTENINGS: usize = 8192;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::curves) enum Unbuildable {
    /// Its coordinates would overflow.
    TooLarge,
    /// It has too many distinct pieces, or pieces that depend on what came before them.
    Irregular,
}

/// Some stretch of a curve, which may draw nothing.
#[derive(Clone, Copy, Debug)]
pub(in crate::curves) struct Piece(Option<Part>);

impl Piece {
    pub const NOTHING: Self = Self(None);
    pub const SEGMENT: Self = Self(Some(Part {
        node: NodeId::SEGMENT,
        placement: Placement::IDENTITY,
        scale: 1.0,
        tint: Tint::KEEP,
        share: 1.0,
    }));

    pub fn placed(self, outer: Placement) -> Self {
        Self(self.0.map(|part| {
            let placement = outer.after(part.placement);
            Part {
                placement,
                scale: placement.factor.length(),
                ..part
            }
        }))
    }

    /// The piece as drawn once `earlier` has changed the colour.
    pub fn tinted(self, earlier: Tint) -> Self {
        Self(self.0.map(|part| Part {
            tint: earlier.then(part.tint),
            ..part
        }))
    }
}

pub(in crate::curves) struct Builder {
    nodes: Vec<Node>,
    hulls: Vec<Hull>,
    spent: usize,
}

impl Builder {
    pub fn new() -> Self {
        let segment = Node {
            parts: Vec::new(),
            count: Count::of(1),
            centre: Point::ONE * 0.5,
            radius: 0.5,
            last_tint: Tint::KEEP,
            one_color: true,
        };
        let hull = Hull {
            corners: vec![Point::ZERO, Point::ONE],
            slack: 0.0,
        };
        Self {
            nodes: vec![segment],
            hulls: vec![hull],
            spent: 0,
        }
    }

    /// The pieces, one after another, as one.
    pub fn join(&mut self, pieces: impl IntoIterator<Item = Piece>) -> Result<Piece, Unbuildable> {
        let mut parts: Vec<Part> = pieces.into_iter().filter_map(|piece| piece.0).collect();
        let [_, .., last] = parts[..] else {
            return Ok(Piece(parts.pop()));
        };
        let hull = self.hull(&parts)?;
        let node = |part: &Part| &self.nodes[part.node.0];
        let count = parts
            .iter()
            .fold(Count::of(0), |sum, it| sum + node(it).count);
        for part in &mut parts {
            part.share = node(part).count.share_of(count);
        }
        let last_tint = |part: &Part| part.tint.then(node(part).last_tint);
        let like_last = |part: &Part| node(part).one_color && last_tint(part) == last_tint(&last);
        let centre = Bounds::around(hull.corners.iter().copied()).centre();
        let distances = hull.corners.iter().map(|&z| (z - centre).length());
        let joined = Node {
            count,
            centre,
            radius: distances.fold(0.0, f64::max) + hull.slack,
            last_tint: last_tint(&last),
            one_color: parts.iter().all(like_last),
            parts,
        };
        let node = NodeId(self.nodes.len());
        self.nodes.push(joined);
        self.hulls.push(hull);
        Ok(Piece(Piece::SEGMENT.0.map(|part| Part { node, ..part })))
    }

    /// A copy of `piece` at each placement.
    pub fn copies(&mut self, piece: Piece, at: &[Placement]) -> Result<Piece, Unbuildable> {
        self.join(at.iter().map(|&placement| piece.placed(placement)))
    }

    /// The first `count` segments of `piece`.
    pub fn start_of(&mut self, piece: Piece, mut count: u64) -> Result<Piece, Unbuildable> {
        let (Some(whole), 1..) = (piece.0, count) else {
            return Ok(Piece::NOTHING);
        };
        let node = &self.nodes[whole.node.0];
        if !node.count.exceeds(count) {
            return Ok(piece);
        }
        let mut pieces = Vec::new();
        for part in node.parts.clone() {
            pieces.push(self.start_of(Piece(Some(part)), count)?);
            let length = self.nodes[part.node.0].count.exact();
            count = count.saturating_sub(length.unwrap_or(u64::MAX));
        }
        let start = self.join(pieces)?;
        Ok(start.placed(whole.placement).tinted(whole.tint))
    }

    /// Counts `parts` parts, or as much other work, against the budget.
    pub fn charge(&mut self, parts: usize) -> Result<(), Unbuildable> {
        self.spent += parts * COST_OF_A_PART;
        if self.spent > BUDGET {
            return Err(Unbuildable::Irregular);
        }
        Ok(())
    }

    pub fn finish(mut self, whole: Piece) -> Result<Figure, Unbuildable> {
        let root = whole.0.map(|part| Part { share: 1.0, ..part });
        let bounds = Bounds::around(self.hull(root.as_slice())?.corners);
        Ok(Figure {
            nodes: self.nodes,
            root,
            bounds,
        })
    }

    fn hull(&mut self, parts: &[Part]) -> Result<Hull, Unbuildable> {
        let mut hull = Hull::default();
        let mut inherited_slack: f64 = 0.0;
        for part in parts {
            let inner = &self.hulls[part.node.0];
            for &corner in &inner.corners {
                let corner = part.placement.apply(corner);
                if !corner.is_in_range() {
                    return Err(Unbuildable::TooLarge);
                }
                hull.corners.push(corner);
            }
            inherited_slack = inherited_slack.max(inner.slack * part.scale);
            self.spent += inner.corners.len();
            self.charge(1)?;
            if hull.corners.len() > CORNERS_BETWEEN_TIGHTENINGS {
                hull.tighten();
            }
        }
        hull.tighten();
        hull.corners.shrink_to_fit();
        hull.slack += inherited_slack;
        Ok(hull)
    }
}
