//! Convex hulls, which unlike boxes stay tight when a piece is turned.

use crate::curves::geometry::{Bounds, Point};

const MAX_CORNERS: usize = 192;
/// Corners that stand out by less than this share of the hull's size are dropped.
const NEGLIGIBLE: f64 = 1e-10;

/// A convex polygon whose corners lie on a piece, and which holds all of it but for `slack`.
#[derive(Clone, Debug, Default)]
pub(super) struct Hull {
    pub corners: Vec<Point>,
    pub slack: f64,
}

impl Hull {
    /// Given any finite points in `corners`, keeps those that stand out as corners of their hull.
    pub fn tighten(&mut self) {
        let bounds = Bounds::around(self.corners.iter().copied());
        let size = bounds.extent().span();
        if size < f64::MIN_POSITIVE {
            self.corners.truncate(1);
            return;
        }
        // Adding zero makes -0 sort as 0.
        let key = |z: &Point| (z.x + 0.0, z.y);
        self.corners.sort_unstable_by(|a, b| {
            let (a, b) = (key(a), key(b));
            a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1))
        });
        let lower = left_turning_chain(self.corners.iter(), size);
        let upper = left_turning_chain(self.corners.iter().rev(), size);
        let mut tolerance = NEGLIGIBLE;
        loop {
            self.corners.clear();
            for chain in [&lower, &upper] {
                keep_prominent(chain, size, tolerance, &mut self.corners);
            }
            if self.corners.len() <= MAX_CORNERS {
                break;
            }
            tolerance *= 4.0;
        }
        self.slack += tolerance * size;
    }
}

/// Half of Andrew's monotone chain. Dividing by `size` keeps the products in range.
fn left_turning_chain<'a>(sorted: impl Iterator<Item = &'a Point>, size: f64) -> Vec<Point> {
    let unit = size.recip();
    let mut chain: Vec<Point> = Vec::new();
    for &next in sorted {
        while let [.., before, last] = chain[..]
            && ((last - before) * unit).cross((next - last) * unit) <= 0.0
        {
            chain.pop();
        }
        chain.push(next);
    }
    chain
}

/// Douglas and Peucker's simplification of a convex chain. Leaves out the chain's last point.
fn keep_prominent(chain: &[Point], size: f64, tolerance: f64, kept: &mut Vec<Point>) {
    let (first, last) = (chain[0], chain[chain.len() - 1]);
    let chord = (last - first) / size;
    // A point can lie past an end of the chord, so measure to the chord and not to its line.
    let distance_squared = |z: Point| {
        let offset = (z - first) / size;
        let along = offset.dot(chord) / chord.dot(chord).max(f64::MIN_POSITIVE);
        let away = offset - chord * along.clamp(0.0, 1.0);
        away.dot(away)
    };
    let inner = (1..chain.len() - 1).map(|at| (distance_squared(chain[at]), at));
    match inner.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((distance, at)) if distance > tolerance * tolerance => {
            keep_prominent(&chain[..=at], size, tolerance, kept);
            keep_prominent(&chain[at..], size, tolerance, kept);
        }
        _ => kept.push(first),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::geometry::point;

    fn hull(corners: impl IntoIterator<Item = Point>) -> Hull {
        let mut hull = Hull {
            corners: corners.into_iter().collect(),
            slack: 0.0,
        };
        hull.tighten();
        hull
    }

    #[test]
    fn only_corners_stay_at_any_scale() {
        for scale in [1e-200, 1.0, 1e200] {
            let grid = (0..25).map(|at| point(f64::from(at % 5), f64::from(at / 5)) * scale);
            let corners = [(0.0, 0.0), (4.0, 0.0), (4.0, 4.0), (0.0, 4.0)];
            assert_eq!(
                hull(grid).corners,
                corners.map(|(x, y)| point(x, y) * scale)
            );
        }
    }

    #[test]
    fn a_circle_is_cut_down_and_the_slack_covers_what_was_cut() {
        let circle = hull((0..3600).map(|tenths| Point::toward(f64::from(tenths) / 10.0)));
        assert!(circle.corners.len() <= MAX_CORNERS && circle.slack < 0.01);
        for edge in circle.corners.windows(2) {
            assert!(((edge[0] + edge[1]) * 0.5).length() + circle.slack >= 1.0);
        }
    }
}
