//! Replays Apple II listings.

mod apple;
#[doc(hidden)]
pub mod cli;
mod curves;
mod emulated;
mod engine;
mod host;
mod listing;
mod native;
mod verify;
mod video;
