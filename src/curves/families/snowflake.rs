//! Mandelbrot's snowflake sweep: a seven-legged motif, mirrored on three of its legs.

use crate::curves::Depth;
use crate::curves::figure::{Builder, Piece, Unbuildable};
use crate::curves::geometry::{Placement, Point};

/// A leg's heading is counted in twelfths of a turn.
pub(in crate::curves) const HEADINGS: usize = 12;

#[derive(Clone, Copy, Debug)]
pub(in crate::curves) struct Leg {
    /// Headings run anticlockwise.
    pub heading: usize,
    /// A long leg is √(1/3) of the motif's width, and any other is 1/3.
    pub long: bool,
    pub mirrored: bool,
}

pub(in crate::curves) const LEGS: [Leg; 7] = {
    const fn leg(heading: usize, long: bool, mirrored: bool) -> Leg {
        Leg {
            heading,
            long,
            mirrored,
        }
    }
    [
        leg(0, false, false),
        leg(0, false, true),
        leg(7, true, true),
        leg(10, false, false),
        leg(0, false, false),
        leg(2, false, false),
        leg(2, false, true),
    ]
};

/// The curve runs from 0 to -1, as Carlson draws it from right to left.
pub(in crate::curves) fn snowflake_sweep(
    builder: &mut Builder,
    depth: Depth,
) -> Result<Piece, Unbuildable> {
    // The curve so far, and its mirror image.
    let mut images = [Piece::SEGMENT; 2];
    for _ in 0..depth.get() {
        let mut image = |mirrored: bool| {
            let mut position = Point::ZERO;
            builder.join(LEGS.map(|leg| {
                let heading = Point::toward((leg.heading * 360 / HEADINGS) as f64);
                let step = heading / if leg.long { 3f64.sqrt() } else { 3.0 };
                let step = if mirrored { step.mirrored() } else { step };
                let placement = Placement::new(position, step);
                position += step;
                images[usize::from(mirrored != leg.mirrored)].placed(placement)
            }))
        };
        images = [image(false)?, image(true)?];
    }
    Ok(images[0].placed(Placement::new(Point::ZERO, -Point::ONE)))
}
