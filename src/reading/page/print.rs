//! Reads all the fixed-pitch print on a page, the surest printout first.

use super::bounds::Bounds;
use super::order::reading_order;
use super::pixels::{Ink, Plane};
use super::sheet::{self, NARROWEST_COLUMN, Neighbours, Outline, ReadBlock};
use super::statistics::best_of;
use super::survey::{self, Printout};
use super::{Area, Block};

#[derive(Default)]
pub(super) struct Print {
    /// In reading order.
    pub(super) blocks: Vec<Block>,
    pub(super) unread: Vec<Area>,
}

impl Print {
    pub(super) fn on(grey: &Plane) -> Self {
        let inks: Vec<Ink> = Ink::of(grey).collect();
        let mut printouts: Vec<(Printout, &Ink)> = Vec::new();
        for ink in &inks {
            printouts.extend(
                survey::printouts(ink)
                    .into_iter()
                    .map(|printout| (printout, ink)),
            );
        }
        printouts.sort_by(|a, b| b.0.strength.total_cmp(&a.0.strength));

        let mut found: Vec<ReadBlock> = Vec::new();
        let mut waiting: Vec<&(Printout, &Ink)> = printouts.iter().filter(|(it, _)| it.is_legible() || it.is_like_a_listing()).collect();
        while !waiting.is_empty() {
            let (own, ink) = waiting.remove(next_to_read(&waiting));
            let read = outlines(&found);
            if unread_share(own, &read) > 0.3 {
                let others = waiting.iter().map(|(printout, _)| printout);
                let waiting = others.filter(|it| it.is_sure() && unread_share(it, &read) > 0.5).collect();
                found.extend(sheet::read(own, ink, &Neighbours { own, waiting, read }));
            }
        }
        let read = outlines(&found);
        let missed = printouts
            .iter()
            .map(|(printout, _)| printout)
            .filter(|it| it.is_like_a_listing() && unread_share(it, &read) > 0.5);
        let unread = missed
            .map(|it| {
                Bounds::around(it.glyphs.iter().copied())
                    .grown(it.warp.pitch, it.warp.pitch)
                    .into()
            })
            .collect();
        let Some((surest, _)) = printouts.first() else {
            return Self::default();
        };
        let level = |block: &ReadBlock| {
            Bounds::around(
                block
                    .outlines
                    .iter()
                    .flat_map(|row| row.ends)
                    .map(|end| surest.warp.tilt.level(end)),
            )
        };
        let order = reading_order(
            &found.iter().map(level).collect::<Vec<_>>(),
            1.5 * surest.height * surest.warp.pitch,
        );
        let mut blocks: Vec<Option<Block>> = found.into_iter().map(|it| Some(it.block)).collect();
        Self {
            blocks: order
                .into_iter()
                .filter_map(|index| blocks[index].take())
                .collect(),
            unread,
        }
    }
}

/// The surest printout, unless there is a column on its left, of which it may be only a field.
fn next_to_read(waiting: &[&(Printout, &Ink)]) -> usize {
    let surest = &waiting[0].0;
    let place = |it: &Printout| Bounds::around(it.glyphs.iter().map(|glyph| surest.warp.flat(*glyph)));
    let beside = waiting.iter().enumerate().filter(|(_, (it, _))| it.is_sure()).map(|(index, (it, _))| (index, place(it)));
    let is_on_the_left = |it: &Bounds| it.left < surest.hull.left - NARROWEST_COLUMN && it.width() > NARROWEST_COLUMN && it.overlap_down(surest.hull) > 0.0;
    best_of(beside.filter(|(_, it)| is_on_the_left(it)), |(_, it)| -it.left).map_or(0, |((index, _), _)| index)
}

fn outlines(blocks: &[ReadBlock]) -> Vec<Outline> {
    blocks
        .iter()
        .flat_map(|block| &block.outlines)
        .copied()
        .collect()
}

fn unread_share(printout: &Printout, read: &[Outline]) -> f32 {
    let unread = printout
        .glyphs
        .iter()
        .filter(|glyph| !read.iter().any(|row| row.covers(**glyph)));
    unread.count() as f32 / printout.glyphs.len() as f32
}
