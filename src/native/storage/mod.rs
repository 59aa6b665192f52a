//! Where a program's data lives, in the ROM's own layout.
//!
//! ```text
//! program │ simple variables │ arrays ─▶   free   ◀─ strings │ HIMEM
//!          └───────── Variables ────┘     └────── Heap ─────┘
//! ```
//!
//! Open loops and GOSUBs are on the [`Stack`]. Nothing here evaluates an expression.

mod arrays;
mod heap;
mod stack;
mod strings;
mod tables;
mod variables;

pub(super) use heap::{Descriptor, Heap, Span};
pub(super) use stack::{Counter, Stack, Way};
pub(super) use tables::Tables;
pub(super) use variables::Variables;
