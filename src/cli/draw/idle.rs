//! Notes on options that change nothing in what was asked for.

use super::output::Format;
use super::subject::Subject;
use super::{Args, LookArgs};
use crate::cli::console;
use crate::curves::Design;

impl Args {
    pub(super) fn note_options_beside_list(&self) {
        let own = [
            ("--depth", self.depth.is_some()),
            ("--output", self.output.is_some()),
            ("--verify", self.verify),
        ];
        let all = own
            .into_iter()
            .chain(self.curve.options())
            .chain(self.look.options());
        all.filter(|&(_, is_given)| is_given)
            .for_each(|(option, _)| note(option, "--list"));
    }

    /// `format` is that of the file to be written, if there is one.
    pub(super) fn note_idle_options(&self, subject: &Subject, format: Option<Format>) {
        let no_picture = match format {
            Some(Format::Csv) => Some("a .csv file"),
            Some(Format::Listing) => Some("a listing"),
            None if self.verify => Some("--verify"),
            _ => None,
        };
        if let Some(target) = no_picture {
            let given = self
                .look
                .options()
                .into_iter()
                .filter(|&(_, is_given)| is_given);
            given.for_each(|(option, _)| note(option, target));
        }
        let (is_random, is_fixed) = match &subject.design {
            Design::Formula(formula) => (formula.is_random(), !formula.grows()),
            _ => (false, false),
        };
        let is_given = |option| self.curve.options().contains(&(option, true));
        let has_listing = self.verify || format == Some(Format::Listing);
        // A listing keeps the curve's own colours, whatever the picture beside it shows.
        let is_all_gradient = self.look.gradient && no_picture.is_none() && !has_listing;
        for (option, is_idle, target) in [
            (
                "--light",
                self.look.light && format == Some(Format::Svg),
                "an .svg file, which is always inked for white",
            ),
            (
                "--seed",
                is_given("--seed") && !is_random,
                "rules that leave nothing to chance",
            ),
            (
                "--depth",
                self.depth.is_some() && is_fixed,
                "an axiom that no rule changes",
            ),
            (
                "--color-every",
                is_given("--color-every") && is_all_gradient,
                "a picture with --gradient",
            ),
            (
                "--rotate",
                is_given("--rotate") && has_listing && subject.design.is_sweep(),
                "a sweep's listing, which keeps Carlson's place on the screen",
            ),
        ] {
            if is_idle {
                note(option, target);
            }
        }
    }
}

impl LookArgs {
    /// Each option, and whether it was given.
    fn options(&self) -> [(&'static str, bool); 4] {
        [
            ("--size", self.size.is_some()),
            ("--gradient", self.gradient),
            ("--line-width", self.line_width.is_some()),
            ("--light", self.light),
        ]
    }
}

fn note(option: &str, target: &str) {
    console::note(format_args!("{option} has no effect on {target}"));
}
