//! The third step: rows become BASIC lines, rows of bytes, and the rest.
//!
//! ```text
//! rows ─▶ margins ─▶ columns, squeezed ─▶ end_sums ─▶ machine_code ─▶ number_blocks ─▶ survey ─▶ sorter ─▶ entries
//! ```
//!
//! The passes before the survey each undo one way of setting a listing out, and act only on evidence from several
//! rows. The `sorter` then goes down the rows once. Where they look typed, a numbered row means just what it
//! would at an Apple (`continuation`); where the `survey` found checksums, damage or unindented wraps, each
//! row is decided on the balance of the signs (`weighing`).
//!
//! A line keeps its rows apart, because the spaces at a cut depend on whether it falls in a string, which is
//! not known until the line is decoded. `Joiner` puts them together afterwards.

mod asides;
mod columns;
mod continuation;
mod cutting;
mod dump_row;
mod end_sums;
mod head;
mod joiner;
mod line;
mod machine_code;
mod margins;
mod marks;
mod number_blocks;
pub(super) mod opcodes;
mod prose;
mod sorter;
mod spacing;
mod squeezed;
mod survey;
mod weighing;
pub(super) mod words;
mod wrapping;

pub(super) use dump_row::DumpRow;
pub(super) use head::is_line;
pub(super) use joiner::{Joiner, ListingJoiner};
pub(super) use line::{PrintedLine, must_stay_apart};

use super::Place;
use super::error::ReadError;
use super::rows::{Print, Row};
use head::Head;

pub(super) enum Entry {
    Line(Box<PrintedLine>),
    Dump(Box<DumpRow>),
    Boundary(Boundary),
    Aside(Aside),
}

#[derive(Clone, Debug)]
pub(super) enum Boundary {
    /// Such as `Program 2: Maze`.
    Heading {
        number: u32,
        title: String,
    },
    Fence,
    New(Place),
    List,
}

/// A row that is no part of any listing.
#[derive(Clone, Debug)]
pub(super) struct Aside {
    pub(super) place: Place,
    pub(super) text: String,
    pub(super) kind: AsideKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum AsideKind {
    Comment,
    Prose,
    /// The source text of an assembler listing.
    Assembler,
    /// It looks like BASIC, but has no number and continues no line.
    Code,
    /// It is a whole line, but stands in the prose round a fenced listing.
    Line,
}

pub(super) struct Laid {
    pub(super) entries: Vec<Entry>,
    pub(super) joiner: Joiner,
    /// Whether the rows are a page or an article, rather than a listing that somebody typed.
    pub(super) is_article: bool,
}

/// A row, and what the passes have found out about it.
#[derive(Default)]
struct Marked {
    row: Row,
    role: Role,
    /// The ways in which it can be read as the start of a line.
    heads: Vec<Head>,
    /// The checksum that stood in its right margin.
    end_sum: Option<Print>,
}

#[derive(Default)]
enum Role {
    #[default]
    Undecided,
    /// It was paired with a number from a block of them, perhaps not for certain.
    Starts {
        number_end: usize,
        is_sure: bool,
    },
    Continues,
    Dump(Box<DumpRow>),
    Assembler,
}

impl Marked {
    fn new(row: Row) -> Self {
        Self {
            heads: Head::readings(&row),
            row,
            ..Self::default()
        }
    }

    fn text(&self) -> &str {
        self.row.text()
    }

    /// Whether it surely starts a line.
    fn is_line(&self) -> bool {
        matches!(self.role, Role::Undecided | Role::Starts { .. })
            && self.heads.iter().any(Head::is_convincing)
    }
}

impl Entry {
    pub(super) fn line(&self) -> Option<&PrintedLine> {
        match self {
            Self::Line(line) => Some(line),
            _ => None,
        }
    }
}

/// Whether some rows hold more than a chance line or row of bytes.
pub(super) fn holds_listing(rows: &[Row]) -> bool {
    let is_code = |row: &&Row| {
        Head::readings(row).iter().any(Head::is_convincing)
            || DumpRow::parse(row).is_some_and(|dump| dump.is_convincing())
    };
    rows.iter().filter(is_code).count() > 1
}

pub(super) fn lay_out(mut rows: Vec<Row>) -> Result<Laid, ReadError> {
    margins::clear(&mut rows);
    let mut rows: Vec<_> = squeezed::unfold(columns::unfold(rows))
        .into_iter()
        .map(Marked::new)
        .collect();
    end_sums::detach(&mut rows);
    machine_code::mark(&mut rows);
    let rows = number_blocks::pair(rows);
    let survey = survey::Survey::of(&rows);
    let entries = sorter::sort(&rows, &survey)?;
    Ok(Laid {
        joiner: Joiner::measure(&entries),
        is_article: survey.is_article,
        entries,
    })
}
