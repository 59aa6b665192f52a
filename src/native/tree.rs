//! What statements compile to.
//!
//! Types are settled and literals read by now. An error in the text becomes a [`Failing`] node at
//! the point where the ROM would meet it, so whatever comes before it still happens.

use std::cmp::Ordering;
use std::sync::Arc;

use super::float::Float;
use crate::apple::Address;
use crate::engine::BasicError;
use crate::listing::LineNumber;

/// A place between statements.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Position {
    /// The colon or zero before the statement.
    pub pointer: Address,
    pub line: LineNumber,
}

/// Which [`Op`] of the compiled code.
#[derive(Clone, Copy)]
pub(super) struct Link(pub u32);

/// A statement, or the part of one after THEN or after a comma of NEXT.
pub(super) struct Op {
    pub start: Position,
    /// The bytes of the 6502's stack that the ROM would need for its expressions.
    pub stack_need: u8,
    pub next: Link,
    pub action: Action,
}

/// The statements that inner loops are made of. The rest are [`Command`]s.
#[repr(u8)]
pub(super) enum Action {
    /// Yet to be compiled from the text at this address.
    Uncompiled(Address, Part),
    /// GOTO, REM or anything else that only leads on.
    Pass,
    LetReal(Name, Number),
    LetNumber(Variable, Number),
    /// If the comparison holds, the statement goes on at the link.
    If(Comparison, Link),
    /// If it holds, the statement is over and the next is at the link.
    IfGoto(Comparison, Link),
    For(Box<Loop>),
    /// NEXT alone, or its last variable.
    Next(Option<Name>),
    /// A variable of NEXT, and the rest of the statement for when its loop is over.
    NextOfList(Variable, Link),
    Gosub(Call),
    Return,
    Command(Box<Command>),
}

#[derive(Clone, Copy)]
pub(super) enum Part {
    Statement,
    /// What follows a comma in NEXT.
    LoopVariable,
}

pub(super) struct Loop {
    pub variable: Name,
    pub from: Number,
    pub limit: Number,
    pub step: Number,
}

#[derive(Clone, Copy)]
pub(super) struct Call {
    pub to: Link,
    /// The text after GOSUB, from which RETURN skips to the next statement.
    pub from: Address,
    pub back: Link,
}

pub(super) enum Command {
    Fail(Failing),
    /// A faulty DEF, which creates these variables first.
    FailCreating(Box<[Name]>, Failing),
    LetText(Variable, Text),
    NextElement(Variable),
    /// The selector, the choices, and what goes wrong if none is chosen.
    On(Number, Box<[Choice]>, Option<Failure>),
    Pop,
    End,
    Stop,
    Run(Result<Link, Failure>),
    Clear,
    New,
    Delete(LineNumber, LineNumber),
    List(LineNumber, LineNumber),
    Himem(Number),
    Lomem(Number),
    OnError(LineNumber),
    Resume,
    Dim(Box<[Variable]>),
    /// DEF FN: the function, its parameter and the address of its body.
    Define(Name, Name, Address),
    Print(Box<[Item]>),
    Input(Option<Text>, Arc<[Variable]>),
    Get(Arc<[Variable]>),
    Read(Box<[Variable]>),
    Restore,
    Switch(Switch),
    Set(Setting, Number),
    /// The first dot, unless the statement begins with TO, and the ends of the lines.
    Hplot(Option<Pair>, Box<[Pair]>),
    Draw(Ink, Number, Option<Pair>),
    Plot(Pair),
    Hlin(Pair, Number),
    Vlin(Pair, Number),
    Poke(Pair),
    Wait(Pair, Number),
    Call(Number),
    Ampersand,
    Tape,
}

#[derive(Clone, Copy)]
pub(super) enum Choice {
    Goto(Link),
    Gosub(Call),
    Fail(Failure),
}

pub(super) struct Pair(pub Number, pub Number);

/// A statement with no arguments that changes a mode.
#[derive(Clone, Copy)]
pub(super) enum Switch {
    Text,
    Home,
    Style(Style),
    Trace(bool),
    Gr,
    Hgr,
    Hgr2,
}

#[derive(Clone, Copy)]
pub(super) enum Style {
    Normal,
    Inverse,
    Flash,
}

