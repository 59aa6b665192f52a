//! The product as users meet it: the command line and the public API. One binary, so that the
//! modules share their helpers and link once.

mod article;
mod check;
mod compare;
mod draw;
mod engines_agree;
mod goldens;
mod layers;
mod library;
mod listing;
mod monitor;
mod pictures;
mod recorded;
mod rom;
mod run;
mod scans;
mod support;
#[cfg(target_os = "linux")]
mod terminal;
mod video;
#[cfg(target_os = "linux")]
mod window;
