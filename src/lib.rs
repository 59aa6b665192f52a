//! Replays Apple II Plus listings exactly, with no ROM from Apple.
//!
//! Load a [`Listing`], run it with keys, and look at the [`Screen`]:
//!
//! ```
//! let listing = hplot::Listing::parse("10 INPUT N: HGR2: HCOLOR=3: HPLOT 0,0 TO N,0")?;
//! let screen = listing.run("9\r")?.screen();
//! assert!(screen.dot(9, 0) && !screen.dot(10, 0));
//! assert_eq!(screen.to_string().lines().nth(1), Some("|⠉⠉⠉⠉⠉"));
//! # Ok::<(), hplot::Error>(())
//! ```
//!
//! In a project's own tests, [`insta`](https://insta.rs) keeps that text as a golden picture:
//!
//! ```no_run
//! let listing = hplot::Listing::read("basic/dragon-sweep.bas")?;
//! let outcome = listing.run("8\r")?;
//! assert_eq!(outcome.ending(), hplot::Ending::Waiting);
//! insta::assert_snapshot!(outcome.screen());
//! # Ok::<(), hplot::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod api;
mod apple;
#[doc(hidden)]
pub mod cli;
mod cpu;
mod curves;
mod disk;
mod dos;
mod emulated;
mod engine;
mod host;
mod listing;
mod native;
mod picture;
mod reading;
mod sound;
#[cfg(test)]
mod test_support;
mod verify;
mod video;

pub use api::{Engine, Error, Listing, Options, Outcome, Screen};
pub use engine::Ending;
