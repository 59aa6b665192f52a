//! The names of variables.

/// The two bytes that a variable is stored under, low byte first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::native) struct Name(pub u16);

/// Numbered by the top bits of a name's first and second bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::native) enum Kind {
    Real,
    Function,
    Text,
    Integer,
}

impl Name {
    pub fn new(first: u8, second: u8, kind: Kind) -> Self {
        let kind = kind as u8;
        Self(u16::from_le_bytes([
            first | kind << 7,
            second | kind >> 1 << 7,
        ]))
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        match self.0 & 0x8080 {
            0x0000 => Kind::Real,
            0x0080 => Kind::Function,
            0x8000 => Kind::Text,
            _ => Kind::Integer,
        }
    }
}
