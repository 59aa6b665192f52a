//! Reads all the fixed-pitch print on a page, the surest printout first.

use super::bounds::Bounds;
use super::fields;
use super::order::reading_order;
use super::pixels::{Ink, Plane};
use super::sheet::{self, Neighbours, Outline, ReadBlock};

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
                fields::joined(survey::printouts(ink), ink)
                    .into_iter()
                    .map(|printout| (printout, ink)),
            );
        }
        printouts.sort_by(|a, b| b.0.strength.total_cmp(&a.0.strength));

        let mut found: Vec<ReadBlock> = Vec::new();
        for (index, (own, ink)) in printouts.iter().enumerate() {
            let read = outlines(&found);
            if (own.is_legible() || own.is_like_a_listing()) && unread_share(own, &read) > 0.3 {
                let later = printouts[index + 1..].iter().map(|(printout, _)| printout);
                let waiting = later.filter(|it| it.is_sure() && unread_share(it, &read) > 0.5).collect();
                found.extend(sheet::read(own, ink, &Neighbours { waiting, read }));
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
