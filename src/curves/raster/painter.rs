//! Drawing a figure on a canvas without walking its fine detail.
//!
//! A small piece turns up again and again at much the same size and angle, so it is drawn once, as
//! a stamp. Large stamps are made of small ones, and small ones of dots. A stamp lands on the
//! nearest sample, which moves a line by a fraction of a pixel.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use super::canvas::{Canvas, floor};
use super::{Ink, Inking};
use crate::curves::color::Color;
use crate::curves::figure::{Figure, Node, NodeId, Part};
use crate::curves::geometry::{Placement, Point, point};

/// Stamps differ if their rims lie this far apart, in samples.
const RIM_TOLERANCE: f64 = 0.5;
/// When they take more memory than this, the stamps are thrown away and made afresh.
const STAMP_BYTES: usize = 8 << 20;

/// What can stand in for a piece, from coarse to fine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Grain {
    Whole,
    LargeStamp,
    SmallStamp,
    Dot,
}

impl Grain {
    /// What stands in for a node `reach` samples in radius, within something of this grain.
    /// `one_ink` is whether the node is all in one ink.
    #[inline]
    pub fn within(self, node: &Node, reach: f64, one_ink: impl Fn() -> bool) -> Option<Self> {
        /// Fewer segments than this are told apart by eye, and are as quick to draw one by one.
        const FEW: u64 = 32;
        let grain = match reach {
            _ if node.parts.is_empty() => return None,
            ..=0.5 => Self::Dot,
            ..=4.0 => Self::SmallStamp,
            ..=28.0 if self == Self::Whole && node.count.exceeds(FEW) && one_ink() => {
                Self::LargeStamp
            }
            _ => return None,
        };
        (grain > self).then_some(grain)
    }
}

/// Roughly how many different stamps there can be of a node whose radius is within a tenth of
/// `reach`: one for each place that a point on its rim can take.
pub(super) fn distinct_stamps(reach: f64) -> f64 {
    let radius = reach / RIM_TOLERANCE;
    let (angles, sizes) = (std::f64::consts::TAU * radius, (radius / 10.0).max(1.0));
    angles * sizes
}

/// A copy of a node, placed on the canvas. Its lengths are in samples.
#[derive(Clone, Copy)]
struct Instance {
    node: NodeId,
    placement: Placement,
    scale: f64,
    color: Color,
    /// Where it starts along the whole path, from 0 to 1, and its share of the path.
    start: f64,
    share: f64,
}

impl Instance {
    #[inline]
    fn part(&self, part: &Part, start: f64) -> Self {
        Self {
            node: part.node,
            placement: self.placement.after(part.placement),
            scale: self.scale * part.scale,
            color: part.tint.apply(self.color),
            start,
            share: self.share * part.share,
        }
    }

    fn whole(node: NodeId, placement: Placement) -> Self {
        Self {
            node,
            placement,
            scale: placement.factor.length(),
            color: Color::default(),
            start: 0.0,
            share: 1.0,
        }
    }
}

/// A picture or a stamp in the making.
struct Job<'a> {
    canvas: &'a mut Canvas,
    grain: Grain,
    inking: Inking,
    /// The stretch of the path to draw.
    stretch: Range<f64>,
}

#[derive(PartialEq, Eq)]
struct StampKey {
    node: NodeId,
    grain: Grain,
    /// Where the node's radius along x ends up, in units of the tolerance.
    rim: [i16; 2],
}

/// The hasher is quicker over one number than over each field in turn.
impl Hash for StampKey {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let [x, y] = self.rim.map(|it| u64::from(it.cast_unsigned()));
        hasher
            .write_u64((self.node.index() as u64) << 34 | (self.grain as u64) << 32 | x << 16 | y);
    }
}

struct Stamp {
    canvas: Canvas,
    /// The column of the node's centre. Its row is 0.
    middle: i64,
}

/// A stamp depends only on its key, so painters on different threads agree.
pub(super) struct Painter<'a> {
    figure: &'a Figure,
    pen_radius: f64,
    stamps: HashMap<StampKey, Rc<Stamp>>,
    stamp_bytes: usize,
}

