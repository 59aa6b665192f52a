//! The native engine: Applesoft in Rust, over the RAM image that the ROM would keep.
//!
//! ```text
//! program in RAM ─▶ compile ─▶ tree ─▶ run ─▶ storage: variables, strings and the stack
//!       ▲                               ├─▶ float, graphics, the text screen
//!       └───────── POKE, drawing ◀──────┴─▶ the 6502, for CALL, USR, & and hooks
//! ```
//!
//! `engine` uses `run`, and `run` uses the rest. None of the rest uses `run`.
//!
//! RAM is the truth. Compiled statements and remembered addresses are only short cuts to it, and
//! are dropped when what they came from changes. Whatever cannot be reproduced exactly is declined.

mod compile;
mod engine;
mod float;
mod flow;
mod graphics;
mod lines;
mod memory_map;
mod run;
mod scanner;
mod storage;
mod task;
mod time;
mod tree;
mod zero_page;

pub(crate) use engine::Native;

#[cfg(test)]
mod tests;
