//! What a program is: its tokens, its grammar, what would fail in it, and how it is listed.
//!
//! ```text
//! typed text ─▶ tokenise ─▶ Program ─▶ list
//!                   └▶ syntax ─▶ lint
//! ```

mod binding;
mod block;
mod checksum;
mod lint;
mod list;
mod magazine;
mod payload;
mod program;
mod source;
pub(crate) mod syntax;
mod token;
pub(crate) mod tokenise;
pub(crate) mod typography;

pub(crate) use binding::Binding;
pub(crate) use block::Block;
pub(crate) use checksum::Checksum;
pub(crate) use lint::{Finding, Severity, lint};
pub(crate) use list::{line_text, list, list_text};
pub(crate) use magazine::{COLUMN_WIDTH, list_with_checksums};
pub(crate) use payload::{Misfit, Payload};
pub(crate) use program::{Line, LineNumber, Program};
pub(crate) use source::{Source, SourceLine};
pub(crate) use token::Token;
