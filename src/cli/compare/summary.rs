//! A comparison in words, for standard output.

use std::fmt::Write;
use std::time::Duration;

use crate::apple::Page;
use crate::curves::Count;
use crate::host::running::comparison::Comparison;
use crate::verify::Verdict;

pub(super) fn summary(comparison: &Comparison) -> Result<String, std::fmt::Error> {
    let outcome = &comparison.outcomes.emulated;
    let mut text = String::new();
    match &comparison.verdict {
        Verdict::Same => writeln!(text, "same: the engines agree byte for byte")?,
        Verdict::Undecided(_) => writeln!(text, "undecided: a run did not finish")?,
        Verdict::Different(differences) => {
            writeln!(text, "different: the engines disagree")?;
            differences
                .iter()
                .try_for_each(|it| writeln!(text, "  {it}"))?;
            if let Some(divergence) = &comparison.divergence {
                writeln!(text, "{divergence}")?;
            }
            writeln!(text)?;
        }
    }
    let [first, second] = Page::BOTH.map(|page| outcome.lit_dots(page).into());
    let cycles = outcome.cycles.unwrap_or_default();
    writeln!(text, "  ending      {}", outcome.end)?;
    writeln!(text, "  statements  {}", grouped(outcome.statements))?;
    writeln!(
        text,
        "  lit dots    {} on page 1, {} on page 2",
        grouped(first),
        grouped(second)
    )?;
    writeln!(
        text,
        "  real Apple  {} ({} cycles)",
        spoken(cycles.apple_time()),
        grouped(cycles.0)
    )?;
    writeln!(text, "  emulated    {}", spoken(comparison.times.emulated))?;
    writeln!(text, "  native      {}", spoken(comparison.times.native))?;
    if !matches!(comparison.verdict, Verdict::Undecided(_)) {
        let ratio = comparison.speed_up();
        writeln!(text, "  speed-up    {ratio:.*}x", usize::from(ratio < 10.0))?;
    }
    Ok(text)
}

/// Digits in threes, once there are more than four.
fn grouped(number: u64) -> String {
    match number {
        ..10_000 => number.to_string(),
        _ => Count::of(number).to_string(),
    }
}

fn spoken(time: Duration) -> String {
    match time.as_secs() {
        0 => format!("{:.2} ms", time.as_secs_f64() * 1000.0),
        1..60 => format!("{:.2} s", time.as_secs_f64()),
        seconds => format!("{} min {} s", seconds / 60, seconds % 60),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_numbers_are_grouped() {
        let shown = [9658, 65807, 304_117, 5_204_786_607].map(grouped);
        assert_eq!(shown, ["9658", "65,807", "304,117", "5,204,786,607"]);
    }
}
