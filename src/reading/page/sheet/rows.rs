//! Finds the rows of a sheet: the bands, one capital high, that hold the most ink and cut through the least.

use super::super::statistics::median;
use super::{HEIGHT, PITCH, STRONG, Sheet};

const BAND: usize = HEIGHT as usize;
/// A screen's rows are only eight sevenths of a capital apart.
const CLOSEST: usize = BAND + 1;
/// In cells: line numbers may lie this far left of the seeds.
const NUMBERS: f32 = 7.0;

/// The top of each row's capitals.
pub(super) fn bands(sheet: &Sheet<'_>) -> Vec<usize> {
    let ink = &sheet.ink;
    let columns =
        (sheet.hull.left - NUMBERS * PITCH) as usize..(sheet.hull.right as usize).min(ink.width);
    let clear_of_texture = |&value: &u8| (f32::from(value) / STRONG - 0.2).max(0.0);
    // The root keeps a long row from drowning a short one beside it.
    let profile: Vec<f32> = (0..ink.height)
        .map(|y| {
            ink.row(y)[columns.clone()]
                .iter()
                .map(clear_of_texture)
                .sum::<f32>()
                .sqrt()
        })
        .collect();
    let at = |y: usize| profile.get(y).copied().unwrap_or(0.0);
    let merit = |top: usize| {
        let inside = (top..top + BAND).map(at).sum::<f32>() / HEIGHT;
        let edges = at(top.wrapping_sub(1)) + at(top + BAND);
        (inside - 0.25 * edges).max(0.0).powi(2) - 0.02
    };

    // `best[y]` is the most merit that bands starting at or below y can have.
    let mut best = vec![0.0; ink.height + CLOSEST];
    for top in (0..ink.height).rev() {
        best[top] = f32::max(best[top + 1], merit(top) + best[top + CLOSEST]);
    }
    let (mut tops, mut top) = (Vec::new(), 0);
    while top < ink.height {
        let is_taken = best[top] > best[top + 1];
        tops.extend(is_taken.then_some(top));
        top += if is_taken { CLOSEST } else { 1 };
    }
    in_step(&tops, &profile)
}

/// A row of nothing but a colon or a quote does not show where its capitals would be. It takes its place from the row
/// above, and is dropped as a speck if its ink does not fit there.
fn in_step(tops: &[usize], profile: &[f32]) -> Vec<usize> {
    let inked = |top: usize| (top..(top + BAND).min(profile.len())).filter(|&y| profile[y] > 0.5);
    let is_full = |top: usize| inked(top).count() >= BAND - 3;
    let full: Vec<usize> = tops.iter().copied().filter(|&top| is_full(top)).collect();
    let Some(leading) = median(full.windows(2).map(|pair| (pair[1] - pair[0]) as f32)) else {
        return full;
    };
    let mut placed: Vec<usize> = Vec::new();
    for &top in tops {
        if is_full(top) {
            placed.push(top);
        } else if let Some(expected) = placed.last().map(|above| above + leading as usize) {
            let fits = inked(top).all(|y| (expected - 2..expected + BAND + 4).contains(&y));
            let has_room = !full.iter().any(|other| other.abs_diff(expected) < CLOSEST);
            placed.extend((fits && has_room).then_some(expected));
        }
    }
    placed
}
