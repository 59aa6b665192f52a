//! What statements compile to.
//!
//! Types are settled and literals read by now. An error in the text becomes a [`DeferredDefect`]
//! at the point where the ROM would meet it, so whatever comes before it still happens.

mod expression;
mod name;
mod statement;

pub(super) use expression::{
    Comparison, Defect, DeferredDefect, Fetch, Formula, Number, Pair, Relation, SlowFormula, Text,
    TextFormula, Value, Variable,
};
pub(super) use name::{Kind, Name};
pub(super) use statement::{
    Action, Call, Choice, Command, Ink, Item, Link, Loop, Op, Part, Position, Setting, Style,
    Switch,
};
