//! A resizable window that shows a picture, centred and crisp, and reports keys and the mouse.

use std::sync::mpsc::Receiver;
use std::thread;
use std::time::{Duration, Instant};

use minifb::{MouseButton, MouseMode, ScaleMode, WindowOptions};

use super::fit::Surface;
use super::presses::Listener;
use crate::host::running::pace::FRAME;
use crate::host::typing::Press;
use crate::picture::Picture;

/// `minifb` does not say when a window is uncovered, so an unchanged picture is sent again.
const REPAINT_INTERVAL: Duration = Duration::from_millis(500);

#[derive(Debug, thiserror::Error)]
#[error("no display ({reason})")]
pub(crate) struct NoDisplay {
    reason: String,
}

impl From<minifb::Error> for NoDisplay {
    fn from(error: minifb::Error) -> Self {
        let reason = match (error, std::env::var("DISPLAY").unwrap_or_default()) {
            (_, display) if cfg!(target_os = "linux") && display.is_empty() => {
                "DISPLAY is not set".to_owned()
            }
            (minifb::Error::WindowCreate(cause), display) if cause.contains("XOpenDisplay") => {
                format!("cannot connect to {display}")
            }
            (other, _) => other.to_string(),
        };
        Self { reason }
    }
}

pub(super) struct Mouse {
    /// From 0 to 1 across and down the picture.
    pub position: [f32; 2],
    /// Left, right and middle.
    pub buttons: [bool; 3],
}

pub(crate) struct PictureWindow {
    window: minifb::Window,
    presses: Receiver<Press>,
    title: String,
    picture: Option<Picture>,
    surface: Surface,
    /// The window's size when `surface` was made from `picture`; `None` if it has yet to be.
    fitted_to: Option<(usize, usize)>,
    painted: Instant,
    next_frame: Instant,
}

impl PictureWindow {
    pub fn open(title: &str, width: usize, height: usize) -> Result<Self, NoDisplay> {
        let options = WindowOptions {
            resize: true,
            scale_mode: ScaleMode::Center,
            ..WindowOptions::default()
        };
        let title = printable(title);
        let mut window = minifb::Window::new(&title, width, height, options)?;
        // Its own limiter drifts, and would also sleep when there is work to do.
        window.set_target_fps(0);
        let (listener, presses) = Listener::new();
        window.set_input_callback(Box::new(listener));
        Ok(Self {
            window,
            presses,
            title,
            picture: None,
            surface: Surface::default(),
            fitted_to: None,
            painted: Instant::now(),
            next_frame: Instant::now(),
        })
    }

    /// False once the user has closed the window.
    pub fn is_open(&self) -> bool {
        self.window.is_open()
    }

    /// The width and height now, for drawing a picture that fills it.
    pub fn size(&self) -> (usize, usize) {
        self.window.get_size()
    }

    pub fn set_title(&mut self, title: &str) {
        if title != self.title {
            self.window.set_title(&printable(title));
            title.clone_into(&mut self.title);
        }
    }

    /// Shows `picture` from the next [`poll`](Self::poll) on.
    pub fn present(&mut self, picture: Picture) {
        self.picture = Some(picture);
        self.fitted_to = None;
    }

    /// Paints if need be, and returns the keys pressed since the last call. Does not wait.
    pub fn poll(&mut self) -> Vec<Press> {
        let size = self.size();
        let outdated = self.fitted_to != Some(size);
        match &self.picture {
            Some(picture) if outdated || self.painted.elapsed() >= REPAINT_INTERVAL => {
                if outdated {
                    self.surface.fit(picture, size);
                    self.fitted_to = Some(size);
                }
                let surface = &self.surface;
                self.window
                    .update_with_buffer(&surface.pixels, surface.width, surface.height)
                    .expect("a surface holds its width times its height in pixels");
                self.painted = Instant::now();
            }
            _ => self.window.update(),
        }
        self.presses.try_iter().collect()
    }

    /// Sleeps until the next of 60 frames a second, if that is still to come.
    pub fn wait_for_frame(&mut self) {
        let now = Instant::now();
        thread::sleep(self.next_frame.saturating_duration_since(now));
        self.next_frame = (self.next_frame + FRAME).max(now);
    }

    pub(super) fn next_frame(&self) -> Instant {
        self.next_frame
    }

    /// `None` while the pointer is outside the window.
    pub(super) fn mouse(&self) -> Option<Mouse> {
        let (x, y) = self.window.get_unscaled_mouse_pos(MouseMode::Discard)?;
        let (width, height) = self.size();
        let along = |at: f32, room: usize, length: usize| {
            let margin = room.saturating_sub(length) / 2;
            ((at - margin as f32) / (length.max(2) - 1) as f32).clamp(0.0, 1.0)
        };
        let buttons = [MouseButton::Left, MouseButton::Right, MouseButton::Middle];
        Some(Mouse {
            position: [
                along(x, width, self.surface.width),
                along(y, height, self.surface.height),
            ],
            buttons: buttons.map(|button| self.window.get_mouse_down(button)),
        })
    }
}

fn printable(title: &str) -> String {
    title.replace(char::is_control, " ")
}
