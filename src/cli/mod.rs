//! The command line: one file for each subcommand. Not part of the library's API.

mod console;
mod ending;
mod exit;
mod input;
mod prompt;
mod run;
mod run_outputs;
mod source;
mod view;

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
    Prompt(prompt::Args),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let finished = match Cli::parse().command {
        Command::Run(args) => args.execute(),
        Command::Prompt(args) => args.execute(),
    };
    finished
        .unwrap_or_else(|error| {
            console::error(format_args!("{error:#}"));
            Exit::BadInput
        })
        .into()
}
