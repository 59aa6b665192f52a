//! The page's own glyphs.
//!
//! A printer strikes a character the same way each time, so the cells that the decoder is sure of show what each
//! character looks like in this font. Every cell is then compared with the mean of each character's cells, leaving
//! itself out, so that a wrong label cannot confirm itself.

mod shape;

use std::collections::{BTreeMap, HashMap};

use super::printed_cell::Glyph;
use super::sight::cell_of;
use super::statistics::{best_of, connected, median};
use super::{Block, Label, Place, PrintedCell, cores};
use crate::reading::rows::Cell;
use shape::{Shape, Template};

/// Offsets at which a glyph is laid on a template, in pixels, both across and down.
const SHIFTS: [f32; 5] = [0.0, -0.7, 0.7, -1.4, 1.4];
/// So many templates, the nearest before shifting, are tried beside the net's own candidates.
const NEAREST: usize = 4;
/// What the net's log-probability and the log of the distance count for.
const NET_WEIGHT: f32 = 0.65;
const DISTANCE_WEIGHT: f32 = 6.5;
/// In usual distances: a glyph further than this from its template is odd.
const ODD_DISTANCE: f32 = 5.0;
/// Likewise: how far a glyph may lie from a template that fits it, and how far it is taken to lie from a character that
/// has no template.
const FITTING_DISTANCE: f32 = 2.0;
const STRANGER_DISTANCE: f32 = 3.0;
/// With fewer labelled cells than this, a font's usual distance is not known.
const FEWEST_LABELS: usize = 20;

/// An inked cell, and what the decoder takes it for.
struct Member<'a> {
    cell: &'a mut PrintedCell,
    label: Option<(u8, f32)>,
    is_checksum: bool,
}

/// A glyph's distance from one character's template, and the weight of that template.
struct Likeness {
    byte: u8,
    distance: f32,
    weight: f32,
}

