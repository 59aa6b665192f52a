//! Verifies a scanned listing line by line, and repairs the lines that fail.

use super::evidence::{Evidence, Witness};
use super::extent::{Extent, extents};
use super::find::ScannedLine;
use super::glyphs::{Compact, Glyphs};
use super::layout::Layout;
use super::reading::Reading;
use super::repair::Verdict;
use super::report::{Reporter, misread, verdict};
use super::search::search;
use super::spacing::Spacer;
use crate::listing::draft::{Draft, MAX_LINE_CHARACTERS};
use crate::listing::note::NoteKind;
use crate::listing::syntax::first_fault;
use crate::listing::tokenise::{RAW, Zone, pieces, tokenise};
use crate::listing::{LineNumber, ListingError, Program};

/// A line, its choices of rows, and its readings if it failed its checksum.
struct Case<'a> {
    line: &'a ScannedLine<'a>,
    extents: Vec<Extent<'a>>,
    is_verified: bool,
    readings: Vec<Reading>,
}

impl<'a> Case<'a> {
    fn new(line: &'a ScannedLine<'a>, is_last: bool, layout: Layout) -> Self {
        let extents = extents(line, is_last, layout);
        let glyphs = &extents[0].glyphs;
        let is_verified = glyphs
            .checksum()
            .digits()
            .eq_ignore_ascii_case(&line.head.checksum)
            && glyphs.digits().all(|byte| byte.is_ascii_digit())
            && !has_lower_case_code(glyphs);
        Self {
            line,
            extents,
            is_verified,
            readings: Vec::new(),
        }
    }

    fn best(&self) -> &Glyphs {
        self.readings
            .first()
            .map_or(&self.extents[0].glyphs, |best| &best.glyphs)
    }

    /// The extent that a reading was made from.
    fn extent_of(&self, reading: &Reading) -> &Extent<'a> {
        &self.extents[reading.start]
    }

    fn witness(&self) -> Witness<'_> {
        let clear = self
            .readings
            .first()
            .filter(|_| verdict(&self.readings) == Verdict::Clear);
        Witness {
            glyphs: self.best(),
            is_sure: self.is_verified || clear.is_some(),
            misread: clear
                .map(|best| misread(best, &self.extent_of(best).glyphs))
                .unwrap_or_default(),
        }
    }

    /// One damaged line in 255 matches its checksum by chance. Such a line is changed only if it
    /// does not parse and likely edits mend it, with the checksum still matching.
    fn recheck(&mut self, evidence: &Evidence, place: usize) {
        if first_fault(&Compact::new(self.best().text()).text).is_some() {
            self.search(evidence, place);
            if verdict(&self.readings) != Verdict::Clear || !self.readings[0].is_exact() {
                self.readings.clear();
            }
        }
    }

    fn search(&mut self, evidence: &Evidence, place: usize) {
        let starts: Vec<_> = self
            .extents
            .iter()
            .map(|extent| (&extent.glyphs, extent.cost))
            .collect();
        self.readings = search(&starts, &self.line.head.checksum, evidence.about(place));
    }
}

/// LIST prints none, so such a line fits its checksum only by chance.
fn has_lower_case_code(glyphs: &Glyphs) -> bool {
    let text = Compact::new(glyphs.text()).text;
    !text.contains(&RAW)
        && pieces(&text).any(|piece| {
            piece.zone == Zone::Code && text[piece.span].iter().any(u8::is_ascii_lowercase)
        })
}

pub(super) fn restore<'a>(
    lines: &'a [ScannedLine<'a>],
    layout: Layout,
    spacer: &Spacer,
) -> Result<Draft, ListingError> {
    let mut cases = Vec::new();
    let mut size = 0;
    for (place, line) in lines.iter().enumerate() {
        let case = Case::new(line, place + 1 == lines.len(), layout);
        size += least_size(&case, size)?;
        cases.push(case);
    }
    // The second round has the first's repairs as evidence, and revisits only lines with rival readings.
    for _ in 0..2 {
        let evidence = Evidence::gather(&cases.iter().map(Case::witness).collect::<Vec<_>>());
        for (place, case) in cases.iter_mut().enumerate() {
            if !case.is_verified && !matches!(&case.readings[..], [only] if only.is_confirmed()) {
                case.search(&evidence, place);
            }
        }
    }
    if cases.iter().any(|case| !case.is_verified) {
        let evidence = Evidence::gather(&cases.iter().map(Case::witness).collect::<Vec<_>>());
        for (place, case) in cases
            .iter_mut()
            .enumerate()
            .filter(|(_, case)| case.is_verified)
        {
            case.recheck(&evidence, place);
        }
    }
    let mut draft = Draft::default();
    let mut previous = None;
    for (place, case) in cases.iter().enumerate() {
        let (row, best) = (case.line.row.number, case.best());
        let number = best
            .number()
            .map_or_else(|| likeliest_number(case.line), Ok)?;
        let mut used = &case.extents[0];
        if let Some(reading) = case.readings.first() {
            used = case.extent_of(reading);
            let verdict = match verdict(&case.readings) {
                Verdict::Clear if best.number().is_none() || previous >= Some(number) => {
                    Verdict::OutOfOrder
                }
                verdict => verdict,
            };
            let extents = case
                .readings
                .iter()
                .map(|reading| &case.extent_of(reading).glyphs);
            let longest = extents
                .max_by_key(|glyphs| glyphs.all.len())
                .filter(|_| verdict != Verdict::Clear);
            let reporter = Reporter {
                spacer,
                has_margin: layout.has_margin(),
                checksum: &case.line.head.checksum,
                scanned: longest.unwrap_or(&used.glyphs),
            };
            let repair = reporter.report(number, &case.readings, verdict);
            if repair.is_doubt()
                || !reading.steps.is_empty()
                || best.checksum().digits() != case.line.head.checksum[..]
            {
                draft.notes.add(row, NoteKind::Scanned(Box::new(repair)));
            }
        }
        draft.enter(row, number, spacer.space(best, layout.has_margin()).text)?;
        previous = Some(number);
        if place + 1 < cases.len() {
            let unused = case.line.tail.iter().filter(|row| {
                !row.is_blank() && used.rows.iter().all(|used| used.number != row.number)
            });
            unused.for_each(|row| draft.notes.skip(row.number, row.text));
        }
    }
    Ok(draft)
}

/// The bytes that a line takes as scanned. Refuses what is too big before any time goes on repairs.
fn least_size(case: &Case, size_so_far: usize) -> Result<usize, ListingError> {
    let row = Some(case.line.row.number);
    let line = match likeliest_number(case.line) {
        Err(error) if case.is_verified => return Err(error),
        number => number.unwrap_or(LineNumber::MAX),
    };
    let text = Compact::new(case.extents[0].glyphs.text()).text;
    let length = tokenise(&text[..text.len().min(MAX_LINE_CHARACTERS)]).len();
    // A misread keyword takes more room than its token will.
    if length > Program::MAX_LINE_BYTES + 20 {
        return Err(ListingError::LineTooLong { row, line });
    }
    if size_so_far > Program::MAX_BYTES {
        return Err(ListingError::TooBig { row, line });
    }
    Ok(length + Program::LINE_OVERHEAD)
}

fn likeliest_number(line: &ScannedLine) -> Result<LineNumber, ListingError> {
    LineNumber::new(line.head.number).ok_or_else(|| ListingError::LineNumberTooHigh {
        row: line.row.number,
        number: line.head.number.to_string(),
    })
}
