//! The Apple's whole screen, redrawn in place on a terminal, for a program whose printed text
//! would make no sense as a transcript.

use std::fmt::Write;
use std::time::{Duration, Instant};

use super::drawing::{self, Canvas};
use crate::video::{FlashPhase, Frame, Monitor, ScreenCode};

const REDRAW_INTERVAL: Duration = Duration::from_millis(33);
const LOOK_INTERVAL: Duration = Duration::from_millis(100);
/// One change is a picture being put up. This many, at different looks, are an animation.
const CHANGES_OF_AN_ANIMATION: u8 = 3;

/// Looks for a screen that keeps changing in ways that printed text does not account for.
#[derive(Default)]
pub(super) struct AnimationWatch {
    /// The last frame looked at, when that was, and how much had been printed by then.
    last: Option<(Frame, Instant, u64)>,
    changes: u8,
}

impl AnimationWatch {
    pub fn sees_animation(&mut self, frame: impl FnOnce() -> Frame, printed: u64) -> bool {
        if self
            .last
            .as_ref()
            .is_none_or(|last| last.1.elapsed() >= LOOK_INTERVAL)
        {
            let frame = frame();
            if let Some((before, _, printed_before)) = &self.last {
                let is_text_alone = frame.graphics_height() == 0;
                let is_printing = is_text_alone && printed != *printed_before;
                self.changes += u8::from(frame != *before && !is_printing);
            }
            self.last = Some((frame, Instant::now(), printed));
        }
        self.changes >= CHANGES_OF_AN_ANIMATION
    }
}

/// Between draws the terminal's cursor stands on the last row.
#[derive(Default)]
pub(super) struct LiveScreen {
    rows: Vec<String>,
    drawn_at: Option<Instant>,
}

impl LiveScreen {
    pub fn is_due(&self) -> bool {
        self.drawn_at
            .is_none_or(|at| at.elapsed() >= REDRAW_INTERVAL)
    }

    /// What to send to the terminal for it to show `frame`. Only rows that have changed are sent.
    pub fn update(&mut self, frame: &Frame, monitor: Monitor, canvas: Canvas) -> String {
        self.drawn_at = Some(Instant::now());
        let mut rows = rows_of(frame, monitor, canvas);
        rows.resize(
            rows.len().max(self.rows.len()).min(canvas.rows),
            String::new(),
        );
        if rows == self.rows {
            return String::new();
        }
        let mut commands = up(self.rows.len().saturating_sub(1));
        for (number, row) in rows.iter().enumerate() {
            commands.push_str(if number == 0 { "\r" } else { "\n" });
            if self.rows.get(number) != Some(row) {
                let _ = write!(commands, "\x1b[K{row}\r");
            }
        }
        self.rows = rows;
        commands
    }

    /// What to send to leave the screen standing, with the cursor under its last row in use.
    /// The next update draws a new screen there.
    pub fn leave(&mut self) -> String {
        let rows = std::mem::take(&mut self.rows);
        let unused = rows.iter().skip(1).rev().take_while(|row| row.is_empty());
        match rows.len() {
            0 => String::new(),
            _ => up(unused.count()) + "\n",
        }
    }
}

fn up(rows: usize) -> String {
    match rows {
        0 => String::new(),
        _ => format!("\x1b[{rows}A"),
    }
}

/// On a terminal that is too short, blank rows at the bottom go first, and then rows at the top.
fn rows_of(frame: &Frame, monitor: Monitor, canvas: Canvas) -> Vec<String> {
    let text: Vec<String> = frame
        .text()
        .map(|row| text_row(&row, canvas.columns))
        .collect();
    let room = Canvas {
        rows: canvas.rows.saturating_sub(text.len()).max(1),
        ..canvas
    };
    let mut rows = drawing::draw_in_place(frame, monitor, room);
    rows.extend(text);
    while rows.len() > canvas.rows && rows.pop_if(|row| row.is_empty()).is_some() {}
    rows.split_off(rows.len().saturating_sub(canvas.rows))
}

/// Flashing characters, and so the Apple's cursor, are shown as inverse.
fn text_row(codes: &[ScreenCode], columns: usize) -> String {
    let is_inverse = |code: &ScreenCode| code.is_inverse(FlashPhase::Inverse);
    let mut row = String::new();
    for run in codes[..codes.len().min(columns)].chunk_by(|a, b| is_inverse(a) == is_inverse(b)) {
        let text: String = run.iter().map(|code| code.plain()).collect();
        if is_inverse(&run[0]) {
            let _ = write!(row, "\x1b[7m{text}\x1b[27m");
        } else {
            row.push_str(&text);
        }
    }
    row.trim_end().to_owned()
}
