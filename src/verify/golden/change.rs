//! How a run differs from its golden.

use std::fmt;

use super::text::Text;
use crate::apple::screen::{BLOCK_HEIGHT, DOTS_PER_BYTE};
use crate::verify::counted;
use crate::verify::panel::{HIRES_COLORS, Panel, View};
use crate::video::Rgb;

/// How much of a row a message quotes.
const QUOTED_CHARACTERS: usize = 120;

/// One change, in words that say how much differs and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Change(String);

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Change {
    pub(super) fn in_panel(view: View, expected: &Panel, actual: &Panel) -> Option<Self> {
        let bounds = expected.changed_bounds(actual)?;
        let changed: Vec<(usize, usize)> = expected.changes(actual).collect();
        let (unit_width, unit_height) = match view {
            View::Lores(_) => (DOTS_PER_BYTE, BLOCK_HEIGHT),
            View::Text(_) | View::Hires(_) => (1, 1),
        };
        let amount = match view {
            View::Text(_) => differ(changed.len(), "dot"),
            View::Lores(_) => differ(
                distinct(changed.iter().copied(), unit_width, unit_height),
                "block",
            ),
            View::Hires(_) => hires_amount(&changed, expected, actual),
        };
        let across = span(bounds.left / unit_width, bounds.right / unit_width);
        let down = span(bounds.top / unit_height, bounds.bottom / unit_height);
        Some(Self(format!("{view}: {amount}, at x={across}, y={down}")))
    }

    pub(super) fn in_text(expected: &Text, actual: &Text) -> Vec<Self> {
        let fields = [
            ("ending", expected.end.clone(), actual.end.clone()),
            ("video mode", expected.video.clone(), actual.video.clone()),
            ("screens drawn on", expected.view_list(), actual.view_list()),
        ];
        let fields = fields
            .into_iter()
            .filter(|(_, expected, actual)| expected != actual);
        let mut changes: Vec<Self> = fields
            .map(|(what, expected, actual)| {
                Self(format!("{what}: expected {expected}, got {actual}"))
            })
            .collect();
        if let Some((_, rows)) = first_changed_row(&expected.screen, &actual.screen) {
            changes.push(Self(format!("text screen:{rows}")));
        }
        if let Some((line, rows)) = first_changed_row(&expected.printed, &actual.printed) {
            changes.push(Self(format!("printed text, line {line}:{rows}")));
        }
        if let Some((_, rows)) = first_changed_row(&expected.files, &actual.files) {
            changes.push(Self(format!("files changed:{rows}")));
        }
        changes
    }
}

fn hires_amount(changed: &[(usize, usize)], expected: &Panel, actual: &Panel) -> String {
    let both = |&(x, y): &(usize, usize)| meaning(expected.at(x, y)).zip(meaning(actual.at(x, y)));
    // A colour that no golden has is damage to that dot.
    let dots = changed
        .iter()
        .filter(|at| both(at).is_none_or(|(old, new)| old.lit != new.lit));
    let repainted = |at: &_| both(at).is_some_and(|(old, new)| old.palette != new.palette);
    let palette_bits = distinct(changed.iter().copied().filter(repainted), DOTS_PER_BYTE, 1);
    match (dots.count(), palette_bits) {
        (dots, 0) => differ(dots, "dot"),
        (0, bits) => differ(bits, "palette bit"),
        (dots, bits) => format!(
            "{} and {} differ",
            counted(dots, "dot"),
            counted(bits, "palette bit")
        ),
    }
}

struct Dot {
    lit: bool,
    palette: usize,
}

fn meaning(color: Rgb) -> Option<Dot> {
    let palette = HIRES_COLORS.iter().position(|pair| pair.contains(&color))?;
    let lit = color == HIRES_COLORS[palette][1];
    Some(Dot { lit, palette })
}

/// How many cells of this size the pixels fall in.
fn distinct(pixels: impl Iterator<Item = (usize, usize)>, width: usize, height: usize) -> usize {
    let cells: std::collections::HashSet<_> =
        pixels.map(|(x, y)| (x / width, y / height)).collect();
    cells.len()
}

fn differ(count: usize, noun: &str) -> String {
    format!(
        "{} differ{}",
        counted(count, noun),
        if count == 1 { "s" } else { "" }
    )
}

fn span(first: usize, last: usize) -> String {
    if first == last {
        first.to_string()
    } else {
        format!("{first}..{last}")
    }
}

/// The number of the first row that differs, and both forms of it on lines of their own.
fn first_changed_row(expected: &[String], actual: &[String]) -> Option<(usize, String)> {
    let rows = 0..expected.len().max(actual.len());
    let index = rows
        .into_iter()
        .find(|&at| expected.get(at) != actual.get(at))?;
    let [expected, actual] =
        [expected, actual].map(|rows| rows.get(index).map_or("nothing", |it| it));
    let same = expected
        .chars()
        .zip(actual.chars())
        .take_while(|(old, new)| old == new);
    let skipped = same.count().saturating_sub(QUOTED_CHARACTERS / 2);
    let [expected, actual]: [String; 2] =
        [expected, actual].map(|row| row.chars().skip(skipped).take(QUOTED_CHARACTERS).collect());
    Some((
        index + 1,
        format!("\n  expected {expected}\n       got {actual}"),
    ))
}
