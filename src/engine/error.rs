//! Applesoft's errors.

use std::fmt;

/// An error, as the code that PEEK(222) gives. Machine code can raise any code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BasicError(pub u8);

impl BasicError {
    pub const NEXT_WITHOUT_FOR: Self = Self(0);
    pub const SYNTAX: Self = Self(16);
    pub const RETURN_WITHOUT_GOSUB: Self = Self(22);
    pub const OUT_OF_DATA: Self = Self(42);
    pub const ILLEGAL_QUANTITY: Self = Self(53);
    pub const OVERFLOW: Self = Self(69);
    pub const OUT_OF_MEMORY: Self = Self(77);
    pub const UNDEFINED_STATEMENT: Self = Self(90);
    pub const BAD_SUBSCRIPT: Self = Self(107);
    pub const REDIMENSIONED_ARRAY: Self = Self(120);
    pub const DIVISION_BY_ZERO: Self = Self(133);
    pub const ILLEGAL_DIRECT: Self = Self(149);
    pub const TYPE_MISMATCH: Self = Self(163);
    pub const STRING_TOO_LONG: Self = Self(176);
    pub const FORMULA_TOO_COMPLEX: Self = Self(191);
    pub const CANNOT_CONTINUE: Self = Self(210);
    pub const UNDEFINED_FUNCTION: Self = Self(224);

    /// What Applesoft prints between `?` and ` ERROR`.
    pub fn message(self) -> Option<&'static str> {
        Some(match self {
            Self::NEXT_WITHOUT_FOR => "NEXT WITHOUT FOR",
            Self::SYNTAX => "SYNTAX",
            Self::RETURN_WITHOUT_GOSUB => "RETURN WITHOUT GOSUB",
            Self::OUT_OF_DATA => "OUT OF DATA",
            Self::ILLEGAL_QUANTITY => "ILLEGAL QUANTITY",
            Self::OVERFLOW => "OVERFLOW",
            Self::OUT_OF_MEMORY => "OUT OF MEMORY",
            Self::UNDEFINED_STATEMENT => "UNDEF'D STATEMENT",
            Self::BAD_SUBSCRIPT => "BAD SUBSCRIPT",
            Self::REDIMENSIONED_ARRAY => "REDIM'D ARRAY",
            Self::DIVISION_BY_ZERO => "DIVISION BY ZERO",
            Self::ILLEGAL_DIRECT => "ILLEGAL DIRECT",
            Self::TYPE_MISMATCH => "TYPE MISMATCH",
            Self::STRING_TOO_LONG => "STRING TOO LONG",
            Self::FORMULA_TOO_COMPLEX => "FORMULA TOO COMPLEX",
            Self::CANNOT_CONTINUE => "CAN'T CONTINUE",
            Self::UNDEFINED_FUNCTION => "UNDEF'D FUNCTION",
            _ => return None,
        })
    }
}

impl fmt::Display for BasicError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.message() {
            Some(message) => write!(f, "{message} ERROR"),
            None => write!(f, "ERROR {}", self.0),
        }
    }
}
