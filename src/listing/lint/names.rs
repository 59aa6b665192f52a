//! Different names that Applesoft takes for the same variable, and functions that nothing defines.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::Examined;
use super::problem::Problem;
use crate::listing::syntax::{NameKind, NameUse};
use crate::listing::{LineNumber, list_text};

/// What Applesoft keeps of a name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Identity {
    letters: [Option<u8>; 2],
    suffix: Option<u8>,
    kind: NameKind,
}

impl Identity {
    pub(super) fn of(line: &Examined, name: &NameUse) -> Self {
        let spelling = &line.source.tokens[name.span.clone()];
        let mut letters = spelling.iter().copied().filter(u8::is_ascii_alphanumeric);
        Self {
            letters: [letters.next(), letters.next()],
            suffix: spelling.iter().copied().find(|byte| b"$%".contains(byte)),
            kind: name.kind,
        }
    }
}

pub(super) struct Names {
    set: HashSet<Identity>,
    /// The first spelling of each name, with its line.
    first: HashMap<Identity, (String, LineNumber)>,
    reported: HashSet<(Identity, String)>,
}

impl Names {
    pub(super) fn gather(lines: &[Examined]) -> Self {
        let set = lines.iter().flat_map(|line| {
            let set = line.analysis.names.iter().filter(|name| name.is_set);
            set.map(|name| Identity::of(line, name))
        });
        Self {
            set: set.collect(),
            first: HashMap::new(),
            reported: HashSet::new(),
        }
    }

    /// Whether any line gives the name a value.
    pub(super) fn is_set(&self, line: &Examined, name: &NameUse) -> bool {
        self.set.contains(&Identity::of(line, name))
    }

    /// The problems with a line's names. Each spelling is reported once.
    pub(super) fn check(&mut self, line: &Examined) -> Vec<(Range<usize>, Problem)> {
        let mut problems = Vec::new();
        for name in &line.analysis.names {
            // What stands before a fault in its statement may not be meant as a name.
            let mut faults = line.analysis.faults.iter();
            if faults
                .any(|fault| (fault.statement_start..=fault.span.start).contains(&name.span.start))
            {
                continue;
            }
            let identity = Identity::of(line, name);
            let spelling = list_text(&line.source.tokens[name.span.clone()]);
            let (first, first_line) = self
                .first
                .entry(identity)
                .or_insert_with(|| (spelling.clone(), line.number));
            let problem = if name.kind == NameKind::Function && !self.set.contains(&identity) {
                Problem::MissingFunction(spelling.clone())
            } else if *first != spelling {
                Problem::Collision {
                    name: spelling.clone(),
                    other: first.clone(),
                    line: *first_line,
                }
            } else {
                continue;
            };
            if self.reported.insert((identity, spelling)) {
                problems.push((line.in_text(&name.span), problem));
            }
        }
        problems
    }
}
