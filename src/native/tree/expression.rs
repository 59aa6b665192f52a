//! Compiled expressions.

use std::cmp::Ordering;

use super::Name;
use crate::apple::Address;
use crate::engine::BasicError;
use crate::native::float::Float;

pub(in crate::native) struct Pair(pub Number, pub Number);

/// A simple variable, or with subscripts an element of an array.
pub(in crate::native) struct Variable {
    pub name: Name,
    pub subscripts: Box<[Number]>,
}

pub(in crate::native) enum Value {
    Number(Number),
    Text(Text),
}

/// A fourth kind would turn the tests for these into a jump through a table, which is slower.
#[repr(u8)]
pub(in crate::native) enum Number {
    Constant(Float),
    Fetch(Fetch),
    Formula(Box<Formula>),
}

/// The commonest operands: `I`, `I + 1`, `A(I)` and `A(I + 1)`, with real variables throughout.
#[derive(Clone, Copy)]
pub(in crate::native) struct Fetch {
    pub variable: Name,
    pub offset: Float,
    pub array: Option<Name>,
}

impl Fetch {
    pub fn of(variable: Name) -> Self {
        Self {
            variable,
            offset: Float::ZERO,
            array: None,
        }
    }

    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.offset.is_zero() && self.array.is_none()
    }
}

/// The numeric operations that inner loops are made of.
#[repr(u8)]
pub(in crate::native) enum Formula {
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
    Slow(Box<SlowFormula>),
}

/// The numeric operations that are rare or slow enough for one more call not to matter. Keeping
/// them out of [`Formula`] keeps the function that evaluates it small.
pub(in crate::native) enum SlowFormula {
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
    /// FN, its argument, and the bytes of the 6502's stack that the expression around it has taken.
    Defined(Name, Number, u8),
    Fail(DeferredDefect),
}

pub(in crate::native) struct Comparison(pub Number, pub Relation, pub Number);

/// A bit for each way that the left operand may stand to the right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::native) struct Relation(pub u8);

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

pub(in crate::native) enum Text {
    /// The address and length of text in the program.
    Literal(Address, u8),
    Variable(Variable),
    Formula(Box<TextFormula>),
}

/// An operation that makes a new string.
pub(in crate::native) enum TextFormula {
    Join(Text, Text),
    Chr(Number),
    Str(Number),
    Left(Text, Number),
    Right(Text, Number),
    Mid(Text, Number, Number),
    Fail(DeferredDefect),
}

/// A defect that takes effect only when the run reaches it, after these values have been computed.
pub(in crate::native) struct DeferredDefect(pub Box<[Value]>, pub Defect);

/// Something that the compiler has found wrong with the text.
#[derive(Clone, Copy)]
pub(in crate::native) enum Defect {
    /// The ROM would raise this error.
    Error(BasicError),
    /// This engine cannot reproduce what the ROM would do. The text is a noun phrase.
    Declined(&'static str),
}

impl From<Formula> for Number {
    fn from(formula: Formula) -> Self {
        match formula {
            Formula::Add(Self::Fetch(it), Self::Constant(offset)) if it.is_plain() => {
                Self::Fetch(Fetch { offset, ..it })
            }
            Formula::Subtract(Self::Fetch(it), Self::Constant(term)) if it.is_plain() => {
                let offset = term.negated();
                Self::Fetch(Fetch { offset, ..it })
            }
            Formula::Element(name, Self::Fetch(it)) if it.array.is_none() => {
                let array = Some(name);
                Self::Fetch(Fetch { array, ..it })
            }
            formula => Self::Formula(Box::new(formula)),
        }
    }
}

impl From<Formula> for Value {
    fn from(formula: Formula) -> Self {
        Self::Number(formula.into())
    }
}

impl From<SlowFormula> for Formula {
    fn from(slow: SlowFormula) -> Self {
        Self::Slow(Box::new(slow))
    }
}

impl From<SlowFormula> for Value {
    fn from(slow: SlowFormula) -> Self {
        Formula::from(slow).into()
    }
}

impl From<TextFormula> for Text {
    fn from(formula: TextFormula) -> Self {
        Self::Formula(Box::new(formula))
    }
}
