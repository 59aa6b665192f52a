//! All that decides the picture in the Apple's window. It is drawn again only when this changes.

use super::controls;
use super::overlay::{self, Position};
use crate::apple::screen::{HIRES_HEIGHT, HIRES_WIDTH};
use crate::video::{FlashPhase, Frame, Monitor, Picture, Scale};

#[derive(PartialEq, Eq)]
pub(super) struct View {
    pub frame: Frame,
    /// `None` if nothing flashes.
    pub flash: Option<FlashPhase>,
    pub monitor: Monitor,
    pub window_size: (usize, usize),
    pub help: bool,
    pub message: Option<String>,
}

impl View {
    /// The picture at the largest scale that the window has room for.
    pub fn render(&self) -> Picture {
        let (width, height) = self.window_size;
        let room = (width / HIRES_WIDTH).min(height / HIRES_HEIGHT);
        let scale = Scale::new(room.min(Scale::MAX.get())).unwrap_or(Scale::ONE);
        let flash = self.flash.unwrap_or_default();
        let mut picture = self.frame.render(self.monitor, scale, flash);
        if self.help {
            overlay::draw(&mut picture, &controls::help(), Position::Middle);
        }
        if self.message.is_some() {
            overlay::draw(&mut picture, self.message.as_slice(), Position::Top);
        }
        picture
    }
}
