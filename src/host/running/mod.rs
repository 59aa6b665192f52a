//! Starting a program on an engine, and driving it to its end with keys and at a pace.

pub(crate) mod comparison;
pub(crate) mod driver;
pub(crate) mod engines;
#[cfg(feature = "cli")]
pub(crate) mod headless;
pub(crate) mod key_feed;
pub(super) mod pace;
pub(crate) mod speed;
