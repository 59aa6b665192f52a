//! Whether a text has been through a scanner. A typist's mistakes are part of the listing, and stay.

use super::channel::{Channel, Reach, Tally};
use super::evidence::{Evidence, holes};
use super::numbering::{Number, tally_false_zeros};
use super::search::Search;
use crate::listing::syntax::{analyse, first_fault};
use crate::listing::tokenise::{Zone, pieces, tokenise};
use crate::listing::{LineNumber, Token};
use crate::reading::layout::PrintedLine;
use crate::reading::rows::lookalikes;

/// How many lines that do not parse are tried for a likely repair.
const MOST_TRIALS: usize = 40;
/// A repair that takes a dearer change than this is no sign of a scanner.
const LIKELY: f32 = 7.7;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    None,
    /// Such as `;` for `:` or O for 0, which typists do too.
    Weak,
    Strong,
}

/// Whether a text has several misread numbers, or checksums of a known kind of which several fail.
pub(super) fn is_scan<'a>(lines: impl Iterator<Item = &'a PrintedLine>) -> bool {
    const SEVERAL: usize = 3;
    let (mut misread, mut fitting, mut failing) = (0, 0, 0);
    for line in lines.filter(|line| line.is_scanned && !line.first_row().is_pictured()) {
        misread += usize::from(line.has_misread_number());
        if line.has_tag() {
            *(if line.agrees() {
                &mut fitting
            } else {
                &mut failing
            }) += 1;
        }
    }
    misread >= SEVERAL || failing >= SEVERAL && fitting * 4 > failing
}

pub(super) fn is_damaged(lines: &[&PrintedLine]) -> bool {
    let mut trials = 0;
    let signs: Vec<Sign> = lines.iter().map(|line| sign(line, &mut trials)).collect();
    let count = |least| signs.iter().filter(|&&sign| sign >= least).count();
    let (strong, all) = (count(Sign::Strong), count(Sign::Weak));
    let is_widespread = all > 3 && all * 3 >= lines.len() || all * 2 > MOST_TRIALS;
    let is_plain = (strong > 1 || strong > 0 && all > 2) && all * 50 >= lines.len();
    is_plain || is_widespread && has_varied_faults(lines, &signs) || has_false_zeros(lines)
}

/// One slip made again and again is a typist's habit.
fn has_varied_faults(lines: &[&PrintedLine], signs: &[Sign]) -> bool {
    let faulty = lines
        .iter()
        .zip(signs)
        .filter(|(_, sign)| **sign > Sign::None);
    let mut culprits = faulty.map(|(line, _)| {
        let text = line.rough_text();
        first_fault(text.as_bytes()).and_then(|at| text.as_bytes().get(at).copied())
    });
    let first = culprits.next();
    culprits.any(|culprit| Some(culprit) != first || culprit.is_none())
}

/// Whether most numbers end in what a slashed zero is read as, and the listing does not hang together.
fn has_false_zeros(lines: &[&PrintedLine]) -> bool {
    let has_line =
        |target: LineNumber| lines.iter().any(|line| line.value() == u32::from(target.0));
    let jumps_astray = |line: &&PrintedLine| {
        analyse(&tokenise(line.rough_text().as_bytes()))
            .jumps
            .iter()
            .any(|jump| !has_line(jump.target))
    };
    let suspects = lines
        .iter()
        .filter(|line| matches!(line.value() % 10, 6 | 8 | 9))
        .count();
    suspects * 2 > lines.len()
        && tally_false_zeros(lines, &mut Tally::default())
        && lines.iter().take(200).any(jumps_astray)
}

/// Whether most of the code is in lower case, which LIST never prints.
pub(super) fn is_lower_case(lines: &[&PrintedLine]) -> bool {
    let is_lower = |line: &&&PrintedLine| {
        line.parts[0]
            .text()
            .trim_start()
            .starts_with(|c: char| c.is_ascii_lowercase())
    };
    lines.iter().filter(is_lower).count() * 2 > lines.len()
}

fn sign(line: &PrintedLine, trials: &mut usize) -> Sign {
    let text = line.rough_text();
    let bytes = text.as_bytes();
    if line.has_misread_number() {
        return Sign::Strong;
    }
    let is_faulty = first_fault(bytes).is_some();
    if is_faulty && lookalikes::has_scanners_marks(&text) {
        return Sign::Strong;
    }
    if !is_faulty && !text.contains("  ") && !text.contains('l') && !text.contains("\"3") {
        return Sign::None;
    }
    let parts: Vec<_> = pieces(bytes).collect();
    let code = || {
        parts
            .iter()
            .take_while(|piece| piece.token() != Some(Token::Ampersand))
            .filter(|piece| piece.zone == Zone::Code)
    };
    let has_ell = code().any(|piece| &bytes[piece.span.clone()] == b"l")
        && code().any(|piece| bytes[piece.span.start].is_ascii_uppercase());
    let has_false_semicolon = parts
        .windows(2)
        .any(|pair| pair[0].byte == b'"' && pair[1].zone == Zone::Code && pair[1].byte == b'3');
    let has_split_name = parts.windows(2).any(|pair| {
        pair.iter()
            .all(|piece| piece.zone == Zone::Code && piece.byte.is_ascii_alphanumeric())
            && holes(bytes, pair, false) > 0
    });
    if has_false_semicolon || has_ell {
        Sign::Strong
    } else if has_split_name || is_faulty && has_likely_repair(line, trials) {
        Sign::Weak
    } else {
        Sign::None
    }
}

fn has_likely_repair(line: &PrintedLine, trials: &mut usize) -> bool {
    *trials += 1;
    if *trials > MOST_TRIALS {
        return false;
    }
    let numbers = [Number::exactly(LineNumber(0))];
    let (channel, evidence) = (Channel::default(), Evidence::default());
    let found = Search {
        line,
        place: 0,
        numbers: &numbers,
        channel: &channel,
        evidence: &evidence,
        scheme: None,
        fits_as_seen: false,
    }
    .within(Reach::Likely);
    let mut filled = found.slots.filled(&found.best().path);
    // Leaving out a bracket is the commonest slip of all.
    let has_loss = filled
        .any(|(slot, choice)| slot.seen.is_none() && choice.byte.is_some() && choice.cost > 2.5);
    !found.best().judgement.is_faulty
        && !has_loss
        && found.edits(found.best()).all(|cost| cost < LIKELY)
}