/// A statement that takes one byte.
#[derive(Clone, Copy)]
pub(super) enum Setting {
    Htab,
    Vtab,
    Speed,
    OutputSlot,
    InputSlot,
    LoresColour,
    HiresColour,
    Rotation,
    Scale,
}

/// DRAW or XDRAW.
#[derive(Clone, Copy)]
pub(super) enum Ink {
    Paint,
    Invert,
}

pub(super) enum Item {
    Value(Value),
    Comma,
    Tab(Number),
    Spaces(Number),
    Return,
}

/// The two bytes that a variable is stored under, low byte first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Name(pub u16);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Real,
    Function,
    Text,
    Integer,
}

impl Name {
    pub fn new(first: u8, second: u8, kind: Kind) -> Self {
        let kind = kind as u8;
        Self(u16::from_le_bytes([
            first | kind << 7,
            second | kind >> 1 << 7,
        ]))
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        match self.0 & 0x8080 {
            0x0000 => Kind::Real,
            0x0080 => Kind::Function,
            0x8000 => Kind::Text,
            _ => Kind::Integer,
        }
    }
}

/// A simple variable, or with subscripts an element of an array.
pub(super) struct Variable {
    pub name: Name,
    pub subscripts: Box<[Number]>,
}

pub(super) enum Value {
    Number(Number),
    Text(Text),
}

pub(super) enum Number {
    Constant(Float),
    Real(Name),
    Formula(Box<Formula>),
}

#[repr(u8)]
pub(super) enum Formula {
    Add(Number, Number),
    Subtract(Number, Number),
    Multiply(Number, Number),
    Divide(Number, Number),
    And(Number, Number),
    Or(Number, Number),
    Compare(Comparison),
    Negate(Number),
    Not(Number),
    Int(Number),
    Abs(Number),
    /// An element of a real array with one dimension.
    Element(Name, Number),
    Function(Box<Function>),
}

/// The numeric operations that take long enough for one more call not to matter.
pub(super) enum Function {
    Power(Number, Number),
    CompareText(Text, Relation, Text),
    /// An integer variable, or an element that is no [`Formula::Element`].
    Variable(Variable),
    Math(fn(Float) -> Result<Float, BasicError>, Number),
    Sgn(Number),
    Rnd(Number),
    /// PEEK, and the address that the text pointer has reached.
    Peek(Number, Address),
    Usr(Number, Address),
    Pdl(Number),
    Screen(Pair),
    Free(Value),
    Pos(Value),
    Length(Text),
    Val(Text),
    Asc(Text),
    /// FN, and the stack that the expression around it has taken.
    Defined(Name, Number, u8),
    Fail(Failing),
}

pub(super) struct Comparison(pub Number, pub Relation, pub Number);

/// A bit for each way that the left operand may stand to the right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Relation(pub u8);

impl Relation {
    pub const LESS: Self = Self(1);
    pub const EQUAL: Self = Self(2);
    pub const GREATER: Self = Self(4);
    pub const UNEQUAL: Self = Self(5);

    #[inline(always)]
    pub fn admits(self, order: Ordering) -> bool {
        self.0 >> (order as i8 + 1) & 1 != 0
    }
}

pub(super) enum Text {
    /// The address and length of text in the program.
    Literal(Address, u8),
    Variable(Variable),
    Made(Box<Making>),
}

/// A way to make a new string.
pub(super) enum Making {
    Join(Text, Text),
    Chr(Number),
    Str(Number),
    Left(Text, Number),
    Right(Text, Number),
    Mid(Text, Number, Number),
    Fail(Failing),
}

/// A failure, after the values that are computed on the way to it.
pub(super) struct Failing(pub Box<[Value]>, pub Failure);

#[derive(Clone, Copy)]
pub(super) enum Failure {
    Error(BasicError),
    Declined(&'static str),
}

impl From<Formula> for Number {
    fn from(formula: Formula) -> Self {
        Self::Formula(Box::new(formula))
    }
}

impl From<Formula> for Value {
    fn from(formula: Formula) -> Self {
        Self::Number(formula.into())
    }
}

impl From<Function> for Formula {
    fn from(function: Function) -> Self {
        Self::Function(Box::new(function))
    }
}

impl From<Function> for Value {
    fn from(function: Function) -> Self {
        Formula::from(function).into()
    }
}

impl From<Making> for Text {
    fn from(making: Making) -> Self {
        Self::Made(Box::new(making))
    }
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Command(Box::new(command))
    }
}
