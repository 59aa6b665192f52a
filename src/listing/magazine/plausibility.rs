//! How unlike a printed Applesoft line a reading is. A sound line scores little or nothing.

use std::ops::Range;

use super::evidence::{Context, Familiarity};
use super::glyphs::{Compact, Gap, Glyphs};
use super::misreadings::{Bits, false_digit};
use super::symptoms::symptoms;
use crate::listing::Token;
use crate::listing::syntax::{Analysis, FaultKind, analyse};
use crate::listing::tokenise::{Piece, Zone, pieces};

const FAULT: Bits = 14;
/// Damage that causes one fault often hides another, so the second must not outweigh a repair.
const FURTHER_FAULT: Bits = 6;
const SYMPTOM: Bits = 8;
const OUT_OF_RANGE: Bits = 9;
const ODDITY: Bits = 7;
const MISSING_LINE: Bits = 5;
const NEW_NAME: Bits = 3;
/// A character that Applesoft has no use for, outside quotes.
const ALIEN: Bits = 12;
/// LIST never puts two spaces where something was not lost.
const HOLE: Bits = 7;
const SPLIT_WORD: Bits = 6;
const MISPLACED_SPACE: Bits = 3;
const BAD_LINE_NUMBER: Bits = 20;

#[derive(Clone, Debug)]
pub(super) struct Score {
    pub(super) cost: Bits,
    /// The places from the start of the first statement that does not parse to the end of its fault.
    pub(super) trouble: Option<Range<usize>>,
    /// Whether it does something legal that printed listings hardly ever do.
    pub(super) is_odd: bool,
}

pub(super) fn score(glyphs: &Glyphs, context: Context) -> Score {
    let line = Compact::new(glyphs.text());
    let mut parts = Vec::with_capacity(line.text.len());
    parts.extend(pieces(&line.text));
    let tokens: Vec<u8> = parts.iter().map(|piece| piece.byte).collect();
    let analysis = analyse(&tokens);
    let mut cost = line_number(glyphs, context)
        + grammar(&analysis, tokens.len(), context)
        + vocabulary(&analysis, &tokens, context)
        + code_spacing(&line, &parts, context);
    for run in parts.chunk_by(|left, right| left.zone == right.zone) {
        let span = run[0].span.start..run[run.len() - 1].span.end;
        let (text, gaps) = (&line.text[span.clone()], &line.gaps[span]);
        cost += match run[0].zone {
            Zone::Code => aliens(text),
            Zone::Data => data(text, gaps),
            Zone::Quoted | Zone::Remark => words(text, gaps),
        };
    }
    let trouble = analysis.faults.first().map(|fault| {
        let offset = |at: usize| {
            parts
                .get(at)
                .map_or(line.text.len(), |piece| piece.span.start)
        };
        let place = |at: usize| glyphs.number_length + offset(at);
        place(fault.statement_start).saturating_sub(1)..place(fault.span.end)
    });
    if trouble.is_some() {
        cost += each(symptoms(&parts, &analysis), SYMPTOM);
    }
    let is_odd = analysis.oddities > 0 || !analysis.ignored.is_empty();
    Score {
        cost,
        trouble,
        is_odd,
    }
}

fn each(count: usize, cost: Bits) -> Bits {
    count as Bits * cost
}

fn line_number(glyphs: &Glyphs, context: Context) -> Bits {
    match glyphs.number() {
        None => {
            let others = glyphs
                .digits()
                .filter(|byte| !byte.is_ascii_digit())
                .count();
            BAD_LINE_NUMBER + each(others, ALIEN)
        }
        Some(number) if !context.is_in_order(number) => BAD_LINE_NUMBER,
        Some(number) if number.0 % 10 == 0 => 0,
        Some(number) if number.0 % 5 == 0 || number.0 < 10 => 2,
        Some(_) if context.evidence.counts_in_tens => ODDITY,
        Some(_) => 3,
    }
}

fn grammar(analysis: &Analysis, length: usize, context: Context) -> Bits {
    let faults = analysis.faults.iter().enumerate().map(|(index, fault)| {
        // An earlier fault costs a little more, so that mending one of two counts as progress.
        let unread = length.saturating_sub(fault.span.start);
        match fault.kind {
            FaultKind::OutOfRange { .. } => OUT_OF_RANGE,
            _ if index > 0 => FURTHER_FAULT,
            _ => FAULT + each(unread.min(24), 1) / 8,
        }
    });
    let missing = analysis
        .jumps
        .iter()
        .filter(|jump| !context.knows_line(jump.target));
    faults.sum::<Bits>()
        + each(analysis.oddities, ODDITY)
        + each(analysis.ignored.len(), FAULT)
        + each(missing.count(), MISSING_LINE)
}

/// Names and numbers that the listing has nowhere else.
fn vocabulary(analysis: &Analysis, tokens: &[u8], context: Context) -> Bits {
    let mut cost = 0;
    for (index, name) in analysis.names.iter().enumerate() {
        let spelling = &tokens[name.span.clone()];
        let mut earlier = analysis.names[..index].iter();
        if earlier.any(|other| other.kind == name.kind && tokens[other.span.clone()] == *spelling) {
            continue;
        }
        let letters = spelling.iter().filter(|byte| byte.is_ascii_alphanumeric());
        // Authors avoid the name O for the very reason that it looks like a zero.
        let novelty = NEW_NAME
            + each(letters.count().min(4) - 1, 2)
            + Bits::from(!name.is_set)
            + each(usize::from(spelling == b"O"), NEW_NAME);
        cost += match context.name(name.kind, spelling) {
            Familiarity::Proven => 0,
            Familiarity::Seen => novelty / 2,
            Familiarity::New => novelty,
        };
    }
    for span in &analysis.numbers {
        let number = &tokens[span.clone()];
        if has_leading_zero(number) {
            cost += ODDITY;
        } else if number.len() > 1 && !context.knows_number(number) {
            cost += 1;
        }
    }
    cost
}

