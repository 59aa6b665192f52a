//! The library's public face: a listing goes in, and an outcome with its screen comes out.
//!
//! These types wrap the inner ones, so that those stay free to change.

mod error;
mod listing;
mod options;
mod outcome;
mod screen;

pub use error::Error;
pub use listing::Listing;
pub use options::{Engine, Options};
pub use outcome::Outcome;
pub use screen::Screen;
