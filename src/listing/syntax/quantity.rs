//! What each kind of numeric argument may be. `docs/applesoft/arithmetic.md` has the conversions.

use std::fmt;

/// One more than the greatest address.
const ADDRESSES: f64 = 65536.0;
/// One more than the greatest subscript or value of a `%` variable.
const INTEGERS: f64 = 32768.0;
const HIRES_COLUMNS: f64 = 280.0;
/// EXP overflows from 127 × ln 2 on.
const GREATEST_EXPONENT: f64 = 88.029_691_95;
/// Where a program's first line is stored.
pub(super) const PROGRAM_START: f64 = 2049.0;
pub(super) const RAM_END: f64 = 49152.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    /// Once it is rounded down, from the first number to the second.
    Between(u8, u8),
    /// A negative one counts back from 65536.
    Address,
    /// It is read as an address, so -65535 is column 1.
    HiresX,
    Subscript,
    /// What a `%` variable holds.
    Integer,
    /// The address that HIMEM: takes.
    TopOfMemory,
    /// The address that LOMEM: takes.
    StartOfVariables,
    /// What SQR takes.
    NotNegative,
    /// What LOG takes.
    Positive,
    /// What EXP takes.
    Exponent,
}

impl Quantity {
    pub(super) const BYTE: Self = Self::Between(0, 255);
    pub(super) const POSITION_IN_STRING: Self = Self::Between(1, 255);
    pub(super) const LORES_X: Self = Self::Between(0, 39);
    pub(super) const LORES_Y: Self = Self::Between(0, 47);
    pub(super) const HIRES_Y: Self = Self::Between(0, 191);
    pub(super) const HIRES_COLOR: Self = Self::Between(0, 7);
    pub(super) const TEXT_ROW: Self = Self::Between(1, 24);

    /// Whether any program could use this value here.
    pub(super) fn admits(self, value: f64) -> bool {
        let address = || address(value).map(f64::from);
        match self {
            Self::Between(least, most) => (least.into()..f64::from(most) + 1.0).contains(&value),
            Self::Address => address().is_some(),
            Self::HiresX => address().is_some_and(|x| x < HIRES_COLUMNS),
            Self::Subscript => (0.0..INTEGERS).contains(&value),
            Self::Integer => value.abs() < INTEGERS,
            Self::TopOfMemory => address().is_some_and(|top| top > PROGRAM_START),
            Self::StartOfVariables => {
                address().is_some_and(|start| start > PROGRAM_START && start <= RAM_END)
            }
            Self::NotNegative => value >= 0.0,
            Self::Positive => value > 0.0,
            Self::Exponent => value < GREATEST_EXPONENT,
        }
    }
}

/// The address that a number stands for, if it stands for one.
pub(super) fn address(value: f64) -> Option<u16> {
    (value.abs() < ADDRESSES).then(|| value.floor().rem_euclid(ADDRESSES) as u16)
}

/// Names Applesoft's error, and says what would avoid it.
impl fmt::Display for Quantity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const ILLEGAL: &str = "illegal quantity";
        let (error, rule) = match self {
            Self::Between(least, most) => (ILLEGAL, &*format!("from {least} to {most}")),
            Self::Address => (ILLEGAL, "from -65535 to 65535"),
            Self::HiresX => (ILLEGAL, "from 0 to 279"),
            Self::Subscript => (ILLEGAL, "from 0 to 32767"),
            Self::Integer => (ILLEGAL, "from -32767 to 32767"),
            Self::TopOfMemory => ("out of memory", "an address above the program"),
            Self::StartOfVariables => ("out of memory", "an address in RAM above the program"),
            Self::NotNegative => (ILLEGAL, "0 or more"),
            Self::Positive => (ILLEGAL, "more than 0"),
            Self::Exponent => ("overflow", "at most 88.0296919"),
        };
        write!(formatter, "{error}: this must be {rule}")
    }
}
