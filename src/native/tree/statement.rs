//! Compiled statements, and the links between them.

use std::sync::Arc;

use super::{Comparison, Defect, DeferredDefect, Name, Number, Pair, Text, Value, Variable};
use crate::apple::Address;
use crate::listing::LineNumber;

/// A place between statements.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::native) struct Position {
    /// The colon or zero before the statement.
    pub pointer: Address,
    pub line: LineNumber,
}

/// Which [`Op`] of the compiled code.
#[derive(Clone, Copy)]
pub(in crate::native) struct Link(pub u32);

/// A statement, or the part of one after THEN or after a comma of NEXT.
pub(in crate::native) struct Op {
    pub start: Position,
    /// The bytes of the 6502's stack that the ROM would need for its expressions.
    pub stack_need: u8,
    pub next: Link,
    pub action: Action,
}

/// The statements that inner loops are made of. The rest are [`Command`]s.
#[repr(u8)]
pub(in crate::native) enum Action {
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
pub(in crate::native) enum Part {
    Statement,
    /// What follows a comma in NEXT.
    LoopVariable,
}

pub(in crate::native) struct Loop {
    pub variable: Name,
    pub from: Number,
    pub limit: Number,
    pub step: Number,
}

#[derive(Clone, Copy)]
pub(in crate::native) struct Call {
    pub to: Link,
    /// The text after GOSUB, from which RETURN skips to the next statement.
    pub from: Address,
    pub back: Link,
}

pub(in crate::native) enum Command {
    Fail(DeferredDefect),
    /// A faulty DEF, which creates these variables first.
    FailCreating(Box<[Name]>, DeferredDefect),
    LetText(Variable, Text),
    NextElement(Variable),
    /// The selector, the choices, and what goes wrong if none is chosen.
    On(Number, Box<[Choice]>, Option<Defect>),
    Pop,
    End,
    Stop,
    Run(Link),
    RunFrom(Result<Link, Defect>),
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
pub(in crate::native) enum Choice {
    Goto(Link),
    Gosub(Call),
    Fail(Defect),
}

/// A statement with no arguments that changes a mode.
#[derive(Clone, Copy)]
pub(in crate::native) enum Switch {
    Text,
    Home,
    Style(Style),
    Trace(bool),
    Gr,
    Hgr,
    Hgr2,
}

#[derive(Clone, Copy)]
pub(in crate::native) enum Style {
    Normal,
    Inverse,
    Flash,
}

/// A statement that takes one byte.
#[derive(Clone, Copy)]
pub(in crate::native) enum Setting {
    Htab,
    Vtab,
    Speed,
    OutputSlot,
    InputSlot,
    LoresColor,
    HiresColor,
    Rotation,
    Scale,
}

/// DRAW or XDRAW.
#[derive(Clone, Copy)]
pub(in crate::native) enum Ink {
    Paint,
    Invert,
}

pub(in crate::native) enum Item {
    Value(Value),
    Comma,
    Tab(Number),
    Spaces(Number),
    Return,
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Command(Box::new(command))
    }
}
