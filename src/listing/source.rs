//! A program's lines with the text that they were tokenised from, so that a message can point into it.

use std::collections::BTreeMap;

use super::LineNumber;

pub(crate) type Source = BTreeMap<LineNumber, SourceLine>;

#[derive(Clone, Debug)]
pub(crate) struct SourceLine {
    pub(crate) text: Vec<u8>,
    pub(crate) tokens: Vec<u8>,
}
