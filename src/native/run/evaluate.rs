//! Numeric expressions.
//!
//! A constant, a real variable or their sum is fetched in line. Anything else costs one call, to a function
//! small enough to have little to save and restore.

use super::Basic;
use crate::apple::Address;
use crate::engine::BasicError;
use crate::native::fault::{Fault, Flow, decline, raise};
use crate::native::float::Float;
use crate::native::scanner::Scanner;
use crate::native::tree::{Comparison, Failing, Formula, Function, Kind, Number, Value, Variable};
use crate::native::zero_page::{CURSOR_COLUMN, RANDOM_STATE, TEXT_POINTER};

/// What the ROM takes over a power or a function such as SIN.
const CYCLES_PER_FUNCTION: u64 = 25_000;

impl Basic {
    #[inline(always)]
    pub fn number(&mut self, number: &Number) -> Flow<Float> {
        match number {
            Number::Constant(value) => Ok(*value),
            Number::Real(name) => self.real(*name),
            Number::Offset(name, term) => Ok(self.real(*name)?.plus(*term)?),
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

    /// Computes what comes before a failure, which may fail sooner.
    #[cold]
    pub(super) fn fail(&mut self, Failing(values, failure): &Failing) -> Fault {
        let computed = values.iter().try_for_each(|value| match value {
            Value::Number(number) => self.number(number).map(drop),
            Value::Text(text) => self.text(text).map(drop),
        });
        computed.err().unwrap_or_else(|| (*failure).into())
    }

    /// The left operand is rounded before the right one is computed.
    #[inline(always)]
    fn operands(&mut self, left: &Number, right: &Number) -> Flow<(Float, Float)> {
        let left = match left {
            Number::Real(name) => self.real(*name)?,
            Number::Constant(value) => value.rounded()?,
            Number::Offset(name, term) => self.real(*name)?.plus(*term)?.rounded()?,
            Number::Formula(formula) => self.formula(formula)?.rounded()?,
        };
        Ok((left, self.number(right)?))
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
            Formula::Function(function) => return self.function(function),
        })
    }

    #[inline(never)]
    fn function(&mut self, function: &Function) -> Flow<Float> {
        Ok(match function {
            Function::Variable(variable) => self.other_variable(variable)?,
            Function::Power(left, right) => {
                let (left, right) = self.operands(left, right)?;
                self.spend(2 * CYCLES_PER_FUNCTION);
                left.power(right)?
            }
            Function::Math(compute, argument) => {
                self.spend(CYCLES_PER_FUNCTION);
                compute(self.number(argument)?)?
            }
            Function::Sgn(argument) => self.number(argument)?.sgn(),
            Function::Rnd(argument) => {
                let next = self
                    .number(argument)?
                    .random(self.load_real(RANDOM_STATE))?;
                self.store_real(RANDOM_STATE, next)?
            }
            Function::Peek(address, reached) => {
                let address = self.address_argument(address)?;
                self.set_word(TEXT_POINTER, *reached);
                self.peek(address)?.into()
            }
            Function::Usr(argument, reached) => {
                let argument = self.number(argument)?;
                self.usr(argument, *reached)?
            }
            Function::Pdl(paddle) => {
                let paddle = usize::from(self.byte_argument(paddle)?);
                match self.machine.apple().paddles.positions.get(paddle) {
                    Some(&position) => position.into(),
                    None => return decline("PDL of a paddle above 3"),
                }
            }
            Function::Screen(block) => self.block_at(block)?.into(),
            Function::Free(ignored) => {
                self.discard(ignored)?;
                i32::from(self.free_bytes()?).into()
            }
            Function::Pos(ignored) => {
                self.discard(ignored)?;
                self.byte(CURSOR_COLUMN).into()
            }
            Function::Length(text) => self.consume(text)?.length.into(),
            Function::Asc(text) => {
                let text = self.consume(text)?;
                match self.memory().ram()[text.range()?].first() {
                    Some(&code) => code.into(),
                    None => return raise(BasicError::ILLEGAL_QUANTITY),
                }
            }
            Function::Val(text) => {
                let text = self.consume_for_val(text)?.range()?;
                Float::parse(&mut Scanner::new(&self.memory().ram()[text], 0))?
            }
            Function::CompareText(left, relation, right) => {
                relation.admits(self.compare_text(left, right)?).into()
            }
            Function::Defined(name, argument, depth) => {
                self.call_function(*name, argument, *depth)?
            }
            Function::Fail(failing) => return Err(self.fail(failing)),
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
