//! Decides which rows and phrases of a sheet are the printout, and which are prose or pictures around it.
//!
//! Inside a listing, print is kept unless it is plainly something else. Outside, it is taken only if it is plainly
//! more of the same.

mod belonging;
mod kind;

use super::super::statistics::{best_of, median, off_whole};
use super::grid::Row;
use super::phrase::Phrase;
use super::walls::Walls;
use super::{HEIGHT, PITCH, Sheet};
use kind::{GOOD_FIT, Kind, is_prose, kind};

/// In rows: a longer gap ends a printout, and rows further apart say nothing of each other.
const REACH: f32 = 4.2;
/// The runs of rows that make up the printout. A heading or a paragraph ends a run. Unless the seeds have made
/// sure of fixed pitch, a run must fit its grid closely.
pub(super) fn listing(
    sheet: &Sheet<'_>,
    rows: Vec<Row>,
    walls: &Walls,
    is_sure: bool,
) -> Vec<Vec<Row>> {
    let among_seeds = |row: &Row| (sheet.hull.top..sheet.hull.bottom).contains(&row.y);
    let (Some(first), Some(last)) = (
        rows.iter().position(among_seeds),
        rows.iter().rposition(among_seeds),
    ) else {
        return Vec::new();
    };
    let judge = Judge {
        sheet,
        rows: &rows,
        leading: leading(&rows[first..=last]),
    };
    let first = judge.reach(first, (0..first).rev(), walls.rows.start);
    let last = judge.reach(last, last + 1..rows.len(), walls.rows.end);
    let verdicts: Vec<Verdict> = (first..=last).map(|index| judge.verdict(index)).collect();

    let mut runs = vec![Vec::new()];
    for (mut row, verdict) in rows.into_iter().skip(first).zip(verdicts) {
        match verdict {
            Verdict::Empty => {}
            Verdict::Interrupts => runs.push(Vec::new()),
            Verdict::Keep(kept) => {
                let mut kept = kept.into_iter();
                row.phrases.retain(|_| kept.next() == Some(true));
                runs.last_mut().expect("there is a first run").push(row);
            }
        }
    }
    runs.retain(|run| is_fixed_pitch(sheet, run, is_sure));
    runs
}

/// The usual step from one row to the next.
pub(super) fn leading(rows: &[Row]) -> f32 {
    let steps = rows.windows(2).map(|pair| pair[1].y - pair[0].y);
    median(steps).unwrap_or(1.8 * HEIGHT).min(3.5 * HEIGHT)
}

/// A few words of prose keep a pitch by chance, but the rest of their paragraph does not.
fn is_fixed_pitch(sheet: &Sheet<'_>, run: &[Row], is_sure: bool) -> bool {
    let phrases = || run.iter().flat_map(|row| &row.phrases);
    let least_fit = |phrase: &Phrase| {
        if is_sure && (run.len() > 2 || phrase.centres.len() > 18) {
            GOOD_FIT
        } else {
            0.84
        }
    };
    let is_print = |phrase: &&Phrase| {
        phrase.fit > least_fit(phrase)
            && (is_sure || !phrase.is_sliced(sheet))
            && phrase.seen(sheet).legibility > -1.5
    };
    let print: usize = phrases()
        .filter(is_print)
        .map(|phrase| phrase.centres.len())
        .sum();
    print >= 6 && 2 * print > phrases().map(|phrase| phrase.centres.len()).sum()
}

enum Verdict {
    /// Whether each phrase is kept.
    Keep(Vec<bool>),
    Interrupts,
    Empty,
}

struct Judge<'a> {
    sheet: &'a Sheet<'a>,
    rows: &'a [Row],
    leading: f32,
}

