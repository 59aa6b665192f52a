//! Whether a row of a plain file continues the line above it.

use super::asides::is_aside;
use super::entries::{TypedLine, split_number};
use crate::listing::decode::Row;

use crate::listing::syntax::{first_fault, opens_statement};
use crate::listing::tokenise::{Zone, zone_after};

/// No narrower row was cut for lack of room.
const NARROWEST_CUT: usize = 20;
/// Screens, which wrap without an indent.
const SCREEN_WIDTHS: [usize; 2] = [40, 80];
/// A row may end in part of a keyword, which reads as a fault.
const LONGEST_KEYWORD: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Attachment {
    /// Cut for lack of room, by LIST or by an editor.
    Wrapped,
    /// Put on a row of its own by the author, with a colon at the break.
    Statement,
    /// Joined only because the line makes no sense without it.
    Guessed,
}

/// What the grammar says about joining a row to a line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    /// The line is unfinished, and the row carries it on.
    Needed,
    Possible,
    /// The line is sound, and the row would spoil it.
    Clash,
}

/// The width of the screen that the rows were copied from, if they show that they were: none is
/// wider, and rows without a number follow those that fill it.
pub(super) fn screen_width(rows: &[Row]) -> Option<usize> {
    let widest = rows.iter().map(Row::width).max()?;
    let full = || rows.windows(2).filter(|pair| pair[0].width() == widest);
    let runs_on = |pair: &&[Row]| {
        pair[1].number.0 == pair[0].number.0 + 1 && split_number(pair[1].text).is_none()
    };
    let signs: usize = full()
        .filter(runs_on)
        .map(|pair| if is_aside(pair[1].text) { 1 } else { 2 })
        .sum();
    let is_indented = full().filter(runs_on).all(|pair| pair[1].indent() > 1);
    (SCREEN_WIDTHS.contains(&widest) && signs > 1 && !is_indented).then_some(widest)
}

/// How `row` is attached to `line`, if it is.
pub(super) fn attachment(
    line: &TypedLine,
    row: &Row,
    below: &[Row],
    screen: Option<usize>,
) -> Option<Attachment> {
    let above = line.last_row();
    let text = row.text.trim();
    let is_indented = row.indent() > line.first.indent();
    let fills_screen = screen.is_some_and(|width| above.width() + 1 >= width);
    let numbered = split_number(text);
    if numbered.is_some() && !is_indented && !fills_screen {
        return None;
    }
    let so_far = line.rough_text();
    let zone = zone_after(so_far.as_bytes());
    let was_cut = above.width() >= NARROWEST_CUT || zone == Zone::Quoted;
    let fit = fit(&so_far, zone, text);
    if let Some((number, rest)) = numbered {
        let is_placed = fills_screen
            || was_cut && row.indent() >= line.first.indent() + line.number_width.min(3);
        let is_line = is_own_line(line, number, rest, below, zone, fit);
        return (is_placed && !is_line).then_some(Attachment::Wrapped);
    }
    if text.starts_with(':') {
        let is_wrapped = is_indented && was_cut && matches!(zone, Zone::Quoted | Zone::Remark);
        return Some(if is_wrapped {
            Attachment::Wrapped
        } else {
            Attachment::Statement
        });
    }
    let stands_alone = first_fault(text.as_bytes()).is_none();
    let is_aside = is_aside(text);
    if was_cut && (is_indented || fills_screen) {
        let follows_gap = row.number.0 > above.number.0 + 1 && zone != Zone::Quoted;
        let is_apart = match fit {
            Fit::Clash => stands_alone || is_aside,
            Fit::Possible => is_aside && follows_gap,
            Fit::Needed => false,
        };
        return (!is_apart).then_some(Attachment::Wrapped);
    }
    let awaits_statement = zone == Zone::Code && so_far.trim_end().ends_with(':');
    if awaits_statement && stands_alone && (is_indented || !is_aside) {
        return Some(Attachment::Statement);
    }
    let is_wanted = match fit {
        Fit::Needed => is_indented || !is_aside,
        Fit::Possible => is_indented && !is_aside && (!stands_alone || ends_with_then(&so_far)),
        Fit::Clash => false,
    };
    is_wanted.then_some(Attachment::Guessed)
}

fn ends_with_then(text: &str) -> bool {
    text.trim_end().to_ascii_uppercase().ends_with("THEN")
}

/// Whether an indented row that starts with digits is a line, rather than the rest of one.
fn is_own_line(
    line: &TypedLine,
    number: u32,
    rest: &str,
    below: &[Row],
    zone: Zone,
    fit: Fit,
) -> bool {
    const LOOKAHEAD: usize = 16;
    let outdented = below
        .iter()
        .take(LOOKAHEAD)
        .filter(|row| row.indent() <= line.first.indent());
    let next = outdented.filter_map(|row| split_number(row.text)).next();
    let current = u32::from(line.number.0);
    let in_sequence =
        number > current && next.is_none_or(|(next, _)| number < next || next <= current);
    let looks_numbered = rest.starts_with(' ') && number.is_multiple_of(10);
    match (opens_statement(rest.as_bytes()), zone) {
        (true, _) if in_sequence => true,
        (true, Zone::Code) => fit != Fit::Needed,
        (true, _) => looks_numbered && first_fault(rest.as_bytes()).is_none(),
        (false, Zone::Remark) => in_sequence && looks_numbered,
        // `20 : PRINT` indents a loop's body, and `20 PRNT` is a slip.
        (false, _) => {
            in_sequence && (fit == Fit::Clash || rest.starts_with(" :") && fit != Fit::Needed)
        }
    }
}

fn fit(so_far: &str, zone: Zone, row: &str) -> Fit {
    let joined = [so_far, row].concat();
    let fault = first_fault(joined.as_bytes());
    let near_end = joined
        .len()
        .saturating_sub(LONGEST_KEYWORD)
        .max(so_far.len() + 1);
    let carries_on = fault.is_none_or(|at| at >= near_end);
    match zone {
        Zone::Quoted if carries_on && row.matches('"').count() % 2 == 1 => Fit::Needed,
        Zone::Data if so_far.trim_end().ends_with(',') && row.contains(',') => Fit::Needed,
        Zone::Code => match (first_fault(so_far.as_bytes()), carries_on) {
            (Some(_), true) => Fit::Needed,
            (None, false) => Fit::Clash,
            _ => Fit::Possible,
        },
        _ => Fit::Possible,
    }
}
