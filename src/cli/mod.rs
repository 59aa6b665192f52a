//! The command line: one file for each subcommand. Not part of the library's API.

mod console;
mod ending;
mod exit;
mod input;
mod run;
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
enum Command {
    Run(run::Args),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let finished = match Cli::parse().command {
        Command::Run(args) => args.execute(),
    };
    finished
        .unwrap_or_else(|error| {
            console::error(format_args!("{error:#}"));
            Exit::BadInput
        })
        .into()
}