impl Judge<'_> {
    /// Whether a phrase reaches among the seeds, or where their line numbers would be.
    fn is_central(&self, phrase: &Phrase) -> bool {
        let hull = self.sheet.hull;
        let may_be_a_number =
            phrase.bounds.right > hull.left - 3.5 * PITCH && phrase.centres.len() <= 8;
        phrase.bounds.left < hull.right
            && (phrase.bounds.right > hull.left
                || (may_be_a_number && phrase.text(self.sheet).iter().any(u8::is_ascii_digit)))
    }

    /// The central phrase that speaks for a row, and its kind. Print counts for more than prose beside it.
    fn anchor(&self, index: usize) -> Option<(usize, Kind)> {
        let phrases = &self.rows[index].phrases;
        let kinds = (0..phrases.len())
            .filter(|&it| self.is_central(&phrases[it]))
            .map(|it| (it, kind(self.sheet, &phrases[it])));
        let claim = |&(phrase, kind): &(usize, Kind)| {
            let cells = phrases[phrase].centres.len() as f32;
            let is_at_the_start = phrases[phrase].bounds.left < self.sheet.hull.left + 8.0 * PITCH;
            let weight = match kind {
                Kind::Print if cells >= 4.0 => 6.0,
                Kind::Print | Kind::Doubtful | Kind::Foreign => 1.0,
                Kind::Nothing => 0.0,
            };
            cells.min(16.0) * weight * if is_at_the_start { 3.0 } else { 1.0 }
        };
        best_of(kinds, claim).map(|(anchor, _)| anchor)
    }

    fn kind_of(&self, index: usize) -> Kind {
        self.anchor(index).map_or(Kind::Nothing, |(_, kind)| kind)
    }

    fn are_adjacent(&self, a: usize, b: usize) -> bool {
        (0.75..1.25).contains(&((self.rows[a].y - self.rows[b].y).abs() / self.leading))
    }

    /// The last of `further` that goes on from the row `from`. Another printout begins at `wall`.
    fn reach(&self, mut from: usize, further: impl Iterator<Item = usize>, wall: f32) -> usize {
        for next in further {
            let (y, last) = (self.rows[next].y, self.rows[from].y);
            let is_theirs = (y < wall) != (last < wall)
                || (!self.are_adjacent(from, next) && (wall - y).abs() < (y - last).abs());
            if is_theirs || (y - last).abs() > REACH * self.leading {
                break;
            }
            let Some((anchor, kind)) = self.anchor(next) else {
                continue;
            };
            let (phrase, is_adjacent) = (
                &self.rows[next].phrases[anchor],
                self.are_adjacent(from, next),
            );
            let start = phrase.centres[0].x;
            let cells_above = self.rows[from].phrases.iter().flat_map(|it| &it.centres);
            let nearest = cells_above
                .map(|cell| (cell.x - start).abs() / PITCH)
                .fold(f32::MAX, f32::min);
            let is_in_step = off_whole(nearest).abs() < 0.3;
            let is_short = phrase.centres.len() < 6;
            match kind {
                Kind::Foreign if is_adjacent && self.is_numbered(next, phrase) => from = next,
                Kind::Foreign => break,
                _ if phrase.is_sliced(self.sheet) && !self.is_numbered(next, phrase) => {}
                Kind::Print if !is_short => from = next,
                Kind::Print if is_in_step && (is_adjacent || !self.is_scrap(next)) => from = next,
                Kind::Doubtful if is_adjacent && (is_in_step || !is_short) => from = next,
                _ => {}
            }
        }
        from
    }

    /// Whether a phrase that looks like prose opens with a number where the rows around it start. It may be a line
    /// that was set in type to correct it, and is then better misread than lost.
    fn is_numbered(&self, index: usize, phrase: &Phrase) -> bool {
        let mut around = self.rows[index.saturating_sub(3)..]
            .iter()
            .take(7)
            .flat_map(|row| &row.phrases);
        let starts_alike = |it: &Phrase| {
            it.fit > GOOD_FIT && (it.bounds.left - phrase.bounds.left).abs() < 1.5 * PITCH
        };
        around.any(starts_alike) && phrase.is_numbered(self.sheet)
    }

    /// Whether a row has too little in it to stand by itself.
    fn is_scrap(&self, index: usize) -> bool {
        let central = self.rows[index]
            .phrases
            .iter()
            .filter(|it| self.is_central(it) && !is_prose(it));
        let cells = central.flat_map(|phrase| &phrase.seen(self.sheet).cells);
        cells
            .filter(|cell| !cell.odd && cell.likeliest().is_ascii_alphanumeric())
            .count()
            < 3
    }

    fn verdict(&self, index: usize) -> Verdict {
        let has_print_at = |other: usize| {
            other < self.rows.len()
                && self.are_adjacent(index, other)
                && self.kind_of(other) == Kind::Print
        };
        let neighbours = || {
            [index.wrapping_sub(1), index + 1]
                .into_iter()
                .filter(|&other| has_print_at(other))
                .count()
        };
        let anchor = match self.anchor(index) {
            None | Some((_, Kind::Nothing)) => return Verdict::Empty,
            Some((anchor, Kind::Foreign))
                if neighbours() < 2
                    && !self.is_numbered(index, &self.rows[index].phrases[anchor]) =>
            {
                return Verdict::Interrupts;
            }
            Some((_, Kind::Print | Kind::Doubtful))
                if self.is_scrap(index) && neighbours() == 0 =>
            {
                return Verdict::Empty;
            }
            Some((anchor, _)) => anchor,
        };
        let phrases = &self.rows[index].phrases;
        let mut kept = vec![false; phrases.len()];
        kept[anchor] = true;
        for outwards in [
            (0..anchor).rev().collect::<Vec<_>>(),
            (anchor + 1..phrases.len()).collect(),
        ] {
            let mut inner = anchor;
            for next in outwards {
                kept[next] = self.belongs(index, &phrases[next], &phrases[inner]);
                inner = if kept[next] { next } else { inner };
            }
        }
        Verdict::Keep(kept)
    }
}
