//! Keywords that the tokeniser finds where the author meant a name, as in `SCORE` and `IF A THEN`.
//!
//! Code without spaces has keywords inside words on purpose, so a word is blamed only on evidence.

use std::ops::Range;

use super::Examined;
use super::names::Names;
use super::problem::Problem;
use crate::listing::syntax::{Fault, analyse};
use crate::listing::tokenise::{Piece, pieces, tokenise};
use crate::listing::typography::show;
use crate::listing::{Token, list_text};

type Found = (Range<usize>, Problem);

/// The hidden keyword that causes a fault: one whose word, once replaced, no longer stops the line.
pub(super) fn behind_fault(line: &Examined, fault: &Fault) -> Option<Found> {
    if fault.kind.is_about_a_value() {
        return None;
    }
    let text = &line.source.text;
    let start = line
        .in_text(&(fault.statement_start..fault.statement_start))
        .start;
    let at = line.in_text(&fault.span).start;
    let reached = line
        .pieces
        .iter()
        .take(fault.span.end)
        .skip(fault.statement_start);
    reached.rev().find_map(|piece| {
        let keyword = piece.token().filter(|token| token.keyword().len() > 1)?;
        if let Some(split) = across_space(line, piece, keyword) {
            return Some(split);
        }
        let word = word_around(text, piece)?;
        let mut renamed = text.clone();
        renamed[word.clone()].fill(b'Q');
        let renamed = &renamed[start.min(word.start)..];
        let fault = analyse(&tokenise(renamed))
            .faults
            .into_iter()
            .find(|fault| fault.statement_start == 0);
        let stops = fault.map(|fault| {
            pieces(renamed)
                .nth(fault.span.start)
                .map_or(renamed.len(), |piece| piece.span.start)
        });
        let is_cause = stops.is_none_or(|stops| start.min(word.start) + stops > at.max(word.end));
        is_cause.then(|| hidden(text, word, keyword, true))
    })
}

/// Keywords in names on lines that parse all the same, such as `PRINT SCORE` and `REMAINDER = 1`.
pub(super) fn without_fault(line: &Examined, names: &Names) -> Vec<Found> {
    let text = &line.source.text;
    let mut found: Vec<Found> = Vec::new();
    for piece in line
        .pieces
        .iter()
        .filter(|_| line.analysis.faults.is_empty())
    {
        let (Some(keyword), Some(word)) = (piece.token(), word_around(text, piece)) else {
            continue;
        };
        let is_suspect = match keyword {
            Token::Rem | Token::Data => {
                let after = text[word.end..].iter().find(|byte| !b" $%".contains(byte));
                after == Some(&b'=')
            }
            Token::And | Token::Or | Token::Not | Token::Fn => {
                let mut parts = line
                    .analysis
                    .names
                    .iter()
                    .filter(|name| word.contains(&line.in_text(&name.span).start));
                let mut inside = line
                    .pieces
                    .iter()
                    .filter(|piece| word.contains(&piece.span.start));
                let is_crunched = inside.any(|piece| {
                    piece
                        .token()
                        .is_some_and(|token| token <= Token::Then && token != Token::Fn)
                });
                !is_crunched
                    && text.contains(&b' ')
                    && keyword != Token::Fn
                    && parts.any(|name| !names.is_set(line, name))
            }
            _ => false,
        };
        if is_suspect && found.last().is_none_or(|(last, _)| *last != word) {
            found.push(hidden(text, word, keyword, false));
        }
    }
    found
}

/// The name-like run of letters and digits that a keyword lies in, if there is more to it.
fn word_around(text: &[u8], piece: &Piece) -> Option<Range<usize>> {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric();
    let at = piece.span.start;
    let start = at - text[..at].iter().rev().take_while(is_in_name).count();
    let end = at + text[at..].iter().take_while(is_in_name).count();
    let is_longer = start < at || end > piece.span.end;
    (text[at].is_ascii_alphabetic() && text[start].is_ascii_alphabetic() && is_longer)
        .then_some(start..end)
}

fn hidden(text: &[u8], span: Range<usize>, keyword: Token, is_fatal: bool) -> Found {
    // A keyword such as COLOR= reaches past the word.
    let covered = pieces(&text[span.start..]).take_while(|piece| piece.span.start < span.len());
    let reads = list_text(&covered.map(|piece| piece.byte).collect::<Vec<_>>());
    let word = show(&text[span.clone()]);
    (
        span,
        Problem::HiddenKeyword {
            word,
            keyword,
            reads,
            is_fatal,
        },
    )
}

/// A keyword made of the end of one word and the start of the next.
fn across_space(line: &Examined, piece: &Piece, keyword: Token) -> Option<Found> {
    let text = &line.source.text;
    let is_letter = |byte: &&u8| byte.is_ascii_alphabetic();
    let (inside, after) = (&text[piece.span.clone()], &text[piece.span.end..]);
    let ending = [&b"HEN"[..], b" HEN"].into_iter().find(|ending| {
        keyword == Token::At
            && after
                .get(..ending.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(ending))
    });
    let is_split = inside.contains(&b' ')
        && inside
            .iter()
            .all(|byte| byte.is_ascii_alphabetic() || *byte == b' ');
    let rest = ending.map_or_else(|| after.iter().take_while(is_letter).count(), <[u8]>::len);
    if ending.is_none() && (!is_split || rest == 0) {
        return None;
    }
    let before = text[..piece.span.start]
        .iter()
        .rev()
        .take_while(is_letter)
        .count();
    let span = piece.span.start - before..piece.span.end + rest;
    let words = show(&text[span.clone()]);
    let reads = list_text(&tokenise(&text[span.clone()]));
    Some((
        span,
        Problem::SplitKeyword {
            words,
            keyword,
            reads,
        },
    ))
}
