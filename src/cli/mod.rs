//! The command line: one file for each subcommand. Not part of the library's API.

mod console;
mod exit;
mod source;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use exit::Exit;

/// Replays Apple II magazine listings exactly, with no ROM from Apple.
#[derive(Parser)]
#[command(name = "hplot", version, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let finished: anyhow::Result<Exit> = match Cli::parse().command {};
    finished
        .unwrap_or_else(|error| {
            console::error(format_args!("{error:#}"));
            Exit::BadInput
        })
        .into()
}
