//! What the curve tests share.

use super::geometry::Point;
use super::{Curve, Depth, Design, Named, Patience, Rotation, Segment};

pub(super) fn curve(design: &Design, depth: u16) -> Curve {
    design
        .curve(Depth(depth), Rotation::NONE, Patience::Long, &|_| {})
        .unwrap()
}

pub(super) fn named(name: &str, depth: u16) -> Curve {
    curve(&Named::find(name).unwrap().design(), depth)
}

pub(super) fn formula(text: &str) -> Curve {
    let formula: super::Formula = text.parse().unwrap();
    let depth = formula.iterations.0;
    curve(&Design::Formula(formula), depth)
}

pub(super) fn segments(curve: &Curve) -> Vec<Segment> {
    curve.segments().collect()
}

pub(super) fn length(segments: &[Segment]) -> f64 {
    segments.iter().map(|it| (it.to - it.from).length()).sum()
}

#[track_caller]
pub(super) fn assert_near(found: Point, expected: Point, tolerance: f64) {
    let near = (found - expected).span() <= tolerance;
    assert!(near, "{found:?} is not {expected:?}");
}

#[track_caller]
pub(super) fn assert_same(found: &[Segment], expected: &[Segment], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert_near(found.from, expected.from, tolerance);
        assert_near(found.to, expected.to, tolerance);
        assert_eq!(found.color, expected.color);
    }
}
