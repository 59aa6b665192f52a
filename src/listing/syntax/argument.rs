//! Arguments whose values are known before the program runs, held to what their statements take.

use std::ops::Range;

use super::constant::{Constant, NoValue, evaluate};
use super::parser::{Parsed, Parser};
use super::quantity::{PROGRAM_START, Quantity, RAM_END, address};
use super::{Call, Control, FaultKind, NameKind, Type};

/// The monitor's routines start here. None of them changes which statement runs next.
const MONITOR: u16 = 0xF800;
/// Each slot's firmware has the page that lies that many pages above this one.
const SLOT_ZERO: u16 = 0xC000;

/// The constant as an address, unless rounding could make it either of two.
fn rounded_down(constant: Constant) -> Option<u16> {
    let nearest = address(constant.value);
    nearest.filter(|_| constant.is_surely(|value| address(value) == nearest))
}

impl Parser<'_> {
    /// A numeric expression that, if it is a constant, must be such a quantity.
    pub(super) fn quantity(&mut self, quantity: Quantity) -> Parsed<Option<Constant>> {
        let start = self.at;
        self.number()?;
        let constant = self.constant(start..self.at);
        if constant.is_some_and(|it| it.is_surely(|value| !quantity.admits(value))) {
            return self.fault(start..self.at, FaultKind::OutOfRange(quantity));
        }
        Ok(constant)
    }

    pub(super) fn argument(&mut self, quantity: Quantity) -> Parsed {
        self.quantity(quantity).map(drop)
    }

    pub(super) fn pair(&mut self, first: Quantity, second: Quantity) -> Parsed {
        self.argument(first)?;
        self.expect(b',')?;
        self.argument(second)
    }

    /// Fails if working out the expression that began at `start` always would.
    pub(super) fn check_arithmetic(&self, start: usize) -> Parsed {
        match self
            .is_thorough
            .then(|| evaluate(&self.tokens[start..self.at]))
        {
            Some(Err(NoValue::Fails(kind))) => self.fault(start..self.at, kind),
            _ => Ok(()),
        }
    }

    pub(super) fn check_divisor(&self, start: usize) -> Parsed {
        let is_zero = |it: Constant| it.is_surely(|value| value == 0.0);
        if self.is_thorough && self.constant(start..self.at).is_some_and(is_zero) {
            return self.fault(start..self.at, FaultKind::DivisionByZero);
        }
        Ok(())
    }

    /// What ASC takes.
    pub(super) fn string_with_a_character(&mut self) -> Parsed {
        let start = self.at;
        self.typed(Type::String)?;
        let argument = &self.tokens[start..self.at];
        let is_empty = || {
            let unbracketed = argument.iter().filter(|byte| !b"( )".contains(byte));
            unbracketed.count() == 2 && argument.windows(2).any(|pair| pair == b"\"\"")
        };
        if self.is_thorough && is_empty() {
            return self.fault(start..self.at, FaultKind::EmptyString);
        }
        Ok(())
    }

    /// One item of a DIM.
    pub(super) fn dimensioned(&mut self) -> Parsed {
        let start = self.at;
        let mut bytes = match self.name(NameKind::Simple, true)? {
            Type::String => 3.0,
            Type::Number if self.is_integer_name(start) => 2.0,
            Type::Number => 5.0,
        };
        if !self.eat(b'(') {
            return Ok(());
        }
        self.list_of(|parser| {
            let bound = parser.quantity(Quantity::Subscript)?;
            bytes *= bound.map_or(1.0, |bound| bound.value.floor() + 1.0);
            Ok(())
        })?;
        self.expect(b')')?;
        if self.is_thorough && bytes > RAM_END - PROGRAM_START {
            return self.fault(start..self.at, FaultKind::ArrayTooLarge);
        }
        Ok(())
    }

    /// What CALL takes.
    pub(super) fn call_address(&mut self) -> Parsed {
        let start = self.at;
        let known = self.quantity(Quantity::Address)?.and_then(rounded_down);
        if known.is_none_or(|address| address < MONITOR) {
            self.step(Control::MachineCode);
        }
        self.note_call(start, known);
        Ok(())
    }

    /// What PR# and IN# take. Any slot but 0 has the ROM call a card's firmware.
    pub(super) fn slot(&mut self) -> Parsed {
        let start = self.at;
        let number = self.quantity(Quantity::BYTE)?.and_then(rounded_down);
        let slot = number.map(|number| number % 16).filter(|&slot| slot != 0);
        self.note_call(start, slot.map(|slot| SLOT_ZERO + slot * 256));
        Ok(())
    }

    fn note_call(&mut self, start: usize, address: Option<u16>) {
        if let Some(address) = address.filter(|_| self.is_thorough) {
            let span = start..self.at;
            self.found.calls.push(Call { span, address });
        }
    }

    fn constant(&self, span: Range<usize>) -> Option<Constant> {
        if self.is_thorough {
            return evaluate(&self.tokens[span]).ok();
        }
        let number = self.whole_number(span)?;
        Some(Constant::exactly(number.into()))
    }
}
