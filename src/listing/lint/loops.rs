//! NEXTs that no FOR can have opened.
//!
//! Every path from the first line is followed, with the loops that may be open along it. Where the
//! paths cannot all be known, a NEXT is blamed only if the program has no FOR at all to match it.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Examined;
use super::names::Identity;
use super::problem::Problem;
use crate::listing::syntax::{Control, NameUse};
use crate::listing::{LineNumber, list_text};

/// The loops that may be open, since the last GOSUB, on some path to a step.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Open {
    /// A bit for each of the program's loop variables.
    variables: u64,
    /// The most that are open at once.
    depth: u32,
}

impl Open {
    const NONE: Self = Self::new(0, 0);

    /// A FOR replaces an open loop of its variable, so no variable is open twice.
    const fn new(variables: u64, depth: u32) -> Self {
        let count = variables.count_ones();
        Self {
            variables: if depth == 0 { 0 } else { variables },
            depth: if depth < count { depth } else { count },
        }
    }

    fn or(self, other: Self) -> Self {
        Self::new(
            self.variables | other.variables,
            self.depth.max(other.depth),
        )
    }
}

struct Flow<'a> {
    steps: Vec<(&'a Examined<'a>, &'a Control)>,
    /// The place in `steps` at which each line starts.
    starts: BTreeMap<LineNumber, usize>,
    /// The variables that have a FOR, each with its number.
    variables: BTreeMap<Identity, usize>,
}

/// Each stray NEXT, with its line and its stored bytes.
pub(super) fn stray_nexts(lines: &[Examined]) -> Vec<(LineNumber, Range<usize>, Problem)> {
    let flow = Flow::of(lines);
    let is_sound = lines.iter().all(|line| line.analysis.faults.is_empty());
    let reached = is_sound.then(|| flow.follow()).flatten();
    let mut strays = Vec::new();
    for (place, &(line, step)) in flow.steps.iter().enumerate() {
        let Control::Next { span, variable } = step else {
            continue;
        };
        let has_for = variable
            .as_ref()
            .map_or(!flow.variables.is_empty(), |name| {
                flow.variables.contains_key(&Identity::of(line, name))
            });
        let may_be_open = |open: Open| {
            let wanted = variable
                .as_ref()
                .map_or(u64::MAX, |name| flow.bit(line, name));
            open.variables & wanted != 0
        };
        let open = reached.as_ref().and_then(|reached| reached[place]);
        if !open.map_or(has_for, may_be_open) {
            let spelling = |name: &NameUse| list_text(&line.source.tokens[name.span.clone()]);
            let wanted = match variable {
                Some(name) => format!("FOR {}", spelling(name)),
                None => "FOR".to_owned(),
            };
            let problem = if has_for {
                Problem::ClosedFor(wanted)
            } else {
                Problem::MissingFor(wanted)
            };
            strays.push((line.number, span.clone(), problem));
        }
    }
    strays
}

impl<'a> Flow<'a> {
    fn of(lines: &'a [Examined<'a>]) -> Self {
        let (mut steps, mut starts, mut variables) = (Vec::new(), BTreeMap::new(), BTreeMap::new());
        for line in lines {
            starts.insert(line.number, steps.len());
            for step in &line.analysis.steps {
                steps.push((line, step));
                if let Control::For(name) = step {
                    let number = variables.len();
                    variables.entry(Identity::of(line, name)).or_insert(number);
                }
            }
        }
        Self {
            steps,
            starts,
            variables,
        }
    }

    fn bit(&self, line: &Examined, name: &NameUse) -> u64 {
        let number = self.variables.get(&Identity::of(line, name));
        number.map_or(0, |number| 1 << number)
    }

    /// What may be open at each step that a path reaches, or `None` if the paths cannot be known.
    fn follow(&self) -> Option<Vec<Option<Open>>> {
        if self.variables.len() >= u64::BITS as usize {
            return None;
        }
        let mut reached: Vec<Option<Open>> = vec![None; self.steps.len()];
        let mut pending = vec![(0, Open::NONE)];
        while let Some((place, arriving)) = pending.pop() {
            let Some(known) = reached.get_mut(place) else {
                continue;
            };
            let open = known.map_or(arriving, |known| known.or(arriving));
            if known.replace(open) != Some(open) {
                pending.extend(self.onward(place, open)?);
            }
        }
        Some(reached)
    }

    /// Where a step can lead, and what may be open there. A NEXT that goes round again leads
    /// nowhere new, for it puts things back as its FOR left them.
    fn onward(&self, place: usize, open: Open) -> Option<Vec<(usize, Open)>> {
        let (line, step) = self.steps[place];
        let start = |target: &LineNumber| self.starts.get(target).copied();
        let next = place + 1;
        let next_line = start(&line.number)? + line.analysis.steps.len();
        let any = Open::new((1 << self.variables.len()) - 1, u32::MAX);
        Some(match step {
            Control::For(name) => {
                let variables = open.variables | self.bit(line, name);
                vec![(next, Open::new(variables, open.depth + 1))]
            }
            Control::Next { variable, .. } => {
                let closed = variable.as_ref().map_or(0, |name| self.bit(line, name));
                // A stray NEXT closes nothing, so that it does not make strays of the others.
                let is_stray = variable.is_some() && open.variables & closed == 0;
                let depth = open.depth.saturating_sub(u32::from(!is_stray));
                vec![(next, Open::new(open.variables & !closed, depth))]
            }
            Control::If => vec![(next, open), (next_line, open)],
            Control::Goto(target) => vec![(start(target)?, open)],
            Control::OnGoto(target) => vec![(next, open), (start(target)?, open)],
            // A subroutine cannot see its caller's loops, and RETURN discards its own.
            Control::Gosub(target) => vec![(next, open), (start(target)?, Open::NONE)],
            Control::Run(target) => vec![(start(target)?, Open::NONE)],
            // A handler can get back the loops of whatever line failed.
            Control::Onerr(target) => vec![(next_line, open), (start(target)?, any)],
            Control::Pop => vec![(next, any)],
            Control::End => Vec::new(),
            Control::MachineCode => return None,
        })
    }
}
