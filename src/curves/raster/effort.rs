//! The work that a picture will take, found before any of it is done.
//!
//! Pieces that overlap more than they shrink never get small enough to stamp, and could keep the
//! painter busy for ever.

use std::collections::BTreeMap;

use super::Inking;
use super::painter::{Grain, distinct_stamps};
use crate::curves::Count;
use crate::curves::curve::{Curve, Shape};
use crate::curves::figure::{Figure, NodeId};

/// Copies of a node are counted together if their sizes are within this part of an octave.
const SIZES_PER_OCTAVE: f64 = 8.0;
/// Marking this many rows of samples counts as one stroke.
const ROWS_PER_STROKE: f64 = 8.0;
/// Keeps the sums finite. Whatever gets this far is refused anyway.
const MOST_COPIES: f64 = 1e280;

/// The most strokes that the curve can take, when it is drawn at `scale` samples to its unit.
pub(super) fn estimate(curve: &Curve, scale: f64, pen_radius: f64, inking: Inking) -> Count {
    let rows = match &curve.shape {
        Shape::Figure(figure) => figure_rows(figure, scale, pen_radius, inking),
        Shape::Walk(walk) => {
            walk.survey.segments as f64 * 2.0 * pen_radius + walk.survey.travel * scale
        }
    };
    Count::about((rows / ROWS_PER_STROKE).log2())
}

/// Some copies of one node, all of about one size.
#[derive(Default)]
struct Crowd {
    copies: f64,
    mean_scale: f64,
}

/// Counts the rows of samples that the painter would mark, following it a crowd at a time.
fn figure_rows(figure: &Figure, scale: f64, pen_radius: f64, inking: Inking) -> f64 {
    type Crowds = BTreeMap<(NodeId, Grain, i32), Crowd>;
    let add = |crowds: &mut Crowds, node, grain, scale: f64, copies: f64| {
        let size = (scale.log2() * SIZES_PER_OCTAVE) as i32;
        let crowd = crowds.entry((node, grain, size)).or_default();
        crowd.copies = (crowd.copies + copies).min(MOST_COPIES);
        crowd.mean_scale += (scale - crowd.mean_scale) * (copies / crowd.copies);
    };
    let mut crowds = Crowds::new();
    if let Some(root) = figure.root {
        let scale = scale * root.scale;
        add(&mut crowds, root.node, Grain::Whole, scale, 1.0);
    }
    let mut rows = 0.0;
    // Parents come after their parts, so the last crowd has had all its members added.
    while let Some(((id, mut grain, _), mut crowd)) = crowds.pop_last() {
        let node = figure.node(id);
        let reach = node.radius * crowd.mean_scale;
        let one_ink = || node.one_color || inking != Inking::Own;
        let stand_in = grain.within(node, reach, one_ink);
        rows += crowd.copies;
        if stand_in.is_some() || id == NodeId::SEGMENT {
            rows += crowd.copies * 2.0 * (reach + pen_radius);
        }
        match stand_in {
            Some(Grain::Dot) => continue,
            Some(stamp) => {
                grain = stamp;
                crowd.copies = crowd.copies.min(distinct_stamps(reach));
            }
            None => {}
        }
        for part in &node.parts {
            let scale = crowd.mean_scale * part.scale;
            add(&mut crowds, part.node, grain, scale, crowd.copies);
        }
    }
    rows
}
