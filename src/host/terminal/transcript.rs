//! What a run prints, on standard output, with its progress beneath.
//!
//! A pipe or file gets the plain text and nothing else. A terminal also gets the graphics.

use std::io::{self, IsTerminal, Write};

use super::drawing::{self, Canvas};
use crate::engine::Run;
use crate::host::progress::RunProgress;
use crate::video::{Frame, Monitor};

const BACKSPACE: char = '\x08';
/// The Apple's longest typed line, and its prompt. Anything longer is not worth repeating.
const LONGEST_LINE: usize = 280;
/// For a terminal that does not know its size.
const USUAL_SIZE: (u16, u16) = (80, 24);

/// When a terminal is shown the graphics, without being asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Graphics {
    OnRequest,
    /// Each time the program waits for a key, and with typed lines shown as they are edited.
    AtEachWait,
}

pub(crate) struct Transcript {
    on_terminal: bool,
    graphics: Graphics,
    monitor: Monitor,
    progress: RunProgress,
    /// What has been printed since the last line end.
    line: String,
    /// The graphics as last drawn.
    drawn: Vec<String>,
    /// Whether nothing has been printed under them.
    drawn_last: bool,
}

impl Transcript {
    pub fn new(graphics: Graphics, monitor: Monitor) -> Self {
        Self {
            on_terminal: io::stdout().is_terminal(),
            graphics,
            monitor,
            progress: RunProgress::default(),
            line: String::new(),
            drawn: Vec::new(),
            drawn_last: false,
        }
    }

    /// A transcript for a person who types at the terminal.
    pub fn live(run: &mut Run, monitor: Monitor) -> Self {
        let transcript = Self::new(Graphics::AtEachWait, monitor);
        run.engine_mut().record_mut().keeps_backspaces = transcript.on_terminal;
        transcript
    }

    /// Call after each slice.
    pub fn follow(&mut self, run: &Run) -> io::Result<()> {
        let printed = self.print(run.last_printed());
        self.progress.follow(run);
        if self.graphics == Graphics::AtEachWait && run.awaits_key() {
            let apple = run.engine().apple();
            self.draw(&Frame::of(apple))?;
        }
        printed
    }

    /// Draws a frame's graphics on a terminal, unless it has just those already.
    pub fn draw(&mut self, frame: &Frame) -> io::Result<()> {
        if !self.on_terminal || frame.graphics_height() == 0 {
            return Ok(());
        }
        let canvas = canvas();
        let lines = drawing::draw(frame, self.monitor, canvas);
        if lines == self.drawn {
            return Ok(());
        }
        self.progress.hide();
        // The unfinished line, such as a prompt, moves to below the picture.
        let mut text = match self.line.len() {
            length if length >= canvas.columns.min(LONGEST_LINE) => "\n".to_owned(),
            _ if self.drawn_last && (1..canvas.rows).contains(&self.drawn.len()) => {
                format!("\r\x1b[{}A\x1b[J", self.drawn.len())
            }
            _ => "\r\x1b[K".to_owned(),
        };
        text.extend(lines.iter().flat_map(|line| [line, "\n"]));
        text.push_str(&self.line);
        (self.drawn, self.drawn_last) = (lines, true);
        write(&text)
    }

    /// Clears the way for a message or the shell's prompt on a terminal.
    pub fn make_way(&mut self) {
        self.progress.hide();
        self.drawn_last = false;
        if self.on_terminal {
            self.end_line();
        }
    }

    /// Lets `message` write a line to standard error in the middle of a run.
    pub fn interject(&mut self, message: impl FnOnce()) {
        let unfinished = self.line.clone();
        self.make_way();
        message();
        if self.on_terminal {
            // If this fails, so will the next slice's text, which is reported.
            let _ = self.print(&unfinished);
        }
    }

    /// Ends the last line if it is unfinished.
    pub fn end_line(&mut self) {
        if !self.line.is_empty() {
            // A reader that has gone away has no line to end.
            let _ = self.print("\n");
        }
    }

    fn print(&mut self, text: &str) -> io::Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        self.progress.hide();
        self.drawn_last = false;
        for (at, piece) in text.split(BACKSPACE).enumerate() {
            if at > 0 && self.line.pop().is_some() {
                write("\x08 \x08")?;
            }
            match piece.rsplit_once('\n') {
                Some((_, unfinished)) => unfinished.clone_into(&mut self.line),
                None => self.line.push_str(piece),
            }
            self.line.truncate(LONGEST_LINE);
            write(piece)?;
        }
        Ok(())
    }
}

fn write(text: &str) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes())?;
    stdout.flush()
}

fn canvas() -> Canvas {
    let size = crossterm::terminal::size().ok();
    let (columns, rows) = size.filter(|it| it.0 > 0 && it.1 > 0).unwrap_or(USUAL_SIZE);
    Canvas {
        columns: columns.into(),
        rows: rows.into(),
        colored: super::allows_color(),
    }
}
