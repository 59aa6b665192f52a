//! The flags of a running processor. N and Z are worked out only when something asks.

use super::running::Running;
use super::{Bus, Flag};

impl<B: Bus, const THOROUGH: bool> Running<'_, B, THOROUGH> {
    /// Sets N and Z from a value, and gives it back.
    #[inline(always)]
    pub fn tested(&mut self, value: u8) -> u8 {
        self.result = value.into();
        value
    }

    /// Sets Z from one value and N from another.
    #[inline(always)]
    pub fn test_apart(&mut self, for_zero: u8, for_sign: u8) {
        self.result = u16::from_le_bytes([u8::from(for_zero != 0), for_sign]).into();
    }

    #[inline(always)]
    pub fn zero(&self) -> bool {
        self.result as u8 == 0
    }

    #[inline(always)]
    pub fn negative(&self) -> bool {
        self.result & 0x8080 != 0
    }

    #[inline(always)]
    pub fn status(&self) -> u8 {
        Flag::Carry.when(self.carry)
            | Flag::Zero.when(self.zero())
            | Flag::NoInterrupts.when(self.no_interrupts)
            | Flag::Decimal.when(self.decimal)
            | Flag::Overflow.when(self.overflow)
            | Flag::Negative.when(self.negative())
    }

    #[inline(always)]
    pub fn set_status(&mut self, status: u8) {
        self.test_apart(!status & Flag::Zero as u8, status);
        self.carry = Flag::Carry.is_in(status);
        self.no_interrupts = Flag::NoInterrupts.is_in(status);
        self.decimal = Flag::Decimal.is_in(status);
        self.overflow = Flag::Overflow.is_in(status);
    }
}
