//! Telling the user how a run ended.

use super::console;
use super::exit::Exit;
use crate::apple::Ram;
use crate::engine::debug::{all_values, mark_failure};
use crate::engine::{End, Ending, Outcome};
use crate::host::interrupt;

/// Writes the run's notes and any bad end to standard error, and gives the exit status.
pub(super) fn announce(listing: &str, outcome: &Outcome) -> Exit {
    announce_notes(listing, outcome);
    let exit = announce_end(listing, &outcome.end);
    console::details(&mark_failure(&outcome.end, &outcome.ram));
    exit
}

pub(super) fn announce_end_of_prompt(end: &End) -> Exit {
    if let End::Timeout(_) = end {
        console::error(format_args!("{end}; --timeout allows longer"));
    }
    exit_status(end)
}

pub(super) fn show_variables(ram: &Ram) {
    match &all_values(ram)[..] {
        [] => console::note("no variable has been set"),
        rows => console::details(rows),
    }
}

pub(super) fn announce_notes(listing: &str, outcome: &Outcome) {
    for note in &outcome.notes {
        console::note(format_args!("{listing}: {note}"));
    }
}

pub(super) fn announce_end(listing: &str, end: &End) -> Exit {
    let exit = exit_status(end);
    match end {
        End::Timeout(_) => console::error(format_args!(
            "{listing}: {end}; --timeout allows longer, and --max-statements cuts an endless \
             program at a repeatable point, as --max-instructions does endless machine code"
        )),
        End::Break(_) => console::note(format_args!("{listing}: {end}")),
        _ if matches!(exit, Exit::Failed | Exit::Unfinished) => {
            console::error(format_args!("{listing}: {end}"));
        }
        _ => {}
    }
    exit
}

pub(super) fn exit_status(end: &End) -> Exit {
    match end.ending() {
        _ if *end == End::Stopped && interrupt::requested() => Exit::Interrupted,
        Ending::Ended | Ending::Waiting | Ending::Limit => Exit::Success,
        Ending::Error => Exit::Failed,
        Ending::Timeout | Ending::Crashed | Ending::Unsupported => Exit::Unfinished,
    }
}
