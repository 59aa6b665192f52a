//! The library's public face: a listing goes in, and an outcome with its screen comes out.
//!
//! These types wrap the inner ones, so that those stay free to change.

mod comparison;
mod disk;
mod error;
mod listing;
mod options;
mod outcome;
mod rom;
mod screen;

pub use comparison::{Comparison, Verdict};
pub use disk::Disk;
pub use error::{Error, ErrorKind};
pub use listing::Listing;
pub use options::{Engine, Options};
pub use outcome::Outcome;
pub use rom::Rom;
pub use screen::{Monitor, Screen};
