//! A formula that is drawn by walking it, measured by a first walk.

use super::turtle::{Extremes, MAX_STACK, Turtle};
use super::{Formula, Symbol};
use crate::curves::color::Color;
use crate::curves::error::Limit;
use crate::curves::geometry::Bounds;
use crate::curves::{Count, CurveError, Depth, Patience, Report, Rotation};

const SYMBOLS_BETWEEN_REPORTS: u64 = 1 << 18;

#[derive(Clone, Copy, Debug)]
pub(in crate::curves) struct Survey {
    pub segments: u64,
    pub bounds: Bounds,
    /// The sum of the segments' spans.
    pub travel: f64,
    pub colored: bool,
    pub extremes: Extremes,
}

pub(in crate::curves) struct Walk {
    formula: Formula,
    depth: Depth,
    rotation: Rotation,
    pub survey: Survey,
}

impl Walk {
    pub fn new(
        formula: &Formula,
        depth: Depth,
        rotation: Rotation,
        patience: Patience,
        report: Report,
    ) -> Result<Self, CurveError> {
        let limit = Limit {
            job: "walking this formula",
            units: "symbols",
            most: patience.steps(),
            advice: "choose a smaller depth (random rules, rules with unmatched ( or ), and very \
                     many different turns all call for a walk)",
        };
        Ok(Self {
            survey: Survey::take(formula, depth, rotation, limit, report)?,
            formula: formula.clone(),
            depth,
            rotation,
        })
    }

    pub fn turtle(&self) -> Turtle<'_> {
        Turtle::new(&self.formula, self.depth, self.rotation)
    }
}

impl Survey {
    /// Walks the formula, unless it would visit more symbols than `limit`.
    pub fn take(
        formula: &Formula,
        depth: Depth,
        rotation: Rotation,
        limit: Limit,
        report: Report,
    ) -> Result<Self, CurveError> {
        let expected = expected_symbols(formula, depth);
        limit.check(expected)?;
        let mut turtle = Turtle::new(formula, depth, rotation);
        let mut bounds = None;
        let (mut segments, mut travel, mut colored) = (0, 0.0, false);
        while !turtle.symbols.is_finished() {
            turtle.symbols.pause_at = turtle.symbols.visited + SYMBOLS_BETWEEN_REPORTS;
            for segment in &mut turtle {
                if !segment.to.is_in_range() {
                    return Err(CurveError::TooLarge);
                }
                let so_far = bounds.unwrap_or(Bounds::at(segment.from));
                bounds = Some(so_far.including(segment.from).including(segment.to));
                segments += 1;
                travel += (segment.to - segment.from).span();
                colored |= segment.color != Color::default();
            }
            if turtle.extremes.deepest_stack > MAX_STACK {
                return Err(CurveError::StackTooDeep(MAX_STACK));
            }
            // Random rules may turn out longer than their average.
            limit.check(Count::of(turtle.symbols.visited))?;
            report(turtle.symbols.visited as f64 / expected.approximate().max(1.0));
        }
        Ok(Self {
            segments,
            bounds: bounds.unwrap_or_default(),
            travel,
            colored,
            extremes: turtle.extremes,
        })
    }
}

/// The symbols that a walk visits: exactly, or on average if the rules are random.
pub(super) fn expected_symbols(formula: &Formula, depth: Depth) -> Count {
    let total = |symbols: &[Symbol], visits: &[Count]| {
        (symbols.iter()).fold(Count::of(0), |sum, symbol| sum + visits[symbol.0])
    };
    let mut visits = vec![Count::of(1); formula.alphabet.len()];
    for _ in 0..depth.get() {
        let inside = |bodies: &[Vec<Symbol>]| {
            let sum = (bodies.iter()).fold(Count::of(0), |sum, body| sum + total(body, &visits));
            match bodies.len() {
                0 | 1 => sum,
                choices => sum.times(1.0 / choices as f64),
            }
        };
        let letters = formula.alphabet.iter();
        visits = letters
            .map(|it| Count::of(1) + inside(&it.bodies))
            .collect();
    }
    total(&formula.axiom, &visits)
}