fn has_leading_zero(number: &[u8]) -> bool {
    matches!(number, [b'0', b'0'..=b'9', ..])
}

/// LIST puts one space on either side of a keyword, and none anywhere else.
fn code_spacing(line: &Compact, parts: &[Piece], context: Context) -> Bits {
    let mut cost = 0;
    for (index, piece) in parts
        .iter()
        .enumerate()
        .filter(|(_, piece)| piece.zone == Zone::Code)
    {
        let inside = &line.gaps[piece.span.start + 1..piece.span.end];
        cost += each(
            inside
                .iter()
                .filter(|gap| matches!(gap, Gap::Spaces(1..)))
                .count(),
            SPLIT_WORD,
        );
        let (Some(before), Gap::Spaces(spaces)) =
            (parts[..index].last(), line.gaps[piece.span.start])
        else {
            continue;
        };
        let beside_keyword = before.token().is_some() || piece.token().is_some();
        let in_word = before.byte.is_ascii_alphanumeric() && piece.byte.is_ascii_alphanumeric();
        cost += match spaces {
            _ if before.zone == Zone::Data => 0,
            0 if beside_keyword => MISPLACED_SPACE,
            0 => 0,
            1 if beside_keyword => 0,
            1 if before.byte == b':' => 1,
            1 if in_word => SPLIT_WORD,
            1 => MISPLACED_SPACE,
            _ if context.evidence.has_double_spaces && is_between_keywords(before, piece) => 0,
            _ if in_word => HOLE + SPLIT_WORD,
            _ => HOLE,
        };
    }
    cost
}

fn is_between_keywords(before: &Piece, after: &Piece) -> bool {
    before.token().is_some_and(|token| token != Token::Rem) && after.token().is_some()
}

fn aliens(code: &[u8]) -> Bits {
    let is_alien = |byte: &&u8| byte.is_ascii_lowercase() || b"@!|?'_~`[]{}\\".contains(byte);
    each(code.iter().filter(is_alien).count(), ALIEN)
}

/// Items are usually numbers, and often bytes.
fn data(text: &[u8], gaps: &[Gap]) -> Bits {
    let items = || text.split(|&byte| byte == b',');
    let is_numeric = |item: &[u8]| item.iter().all(|byte| b"0123456789.-+E".contains(byte));
    // Signs are judged apart, so that adding one never makes the rest look better.
    let is_byte = |item: &[u8]| {
        str::from_utf8(item).is_ok_and(|item| item.trim_start_matches('-').parse::<u8>().is_ok())
    };
    let count = items().count();
    // Judged with false digits put right, so that putting one right never makes the rest look worse.
    let righted: Vec<u8> = text
        .iter()
        .map(|&byte| false_digit(byte).map_or(byte, |(digit, _)| digit))
        .collect();
    let share = |test: &dyn Fn(&[u8]) -> bool| {
        righted
            .split(|&byte| byte == b',')
            .filter(|item| test(item))
            .count()
            * 100
            / count
    };
    let mostly_numbers = share(&is_numeric) >= 60;
    let mostly_bytes = count > 3 && share(&is_byte) >= 75;
    let cost = items().map(|item| match item {
        [] => 1,
        _ if has_leading_zero(item) || item[1..].contains(&b'-') && is_numeric(item) => {
            MISPLACED_SPACE
        }
        _ if is_numeric(item) => each(usize::from(mostly_bytes && !is_byte(item)), MISPLACED_SPACE),
        _ if mostly_numbers && (item.len() == 1 || item.iter().any(u8::is_ascii_digit)) => ODDITY,
        _ if item.iter().filter(|byte| byte.is_ascii_digit()).count() * 2 > item.len() => ODDITY,
        _ => 0,
    });
    let has_odd_sign = mostly_bytes && items().any(|item| item.starts_with(b"-"));
    cost.sum::<Bits>() + each(usize::from(has_odd_sign), MISPLACED_SPACE) + words(text, gaps)
}

/// Text may hold anything, but seldom mixes cases, or letters and digits, inside a word.
fn words(text: &[u8], gaps: &[Gap]) -> Bits {
    let lower = text.iter().filter(|byte| byte.is_ascii_lowercase()).count();
    let upper = text.iter().filter(|byte| byte.is_ascii_uppercase()).count();
    let stray_lower = if lower <= 2 || lower * 4 < upper {
        lower
    } else {
        0
    };
    let rare = text.iter().filter(|byte| b"@|~`{}".contains(byte)).count();
    let is_mixed = |(pair, gap): &(&[u8], &Gap)| {
        **gap == Gap::Spaces(0)
            && pair.iter().any(u8::is_ascii_digit)
            && pair.iter().any(u8::is_ascii_alphabetic)
    };
    let mixed = text.windows(2).zip(&gaps[1..]).filter(is_mixed).count();
    let holes = gaps[1..]
        .iter()
        .filter(|&&gap| gap == Gap::Spaces(2))
        .count();
    each(stray_lower + rare, ODDITY) + each(mixed, MISPLACED_SPACE) + each(holes, MISPLACED_SPACE)
}
