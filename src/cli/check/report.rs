//! `check --report`: every line and row of bytes with its status, as JSON.

use serde::Serialize;

use super::checked::Checked;
use crate::listing::typography::show;
use crate::listing::{Block, line_text};
use crate::reading::Status;

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Report<'a> {
    version: u32,
    programs: Vec<Program<'a>>,
    code: Vec<Code<'a>>,
}

#[derive(Serialize)]
struct Program<'a> {
    title: Option<&'a str>,
    lines: Vec<Line>,
}

#[derive(Serialize)]
struct Line {
    number: u16,
    text: String,
    status: &'static str,
}

#[derive(Serialize)]
struct Code<'a> {
    title: Option<&'a str>,
    rows: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    address: u16,
    bytes: String,
    status: &'static str,
}

pub(super) fn word(status: Status) -> &'static str {
    match status {
        Status::Sound => "sound",
        Status::Repaired => "repaired",
        Status::Doubt => "doubt",
    }
}

pub(super) fn json(checked: &Checked) -> serde_json::Result<String> {
    let programs = checked.programs.iter().map(|program| Program {
        title: program.found.title.as_deref(),
        lines: program
            .lines()
            .map(|(line, status)| Line {
                number: line.number.0,
                text: show(&line_text(line.tokens)),
                status: word(status),
            })
            .collect(),
    });
    let code = checked.code.iter().map(|code| Code {
        title: code.block.title.as_deref().or(code.block.name.as_deref()),
        rows: code
            .block
            .rows
            .iter()
            .map(|row| Row {
                address: row.address,
                bytes: Block::hex(&row.bytes),
                status: word(row.status),
            })
            .collect(),
    });
    let report = Report {
        version: VERSION,
        programs: programs.collect(),
        code: code.collect(),
    };
    Ok(serde_json::to_string_pretty(&report)? + "\n")
}
