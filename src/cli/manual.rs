//! `hplot completions` and `hplot man`: the command line described to shells and to `man`.

use std::io::{self, Write};

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use super::console;
use super::exit::Exit;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  hplot completions bash > ~/.local/share/bash-completion/completions/hplot")]
pub(super) struct Completions {
    shell: Shell,
}

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hplot man > ~/.local/share/man/man1/hplot.1")]
pub(super) struct Manual {}

impl Completions {
    pub fn execute(&self, mut command: Command) -> anyhow::Result<Exit> {
        let mut script = Vec::new();
        let name = command.get_name().to_owned();
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        console::print(&String::from_utf8(script)?)?;
        Ok(Exit::Success)
    }
}

impl Manual {
    /// One page with a section for each subcommand, so that there is one file to install.
    pub fn execute(&self, command: Command) -> anyhow::Result<Exit> {
        let mut command = command.disable_help_subcommand(true);
        command.build();
        let mut page = Vec::new();
        let man = Man::new(command.clone());
        man.render_title(&mut page)?;
        man.render_name_section(&mut page)?;
        man.render_synopsis_section(&mut page)?;
        man.render_description_section(&mut page)?;
        verbatim_notes(&command, &mut page)?;
        for subcommand in command.get_subcommands() {
            subcommand_section(subcommand, &mut page)?;
        }
        console::print(&String::from_utf8(page)?)?;
        Ok(Exit::Success)
    }
}

fn subcommand_section(command: &Command, page: &mut Vec<u8>) -> anyhow::Result<()> {
    let man = Man::new(command.clone());
    let mut section = Vec::new();
    man.render_synopsis_section(&mut section)?;
    man.render_description_section(&mut section)?;
    man.render_options_section(&mut section)?;
    writeln!(page, ".SH \"HPLOT {}\"", command.get_name().to_uppercase())?;
    for line in String::from_utf8(section)?.lines() {
        writeln!(
            page,
            "{}",
            if line.starts_with(".SH") { ".PP" } else { line }
        )?;
    }
    Ok(verbatim_notes(command, page)?)
}

/// The examples that end a command's help, with their layout kept.
fn verbatim_notes(command: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let notes = command.get_after_help().map(ToString::to_string);
    writeln!(page, ".PP\n.nf")?;
    for line in notes.unwrap_or_default().lines() {
        let escaped = line
            .replace('\\', r"\e")
            .replace('-', r"\-")
            .replace('\'', r"\(aq");
        writeln!(page, r"\&{escaped}")?;
    }
    writeln!(page, ".fi")
}
