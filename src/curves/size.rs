//! The size of a picture, and how a curve is fitted to it.

use std::fmt;
use std::str::FromStr;

use super::Count;
use super::geometry::{Bounds, Placement, Point, point};
use crate::picture::Picture;

const MAX_SIDE: u64 = 32_768;
const MAX_PIXELS: u64 = 16_384 * 16_384;
/// The blank border, as a share of the shorter side.
const MARGIN: f64 = 0.02;

/// Pixels across and down: at least one each way, and within the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    width: usize,
    height: usize,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub(crate) enum SizeError {
    #[error("a size is a width and a height in pixels, such as 1920x1080")]
    Malformed,
    #[error("a picture needs at least one pixel each way")]
    Empty,
    #[error("a side of {} pixels is over the limit of {}", Count::of(*.0), Count::of(MAX_SIDE))]
    Side(u64),
    #[error("{} pixels are over the limit of {}", Count::of(*.0), Count::of(MAX_PIXELS))]
    Area(u64),
}

impl Size {
    pub fn new(width: usize, height: usize) -> Result<Self, SizeError> {
        let (shorter, longer) = (width.min(height) as u64, width.max(height) as u64);
        match shorter {
            0 => Err(SizeError::Empty),
            _ if longer > MAX_SIDE => Err(SizeError::Side(longer)),
            _ if shorter * longer > MAX_PIXELS => Err(SizeError::Area(shorter * longer)),
            _ => Ok(Self { width, height }),
        }
    }

    /// The size that a curve's picture was drawn at.
    pub fn of(picture: &Picture) -> Self {
        Self {
            width: picture.width,
            height: picture.height,
        }
    }

    pub fn width(self) -> usize {
        self.width
    }

    pub fn height(self) -> usize {
        self.height
    }

    pub fn pixels(self) -> usize {
        self.width * self.height
    }

    /// Centres `bounds` at the largest scale that leaves a margin round lines of this width.
    /// The result is in pixels from the bottom left.
    pub(super) fn fit(self, bounds: Bounds, line_width: f64) -> Placement {
        let whole = point(self.width as f64, self.height as f64);
        let border = 2.0 * MARGIN * whole.x.min(whole.y) + line_width + 1.0;
        let room = point((whole.x - border).max(0.5), (whole.y - border).max(0.5));
        let scale = bounds.scale_to_fit(room).unwrap_or(0.0);
        // The centre goes in the middle of a pixel, so that a level line through it is sharp.
        let middle = point((whole.x / 2.0).floor() + 0.5, (whole.y / 2.0).floor() + 0.5);
        Placement::new(middle - bounds.centre() * scale, Point::ONE * scale)
    }
}

impl FromStr for Size {
    type Err = SizeError;

    fn from_str(text: &str) -> Result<Self, SizeError> {
        let (width, height) = text.split_once(['x', 'X']).ok_or(SizeError::Malformed)?;
        let side = |digits: &str| digits.parse().map_err(|_| SizeError::Malformed);
        Self::new(side(width)?, side(height)?)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}
