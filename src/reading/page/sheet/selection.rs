//! Decides which rows and phrases of a sheet are the printout, and which are prose or pictures around it.
//!
//! Inside a listing, print is kept unless it is plainly something else. Outside, it is taken only if it is plainly
//! more of the same.

use super::super::statistics::{median, off_whole};
use super::grid::Row;
use super::phrase::Phrase;
use super::{HEIGHT, PITCH, Sheet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// On the grid, and legible.
    Print,
    Doubtful,
    /// Proportional type or a picture.
    Foreign,
    /// Specks that the net takes for blanks.
    Nothing,
}

fn kind(sheet: &Sheet<'_>, phrase: &Phrase) -> Kind {
    let length = phrase.centres.len();
    if length >= 12 && phrase.fit < 0.45 {
        return Kind::Foreign;
    }
    let seen = phrase.seen(sheet);
    if seen.cells.iter().all(|cell| cell.likeliest() == b' ') {
        Kind::Nothing
    } else if phrase.fit > 0.65 && seen.legibility > -0.9 {
        Kind::Print
    } else if length >= 6 && seen.legibility < -2.6 + 2.5 * (0.9 - phrase.fit) {
        Kind::Foreign
    } else {
        Kind::Doubtful
    }
}

/// The runs of rows that make up the printout. A heading or a paragraph ends a run.
pub(super) fn listing(sheet: &Sheet<'_>, rows: Vec<Row>) -> Vec<Vec<Row>> {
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
    let first = judge.reach(first, (0..first).rev());
    let last = judge.reach(last, last + 1..rows.len());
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
    runs.retain(|run| is_fixed_pitch(sheet, run));
    runs
}

/// The usual step from one row to the next.
pub(super) fn leading(rows: &[Row]) -> f32 {
    let steps = rows.windows(2).map(|pair| pair[1].y - pair[0].y);
    median(steps).unwrap_or(f32::MAX).min(3.5 * HEIGHT)
}

