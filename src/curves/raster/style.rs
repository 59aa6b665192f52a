//! How a picture of a curve should look.

use std::ops::RangeInclusive;
use std::str::FromStr;

use super::Ground;
use crate::curves::Size;

const LINE_WIDTHS: RangeInclusive<f64> = 0.5..=32.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub size: Size,
    pub line_width: LineWidth,
    /// Run through the hues from start to end, whatever colours the curve asks for.
    pub gradient: bool,
    pub ground: Ground,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LineWidth(f64);

#[derive(Debug, thiserror::Error)]
#[error("a line is from {} to {} pixels wide", LINE_WIDTHS.start(), LINE_WIDTHS.end())]
pub(crate) struct LineWidthError;

impl LineWidth {
    pub fn pixels(self) -> f64 {
        self.0
    }
}

impl Default for LineWidth {
    fn default() -> Self {
        Self(1.0)
    }
}

impl FromStr for LineWidth {
    type Err = LineWidthError;

    fn from_str(text: &str) -> Result<Self, LineWidthError> {
        let pixels = text.parse().ok().filter(|it| LINE_WIDTHS.contains(it));
        pixels.map(Self).ok_or(LineWidthError)
    }
}
