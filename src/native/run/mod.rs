//! Runs compiled statements. [`Basic`] is the interpreter's state; each file gives it one ability.

mod arrays;
mod bookkeeping;
mod command;
mod control;
mod errors;
mod evaluate;
mod execute;
mod functions;
mod heap;
mod items;
mod leftovers;
mod machine_code;
mod memory;
mod program;
mod prompt;
mod stack;
mod strings;
mod task;
mod variables;

use std::sync::Arc;

pub(super) use bookkeeping::overlap;
pub(super) use items::Supply;
pub(super) use memory::{ORDINARY_RAM, WORKSPACE, is_spare};
pub(super) use task::{Progress, Task};

use super::compile::{Body, Source};
use super::graphics::Outline;
use crate::apple::{Address, Cycles, Memory};
use crate::emulated::Machine;
use crate::engine::Cursor;
use functions::Calls;
use leftovers::Tried;
use stack::Stack;
use variables::Directory;

pub(super) struct Basic {
    /// The Apple, and the 6502 that runs a listing's machine code.
    pub machine: Machine,
    /// The statement count at which the run leaves compiled code to look around.
    attention_at: u64,
    /// Apple time beyond the average for each statement.
    spent: Cycles,
    /// Something has been written that compiled code may depend on.
    disturbed: bool,
    /// The ROM would have left its working in the drawing routines' scratch bytes.
    pub has_drawn: bool,
    /// The listing has POKEd bytes that the ROM would since have overwritten.
    scratch_poked: bool,
    /// Ctrl-S has stopped the output, and the key that frees it has yet to come.
    pub output_held: bool,
    /// The cursor, while this engine rather than the ROM shows it.
    pub shown_cursor: Option<Cursor>,
    pub outline: Outline,
    /// Only a run that has another engine to turn to tries its machine code for leftovers.
    pub tried: Option<Tried>,
    stack: Stack,
    directory: Directory,
    calls: Calls,
    bodies: Vec<Arc<Body>>,
    source: Source,
    /// The ROM's routine in the zero page, as it should stay.
    chrget: Vec<u8>,
}

impl Basic {
    pub fn new(mut machine: Machine) -> Box<Self> {
        Box::new(Self {
            attention_at: 0,
            spent: Cycles(0),
            disturbed: false,
            has_drawn: false,
            scratch_poked: false,
            output_held: false,
            shown_cursor: None,
            outline: Outline::default(),
            tried: None,
            stack: Stack::new(machine.registers_mut().stack),
            directory: Directory::new(),
            calls: Calls::default(),
            bodies: Vec::new(),
            source: Source::default(),
            chrget: machine_code::chrget(&machine.apple().memory).collect(),
            machine,
        })
    }

    pub fn cursor(&self) -> Option<Cursor> {
        self.shown_cursor.or_else(|| self.machine.cursor())
    }

    #[inline(always)]
    pub fn memory(&self) -> &Memory {
        &self.machine.apple().memory
    }

    #[inline(always)]
    pub fn memory_mut(&mut self) -> &mut Memory {
        &mut self.machine.apple_mut().memory
    }

    #[inline(always)]
    pub fn byte(&self, address: Address) -> u8 {
        self.memory()[address]
    }

    #[inline(always)]
    pub fn word(&self, address: Address) -> u16 {
        self.memory().word(address)
    }

    /// For the interpreter's own data. An address that a listing chose goes through `poke`.
    #[inline(always)]
    pub fn set_byte(&mut self, address: Address, value: u8) {
        self.memory_mut()[address] = value;
    }

    #[inline(always)]
    pub fn set_word(&mut self, address: Address, value: u16) {
        self.memory_mut().set_word(address, value);
    }

    #[inline]
    pub fn copy_word(&mut self, from: Address, to: Address) {
        self.set_word(to, self.word(from));
    }
}
