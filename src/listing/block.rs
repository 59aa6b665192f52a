//! Bytes that belong at an address: machine code, a shape table or a picture.

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    /// The name that the document gives its file, for a program that BLOADs it.
    pub(crate) name: Option<String>,
    pub(crate) address: u16,
    pub(crate) bytes: Vec<u8>,
}
