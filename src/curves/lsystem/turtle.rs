//! The plain way to draw a formula: obey its symbols one by one, expanding them on the way.

use std::slice;

use super::command::Pose;
use super::dice::Dice;
use super::{Angle, Command, Formula, Symbol};
use crate::curves::color::Color;
use crate::curves::geometry::Point;
use crate::curves::{Depth, Rotation, Segment};

pub(super) const MAX_STACK: usize = 1_000_000;

/// The symbols of a formula's last iteration, in order.
pub(super) struct Expansion<'a> {
    formula: &'a Formula,
    /// What is left of the axiom, and of the body chosen in each iteration so far.
    levels: Vec<slice::Iter<'a, Symbol>>,
    dice: Vec<Dice>,
    /// How many symbols have been met so far, counting those of every iteration.
    pub visited: u64,
    /// The expansion pauses when `visited` gets here.
    pub pause_at: u64,
}

impl<'a> Expansion<'a> {
    pub fn new(formula: &'a Formula, depth: Depth) -> Self {
        let dice = |iteration| Dice::new(formula.seed, iteration);
        Self {
            formula,
            levels: vec![formula.axiom.iter()],
            dice: (0..depth.get()).map(dice).collect(),
            visited: 0,
            pause_at: u64::MAX,
        }
    }

    pub fn is_finished(&self) -> bool {
        self.levels.is_empty()
    }
}

impl Iterator for Expansion<'_> {
    type Item = Symbol;

    #[inline]
    fn next(&mut self) -> Option<Symbol> {
        while self.visited < self.pause_at {
            let Some(&symbol) = self.levels.last_mut()?.next() else {
                self.levels.pop();
                continue;
            };
            self.visited += 1;
            let bodies = &self.formula.letter(symbol).bodies[..];
            match (bodies, self.dice.get_mut(self.levels.len() - 1)) {
                ([], _) | (_, None) => return Some(symbol),
                ([only], _) => self.levels.push(only.iter()),
                (_, Some(dice)) => self.levels.push(bodies[dice.roll(bodies.len())].iter()),
            }
        }
        None
    }
}

/// What a listing must have room for, and the segments alone do not show.
#[derive(Clone, Copy, Debug)]
pub(in crate::curves) struct Extremes {
    pub deepest_stack: usize,
    pub shortest_step: f64,
    pub longest_step: f64,
    pub farthest_jump: f64,
}

pub(in crate::curves) struct Turtle<'a> {
    pub(super) symbols: Expansion<'a>,
    pub(super) extremes: Extremes,
    /// The unit step for each multiple of `angle_unit`.
    directions: Vec<Point>,
    angle_unit: u32,
    pose: Pose,
    /// `None` if the formula never pops, so that there is no need to push.
    stack: Option<Vec<Pose>>,
    shortenings: f64,
    length: f64,
    color: Color,
}

impl<'a> Turtle<'a> {
    pub(super) fn new(formula: &'a Formula, depth: Depth, rotation: Rotation) -> Self {
        let angle_unit = formula.angle_unit();
        let headings = (0..Angle::WHOLE_TURN).step_by(angle_unit as usize);
        Self {
            symbols: Expansion::new(formula, depth),
            extremes: Extremes {
                deepest_stack: 0,
                shortest_step: 1.0,
                longest_step: 1.0,
                farthest_jump: 0.0,
            },
            directions: headings
                .map(|it| rotation.apply(Angle::new(it.into()).direction()))
                .collect(),
            angle_unit,
            pose: Pose::start(formula.angle),
            stack: formula.uses(Command::Pop).then(Vec::new),
            shortenings: 0.0,
            length: 1.0,
            color: Color::default(),
        }
    }

    fn step(&mut self, length: f64) -> Segment {
        let from = self.pose.position;
        let heading = self.pose.heading.thousandths() / self.angle_unit;
        self.pose.position += self.directions[heading as usize] * length;
        Segment {
            from,
            to: self.pose.position,
            color: self.color,
        }
    }

    fn shorten(&mut self, times: f64) {
        self.shortenings += times;
        self.length = self.symbols.formula.length(self.shortenings);
        self.extremes.shortest_step = self.extremes.shortest_step.min(self.length);
        self.extremes.longest_step = self.extremes.longest_step.max(self.length);
    }
}

impl Iterator for Turtle<'_> {
    type Item = Segment;

    #[inline]
    fn next(&mut self) -> Option<Segment> {
        let formula = self.symbols.formula;
        loop {
            match formula.letter(self.symbols.next()?).command {
                Command::Draw => return Some(self.step(self.length)),
                Command::DrawBack => return Some(self.step(-self.length)),
                Command::Jump => {
                    let distance = self.step(self.length).to.span();
                    self.extremes.farthest_jump = self.extremes.farthest_jump.max(distance);
                }
                Command::Shorten => self.shorten(1.0),
                Command::Lengthen => self.shorten(-1.0),
                Command::Recolor(tint) => self.color = tint.apply(self.color),
                Command::Push => {
                    if let Some(stack) = &mut self.stack {
                        stack.push(self.pose);
                        self.extremes.deepest_stack = self.extremes.deepest_stack.max(stack.len());
                    }
                }
                Command::Pop => {
                    let saved = self.stack.as_mut().and_then(Vec::pop);
                    self.pose = saved.unwrap_or(self.pose);
                }
                command => self.pose.steer(command, formula.step),
            }
        }
    }
}
