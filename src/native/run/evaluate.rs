//! Numeric expressions.
//!
//! A constant or a [`Fetch`] is computed in line. Anything else costs one call, to a function
//! small enough to have little to save and restore.

use super::Basic;
use crate::apple::Address;
use crate::engine::BasicError;
use crate::native::float::Float;
use crate::native::flow::{Detour, Flow, decline, raise};
use crate::native::scanner::Scanner;
use crate::native::tree::{
    Comparison, DeferredDefect, Fetch, Formula, Kind, Number, SlowFormula, Value, Variable,
};
use crate::native::zero_page::{CURSOR_COLUMN, RANDOM_STATE, TEXT_POINTER};

/// What the ROM takes over a power or a function such as SIN.
const CYCLES_PER_FUNCTION: u64 = 25_000;

impl Basic {
    #[inline(always)]
    pub fn number(&mut self, number: &Number) -> Flow<Float> {
        match number {
            Number::Constant(value) => Ok(*value),
            Number::Fetch(fetch) => self.fetch(fetch, Ok),
            Number::Formula(formula) => self.formula(formula),
        }
    }

    #[inline]
    pub fn byte_argument(&mut self, number: &Number) -> Flow<u8> {
        Ok(self.number(number)?.to_byte()?)
    }

    #[inline]
    pub fn address_argument(&mut self, number: &Number) -> Flow<Address> {
        Ok(self.number(number)?.to_address()?)
    }

    #[inline(always)]
    pub(super) fn holds(&mut self, Comparison(left, relation, right): &Comparison) -> Flow<bool> {
        let (left, right) = self.operands(left, right)?;
        Ok(relation.admits(left.compare(right)))
    }

    /// Computes the values that come before a defect. If one of them fails, that error comes first.
    #[cold]
    pub(super) fn fail(&mut self, DeferredDefect(values, defect): &DeferredDefect) -> Box<Detour> {
        let computed = values.iter().try_for_each(|value| match value {
            Value::Number(number) => self.number(number).map(drop),
            Value::Text(text) => self.text(text).map(drop),
        });
        computed.err().unwrap_or_else(|| (*defect).into())
    }

    /// The left operand is rounded before the right one is computed.
    #[inline(always)]
    fn operands(&mut self, left: &Number, right: &Number) -> Flow<(Float, Float)> {
        let left = match left {
            Number::Fetch(fetch) => self.fetch(fetch, Float::rounded)?,
            Number::Constant(value) => value.rounded()?,
            Number::Formula(formula) => self.formula(formula)?.rounded()?,
        };
        Ok((left, self.number(right)?))
    }

    /// `finish` is applied only to a sum, since what comes straight from memory has no guard byte.
    #[inline(always)]
    fn fetch(
        &mut self,
        fetch: &Fetch,
        finish: impl FnOnce(Float) -> Result<Float, BasicError>,
    ) -> Flow<Float> {
        let mut value = self.real(fetch.variable)?;
        if !fetch.offset.is_zero() {
            value = value.plus(fetch.offset)?;
            if fetch.array.is_none() {
                return Ok(finish(value)?);
            }
        }
        let Some(array) = fetch.array else {
            return Ok(value);
        };
        let address = self.element_at(array, Kind::Real, value.to_subscript()?)?;
        Ok(self.load_real(address))
    }

