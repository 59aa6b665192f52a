//! Clears what stands to the left of a listing: a mail's quote marks, prompts, an editor's row numbers, and
//! marks in a page's margin.

use super::head::{Head, is_line};
use super::marks::clear_marks;
use crate::listing::syntax::opens_statement;
use crate::reading::rows::Row;

pub(super) fn clear(rows: &mut Vec<Row>) {
    if !has_bare_wraps(rows) {
        unquote(rows);
    }
    clear_gutters(rows);
    drop_numbers_between_rows(rows);
    standardise_prompts(rows);
    rows.chunk_by_mut(|_, below| !below.opens_block)
        .for_each(clear_marks);
    drop_emptied(rows);
}

/// Removes the rows that have been left blank, and counts them in the gap below.
fn drop_emptied(rows: &mut Vec<Row>) {
    let mut gap = 0;
    rows.retain_mut(|row| {
        let is_blank = row.width() == 0;
        row.gap += std::mem::take(&mut gap);
        gap = if is_blank { row.gap + 1 } else { 0 };
        !is_blank
    });
}

/// The offset after a row's first quote mark.
fn quote_mark(row: &Row) -> Option<usize> {
    let indent = row.indent();
    row.text()[indent..]
        .starts_with(['>', '|'])
        .then_some(indent + 1)
}

fn is_line_after(row: &Row, offset: usize) -> bool {
    head_after(row, offset).is_some()
}

/// The head of a line that starts at an offset, perhaps with a checksum or a misread number.
fn head_after(row: &Row, offset: usize) -> Option<Head> {
    let rest = Row {
        print: row.print.slice(offset..row.text().len()),
        ..Row::default()
    };
    let heads = Head::readings(&rest)
        .into_iter()
        .filter(Head::is_convincing);
    heads.min_by_key(|head| {
        (
            head.is_run_together(),
            rest.text()[head.number.clone()].contains(' '),
        )
    })
}

/// Whether a marked line runs on in an indented row with no mark, as it would after a prompt but not in a mail.
fn has_bare_wraps(rows: &[Row]) -> bool {
    rows.windows(2).any(|pair| {
        let is_wrap = pair[1].gap == 0
            && pair[1].indent() > pair[0].indent()
            && quote_mark(&pair[1]).is_none();
        is_wrap && quote_mark(&pair[0]).is_some_and(|mark| is_line_after(&pair[0], mark))
    })
}

/// Takes the marks off each run of quoted rows that holds a listing, one level at a time.
fn unquote(rows: &mut [Row]) {
    const DEEPEST: usize = 8;
    for _ in 0..DEEPEST {
        let mut found = false;
        let is_level = |above: &Row, below: &Row| quote_mark(above) == quote_mark(below);
        for run in rows.chunk_by_mut(is_level) {
            let Some(mark) = quote_mark(&run[0]) else {
                continue;
            };
            let holds_line = |row: &Row| {
                is_line_after(
                    row,
                    row.text().len() - row.text().trim_start_matches(['>', '|', ' ']).len(),
                )
            };
            // A prompt stands hard against its number, and does not come before a wrapped row.
            let is_spaced = |row: &Row| row.width() == mark || row.text()[mark..].starts_with(' ');
            let is_quote = run.iter().all(is_spaced)
                || run.iter().any(|row| row.text()[mark..].starts_with('>'));
            let is_listing =
                run.iter().any(holds_line) || run.iter().all(|row| row.text().contains([':', '-']));
            if run.len() > 1 && is_quote && is_listing {
                found = true;
                let end = mark + usize::from(run.iter().all(is_spaced));
                for row in run {
                    row.print.blank(0..end.min(row.text().len()), 0);
                }
            }
        }
        if !found {
            break;
        }
    }
}

