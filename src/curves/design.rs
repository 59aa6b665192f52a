//! A recipe for a curve, before a depth is chosen.

use std::fmt;
use std::num::IntErrorKind;
use std::str::FromStr;

use super::curve::Shape;
use super::families::{Branching, Dragon, Motif, Star, Variant, dragon_sweep, snowflake_sweep};
use super::figure::{Builder, Figure, Unbuildable};
use super::geometry::{Placement, Point};
use super::lsystem::{Formula, Walk, compile};
use super::{Curve, CurveError, Patience, Report, Rotation};

/// Rounds of replacement, or a formula's iterations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Depth(pub(super) u16);

#[derive(Debug, thiserror::Error)]
pub(crate) enum DepthError {
    #[error("a depth is a whole number from 0 to {}", Depth::MAX)]
    Malformed,
    #[error("a depth of {0} is over the limit of {max}", max = Depth::MAX)]
    TooDeep(String),
}

impl Depth {
    /// Nothing visible changes long before this, and recursion this deep fits on the stack.
    pub const MAX: Self = Self(1000);

    pub fn get(self) -> usize {
        usize::from(self.0)
    }

    pub fn deeper(self) -> Option<Self> {
        (self < Self::MAX).then_some(Self(self.0 + 1))
    }

    pub fn shallower(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }
}

impl FromStr for Depth {
    type Err = DepthError;

    fn from_str(text: &str) -> Result<Self, DepthError> {
        match text.parse().map(Self) {
            Ok(depth) if depth <= Self::MAX => Ok(depth),
            Err(error) if *error.kind() != IntErrorKind::PosOverflow => Err(DepthError::Malformed),
            _ => Err(DepthError::TooDeep(text.to_owned())),
        }
    }
}

impl fmt::Display for Depth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Design {
    Motif(Motif),
    Branching(Branching),
    Star(Star),
    Dragon(Dragon),
    DragonSweep(Variant),
    SnowflakeSweep,
    Formula(Formula),
}

impl Design {
    /// Whether this is one of Carlson's, whose listings keep his start and scale.
    pub fn is_sweep(&self) -> bool {
        matches!(self, Self::DragonSweep(_) | Self::SnowflakeSweep)
    }

    /// It is quick at any depth, except for a formula that has to be walked: that is walked once here,
    /// to measure it, or refused if it would try the caller's `patience`.
    pub fn curve(
        &self,
        depth: Depth,
        rotation: Rotation,
        patience: Patience,
        report: Report,
    ) -> Result<Curve, CurveError> {
        if matches!(self, Self::Star(_)) && depth == Depth(0) {
            return Err(CurveError::NoDepthZero);
        }
        let shape = match (self.figure(depth, rotation), self) {
            (Ok(figure), _) => Shape::Figure(figure),
            (Err(Unbuildable::TooLarge), _) => return Err(CurveError::TooLarge),
            (Err(_), Self::Formula(formula)) => {
                Shape::Walk(Walk::new(formula, depth, rotation, patience, report)?)
            }
            (Err(_), _) => return Err(CurveError::TooIntricate(depth)),
        };
        let stripe = match self {
            Self::Dragon(dragon) => dragon.stripe(depth),
            _ => None,
        };
        Ok(Curve { shape, stripe })
    }

    fn figure(&self, depth: Depth, rotation: Rotation) -> Result<Figure, Unbuildable> {
        let mut builder = Builder::new();
        let whole = match self {
            Self::Motif(motif) => motif.build(&mut builder, depth),
            Self::Branching(branching) => branching.build(&mut builder, depth),
            Self::Star(star) => star.build(&mut builder, depth),
            Self::Dragon(dragon) => dragon.build(&mut builder, depth),
            Self::DragonSweep(variant) => dragon_sweep(&mut builder, *variant, depth),
            Self::SnowflakeSweep => snowflake_sweep(&mut builder, depth),
            Self::Formula(formula) => compile(&mut builder, formula, depth),
        }?;
        if rotation == Rotation::NONE {
            return builder.finish(whole);
        }
        let turned = Placement::new(Point::ZERO, rotation.apply(Point::ONE));
        builder.finish(whole.placed(turned))
    }
}
