//! Finds where a page has fixed-pitch print, of what size, and how it is bent.
//!
//! Marks of one height form chains. A stretch of a chain whose marks keep a pitch is a [`Seed`]. Seeds of one pitch
//! that lie above one another are a [`Printout`], if the net can read them. Every level of the ink is searched, since
//! the dots of a printer or the lines of a screen merge into letters only at some size.

mod chains;
mod groups;
mod printout;
mod seed;
mod warp;

use super::bounds::Point;
use super::pixels::Ink;
use super::statistics::median;
pub(super) use printout::Printout;
use seed::Seed;
pub(super) use warp::Warp;

/// The turn that sets a page's rows level.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tilt {
    sine: f32,
    cosine: f32,
}

impl Tilt {
    fn of_slope(slope: f32) -> Self {
        let (sine, cosine) = slope.atan().sin_cos();
        Self { sine, cosine }
    }

    pub(super) fn level(self, Point { x, y }: Point) -> Point {
        Point {
            x: x * self.cosine + y * self.sine,
            y: y * self.cosine - x * self.sine,
        }
    }

    fn unlevel(self, point: Point) -> Point {
        Self {
            sine: -self.sine,
            ..self
        }
        .level(point)
    }
}

pub(super) fn printouts(ink: &Ink) -> Vec<Printout> {
    let mut seeds = Vec::new();
    for (level, plane) in ink.levels.iter().enumerate() {
        let found = chains::chains(plane)
            .into_iter()
            .flat_map(|chain| Seed::all_in(&chain, plane));
        seeds.extend(found.map(|seed| seed.scaled((1 << level) as f32)));
    }
    let tilt = Tilt::of_slope(median(seeds.iter().map(|seed| seed.slope)).unwrap_or(0.0));
    let groups = groups::groups(seeds, tilt).into_iter();
    groups
        .filter_map(|seeds| Printout::of(seeds, ink))
        .collect()
}
