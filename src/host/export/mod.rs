//! What users take away: PNGs, GIFs and JSON reports.

#[cfg(feature = "cli")]
pub(crate) mod gif;
pub(crate) mod image;
#[cfg(feature = "cli")]
pub(crate) mod report;
#[cfg(feature = "cli")]
pub(crate) mod time_lapse;
mod zlib;
