//! A curve as a graph in which every distinct piece is stored once.
//!
//! A node is the unit segment, or a run of placed copies of earlier nodes. A dragon of 2^40
//! segments is 80 nodes. Each knows its count and a disc that holds it, so a picture is fitted
//! without a walk, and a piece too small to see is never opened.

mod builder;
mod hull;
mod segments;

pub(super) use builder::{Builder, Piece, Unbuildable};

use super::Count;
use super::color::{Color, Tint};
use super::geometry::{Bounds, Placement, Point};

/// A place among a figure's nodes. A node's parts all come before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NodeId(usize);

impl NodeId {
    /// From 0 to 1.
    pub const SEGMENT: Self = Self(0);

    pub fn index(self) -> usize {
        self.0
    }
}

/// A placed copy of a node.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub node: NodeId,
    pub placement: Placement,
    /// The length of the placement's factor.
    pub scale: f64,
    /// Takes the colour that the parent starts with to the one that this copy starts with.
    pub tint: Tint,
    /// This copy's share of its parent's segments.
    pub share: f64,
}

pub(super) struct Node {
    /// None for the segment, otherwise at least two.
    pub parts: Vec<Part>,
    pub count: Count,
    pub centre: Point,
    pub radius: f64,
    /// Takes the starting colour to the last segment's.
    pub last_tint: Tint,
    /// Whether that is every segment's colour.
    pub one_color: bool,
}

pub(super) struct Figure {
    nodes: Vec<Node>,
    /// `None` if nothing is drawn.
    pub root: Option<Part>,
    pub bounds: Bounds,
}

impl Figure {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }

    pub fn count(&self) -> Count {
        let count = |root: Part| self.node(root.node).count;
        self.root.map_or(Count::of(0), count)
    }

    pub fn is_colored(&self) -> bool {
        self.root.is_some_and(|root| {
            let node = self.node(root.node);
            let last = root.tint.then(node.last_tint).apply(Color::default());
            !node.one_color || last != Color::default()
        })
    }
}
