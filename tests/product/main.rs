//! The product as users meet it: the command line and the public API. One binary, so that the
//! modules share their helpers and link once.

mod article;
mod check;
mod compare;
mod dos;
mod draw;
mod engines_agree;
mod forms;
mod goldens;
mod layers;
mod library;
mod listing;
mod machine_code;
mod monitor;
mod pages;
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
