//! Dragons. Each cycle folds every segment into a right angle, to alternate sides; the side that
//! the first segment takes in each cycle picks the dragon.

use std::fmt;
use std::num::NonZeroU64;
use std::str::FromStr;

use crate::curves::Depth;
use crate::curves::figure::{Builder, Piece, Unbuildable};
use crate::curves::geometry::{Placement, Point, point};

/// One of Carlson's dragons. Bit 0 turns cycle 2 to the right, and bit 12 cycle 14.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Variant(u16);

#[derive(Debug, thiserror::Error)]
#[error("a variant is a whole number from 0 to {}", Variant::LAST)]
pub(crate) struct VariantError;

impl Variant {
    pub const STANDARD: Self = Self(0);
    pub const LAST: Self = Self(8191);

    pub fn through(self, last: Self) -> impl Iterator<Item = Self> {
        (self.0..=last.0).map(Self)
    }

    fn folds_right(self, cycle: usize) -> bool {
        (2..=14).contains(&cycle) && self.0 >> (cycle - 2) & 1 == 1
    }
}

impl FromStr for Variant {
    type Err = VariantError;

    fn from_str(text: &str) -> Result<Self, VariantError> {
        let variant = text.parse().ok().map(Self);
        variant.filter(|it| *it <= Self::LAST).ok_or(VariantError)
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The curve runs from 0 to 1.
pub(in crate::curves) fn dragon_sweep(
    builder: &mut Builder,
    variant: Variant,
    depth: Depth,
) -> Result<Piece, Unbuildable> {
    fold(builder, depth.get(), |cycle| variant.folds_right(cycle))
}

fn fold(
    builder: &mut Builder,
    cycles: usize,
    folds_right: impl Fn(usize) -> bool,
) -> Result<Piece, Unbuildable> {
    // What the later cycles make of a segment in an even place, and of one in an odd place.
    let (mut even, mut odd) = (Piece::SEGMENT, Piece::SEGMENT);
    for cycle in (1..=cycles).rev() {
        let mut through = |apex: Point| {
            builder.join([
                even.placed(Placement::between(Point::ZERO, apex)),
                odd.placed(Placement::between(apex, Point::ONE)),
            ])
        };
        let apex = point(0.5, if folds_right(cycle) { -0.5 } else { 0.5 });
        (even, odd) = (through(apex)?, through(apex.mirrored())?);
    }
    Ok(even)
}

/// How often a dragon changes colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stripes {
    #[default]
    None,
    /// After every 1, 2, 5, 10, 20 or so on segments: the fewest that give at most 25 runs.
    Fitted,
    Every(NonZeroU64),
}

/// Bretl's dragon: unit steps, the first of them down.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Dragon {
    /// If set, the dragon has this many segments in place of 2^depth.
    pub segments: Option<u64>,
    pub stripes: Stripes,
}

impl Dragon {
    /// The least depth that has as many segments as were asked for.
    pub fn own_depth(self) -> Option<Depth> {
        let depth = |count| Depth(u128::from(count).next_power_of_two().ilog2() as u16);
        self.segments.map(depth)
    }

    pub(in crate::curves) fn build(
        self,
        builder: &mut Builder,
        depth: Depth,
    ) -> Result<Piece, Unbuildable> {
        let cycles = self.own_depth().unwrap_or(depth).get();
        let chord = -Point::I * point(1.0, 1.0).power(cycles);
        let whole = fold(builder, cycles, |_| true)?.placed(Placement::new(Point::ZERO, chord));
        match self.segments {
            Some(count) => builder.start_of(whole, count),
            None => Ok(whole),
        }
    }

    /// The segments in a run of one colour.
    pub(in crate::curves) fn stripe(self, depth: Depth) -> Option<f64> {
        const MOST_RUNS: f64 = 25.0;
        let all = f64::from(depth.0).exp2();
        let count = self.segments.map_or(all, |count| count as f64);
        let mut round = (0..).flat_map(|zeros| [1.0, 2.0, 5.0].map(|it| it * 10f64.powi(zeros)));
        match self.stripes {
            Stripes::None => None,
            Stripes::Fitted => round.find(|run| run * MOST_RUNS >= count),
            Stripes::Every(run) => Some(run.get() as f64),
        }
    }
}
