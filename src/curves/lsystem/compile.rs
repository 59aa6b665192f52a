//! A formula as a figure: what a symbol does with so many iterations to go is worked out once.
//!
//! That holds as long as the symbol has one rule and its expansion pops just what it pushes.

use std::collections::HashMap;

use super::command::Pose;
use super::{Angle, Command, Formula, Symbol};
use crate::curves::Depth;
use crate::curves::color::Tint;
use crate::curves::figure::{Builder, Piece, Unbuildable};
use crate::curves::geometry::{Placement, Point};

/// What some symbols draw and where they leave a turtle that began at 0 with a unit step along x.
#[derive(Clone, Copy)]
struct Effect {
    piece: Piece,
    pose: Pose,
    /// By how many `[` outnumbers `]`. It is a float because it can double with each iteration.
    shortenings: f64,
    tint: Tint,
    /// Whether the symbols pop just what they push.
    balanced: bool,
}

struct Compiler<'a> {
    builder: &'a mut Builder,
    formula: &'a Formula,
    /// The effects worked out so far, by symbol, iterations to go and the turn in force.
    known: HashMap<(Symbol, usize, Angle), Effect>,
}

pub(in crate::curves) fn compile(
    builder: &mut Builder,
    formula: &Formula,
    depth: Depth,
) -> Result<Piece, Unbuildable> {
    let mut compiler = Compiler {
        builder,
        formula,
        known: HashMap::new(),
    };
    let whole = compiler.sequence(&formula.axiom, depth.get(), formula.angle)?;
    Ok(whole.piece)
}

impl Compiler<'_> {
    fn expansion(
        &mut self,
        symbol: Symbol,
        to_go: usize,
        turn: Angle,
    ) -> Result<Effect, Unbuildable> {
        if let Some(&effect) = self.known.get(&(symbol, to_go, turn)) {
            return Ok(effect);
        }
        let [body] = &self.formula.letter(symbol).bodies[..] else {
            return Err(Unbuildable::Irregular);
        };
        let effect = self.sequence(body, to_go - 1, turn)?;
        if !effect.balanced {
            return Err(Unbuildable::Irregular);
        }
        self.known.insert((symbol, to_go, turn), effect);
        Ok(effect)
    }

    fn sequence(
        &mut self,
        symbols: &[Symbol],
        to_go: usize,
        turn: Angle,
    ) -> Result<Effect, Unbuildable> {
        self.builder.charge(symbols.len() + 1)?;
        let mut trail = Trail::new(turn);
        for &symbol in symbols {
            let letter = self.formula.letter(symbol);
            if to_go == 0 || letter.bodies.is_empty() {
                trail.obey(letter.command, self.formula);
            } else {
                let inner = self.expansion(symbol, to_go, trail.so_far.pose.turn)?;
                trail.follow(&inner, self.formula);
            }
        }
        Ok(Effect {
            piece: self.builder.join(trail.pieces)?,
            balanced: trail.so_far.balanced && trail.stack.is_empty(),
            ..trail.so_far
        })
    }
}

/// A turtle that lays down whole pieces.
struct Trail {
    pieces: Vec<Piece>,
    stack: Vec<Pose>,
    so_far: Effect,
}

impl Trail {
    fn new(turn: Angle) -> Self {
        Self {
            pieces: Vec::new(),
            stack: Vec::new(),
            so_far: Effect {
                piece: Piece::NOTHING,
                pose: Pose::start(turn),
                shortenings: 0.0,
                tint: Tint::KEEP,
                balanced: true,
            },
        }
    }

    fn obey(&mut self, command: Command, formula: &Formula) {
        let state = &mut self.so_far;
        match command {
            Command::Draw => self.advance(Piece::SEGMENT, Point::ONE, formula),
            Command::DrawBack => {
                let backward = Placement::new(Point::ZERO, -Point::ONE);
                self.advance(Piece::SEGMENT.placed(backward), -Point::ONE, formula);
            }
            Command::Jump => self.advance(Piece::NOTHING, Point::ONE, formula),
            Command::Shorten => state.shortenings += 1.0,
            Command::Lengthen => state.shortenings -= 1.0,
            Command::Recolor(tint) => state.tint = state.tint.then(tint),
            Command::Push => self.stack.push(state.pose),
            Command::Pop => match self.stack.pop() {
                Some(saved) => state.pose = saved,
                None => state.balanced = false,
            },
            _ => state.pose.steer(command, formula.step),
        }
    }

    fn follow(&mut self, inner: &Effect, formula: &Formula) {
        self.advance(inner.piece, inner.pose.position, formula);
        let state = &mut self.so_far;
        state.pose.heading = state.pose.heading + inner.pose.heading;
        state.pose.turn = inner.pose.turn;
        state.shortenings += inner.shortenings;
        state.tint = state.tint.then(inner.tint);
    }

    /// Draws `piece` from where the turtle stands, and moves to its `end`.
    fn advance(&mut self, piece: Piece, end: Point, formula: &Formula) {
        let state = &mut self.so_far;
        let step = state.pose.heading.direction() * formula.length(state.shortenings);
        let placement = Placement::new(state.pose.position, step);
        self.pieces.push(piece.placed(placement).tinted(state.tint));
        // A step that has overflowed, times zero, would make the position NaN.
        if end != Point::ZERO {
            state.pose.position = placement.apply(end);
        }
    }
}
