//! The native engine: Applesoft in Rust, over the RAM image that the ROM would keep.
//!
//! ```text
//! program in RAM ─▶ compile ─▶ tree ─▶ run ─▶ variables, strings and screens in RAM
//!       ▲                               ├─▶ float, text, graphics
//!       └───────── POKE, drawing ◀──────┴─▶ the 6502, for CALL, USR, & and hooks
//! ```
//!
//! RAM is the truth. Compiled statements and remembered addresses are only short cuts to it, and
//! are dropped when what they came from changes. Whatever cannot be reproduced exactly is declined.

mod compile;
mod engine;
mod fault;
mod float;
mod graphics;
mod lines;
mod run;
mod scanner;
mod text;
mod tree;
mod zero_page;

pub(crate) use engine::Native;

#[cfg(test)]
mod tests;