impl<'a> Painter<'a> {
    pub fn new(figure: &'a Figure, pen_radius: f64) -> Self {
        Self {
            figure,
            pen_radius,
            stamps: HashMap::new(),
            stamp_bytes: 0,
        }
    }

    /// Draws what falls on the canvas of a stretch of the path.
    pub fn paint(&mut self, canvas: &mut Canvas, fit: Placement, inking: Inking, on: Range<f64>) {
        let mut job = Job {
            canvas,
            grain: Grain::Whole,
            inking,
            stretch: on,
        };
        if let Some(root) = &self.figure.root {
            self.visit(&mut job, &Instance::whole(root.node, fit).part(root, 0.0));
        }
    }

    fn visit(&mut self, job: &mut Job, copy: &Instance) {
        /// How far stamping can move a line, in samples.
        const SHIFT: f64 = 3.0;
        let node = self.figure.node(copy.node);
        let (centre, reach) = (copy.placement.apply(node.centre), node.radius * copy.scale);
        let end = copy.start + copy.share;
        let in_stretch = copy.start <= job.stretch.end && end >= job.stretch.start;
        let spread = reach + self.pen_radius + SHIFT;
        if !in_stretch || !job.canvas.is_near(centre.y, spread) {
            return;
        }
        let one_ink = || job.inking.is_even(node.one_color, copy.start, end);
        let grain = job.grain.within(node, reach, one_ink);
        if grain.is_none() && copy.node != NodeId::SEGMENT {
            // Where a curve goes over itself many times, this skips nearly all of it.
            if job.grain == Grain::Whole && job.canvas.is_saturated(centre, spread) {
                return;
            }
            let mut start = copy.start;
            for part in &node.parts {
                let part = copy.part(part, start);
                self.visit(job, &part);
                start += part.share;
            }
            return;
        }
        let along = copy.start + copy.share / 2.0;
        if !job.stretch.contains(&along) {
            return;
        }
        let ink = job.inking.ink(node.last_tint.apply(copy.color), along);
        let Placement { origin, factor } = copy.placement;
        match grain {
            None => (job.canvas).stroke(origin, origin + factor, self.pen_radius, ink),
            Some(Grain::Dot) => job.canvas.dot(centre, self.pen_radius, ink),
            Some(grain) => self.stamp(job.canvas, copy, grain, centre, ink),
        }
    }

    fn stamp(&mut self, canvas: &mut Canvas, copy: &Instance, grain: Grain, at: Point, ink: Ink) {
        let nearest = |z: Point| [z.x, z.y].map(|value| floor(value + 0.5));
        let radius = self.figure.node(copy.node).radius;
        let key = StampKey {
            node: copy.node,
            grain,
            rim: nearest(copy.placement.factor * (radius / RIM_TOLERANCE)).map(|it| it as i16),
        };
        let stamp = match self.stamps.get(&key) {
            Some(stamp) => Rc::clone(stamp),
            None => self.make_stamp(key),
        };
        let [x, y] = nearest(at);
        canvas.stamp(&stamp.canvas, x - stamp.middle, y, ink);
    }

    #[inline(never)]
    fn make_stamp(&mut self, key: StampKey) -> Rc<Stamp> {
        let node = self.figure.node(key.node);
        let rim = point(key.rim[0].into(), key.rim[1].into()) * RIM_TOLERANCE;
        let middle = floor(rim.length() + self.pen_radius) + 2;
        let factor = rim / node.radius;
        let origin = point(middle as f64, 0.0) - factor * node.centre;
        let mut canvas = Canvas::new(2 * middle as usize + 1, -middle..middle + 1, Inking::Plain);
        let mut job = Job {
            canvas: &mut canvas,
            grain: key.grain,
            inking: Inking::Plain,
            stretch: 0.0..f64::INFINITY,
        };
        let whole = Instance::whole(key.node, Placement::new(origin, factor));
        for part in &node.parts {
            self.visit(&mut job, &whole.part(part, 0.0));
        }
        canvas.trim();

        if self.stamp_bytes > STAMP_BYTES {
            self.stamps.clear();
            self.stamp_bytes = 0;
        }
        self.stamp_bytes += canvas.bytes();
        let stamp = Rc::new(Stamp { canvas, middle });
        self.stamps.insert(key, Rc::clone(&stamp));
        stamp
    }
}
