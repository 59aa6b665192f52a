//! What each symbol tells the turtle to do.

use std::ops::{Add, Neg};

use crate::curves::color::{Color, Tint};
use crate::curves::geometry::Point;

/// Thousandths of a degree, less than a whole turn. Being whole, headings never drift.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::curves) struct Angle(u32);

impl Angle {
    pub const WHOLE_TURN: u32 = 360_000;
    pub const HALF_TURN: Self = Self(Self::WHOLE_TURN / 2);

    pub fn new(thousandths: i64) -> Self {
        Self(thousandths.rem_euclid(Self::WHOLE_TURN.into()) as u32)
    }

    pub fn thousandths(self) -> u32 {
        self.0
    }

    pub fn direction(self) -> Point {
        Point::toward(f64::from(self.0) / 1000.0)
    }
}

impl Add for Angle {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        Self(sum.checked_sub(Self::WHOLE_TURN).unwrap_or(sum))
    }
}

impl Neg for Angle {
    type Output = Self;

    fn neg(self) -> Self {
        Self(Self::WHOLE_TURN - self.0) + Self(0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::curves) enum Command {
    Draw,
    DrawBack,
    Jump,
    Right,
    Left,
    TurnRound,
    Shorten,
    Lengthen,
    TurnLess,
    TurnMore,
    Recolor(Tint),
    Push,
    Pop,
    Nothing,
}

impl Command {
    /// What a symbol means in `--formula`.
    pub fn of(symbol: char) -> Self {
        match symbol {
            'B' => Self::DrawBack,
            'S' | 'J' => Self::Jump,
            'A'..='Z' => Self::Draw,
            '+' => Self::Right,
            '-' => Self::Left,
            '[' => Self::Shorten,
            ']' => Self::Lengthen,
            '{' => Self::TurnLess,
            '}' => Self::TurnMore,
            '0'..='6' => Self::Recolor(Tint::Set(Color::nth(u64::from(symbol) - u64::from('0')))),
            '<' => Self::Recolor(Tint::NEXT),
            '>' => Self::Recolor(Tint::PREVIOUS),
            '(' => Self::Push,
            ')' => Self::Pop,
            _ => Self::Nothing,
        }
    }
}

/// What a push saves and a pop restores.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pose {
    pub position: Point,
    pub heading: Angle,
    pub turn: Angle,
}

impl Pose {
    pub fn start(turn: Angle) -> Self {
        Self {
            position: Point::ZERO,
            heading: Angle::default(),
            turn,
        }
    }

    /// Obeys the commands that change the heading or the turn, and ignores the others.
    pub fn steer(&mut self, command: Command, step: Angle) {
        match command {
            Command::Right => self.heading = self.heading + -self.turn,
            Command::Left => self.heading = self.heading + self.turn,
            Command::TurnRound => self.heading = self.heading + Angle::HALF_TURN,
            Command::TurnLess => self.turn = self.turn + -step,
            Command::TurnMore => self.turn = self.turn + step,
            _ => {}
        }
    }
}
