//! How two lists of rows differ, written as `diff` would write it.

use similar::{Algorithm, ChangeTag};

/// A longer row is compared and shown in pieces, since a listing may print megabytes on one line.
const PIECE_CHARACTERS: usize = 120;
/// How many pieces are compared, counting from the first that differs. The time that a comparison
/// takes grows as the square of this.
const MOST_PIECES: usize = 2000;
/// How many unchanged pieces are shown on either side of a change.
const CONTEXT: usize = 2;

/// The rows of one side, cut into pieces.
#[derive(Default)]
struct Pieces<'a> {
    texts: Vec<&'a str>,
    /// For each piece, the number of its row, counted from 1.
    rows: Vec<usize>,
}

impl<'a> Pieces<'a> {
    fn of(rows: &'a [String]) -> Self {
        let mut pieces = Self::default();
        for (number, row) in (1..).zip(rows) {
            let mut rest = row.as_str();
            while !rest.is_empty() {
                let (piece, later) = rest.split_at(rest.floor_char_boundary(PIECE_CHARACTERS));
                pieces.texts.push(piece);
                pieces.rows.push(number);
                rest = later;
            }
        }
        pieces
    }

    fn from(&self, start: usize) -> &[&'a str] {
        let rest = &self.texts[start..];
        &rest[..rest.len().min(MOST_PIECES)]
    }
}

/// A key to the marks, and then each group of changed rows with a few unchanged ones round it.
pub(super) fn rows_diff(expected: &[String], actual: &[String]) -> String {
    let [old, new] = [expected, actual].map(Pieces::of);
    let pairs = old.texts.iter().zip(&new.texts);
    let same = pairs.take_while(|(old, new)| old == new).count();
    let start = same.saturating_sub(CONTEXT);
    let (old_part, new_part) = (old.from(start), new.from(start));
    let edits = similar::capture_diff_slices(Algorithm::Myers, old_part, new_part);
    let mut text = String::from("expected (-), got (+)");
    for group in similar::group_diff_ops(edits, CONTEXT) {
        let first = start + group[0].old_range().start;
        if first > 0 {
            text += &format!("\n  from line {}:", old.rows.get(first).unwrap_or(&1));
        }
        for change in group
            .iter()
            .flat_map(|it| it.iter_changes(old_part, new_part))
        {
            let mark = match change.tag() {
                ChangeTag::Equal => ' ',
                ChangeTag::Delete => '-',
                ChangeTag::Insert => '+',
            };
            text += &format!("\n  {mark} {}", change.value());
        }
    }
    let rest = start + MOST_PIECES;
    if old.texts.get(rest..).unwrap_or_default() != new.texts.get(rest..).unwrap_or_default() {
        text += &format!("\n  more differs beyond these {MOST_PIECES} lines");
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(range: std::ops::Range<usize>) -> Vec<String> {
        range.map(|number| number.to_string()).collect()
    }

    #[test]
    fn every_change_is_shown_with_its_neighbours() {
        let mut actual = numbers(1..21);
        actual.remove(0);
        actual.insert(14, "new".into());
        assert_eq!(
            rows_diff(&numbers(1..21), &actual),
            "expected (-), got (+)\n  - 1\n    2\n    3\
             \n  from line 14:\n    14\n    15\n  + new\n    16\n    17"
        );
    }

    #[test]
    fn a_huge_row_is_shown_near_its_change() {
        let [expected, actual] = ["B", "C"].map(|end| ["A".repeat(1_200_000) + end]);
        let diff = rows_diff(&expected, &actual);
        assert!(
            diff.ends_with("A\n  - B\n  + C") && diff.len() < 400,
            "{diff}"
        );
    }

    #[test]
    fn a_difference_past_the_limit_is_cut_short_and_says_so() {
        let diff = rows_diff(&numbers(0..100_000), &[]);
        assert!(diff.ends_with("- 1999\n  more differs beyond these 2000 lines"));
    }
}
