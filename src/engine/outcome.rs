//! What a finished run leaves behind.

use super::{End, Note, Printed};
use crate::apple::screen::{HIRES_HEIGHT, PALETTE_BIT};
use crate::apple::{Cycles, Page, Ram, VideoMode};
use crate::disk::Disk;
use crate::dos::Change;

#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub end: End,
    pub statements: u64,
    /// Cycles since RUN; the native engine counts none.
    pub cycles: Option<Cycles>,
    pub printed: Printed,
    pub notes: Vec<Note>,
    /// RAM with no cursor on the screen.
    pub ram: Box<Ram>,
    pub video: VideoMode,
    /// The disk as the run left it.
    pub disk: Option<Disk>,
    pub changed_files: Vec<Change>,
    /// Those that were asked for and reached.
    pub checkpoints: Vec<Checkpoint>,
}

/// The machine once a chosen number of statements were complete.
#[derive(Clone, Debug)]
pub(crate) struct Checkpoint {
    pub statements: u64,
    pub ram: Box<Ram>,
    pub video: VideoMode,
}

impl Outcome {
    /// How many dots of a hi-res page are lit.
    pub fn lit_dots(&self, page: Page) -> u32 {
        (0..HIRES_HEIGHT)
            .flat_map(|y| &self.ram[page.hires_row(y)])
            .map(|byte| (byte & !PALETTE_BIT).count_ones())
            .sum()
    }
}
