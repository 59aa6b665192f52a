//! The screen at the end of a run.

use std::fmt;

use crate::apple::screen::{HIRES_HEIGHT, HIRES_WIDTH};
use crate::apple::{Ram, VideoMode};
use crate::host::export::image;
use crate::verify;
use crate::video::{self, FlashPhase, Monitor, Scale};

/// What the Apple has on display.
///
/// It displays as text in which every bit shows, for `insta::assert_snapshot!`: the video mode,
/// then hi-res dots in braille with any palette bits, or lo-res colours as hex digits, then the
/// rows of text. That form is the same in every release, and two screens are equal when it is.
#[derive(Clone)]
pub struct Screen {
    pub(super) ram: Box<Ram>,
    pub(super) video: VideoMode,
}

impl Screen {
    /// Whether a dot is lit on the hi-res page that the page switch selects. False off the screen.
    pub fn dot(&self, x: usize, y: usize) -> bool {
        x < HIRES_WIDTH && y < HIRES_HEIGHT && self.video.page.is_lit(&self.ram, x, y)
    }

    /// The 24 rows of the text page that the page switch selects, without trailing spaces.
    ///
    /// ```
    /// let screen = hplot::Listing::parse("10 VTAB 2: HTAB 3: PRINT \"HI\"")?.run("")?.screen();
    /// assert_eq!(screen.text().lines().nth(1), Some("  HI"));
    /// # Ok::<(), hplot::Error>(())
    /// ```
    pub fn text(&self) -> String {
        let rows = video::text_rows(&self.ram, self.video.page);
        rows.iter().flat_map(|row| [row.trim_end(), "\n"]).collect()
    }

    /// A 280 by 192 PNG of a white monitor. Its pixels are exact, but its bytes may change between
    /// releases.
    pub fn to_png(&self) -> Vec<u8> {
        let flash = FlashPhase::default();
        image::encode_png(&video::render(
            &self.ram,
            self.video,
            Monitor::White,
            Scale::ONE,
            flash,
        ))
    }
}

impl fmt::Display for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&verify::snapshot(&self.ram, self.video))
    }
}

impl fmt::Debug for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialEq for Screen {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for Screen {}
