//! Keeps a sheet from reading its neighbours' print.

use super::super::bounds::Bounds;
use super::super::statistics::{best_of, off_whole};
use super::super::survey::Printout;
use super::{HEIGHT, Outline, PITCH, STRONG, Sheet};

/// What else is known to be on the page.
pub(in crate::reading::page) struct Neighbours<'a> {
    pub(in crate::reading::page) own: &'a Printout,
    pub(in crate::reading::page) waiting: Vec<&'a Printout>,
    pub(in crate::reading::page) read: Vec<Outline>,
}

/// In cells. Print beside a listing that is narrower than this is its margin.
const NARROWEST_COLUMN: f32 = 11.0;

pub(super) fn erase(sheet: &mut Sheet<'_>, neighbours: &Neighbours<'_>) {
    for row in &neighbours.read {
        let half_height = 0.5 * row.height / sheet.warp.pitch * sheet.stretch;
        let bounds = Bounds::around(row.ends.map(|end| sheet.place(end)));
        sheet.ink.clear(bounds.grown(1.0, half_height + 2.0));
    }
    let own_rows: Vec<f32> = neighbours
        .own
        .glyphs
        .iter()
        .map(|glyph| sheet.place(*glyph).y)
        .collect();
    for other in &neighbours.waiting {
        let glyphs: Vec<_> = other
            .glyphs
            .iter()
            .map(|glyph| sheet.place(*glyph))
            .collect();
        let wall = Bounds::around(glyphs.iter().copied()).grown(PITCH / 2.0, HEIGHT / 2.0);
        let hull = sheet.hull;
        let is_same_type = (other.warp.pitch / sheet.warp.pitch - 1.0).abs() < 0.04;
        if wall.overlap_across(hull) > 0.3 * wall.width().min(hull.width()) {
            // Print above or below goes on this sheet if it is the same type and no wider.
            let is_wider =
                wall.left < hull.left - 12.0 * PITCH || wall.right > hull.right + 30.0 * PITCH;
            if wall.overlap_down(hull) < 0.0
                && (is_wider || !is_same_type || other.glyphs.len() > 60)
                && other.glyphs.len() > 20
            {
                sheet.ink.clear(wall.grown(8.0 * PITCH, 2.0));
            }
        } else if wall.overlap_down(hull) > -4.0 * HEIGHT && wall.width() > NARROWEST_COLUMN * PITCH
        {
            // Fields of one printout, such as an assembler's, have the same rows and the same columns.
            let steps = glyphs.iter().filter_map(|glyph| {
                own_rows
                    .iter()
                    .map(|y| (y - glyph.y).abs())
                    .min_by(f32::total_cmp)
            });
            let (level, uneven): (Vec<f32>, Vec<f32>) = steps
                .filter(|&step| step < HEIGHT)
                .partition(|&step| step < 0.25 * HEIGHT);
            let phase = |x: f32| off_whole((x - hull.left) / PITCH);
            let is_in_step = phase(wall.left).abs() < 0.3;
            if !(is_same_type && is_in_step && level.len() > 5 * uneven.len()) {
                erase_beyond_gutter(sheet, wall);
            }
        }
    }
}

/// Each of two columns may have a margin that its seeds do not show. The widest white between them parts the two.
fn erase_beyond_gutter(sheet: &mut Sheet<'_>, wall: Bounds) {
    let hull = sheet.hull;
    let is_right = wall.centre().x > hull.centre().x;
    let (from, to) = if is_right {
        (hull.right, wall.left)
    } else {
        (wall.right, hull.left)
    };
    let rows = wall.top.max(hull.top) as isize..wall.bottom.min(hull.bottom) as isize;
    let is_white = |x: isize| {
        let inked = rows
            .clone()
            .filter(|&y| f32::from(sheet.raw.get(x, y).min(sheet.ink.get(x, y))) > 0.4 * STRONG);
        inked.count() <= rows.len() / 100
    };
    let columns: Vec<(isize, bool)> = (from as isize..to as isize)
        .map(|x| (x, is_white(x)))
        .collect();
    let channels = columns
        .chunk_by(|a, b| a.1 == b.1)
        .filter(|channel| channel[0].1);
    let middle = best_of(channels, |channel| channel.len() as f32)
        .map_or((from + to) / 2.0, |(it, _)| it[it.len() / 2].0 as f32);
    let beyond = wall.grown(f32::from(u16::MAX), 6.0 * HEIGHT);
    sheet.ink.clear(match is_right {
        true => Bounds {
            left: middle.max(hull.right),
            ..beyond
        },
        false => Bounds {
            right: middle.min(hull.left),
            ..beyond
        },
    });
}
