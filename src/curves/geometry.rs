//! The plane as complex numbers: y is up, and angles run anticlockwise from +x.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

/// A position, a displacement, or a factor that turns and scales.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub const ZERO: Self = point(0.0, 0.0);
    pub const ONE: Self = point(1.0, 0.0);
    pub const I: Self = point(0.0, 1.0);

    /// The unit step along a heading. Parts that are 0, 1/2 or 1 come out exact.
    pub fn toward(degrees: f64) -> Self {
        let degrees = degrees.rem_euclid(360.0);
        let sine = |degrees: f64| match degrees {
            30.0 => 0.5,
            _ => degrees.to_radians().sin(),
        };
        let rest = degrees % 90.0;
        let (x, y) = (sine(90.0 - rest), sine(rest));
        match ((degrees - rest) / 90.0) as u8 % 4 {
            0 => point(x, y),
            1 => point(-y, x),
            2 => point(-x, -y),
            _ => point(y, -x),
        }
    }

    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    /// The larger coordinate, unsigned: a quick stand-in for the length.
    pub fn span(self) -> f64 {
        self.x.abs().max(self.y.abs())
    }

    /// Whether sums and differences of such points are safe from overflow.
    pub fn is_in_range(self) -> bool {
        const FARTHEST: f64 = 1e300;
        self.x.abs() <= FARTHEST && self.y.abs() <= FARTHEST
    }

    pub fn mirrored(self) -> Self {
        point(self.x, -self.y)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points to the left of `self`.
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn power(self, exponent: usize) -> Self {
        (0..exponent).fold(Self::ONE, |product, _| product * self)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Point {
    type Output = Self;

    fn neg(self) -> Self {
        point(-self.x, -self.y)
    }
}

impl Mul for Point {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        point(
            self.x * other.x - self.y * other.y,
            self.x * other.y + self.y * other.x,
        )
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, scale: f64) -> Self {
        point(self.x * scale, self.y * scale)
    }
}

impl Div<f64> for Point {
    type Output = Self;

    fn div(self, scale: f64) -> Self {
        point(self.x / scale, self.y / scale)
    }
}

/// The similarity that sends z to `origin + factor * z`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Placement {
    pub origin: Point,
    pub factor: Point,
}

impl Placement {
    pub const IDENTITY: Self = Self::new(Point::ZERO, Point::ONE);

    pub const fn new(origin: Point, factor: Point) -> Self {
        Self { origin, factor }
    }

    /// Sends 0 to `from` and 1 to `to`.
    pub fn between(from: Point, to: Point) -> Self {
        Self::new(from, to - from)
    }

    pub fn apply(self, z: Point) -> Point {
        self.origin + self.factor * z
    }

    /// `inner` first, then `self`.
    pub fn after(self, inner: Self) -> Self {
        Self::new(self.apply(inner.origin), self.factor * inner.factor)
    }
}

/// An upright box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    /// The smallest box round the points; with none, the origin.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter();
        let first = points.next().unwrap_or_default();
        points.fold(Self::at(first), Self::including)
    }

    pub fn at(only: Point) -> Self {
        Self {
            min: only,
            max: only,
        }
    }

    pub fn including(self, z: Point) -> Self {
        Self {
            min: point(self.min.x.min(z.x), self.min.y.min(z.y)),
            max: point(self.max.x.max(z.x), self.max.y.max(z.y)),
        }
    }

    pub fn extent(self) -> Point {
        self.max - self.min
    }

    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    /// The greatest scale at which the box fits in `room`; `None` if it is a mere point.
    pub fn scale_to_fit(self, room: Point) -> Option<f64> {
        /// Below this, a scale could overflow.
        const SMALLEST: f64 = 1e-290;
        let extent = self.extent();
        (extent.span() > SMALLEST).then(|| (room.x / extent.x).min(room.y / extent.y))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_are_exact_where_they_can_be() {
        assert_eq!(Point::toward(-90.0), point(0.0, -1.0));
        assert_eq!(Point::toward(540.0), point(-1.0, 0.0));
        assert_eq!(Point::toward(300.0).x, 0.5);
        assert_eq!(Point::toward(-1e-30), Point::ONE);
        for degrees in [1.0f64, 100.5, 200.0, 359.0] {
            let (y, x) = degrees.to_radians().sin_cos();
            assert!((Point::toward(degrees) - point(x, y)).span() < 1e-15);
        }
    }

    #[test]
    fn a_placement_maps_the_motif_onto_a_segment() {
        let onto = Placement::between(point(0.5, 1.0), point(1.0, 1.5));
        let image = onto.apply(point(1.0 / 3.0, 0.25));
        assert!((image - point(13.0, 31.0) / 24.0).span() < 1e-15);
        assert_eq!(onto.apply(point(0.5, -0.25)), point(7.0, 9.0) / 8.0);
    }
}
