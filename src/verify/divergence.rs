//! Finding the first statement at which the engines part, by stepping them together.

use std::fmt;

use super::instructions::{Parting, first_parting};
use super::{Difference, Pair, variables};
use crate::apple::zero_page::{ARRAYS_END, STRINGS_START, TEXT_POINTER, VARIABLES_START};
use crate::apple::{Address, Cycles, Memory};
use crate::engine::{End, Place, Run, Status};
use crate::listing::{LineNumber, Token, list_text};

const SLICE: Cycles = Cycles(4_000_000);
/// A zero, a link and a line number come before a line's text.
const LINE_HEADER: Address = 5;
const LONGEST_LINE: usize = 255;

#[derive(Clone, Debug)]
pub(crate) struct Divergence {
    /// Which statement of the run this is, counted from 1.
    pub ordinal: u64,
    pub line: Option<LineNumber>,
    pub text: String,
    pub difference: Difference,
    /// Where in the statement's machine code, if it has any that goes differently.
    pub parting: Option<Parting>,
}

impl fmt::Display for Divergence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the engines first part at statement {}", self.ordinal)?;
        if let Some(line) = self.line {
            write!(f, ", in line {line}")?;
        }
        write!(f, ": {}\n  {}", self.text, self.difference)?;
        self.parting
            .iter()
            .try_for_each(|it| write!(f, "\n  the machine code first parts at {it}"))
    }
}

/// Two runs of one program, each with all its keys queued.
pub(crate) struct Lockstep(pub Pair<Run>);

/// What one engine did in one statement.
#[derive(Default)]
struct Step {
    printed: String,
    end: Option<End>,
}

impl Lockstep {
    /// Gives up, with `None`, if the runs end alike or `carry_on` says so.
    pub fn first_divergence(mut self, mut carry_on: impl FnMut() -> bool) -> Option<Divergence> {
        for ordinal in 1.. {
            let (line, tokens) = next_statement(self.memories().emulated);
            let steps = Pair {
                emulated: step(&mut self.0.emulated, ordinal, &mut carry_on)?,
                native: step(&mut self.0.native, ordinal, &mut carry_on)?,
            };
            if let Some(difference) = self.difference_after(steps.as_ref()) {
                let text = list_text(&tokens);
                return Some(Divergence {
                    ordinal,
                    line,
                    text,
                    difference,
                    parting: None,
                });
            }
            if steps.emulated.end.is_some() {
                break;
            }
        }
        None
    }

    /// Looks into the machine code of the statement `ordinal`.
    pub fn parting_in(
        mut self,
        ordinal: u64,
        mut carry_on: impl FnMut() -> bool,
    ) -> Option<Parting> {
        step(&mut self.0.emulated, ordinal - 1, &mut carry_on)?;
        step(&mut self.0.native, ordinal - 1, &mut carry_on)?;
        first_parting(&mut self.0, ordinal, &mut carry_on)
    }

    fn memories(&self) -> Pair<&Memory> {
        self.0.as_ref().map(|run| &run.engine().apple().memory)
    }

    fn difference_after(&self, steps: Pair<&Step>) -> Option<Difference> {
        let memories = self.memories();
        let video = self.0.as_ref().map(|run| run.engine().apple().video);
        let ends = steps.map(|step| step.end.clone());
        if let Some(ends) = ends.unequal() {
            let shown =
                |end: Option<End>| end.map_or("carries on".into(), |end| format!("({end})"));
            return Some(Difference::Flow(ends.map(shown)));
        }
        let running = steps.emulated.end.is_none();
        let variables = || {
            let raw = memories.map(variable_bytes).unequal();
            raw.and_then(|_| variables::first_difference(memories))
        };
        let flow = || {
            let pointers = memories.map(|memory| memory.word(TEXT_POINTER)).unequal();
            pointers
                .filter(|_| running)
                .map(|_| Difference::Flow(memories.map(describe_next)))
        };
        Difference::in_text(steps.map(|step| step.printed.as_str()))
            .or_else(|| {
                Difference::on_screen(memories.map(Memory::ram), video)
                    .into_iter()
                    .next()
            })
            .or_else(variables)
            .or_else(flow)
    }
}

fn step(run: &mut Run, ordinal: u64, carry_on: &mut impl FnMut() -> bool) -> Option<Step> {
    let mut step = Step::default();
    while step.end.is_none() && run.engine().record().statements < ordinal {
        if !carry_on() {
            return None;
        }
        step.end = match run.advance_at_most(SLICE, ordinal) {
            Status::Paused => None,
            Status::NeedsKey => Some(End::Waiting),
            Status::Finished(end) => Some(end),
        };
        step.printed.push_str(run.last_printed());
    }
    Some(step)
}

/// The raw bytes of the variables and strings. Comparing them is quicker than decoding them.
fn variable_bytes(memory: &Memory) -> [Option<&[u8]>; 2] {
    let at = |pointer| usize::from(memory.word(pointer));
    let ram = memory.ram();
    [
        ram.get(at(VARIABLES_START)..at(ARRAYS_END)),
        ram.get(at(STRINGS_START)..),
    ]
}

fn describe_next(memory: &Memory) -> String {
    let (line, tokens) = next_statement(memory);
    format!("({}{})", Place(line), list_text(&tokens))
}

/// The line and the tokens of the statement that comes next. An IF takes in what follows THEN.
fn next_statement(memory: &Memory) -> (Option<LineNumber>, Vec<u8>) {
    let pointer = memory.word(TEXT_POINTER);
    let at = |offset| pointer.wrapping_add(offset);
    let (line, start) = match memory[pointer] {
        0 if memory[at(2)] == 0 => return (None, vec![Token::End.byte()]),
        0 => (Some(LineNumber(memory.word(at(3)))), LINE_HEADER),
        _ => (Place::current(memory).0, 1),
    };
    let mut quoted = false;
    let within = |&byte: &u8| {
        quoted ^= byte == b'"';
        byte != 0 && (quoted || byte != b':')
    };
    let bytes = (start..)
        .take(LONGEST_LINE)
        .map(|offset| memory[at(offset)]);
    (line, bytes.take_while(within).collect())
}