/// Turns the `>` of Integer BASIC and of some clones into Applesoft's `]`.
fn standardise_prompts(rows: &mut [Row]) {
    let prompted = |row: &Row| quote_mark(row).filter(|&mark| is_line_after(row, mark));
    let count = rows.iter().filter_map(prompted).count();
    // A wrapped row may start with a comparison, so a lone one is a prompt only where there is no other line.
    if count == 0 || count * 2 <= rows.iter().filter(|row| is_line(row.text())).count().min(4) {
        return;
    }
    let indent = rows.iter().filter_map(prompted).min();
    for row in rows {
        let is_prompt =
            |&mark: &usize| Some(mark) == indent && !row.text()[mark..].starts_with(' ');
        if let Some(mark) = prompted(row).or(quote_mark(row).filter(is_prompt)) {
            row.print.text.replace_range(mark - 1..mark, "]");
        }
    }
}

/// A row's first word as an editor's row number, and the offset after it and its mark.
fn gutter_number(row: &Row) -> Option<(u32, usize)> {
    let text = row.text();
    let start = row.indent();
    let end = start + text[start..].bytes().take_while(u8::is_ascii_digit).count();
    let number = text[start..end].parse().ok()?;
    let rest = &text[end..];
    let marks = [".", ":", ")", "|", " |", " │", "│"];
    let mark = marks
        .iter()
        .find(|mark| rest.starts_with(**mark))
        .map_or(0, |mark| mark.len());
    (mark > 0 || rest.is_empty() || rest.starts_with(' ')).then_some((number, end + mark))
}

/// Clears numbers that count rows, where what follows them is a listing with numbers of its own.
fn clear_gutters(rows: &mut [Row]) {
    let counts_on = |above: &Row, below: &Row| {
        let step = gutter_number(above)
            .zip(gutter_number(below))
            .map(|((above, _), (below, _))| below.wrapping_sub(above));
        step.is_some_and(|step| step == 1 || step as usize == below.gap + 1)
    };
    for run in rows.chunk_by_mut(counts_on).filter(|run| run.len() > 1) {
        let ends: Vec<usize> = run
            .iter()
            .filter_map(gutter_number)
            .map(|(_, end)| end)
            .collect();
        let texts = || run.iter().zip(&ends).map(|(row, &end)| &row.text()[end..]);
        let heads = run
            .iter()
            .zip(&ends)
            .filter_map(|(row, &end)| head_after(row, end));
        let numbers: Vec<u32> = heads.map(|head| head.value).collect();
        let rises = numbers.windows(2).filter(|pair| pair[0] < pair[1]).count();
        let is_marked = run
            .iter()
            .zip(&ends)
            .all(|(row, &end)| !row.text()[..end].ends_with(|c: char| c.is_ascii_digit()));
        // Rows that are numbered in ones and hold statements are a listing already.
        let statements = texts()
            .filter(|text| opens_statement(text.as_bytes()))
            .count();
        let is_listing = numbers.len() > statements
            && rises > 0
            && rises * 4 >= (numbers.len() - 1) * 3
            && (run.len() > 2 || is_marked);
        if !is_listing {
            continue;
        }
        let indent =
            |text: &str| (!text.trim().is_empty()).then(|| text.len() - text.trim_start().len());
        let margin = texts().filter_map(indent).min().unwrap_or(0);
        for (row, end) in run.iter_mut().zip(ends) {
            row.print.blank(0..(end + margin).min(row.text().len()), 0);
        }
    }
}

/// Copying from some editors puts each row's number on a row of its own, where it would delete a line.
fn drop_numbers_between_rows(rows: &mut Vec<Row>) {
    const CONVINCING: u32 = 3;
    let bare = |row: &Row| row.text().trim().parse::<u32>().ok();
    let mut is_count = vec![false; rows.len()];
    for start in (0..rows.len()).filter(|&at| bare(&rows[at]) == Some(1)) {
        let (mut counted, mut at) = (vec![start], start);
        while let Some(next) = (at + 1..rows.len().min(at + 3))
            .find(|&next| bare(&rows[next]) == Some(counted.len() as u32 + 1))
        {
            counted.push(next);
            at = next;
        }
        let lines = counted
            .iter()
            .filter(|&&at| rows.get(at + 1).is_some_and(|row| is_line(row.text())));
        if lines.count() >= CONVINCING as usize {
            counted.into_iter().for_each(|at| is_count[at] = true);
        }
    }
    let mut is_count = is_count.into_iter();
    rows.retain(|_| is_count.next() != Some(true));
}
