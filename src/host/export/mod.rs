//! What users take away: PNGs, GIFs and JSON reports.

pub(crate) mod gif;
pub(crate) mod image;
pub(crate) mod report;
pub(crate) mod time_lapse;
