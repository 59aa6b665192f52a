//! Curves made by replacing every segment with a motif, which may be given in three ways.

use super::Base;
use crate::curves::Depth;
use crate::curves::figure::{Builder, Piece, Unbuildable};
use crate::curves::geometry::{Placement, Point, point};
use crate::curves::syntax::{Span, SyntaxError};

/// Ends nearer than this share of a motif's length count as the same point.
const COINCIDENT: f64 = 1e-9;
/// The default depth is the greatest that gives a side no more segments than this.
const DEFAULT_SEGMENTS: usize = 4096;

#[derive(Clone, Debug)]
pub(crate) struct Motif {
    /// A polyline from 0 to 1.
    points: Vec<Point>,
    base: Base,
    /// How each round turns and scales the whole curve. It is 1 unless the motif came as angles.
    growth: Point,
}

impl Motif {
    /// Equal legs, from headings such as `0,60,300,0`. Each round scales the steps by `ratio`,
    /// or by whatever keeps the ends one unit apart.
    pub fn from_angles(text: &str, ratio: Option<f64>) -> Result<Self, SyntaxError> {
        let whole = Span::of(text);
        let leg = |angle: Span| angle.number("an angle").map(Point::toward);
        let legs: Result<Vec<_>, _> = whole.split([',']).into_iter().map(leg).collect();
        let (motif, chord) = Self::from_steps(&legs?, whole)?;
        let growth = ratio.map_or(chord / chord.length(), |ratio| chord * ratio);
        Ok(Self { growth, ..motif })
    }

    /// Unequal legs, from lengths and headings such as `2:0,1:90,1:-90,1:0`.
    pub fn from_legs(text: &str) -> Result<Self, SyntaxError> {
        let whole = Span::of(text);
        let leg = |leg: Span| {
            let (length, angle) = pair(leg, ':', "a leg is a length and an angle, such as 1:90")?;
            let length = length.number("a length")?;
            Ok(Point::toward(angle.number("an angle")?) * length)
        };
        let legs: Result<Vec<_>, _> = whole.split([',']).into_iter().map(leg).collect();
        Ok(Self::from_steps(&legs?, whole)?.0)
    }

    /// A motif from points such as `0,0 .5,.5 1,0`.
    pub fn from_points(text: &str) -> Result<Self, SyntaxError> {
        let words = Span::of(text).words();
        let read = |&word| {
            let (x, y) = pair(word, ',', "a point is x,y with no space, such as .5,.25")?;
            Ok(point(x.number("x")?, y.number("y")?))
        };
        let points = words.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        let &[first, .., last] = &points[..] else {
            let cause = "a motif is two or more points, from 0,0 to 1,0";
            return Err(Span::of(text).end().fault(cause));
        };
        if first.span() > COINCIDENT {
            return Err(words[0].fault("a motif must start at 0,0"));
        }
        if (last - Point::ONE).span() > COINCIDENT {
            return Err(words[words.len() - 1].fault("a motif must end at 1,0"));
        }
        Ok(Self::through(points))
    }

    pub fn on(self, base: Base) -> Self {
        Self { base, ..self }
    }

    pub fn default_depth(&self) -> Depth {
        let legs = self.points.len() - 1;
        Depth(DEFAULT_SEGMENTS.ilog(legs.max(2)).max(1) as u16)
    }

    pub(in crate::curves) fn legs(&self) -> Vec<Placement> {
        lines(&self.points)
    }

    pub(in crate::curves) fn sides(&self, depth: Depth) -> Vec<Placement> {
        let whole = Placement::new(Point::ZERO, self.growth.power(depth.get()));
        let sides = lines(&self.base.corners());
        sides.into_iter().map(|side| whole.after(side)).collect()
    }

    pub(in crate::curves) fn build(
        &self,
        builder: &mut Builder,
        depth: Depth,
    ) -> Result<Piece, Unbuildable> {
        let legs = self.legs();
        let mut side = Piece::SEGMENT;
        for _ in 0..depth.get() {
            side = builder.copies(side, &legs)?;
        }
        builder.copies(side, &self.sides(depth))
    }

    fn through(points: Vec<Point>) -> Self {
        Self {
            points,
            base: Base::Line,
            growth: Point::ONE,
        }
    }

    /// The motif that these steps make once they are scaled to end at 1, and where they did end.
    fn from_steps(steps: &[Point], source: Span) -> Result<(Self, Point), SyntaxError> {
        let mut points = vec![Point::ZERO];
        let mut chord = Point::ZERO;
        for &step in steps {
            chord += step;
            points.push(chord);
        }
        let length: f64 = steps.iter().map(|step| step.length()).sum();
        if chord.length() <= COINCIDENT * length {
            let cause = "the legs end where they start, so they cannot stand in for a segment";
            return Err(source.fault(cause));
        }
        let direction = chord / chord.length();
        for z in &mut points {
            *z = *z * direction.mirrored() / chord.length();
        }
        points[steps.len()] = Point::ONE;
        Ok((Self::through(points), chord))
    }
}

fn lines(polyline: &[Point]) -> Vec<Placement> {
    let line = |ends: &[Point]| Placement::between(ends[0], ends[1]);
    polyline.windows(2).map(line).collect()
}

fn pair<'a>(
    span: Span<'a>,
    separator: char,
    form: &str,
) -> Result<(Span<'a>, Span<'a>), SyntaxError> {
    match span.split([separator])[..] {
        [first, second] => Ok((first, second)),
        [_, _, extra, ..] => Err(extra.fault(form)),
        _ => Err(span.trimmed().fault(form)),
    }
}