/// Scores every cell afresh against the glyphs that `labels` point out. Each call starts from the net's own scores.
pub(in crate::reading) fn learn(blocks: &mut [Block], labels: &[Label]) {
    let labels: HashMap<_, _> = labels
        .iter()
        .filter(|it| it.byte != b' ' && it.weight > 0.01)
        .map(|it| ((it.block, it.row, it.place), (it.byte, it.weight)))
        .collect();
    let is_alike = |a: f32, b: f32, tolerance: f32| (a / b).ln().abs() < tolerance;
    let share_a_font = |&(a, b): &(usize, usize)| {
        is_alike(blocks[a].pitch, blocks[b].pitch, 0.05)
            && is_alike(blocks[a].height, blocks[b].height, 0.12)
    };
    let pairs = (0..blocks.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let mut font_of = vec![0; blocks.len()];
    for (font, members) in connected(blocks.len(), pairs.filter(share_a_font))
        .iter()
        .enumerate()
    {
        members.iter().for_each(|&block| font_of[block] = font);
    }

    let mut fonts: BTreeMap<(usize, bool), Vec<Member<'_>>> = BTreeMap::new();
    for (block_index, block) in blocks.iter_mut().enumerate() {
        for (row_index, row) in block.rows.iter_mut().enumerate() {
            let on_grid = row
                .cells
                .iter_mut()
                .enumerate()
                .map(|(index, cell)| (Place::Cell(index), cell));
            let small = row
                .checksum
                .iter_mut()
                .flatten()
                .enumerate()
                .map(|(index, cell)| (Place::Checksum(index), cell));
            for (place, cell) in on_grid
                .chain(small)
                .filter(|(_, cell)| cell.glyph.is_some())
            {
                let (label, is_checksum) = (
                    labels.get(&(block_index, row_index, place)).copied(),
                    matches!(place, Place::Checksum(_)),
                );
                fonts
                    .entry((font_of[block_index], is_checksum))
                    .or_default()
                    .push(Member {
                        cell,
                        label,
                        is_checksum,
                    });
            }
        }
    }
    fonts
        .into_values()
        .for_each(|mut members| learn_font(&mut members));
}

fn learn_font(members: &mut [Member<'_>]) {
    let mut templates: BTreeMap<u8, Template> = BTreeMap::new();
    for member in members.iter() {
        if let (Some((byte, weight)), Some(glyph)) = (member.label, member.cell.glyph.as_deref()) {
            let empty = || Template {
                mean: Shape::PAPER,
                weight: 0.0,
            };
            templates
                .entry(byte)
                .or_insert_with(empty)
                .add(&Shape::of(glyph, &[0.0])[0], weight);
        }
    }
    let likenesses: Vec<Vec<Likeness>> =
        cores::map(&*members, |member| likenesses(member, &templates));
    let own_distance = |(member, likenesses): (&Member<'_>, &Vec<Likeness>)| {
        let (byte, _) = member.label?;
        likenesses
            .iter()
            .find(|it| it.byte == byte)
            .map(|it| it.distance)
    };
    let own: Vec<f32> = members
        .iter()
        .zip(&likenesses)
        .filter_map(own_distance)
        .collect();
    // A screenshot's glyphs are all but identical, and the slightest difference must not rule a character out.
    let usual = median(own.iter().copied())
        .filter(|_| own.len() >= FEWEST_LABELS)
        .map(|usual| usual.max(0.012));
    for (member, likenesses) in members.iter_mut().zip(&likenesses) {
        let Some(glyph) = member.cell.glyph.as_deref() else {
            continue;
        };
        (member.cell.cell, member.cell.odd) = match usual {
            Some(usual) if !likenesses.is_empty() => rescored(glyph, likenesses, usual),
            _ => (glyph.net.clone(), glyph.is_blot),
        };
        member.cell.odd &= !member.is_checksum;
    }
}

fn likenesses(member: &Member<'_>, templates: &BTreeMap<u8, Template>) -> Vec<Likeness> {
    let Some(glyph) = member.cell.glyph.as_deref() else {
        return Vec::new();
    };
    let shapes = Shape::of(glyph, &SHIFTS);
    let without_own = member.label.map(|(byte, weight)| {
        let mut template = templates[&byte].clone();
        template.add(&shapes[0], -weight);
        (byte, template)
    });
    let fair = templates
        .iter()
        .map(|(&byte, template)| match &without_own {
            Some((own, without)) if *own == byte => (byte, without),
            _ => (byte, template),
        });
    let mut ranked: Vec<(f32, u8, &Template)> = fair
        .filter(|(_, it)| it.weight > 0.15)
        .map(|(byte, it)| (shapes[0].distance(&it.mean), byte, it))
        .collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let is_candidate = |byte: u8| {
        glyph.net.candidates.iter().any(|it| it.byte == byte)
            || member.label.is_some_and(|(own, _)| own == byte)
    };
    let tried = ranked
        .iter()
        .enumerate()
        .filter(|(rank, (_, byte, _))| *rank < NEAREST || is_candidate(*byte));
    let likeness = |(_, &(_, byte, template)): (usize, &(f32, u8, &Template))| {
        let least = shapes
            .iter()
            .map(|shape| shape.distance(&template.mean))
            .fold(f32::MAX, f32::min);
        // A template made of few glyphs carries their noise too.
        Likeness {
            byte,
            distance: least / (1.0 + 0.7 / template.weight.max(1.0)),
            weight: template.weight,
        }
    };
    tried.map(likeness).collect()
}

fn rescored(glyph: &Glyph, likenesses: &[Likeness], usual: f32) -> (Cell, bool) {
    let net = &glyph.net.candidates;
    let net_cost = |byte: u8| {
        net.iter()
            .find(|it| it.byte == byte)
            .map_or(net[net.len() - 1].cost.max(9.0) + 1.0, |it| it.cost)
    };
    let nearest = likenesses
        .iter()
        .map(|it| it.distance / usual)
        .fold(f32::MAX, f32::min);
    // Where no template fits, the character may have none, or the glyph is damaged or out of place. The net knows best.
    let trust = (FITTING_DISTANCE / nearest).min(1.0);
    // Small glyphs lie close together, so another character need not be far from the nearest.
    let from_paper = Shape::of(glyph, &[0.0])[0].distance(&Shape::PAPER);
    let stranger = (1.1 * nearest).max(STRANGER_DISTANCE * (from_paper / 0.8).min(1.0));
    let unknown = |byte: u8| Likeness {
        byte,
        distance: stranger * usual,
        weight: 0.0,
    };
    let strangers: Vec<Likeness> = net
        .iter()
        .map(|it| it.byte)
        .filter(|&byte| byte != b' ' && likenesses.iter().all(|it| it.byte != byte))
        .map(unknown)
        .collect();
    let score = |it: &&Likeness| {
        let likeness = 0.4 * (it.weight.min(10.0) + 0.3).ln()
            - DISTANCE_WEIGHT * (it.distance / usual + 0.3).ln();
        trust * likeness - (1.0 - trust * (1.0 - NET_WEIGHT)) * net_cost(it.byte)
    };
    let all = || likenesses.iter().chain(&strangers);
    let printed = cell_of(all().map(|it| (it.byte, score(&it))));
    // The net decides between ink and paper, or specks would become letters, unless the ink is just like a thin glyph.

    let is_a_known_glyph = likenesses
        .iter()
        .any(|it| it.weight > 1.5 && it.distance < (2.0 * usual).min(0.35 * from_paper));
    let most_for_blank = if is_a_known_glyph && !glyph.is_suspect {
        -4.0
    } else {
        0.0
    };
    let blank = net
        .iter()
        .find(|it| it.byte == b' ')
        .map(|it| f32::min(-it.cost, most_for_blank));
    let ink = (1.0 - blank.map_or(0.0, f32::exp)).max(1e-6).ln();
    let cell = cell_of(
        printed
            .candidates
            .iter()
            .map(|it| (it.byte, ink - it.cost))
            .chain(blank.map(|score| (b' ', score))),
    );

    let is_odd = best_of(all(), score).is_some_and(|(best, _)| {
        let distance = best.distance / usual;
        let is_barely_known = best.weight <= 2.0 && distance > 2.0 && net_cost(best.byte) > 1.2;
        (best.weight > 0.0 && distance > ODD_DISTANCE)
            || is_barely_known
            || (glyph.is_blot && distance > 2.0)
    });
    let is_ink = cell.candidates[0].byte != b' ';
    (cell, is_odd && (is_ink || glyph.is_blot))
}