/// A few words of prose keep a pitch by chance, but the rest of their paragraph does not.
fn is_fixed_pitch(sheet: &Sheet<'_>, run: &[Row]) -> bool {
    let phrases = || run.iter().flat_map(|row| &row.phrases);
    let is_sure = |phrase: &&Phrase| phrase.fit > 0.78 && phrase.seen(sheet).legibility > -1.3;
    let sure: usize = phrases()
        .filter(is_sure)
        .map(|phrase| phrase.centres.len())
        .sum();
    sure >= 6 && 2 * sure > phrases().map(|phrase| phrase.centres.len()).sum()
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
    /// Whether a phrase starts among the seeds, or where their line numbers would be.
    fn is_central(&self, phrase: &Phrase) -> bool {
        let hull = self.sheet.hull;
        phrase.bounds.left < hull.right && phrase.bounds.right > hull.left - 3.5 * PITCH
    }

    /// The kind of most of a row's central print.
    fn kind_of(&self, index: usize) -> Kind {
        let central = self.rows[index]
            .phrases
            .iter()
            .filter(|phrase| self.is_central(phrase));
        let kinds: Vec<(Kind, usize)> = central
            .map(|phrase| (kind(self.sheet, phrase), phrase.centres.len()))
            .collect();
        let cells = |wanted| {
            kinds
                .iter()
                .filter(|(kind, _)| *kind == wanted)
                .map(|(_, cells)| cells)
                .sum::<usize>()
        };
        let (print, doubtful, foreign) = (
            cells(Kind::Print),
            cells(Kind::Doubtful),
            cells(Kind::Foreign),
        );
        let leads_with_print = kinds
            .first()
            .is_some_and(|&(kind, cells)| kind == Kind::Print && cells >= 5);
        if leads_with_print || print > doubtful + foreign {
            Kind::Print
        } else if foreign > print + doubtful {
            Kind::Foreign
        } else if print + doubtful > 0 {
            Kind::Doubtful
        } else {
            Kind::Nothing
        }
    }

    fn are_adjacent(&self, a: usize, b: usize) -> bool {
        (self.rows[a].y - self.rows[b].y).abs() < 1.25 * self.leading
    }

    /// The last of `further` that goes on from the row `from`.
    fn reach(&self, mut from: usize, further: impl Iterator<Item = usize>) -> usize {
        for next in further {
            if (self.rows[next].y - self.rows[from].y).abs() > 4.2 * self.leading {
                break;
            }
            match self.kind_of(next) {
                Kind::Print => from = next,
                Kind::Doubtful if self.are_adjacent(from, next) => from = next,
                Kind::Doubtful | Kind::Nothing => {}
                Kind::Foreign => break,
            }
        }
        from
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
        let kind_of_row = self.kind_of(index);
        let phrases = &self.rows[index].phrases;
        let is_scrap = || {
            phrases.iter().filter(|it| self.is_central(it)).all(|it| {
                it.seen(self.sheet).legibility < -2.5 || kind(self.sheet, it) == Kind::Nothing
            })
        };
        match kind_of_row {
            Kind::Foreign if neighbours() < 2 => return Verdict::Interrupts,
            Kind::Doubtful if neighbours() == 0 && is_scrap() => return Verdict::Empty,
            _ => {}
        }
        let mut kept = vec![false; phrases.len()];
        let mut before: Option<&Phrase> = None;
        for (phrase, kept) in phrases.iter().zip(&mut kept) {
            *kept = match (self.is_central(phrase), before) {
                (true, None) => kind(self.sheet, phrase) != Kind::Nothing,
                _ => self.belongs(index, phrase, before),
            };
            before = if *kept { Some(phrase) } else { before };
        }
        if kept.contains(&true) {
            Verdict::Keep(kept)
        } else {
            Verdict::Empty
        }
    }

    /// Whether a phrase that is not the first central one of its row is part of that row.
    fn belongs(&self, index: usize, phrase: &Phrase, before: Option<&Phrase>) -> bool {
        let near = self.rows.iter().enumerate().filter(|(other, row)| {
            *other != index && (row.y - phrase.bounds.centre().y).abs() < 4.2 * self.leading
        });
        let stacked: Vec<&Phrase> = near
            .flat_map(|(_, row)| &row.phrases)
            .filter(|it| it.bounds.overlap_across(phrase.bounds) > 0.0)
            .collect();
        let is_plainly_prose = |it: &Phrase| it.centres.len() >= 8 && it.fit < 0.55;
        let is_among_prose =
            3 * stacked.iter().filter(|it| is_plainly_prose(it)).count() > stacked.len();
        let gap = before.map_or(self.sheet.hull.left - phrase.bounds.right, |it| {
            phrase.bounds.left - it.bounds.right
        }) / PITCH;
        let is_in_step = before.is_some_and(|it| {
            off_whole((phrase.centres[0].x - it.centres[it.centres.len() - 1].x) / PITCH).abs()
                < 0.25
        });
        if is_among_prose && !(is_in_step && gap < 4.0) {
            return false;
        }
        let starts_alike = |it: &&&Phrase| {
            (it.bounds.left - phrase.bounds.left).abs() < 0.6 * PITCH && it.fit > 0.65
        };
        let is_in_a_column =
            stacked.iter().filter(starts_alike).count() >= 1 && phrase.centres.len() > 1;
        match kind(self.sheet, phrase) {
            Kind::Print => is_in_step || is_in_a_column || self.is_central(phrase),
            Kind::Doubtful => {
                let is_legible = phrase.seen(self.sheet).legibility > -2.5;
                (self.is_central(phrase) && (is_legible || gap < 4.0))
                    || (is_legible && (is_in_a_column || (is_in_step && gap < 4.0)))
            }
            Kind::Foreign | Kind::Nothing => false,
        }
    }
}