    #[inline(never)]
    fn formula(&mut self, formula: &Formula) -> Flow<Float> {
        Ok(match formula {
            Formula::Add(left, right) => {
                let (left, right) = self.operands(left, right)?;
                left.plus(right)?
            }
            Formula::Subtract(left, right) => {
                let (left, right) = self.operands(left, right)?;
                left.minus(right)?
            }
            Formula::Multiply(left, right) => {
                let (left, right) = self.operands(left, right)?;
                left.times(right)?
            }
            Formula::Divide(left, right) => {
                let (left, right) = self.operands(left, right)?;
                left.over(right)?
            }
            Formula::And(left, right) => {
                let (left, right) = self.operands(left, right)?;
                (!left.is_zero() & !right.is_zero()).into()
            }
            Formula::Or(left, right) => {
                let (left, right) = self.operands(left, right)?;
                (!left.is_zero() | !right.is_zero()).into()
            }
            Formula::Compare(comparison) => self.holds(comparison)?.into(),
            Formula::Negate(operand) => self.number(operand)?.negated(),
            Formula::Not(operand) => self.number(operand)?.is_zero().into(),
            Formula::Int(argument) => self.number(argument)?.int(),
            Formula::Abs(argument) => self.number(argument)?.abs(),
            Formula::Element(name, subscript) => {
                let address = self.vector_element(*name, Kind::Real, subscript)?;
                self.load_real(address)
            }
            Formula::Slow(slow) => return self.slow_formula(slow),
        })
    }

    #[inline(never)]
    fn slow_formula(&mut self, formula: &SlowFormula) -> Flow<Float> {
        Ok(match formula {
            SlowFormula::Variable(variable) => self.other_variable(variable)?,
            SlowFormula::Power(left, right) => {
                let (left, right) = self.operands(left, right)?;
                self.time.spend(2 * CYCLES_PER_FUNCTION);
                left.power(right)?
            }
            SlowFormula::Math(compute, argument) => {
                self.time.spend(CYCLES_PER_FUNCTION);
                compute(self.number(argument)?)?
            }
            SlowFormula::Sgn(argument) => self.number(argument)?.sgn(),
            SlowFormula::Rnd(argument) => {
                let next = self
                    .number(argument)?
                    .random(self.load_real(RANDOM_STATE))?;
                self.store_real(RANDOM_STATE, next)?
            }
            SlowFormula::Peek(address, reached) => {
                let address = self.address_argument(address)?;
                self.set_word(TEXT_POINTER, *reached);
                self.peek(address)?.into()
            }
            SlowFormula::Usr(argument, reached) => {
                let argument = self.number(argument)?;
                self.usr(argument, *reached)?
            }
            SlowFormula::Pdl(paddle) => {
                let paddle = usize::from(self.byte_argument(paddle)?);
                match self.machine.apple().paddles.positions.get(paddle) {
                    Some(&position) => position.into(),
                    None => return decline("PDL of a paddle above 3"),
                }
            }
            SlowFormula::Screen(block) => self.block_at(block)?.into(),
            SlowFormula::Free(ignored) => {
                self.discard(ignored)?;
                i32::from(self.heap().free_bytes()?).into()
            }
            SlowFormula::Pos(ignored) => {
                self.discard(ignored)?;
                self.byte(CURSOR_COLUMN).into()
            }
            SlowFormula::Length(text) => self.consume(text)?.length.into(),
            SlowFormula::Asc(text) => {
                let text = self.consume(text)?;
                match self.memory().ram()[text.range()?].first() {
                    Some(&code) => code.into(),
                    None => return raise(BasicError::ILLEGAL_QUANTITY),
                }
            }
            SlowFormula::Val(text) => {
                let text = self.consume_for_val(text)?.range()?;
                Float::parse(&mut Scanner::new(&self.memory().ram()[text], 0))?
            }
            SlowFormula::CompareText(left, relation, right) => {
                relation.admits(self.compare_text(left, right)?).into()
            }
            SlowFormula::Defined(name, argument, depth) => {
                self.call_function(*name, argument, *depth)?
            }
            SlowFormula::Fail(deferred) => return Err(self.fail(deferred)),
        })
    }

    fn other_variable(&mut self, variable: &Variable) -> Flow<Float> {
        let Some(address) = self.locate_for_reading(variable)? else {
            return Ok(Float::ZERO);
        };
        Ok(match variable.name.kind() {
            Kind::Integer => i32::from(self.word(address).swap_bytes().cast_signed()).into(),
            _ => self.load_real(address),
        })
    }

    fn discard(&mut self, value: &Value) -> Flow {
        match value {
            Value::Number(number) => self.number(number).map(drop),
            Value::Text(text) => self.consume(text).map(drop),
        }
    }
}
