//! The text half of a golden: the ending, the video mode, the text screen, what was printed and
//! any files that were changed.

use std::fmt;

use super::Corrupt;
use crate::apple::screen::TEXT_ROWS;
use crate::apple::{Page, Ram, VideoMode};
use crate::engine::{Outcome, Printed};
use crate::verify::files;
use crate::verify::panel::View;
use crate::video::ScreenCode;

const SIGNATURE: &str = "hplot golden ";
const VERSION: u32 = 1;
const SCREEN_HEADING: &str = "[screen]";
const PRINTED_HEADING: &str = "[printed]";
/// Only a run that changed a file has this section.
const FILES_HEADING: &str = "[files]";
const BLANK: u8 = 0xA0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Text {
    pub end: String,
    pub video: String,
    /// What the picture shows, from the top down.
    pub views: Vec<View>,
    pub screen: Vec<String>,
    pub printed: Vec<String>,
    pub files: Vec<String>,
}

impl Text {
    pub fn of(outcome: &Outcome, views: Vec<View>) -> Self {
        let video = outcome.video;
        // Under full hi-res no text shows, and page 1 is the one that PRINT writes.
        let shows_text_page = !(video.graphics && video.hires && !video.mixed);
        let page = if shows_text_page {
            video.page
        } else {
            Page::One
        };
        Self {
            end: outcome.end.ending().to_string(),
            video: video.to_string(),
            views,
            screen: screen_rows(&outcome.ram, VideoMode { page, ..video }, 0),
            printed: printed_rows(&outcome.printed),
            files: files::rows(&outcome.changed_files),
        }
    }

    /// Line ends, a byte-order mark, blank lines and trailing spaces make no difference.
    pub fn parse(text: &str) -> Result<Self, Corrupt> {
        let numbered = (1..).zip(
            text.trim_start_matches('\u{FEFF}')
                .lines()
                .map(str::trim_end),
        );
        let mut rows = numbered.filter(|(_, row)| !row.is_empty());
        let version = rows
            .next()
            .and_then(|(_, row)| row.strip_prefix(SIGNATURE)?.parse().ok());
        match version.ok_or(Corrupt::NotGolden)? {
            VERSION => {}
            later => return Err(Corrupt::Version(later)),
        }
        let past_the_end = text.lines().count() + 1;
        let mut field = |label: &str, expected| {
            let (line, row) = rows.next().unwrap_or((past_the_end, ""));
            let value = row.strip_prefix(label).map(|value| (line, value));
            value.ok_or(Corrupt::Line { line, expected })
        };
        let end = field("end: ", "`end: ...`")?.1.to_owned();
        let video = field("video: ", "`video: ...`")?.1.to_owned();
        let (line, views) = field("picture: ", "`picture: ...`")?;
        let views: Option<_> = views.split(", ").map(parse_view).collect();
        let expected = "a list of screens, such as `picture: hi-res page 1`";
        let views = views.ok_or(Corrupt::Line { line, expected })?;
        field(SCREEN_HEADING, SCREEN_HEADING)?;
        let rest: Vec<String> = rows.map(|(_, row)| row.to_owned()).collect();
        let (line, expected) = (past_the_end, PRINTED_HEADING);
        let heading = rest.iter().position(|row| row == PRINTED_HEADING);
        let heading = heading.ok_or(Corrupt::Line { line, expected })?;
        let screen = rest[..heading].to_vec();
        let mut sections = rest[heading + 1..].splitn(2, |row| row == FILES_HEADING);
        let [printed, files] = [(); 2].map(|()| sections.next().unwrap_or_default().to_vec());
        Ok(Self {
            end,
            video,
            views,
            screen,
            printed,
            files,
        })
    }

    pub fn view_list(&self) -> String {
        let names: Vec<String> = self.views.iter().map(View::to_string).collect();
        names.join(", ")
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{SIGNATURE}{VERSION}")?;
        writeln!(f, "end: {}\nvideo: {}", self.end, self.video)?;
        writeln!(f, "picture: {}", self.view_list())?;
        let always = [
            (SCREEN_HEADING, &self.screen),
            (PRINTED_HEADING, &self.printed),
        ];
        let files = (!self.files.is_empty()).then_some((FILES_HEADING, &self.files));
        for (heading, rows) in always.into_iter().chain(files) {
            writeln!(f, "\n{heading}")?;
            rows.iter().try_for_each(|row| writeln!(f, "{row}"))?;
        }
        Ok(())
    }
}

fn parse_view(name: &str) -> Option<View> {
    let kinds = [View::Text, View::Lores, View::Hires];
    let mut all = kinds.into_iter().flat_map(|kind| Page::BOTH.map(kind));
    all.find(|view| view.to_string() == name)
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

/// Bars keep the spaces at the ends of a line, and `...` marks a line with no Return.
fn printed_rows(printed: &Printed) -> Vec<String> {
    let row = |line: &str| match line.strip_suffix('\n') {
        Some(whole) => format!("|{whole}|"),
        None => format!("|{line}|..."),
    };
    let mut rows: Vec<String> = printed.kept().split_inclusive('\n').map(row).collect();
    if let Some(rest) = printed.rest() {
        rows.push(format!(
            "and {} bytes with digest {:016x}",
            rest.bytes, rest.digest
        ));
    }
    rows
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

    #[test]
    fn damage_is_named() {
        let error = |text| Text::parse(text).unwrap_err().to_string();
        assert_eq!(error(""), "it does not start with `hplot golden 1`");
        assert!(error("hplot golden 2\n").contains("needs a later hplot"));
        assert_eq!(
            error("hplot golden 1\nend: ended\n"),
            "line 3 should be `video: ...`"
        );
    }
}
