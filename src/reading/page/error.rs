//! Why a file or a page cannot be read. The caller adds the file's name.

use super::{Crop, PageNumber};

/// The most pixels that a page may have: A3 at 600 dpi fits.
pub(super) const MOST_PIXELS: u64 = 80_000_000;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum PageError {
    #[error("this {format} file is damaged or cut short: {cause}")]
    Corrupt { format: &'static str, cause: String },
    #[error("this kind of {format} file cannot be read ({cause}); save it as a PNG")]
    Unsupported { format: &'static str, cause: String },
    #[cfg(not(feature = "pages"))]
    #[error(
        "this is an image or a PDF, and this hplot was built without the `pages` feature, which reads \
         images, and `pdf`"
    )]
    NoReader,
    #[cfg(not(feature = "pdf"))]
    #[error(
        "this is a PDF, and this hplot was built without the `pdf` feature; save the page as an image"
    )]
    NoPdfReader,
    #[error("this PDF is encrypted; save a copy without the password")]
    Encrypted,
    #[error(
        "the image has {width} by {height} pixels, and the limit is {} million; scale it down to about 300 dpi",
        MOST_PIXELS / 1_000_000
    )]
    Enormous { width: u32, height: u32 },
    #[error("there is no page {wanted}: the last is page {last}")]
    NoSuchPage {
        wanted: PageNumber,
        last: PageNumber,
    },
    #[error("the crop {crop} lies outside the page, which has {width} by {height} pixels")]
    CropOutside { crop: Crop, width: u32, height: u32 },
}
