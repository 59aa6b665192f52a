//! The emulated engine: `mos6502` on the Apple's bus, running BASIC from a ROM.
//!
//! The 6502 executes every statement. Rust follows along by watching a few published addresses,
//! so Apple's ROM and ours take the same path. The native engine borrows the [`Machine`] to run
//! a listing's machine code.

mod boot;
mod bus;
#[cfg(test)]
mod cpu_tests;
mod decoded;
mod dos;
mod engine;
mod machine;
mod opcode;
mod rom;
pub(crate) mod routine;
mod unmodelled;
mod watch;

pub(crate) use engine::Emulated;
pub(crate) use machine::{Event, Machine};
pub(crate) use rom::{Rom, RomError};
