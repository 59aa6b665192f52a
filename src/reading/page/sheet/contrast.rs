//! Takes the paper's tint and grain off a sheet, and brings strong print to one value.

use super::super::bounds::Point;
use super::super::pixels::Plane;
use super::super::statistics::median;
use super::STRONG;

/// The ground is measured in squares of this many pixels, which always hold some paper.
const TILE: usize = 48;
/// Grain that is more than this share of the print's strength is smoothed.
const ROUGH: f32 = 0.04;

/// `centres` are the middles of some glyphs. None if they do not stand out.
pub(super) fn normalise(ink: &mut Plane, centres: &[Point]) -> Option<()> {
    let mut tones = Tones::of(ink, centres)?;
    if tones.grain > ROUGH * tones.strong {
        *ink = ink.smoothed();
        tones = Tones::of(ink, centres)?;
    }
    let (floor, gain) = (tones.grain, STRONG / (tones.strong - tones.grain));
    let mut grounds = vec![0.0; ink.width];
    for y in 0..ink.height {
        if y % 8 == 0 {
            for (step, grounds) in grounds.chunks_mut(8).enumerate() {
                grounds.fill(
                    tones.ground_at(Point {
                        x: 8.0 * step as f32 + 4.0,
                        y: y as f32 + 4.0,
                    }) + floor,
                );
            }
        }
        ink.row_mut(y)
            .iter_mut()
            .zip(&grounds)
            .for_each(|(value, ground)| *value = ((f32::from(*value) - ground) * gain) as u8);
    }
    (gain > 0.0).then_some(())
}

struct Tones {
    /// The lighter paper of each tile.
    grounds: Plane,
    /// How far the usual paper and the strokes lie above that.
    grain: f32,
    strong: f32,
}

impl Tones {
    fn of(ink: &Plane, centres: &[Point]) -> Option<Self> {
        let (columns, rows) = (ink.width.div_ceil(TILE), ink.height.div_ceil(TILE));
        let tile = |index: usize| {
            let (x, y) = (index % columns * TILE, index / columns * TILE);
            let lines = (y..ink.height.min(y + TILE)).step_by(2);
            quantiles(
                lines.flat_map(|y| ink.row(y)[x..].iter().take(TILE).step_by(2).copied()),
                [0.15, 0.6, 0.97],
            )
        };
        let tiles: Vec<[u8; 3]> = (0..columns * rows).map(tile).collect();
        let grounds =
            Plane::from_values(columns, tiles.iter().map(|[ground, ..]| *ground).collect());
        let mut tones = Self {
            grounds,
            grain: 0.0,
            strong: 0.0,
        };
        let stroke = |centre: &Point| {
            let (x, y) = (centre.x as isize, centre.y as isize);
            let cell =
                (-10..10).flat_map(|down| (-6..6).map(move |across| ink.get(x + across, y + down)));
            f32::from(quantiles(cell, [0.95])[0]) - tones.ground_at(*centre)
        };
        tones.strong = median(centres.iter().step_by(centres.len() / 200 + 1).map(stroke))?;
        // Tiles off the page have no ink at all, and say nothing of the paper.
        let bare = tiles.iter().filter(|[ground, _, darkest]| {
            (1.0..0.6 * tones.strong).contains(&f32::from(darkest - ground))
        });
        tones.grain =
            median(bare.map(|[ground, usual, _]| f32::from(usual - ground))).unwrap_or(0.0);
        Some(tones)
    }

    fn ground_at(&self, at: Point) -> f32 {
        let inside = |at: f32, tiles: usize| (at / TILE as f32).clamp(0.5, tiles as f32 - 0.5);
        self.grounds.bilinear(Point {
            x: inside(at.x, self.grounds.width),
            y: inside(at.y, self.grounds.height),
        })
    }
}

fn quantiles<const N: usize>(values: impl Iterator<Item = u8>, shares: [f32; N]) -> [u8; N] {
    let mut counts = [0_u32; 256];
    values.for_each(|value| counts[usize::from(value)] += 1);
    (1..counts.len()).for_each(|value| counts[value] += counts[value - 1]);
    shares.map(|share| {
        counts.partition_point(|&below| below as f32 <= share * counts[255] as f32) as u8
    })
}
