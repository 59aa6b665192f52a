//! All that decides the picture in the Apple's window. It is drawn again only when this changes.

use super::controls::{self, Subject};
use super::overlay::{self, Position};
use crate::apple::screen::{HIRES_HEIGHT, HIRES_WIDTH};
use crate::picture::{Picture, Scale};
use crate::video::{FlashPhase, Frame, Monitor};

/// The dots of black on each side of the picture, which keep its text off the window's edge.
const BORDER: usize = 8;
pub(super) const BORDERED_SIZE: [usize; 2] = [HIRES_WIDTH + 2 * BORDER, HIRES_HEIGHT + 2 * BORDER];

#[derive(PartialEq, Eq)]
pub(super) struct View {
    pub frame: Frame,
    /// `None` if nothing flashes.
    pub flash: Option<FlashPhase>,
    pub monitor: Monitor,
    pub window_size: (usize, usize),
    pub help: Option<Subject>,
    pub notice: Option<String>,
}

impl View {
    /// The picture at the largest scale that the window has room for, with its border.
    pub fn render(&self) -> Picture {
        let (width, height) = self.window_size;
        let room = (width / BORDERED_SIZE[0]).min(height / BORDERED_SIZE[1]);
        let scale = Scale::new(room.min(Scale::MAX.get())).unwrap_or(Scale::ONE);
        let flash = self.flash.unwrap_or_default();
        let mut picture = self.frame.render(self.monitor, scale, flash);
        if let Some(subject) = self.help {
            overlay::draw(&mut picture, &controls::help(subject), Position::Middle);
        }
        if let Some(notice) = &self.notice {
            overlay::draw(&mut picture, notice, Position::Top);
        }
        picture
    }
}
