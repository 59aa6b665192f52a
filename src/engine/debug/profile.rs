//! What each line of a run has cost.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;

use super::text;
use crate::apple::{Cycles, Ram};
use crate::engine::Engine;
use crate::listing::{LineNumber, list_text};

/// How much of a line's text the table of costly lines shows.
const MOST_CHARACTERS: usize = 48;

#[derive(Clone, Copy, Default)]
struct Cost {
    statements: u64,
    cycles: Cycles,
}

/// Its columns add up to the run's own counts of complete statements and of cycles.
#[derive(Default)]
pub(crate) struct Profile {
    lines: BTreeMap<LineNumber, Cost>,
    running: Option<LineNumber>,
    /// The part of the run that has been charged to a line.
    charged: Cost,
    has_cycles: bool,
}

impl Profile {
    pub(super) fn begin(&mut self, line: LineNumber, engine: &dyn Engine) {
        self.bring_up_to_date(engine);
        self.running = Some(line);
    }

    /// Charges the running line with all that the engine has done since the last call.
    pub fn bring_up_to_date(&mut self, engine: &dyn Engine) {
        let Some(line) = self.running else { return };
        let now = Cost {
            statements: engine.record().statements,
            cycles: engine.cycles().unwrap_or_default(),
        };
        let cost = self.lines.entry(line).or_default();
        cost.statements += now.statements - self.charged.statements;
        cost.cycles += now.cycles - self.charged.cycles;
        (self.charged, self.has_cycles) = (now, engine.cycles().is_some());
    }

    /// The cycles are left empty if the engine counts none.
    pub fn csv(&self) -> String {
        let mut csv = "line,statements,cycles\n".to_owned();
        for (line, &cost) in &self.lines {
            let _ = writeln!(csv, "{line},{},{}", cost.statements, self.cycles(cost));
        }
        csv
    }

    /// A table of the costliest lines, with their text as it is in `ram`.
    pub fn costliest(&self, count: usize, ram: &Ram) -> Vec<String> {
        let weight = |cost: Cost| match self.has_cycles {
            true => cost.cycles.0,
            false => cost.statements,
        };
        let mut lines: Vec<_> = self.lines.iter().collect();
        lines.sort_by_key(|&(_, &cost)| Reverse(weight(cost)));
        let rows = lines.into_iter().take(count).map(|(&number, &cost)| {
            let share = 100.0 * weight(cost) as f64 / weight(self.charged).max(1) as f64;
            let line = text::lines(ram).find(|(_, line)| line.number == number);
            let text = line
                .map(|(_, line)| list_text(line.tokens))
                .unwrap_or_default();
            let (statements, cycles) = (cost.statements, self.cycles(cost));
            format!("{share:5.1}% {statements:>11} {cycles:>13}  {number} {text:.MOST_CHARACTERS$}")
        });
        let heading = format!("{:>6} {:>11} {:>13}  line", "share", "statements", "cycles");
        std::iter::once(heading).chain(rows).collect()
    }

    fn cycles(&self, cost: Cost) -> String {
        let counted = self.has_cycles.then(|| cost.cycles.0.to_string());
        counted.unwrap_or_default()
    }
}
