//! Goldens: an outcome as a picture and a text that people can review, and the check against them.
//!
//! `docs/goldens.md` describes the format. What users have stored must open in every later
//! release, so any change to it needs a new version and a reader for the old one.

mod change;
mod text;

use super::panel::{self, PANEL_PIXELS, Panel, View};
use crate::apple::Page;
use crate::apple::screen::{HIRES_HEIGHT, HIRES_WIDTH};
use crate::engine::Outcome;
use crate::video::{Picture, Rgb};

pub(crate) use change::Change;
use text::Text;
pub(super) use text::screen_rows;

/// Both hi-res pages and a lo-res screen.
pub(crate) const MAX_PICTURE_PIXELS: usize = 3 * PANEL_PIXELS;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Corrupt {
    #[error("it does not start with `hplot golden 1`")]
    NotGolden,
    #[error("it has format version {0}, which needs a later hplot")]
    Version(u32),
    #[error("line {line} should be {expected}")]
    Line { line: usize, expected: &'static str },
    #[error("the picture is {width}x{height}, but should be {HIRES_WIDTH}x{expected_height}")]
    PictureSize {
        width: usize,
        height: usize,
        expected_height: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Golden {
    text: Text,
    /// One for each of the text's views.
    panels: Vec<Panel>,
}

impl Golden {
    pub fn of(outcome: &Outcome) -> Self {
        let views = views(outcome);
        Self {
            panels: views.iter().map(|&view| Panel::of(view, outcome)).collect(),
            text: Text::of(outcome, views),
        }
    }

    /// Takes the text file's contents and the decoded picture.
    pub fn parse(text: &str, width: usize, pixels: &[Rgb]) -> Result<Self, Corrupt> {
        let text = Text::parse(text)?;
        if width != HIRES_WIDTH || pixels.len() != text.views.len() * PANEL_PIXELS {
            return Err(Corrupt::PictureSize {
                width,
                height: pixels.len().checked_div(width).unwrap_or(0),
                expected_height: text.views.len() * HIRES_HEIGHT,
            });
        }
        let panels = pixels.chunks(PANEL_PIXELS).map(|it| Panel(it.to_vec()));
        let panels = panels.collect();
        Ok(Self { text, panels })
    }

    pub fn text(&self) -> String {
        self.text.to_string()
    }

    /// Only for a golden made by [`Self::of`], which has few colours.
    pub fn picture(&self) -> Picture {
        panel::stacked(&self.panels)
    }

    /// How `actual` differs from this golden. With no changes, it passes.
    pub fn changes(&self, actual: &Self) -> Vec<Change> {
        if self == actual {
            return Vec::new();
        }
        let mut changes: Vec<Change> = self
            .paired_panels(actual)
            .filter_map(|(view, expected, actual)| Change::in_panel(view, &expected, &actual))
            .collect();
        changes.extend(Change::in_text(&self.text, &actual.text));
        changes
    }

    pub fn difference_picture(&self, actual: &Self) -> Picture {
        let panels: Vec<Panel> = self
            .paired_panels(actual)
            .map(|(_, expected, actual)| expected.difference(&actual))
            .collect();
        panel::stacked(&panels)
    }

    /// Every view that either has, with a blank panel for the one that lacks it.
    fn paired_panels<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (View, Panel, Panel)> {
        let views = &self.text.views;
        let extra = other.text.views.iter().filter(|view| !views.contains(view));
        let all = views.iter().chain(extra);
        all.map(|&view| (view, self.panel(view), other.panel(view)))
    }

    fn panel(&self, view: View) -> Panel {
        let place = self.text.views.iter().position(|&it| it == view);
        place.map_or_else(Panel::blank, |place| self.panels[place].clone())
    }
}

/// The graphics on display, then any hi-res page that has been drawn on; failing both, the text.
fn views(outcome: &Outcome) -> Vec<View> {
    let on_display = View::on_display(outcome.video);
    let drawn_on = |page: &Page| {
        let mut bytes = (0..HIRES_HEIGHT).flat_map(|y| &outcome.ram[page.hires_row(y)]);
        bytes.any(|&byte| byte != 0)
    };
    let hidden = Page::BOTH.into_iter().filter(drawn_on).map(View::Hires);
    let mut views: Vec<View> = hidden.filter(|&view| view != on_display).collect();
    if outcome.video.graphics || views.is_empty() {
        views.insert(0, on_display);
    }
    views
}
