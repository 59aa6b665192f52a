//! What a golden keeps of the screen at one moment of a run.

use std::fmt;

use crate::apple::screen::{HIRES_HEIGHT, TEXT_ROWS};
use crate::apple::{Page, Ram, VideoMode};
use crate::verify::panel::View;
use crate::video::ScreenCode;

const BLANK: u8 = 0xA0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Moment {
    End,
    /// A checkpoint, when this many statements were complete.
    After(u64),
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::End => write!(f, "at the end"),
            Self::After(statements) => write!(f, "after statement {statements}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Frame {
    pub moment: Moment,
    pub video: String,
    /// This frame's panels in the golden's picture, from the top down.
    pub views: Vec<View>,
    pub screen: Vec<String>,
}

impl Frame {
    pub fn of(moment: Moment, ram: &Ram, video: VideoMode) -> Self {
        // Under full hi-res no text shows, and page 1 is the one that PRINT writes.
        let shows_text_page = !(video.graphics && video.hires && !video.mixed);
        let page = if shows_text_page {
            video.page
        } else {
            Page::One
        };
        Self {
            moment,
            video: video.to_string(),
            views: views(ram, video),
            screen: screen_rows(ram, VideoMode { page, ..video }, 0),
        }
    }

    pub fn view_list(&self) -> String {
        let names: Vec<String> = self.views.iter().map(View::to_string).collect();
        names.join(", ")
    }
}

/// The graphics on display, then any hi-res page that has been drawn on; failing both, the text.
fn views(ram: &Ram, video: VideoMode) -> Vec<View> {
    let on_display = View::on_display(video);
    let drawn_on = |page: &Page| {
        let mut bytes = (0..HIRES_HEIGHT).flat_map(|y| &ram[page.hires_row(y)]);
        bytes.any(|&byte| byte != 0)
    };
    let hidden = Page::BOTH.into_iter().filter(drawn_on).map(View::Hires);
    let mut views: Vec<View> = hidden.filter(|&view| view != on_display).collect();
    if video.graphics || views.is_empty() {
        views.insert(0, on_display);
    }
    views
}

/// The rows of text from `first_row` down that are not blank, numbered as VTAB does. Under a row
/// that needs it goes another with each character's style, so that no two bytes look alike.
pub(in crate::verify) fn screen_rows(ram: &Ram, video: VideoMode, first_row: usize) -> Vec<String> {
    let mut rows = Vec::new();
    for row in (first_row..TEXT_ROWS).filter(|&row| !View::is_lores_row(video, row)) {
        let bytes = &ram[video.page.text_row(row)];
        let Some(last) = bytes.iter().rposition(|&byte| byte != BLANK) else {
            continue;
        };
        let bytes = bytes[..=last].iter().copied();
        let text: String = bytes.clone().map(|byte| ScreenCode(byte).plain()).collect();
        rows.push(format!("{:02}|{text}|", row + 1));
        let styles: String = bytes.map(style).collect();
        if !styles.trim().is_empty() {
            rows.push(format!("  |{styles}|"));
        }
    }
    rows
}

fn style(byte: u8) -> char {
    match byte {
        0x00..0x40 => 'i',
        0x40..0x80 => 'f',
        0x80..0xA0 | 0xFF => 'c',
        _ => ' ',
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn no_two_screen_bytes_look_alike() {
        let looks: HashSet<_> = (0..=255)
            .map(|byte| (ScreenCode(byte).plain(), style(byte)))
            .collect();
        assert_eq!(looks.len(), 256);
    }
}
