//! The arguments that choose a curve.

use std::num::NonZeroU64;

use anyhow::{Context, bail, ensure};
use clap::ArgGroup;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::subject::Subject;
use crate::cli::console;
use crate::curves::raster::Sheet;
use crate::curves::{
    Base, Depth, Design, Formula, Hint, Motif, NAMED, Named, Rotation, Seed, Stripes, Textbook,
    Variant,
};

#[derive(clap::Args)]
#[command(group(ArgGroup::new("curve").required(true)))]
pub(super) struct CurveArgs {
    /// A named curve; --list describes them
    #[arg(group = "curve", ignore_case = true, hide_possible_values = true, value_parser = names())]
    name: Option<&'static Named>,

    /// A motif of equal legs, by their headings in degrees, such as 0,60,300,0
    #[arg(
        long,
        group = "curve",
        value_name = "A,...",
        allow_hyphen_values = true
    )]
    angles: Option<String>,

    /// A motif of legs, each a length and a heading, such as 2:0,1:90,1:-90,1:0
    #[arg(
        long,
        group = "curve",
        value_name = "L:A,...",
        allow_hyphen_values = true
    )]
    legs: Option<String>,

    /// A motif of points from 0,0 to 1,0, such as '0,0 .5,.5 1,0'
    #[arg(
        long,
        group = "curve",
        value_name = "POINTS",
        allow_hyphen_values = true
    )]
    motif: Option<String>,

    /// An L-system: [angle;[step;[divisor;]]]axiom;rules;iterations
    #[arg(long, group = "curve", allow_hyphen_values = true)]
    formula: Option<String>,

    /// The start of an L-system as textbooks write it: F draws, f moves, + turns left, [ ] branch
    #[arg(
        long,
        group = "curve",
        value_name = "SYMBOLS",
        allow_hyphen_values = true
    )]
    axiom: Option<String>,

    /// With --axiom, a rule such as 'F=F+F--F+F' or 'X -> F[+X]-X'; give as many as there are
    #[arg(long, allow_hyphen_values = true)]
    rule: Vec<String>,

    /// With --axiom, how far + and - turn [default: 90]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    angle: Option<String>,

    /// With --axiom, the symbols that draw [default: F and G, or with no F every capital]
    #[arg(long, value_name = "SYMBOLS")]
    draws: Option<String>,

    /// Turn the whole curve anticlockwise; 90 stands a plant upright
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    rotate: Option<Rotation>,

    /// What a motif replaces first: line, pair, or a polygon such as triangle, hexagon-in or 7
    /// [default: line]
    #[arg(long)]
    base: Option<Base>,

    /// With --angles, how each round scales the legs [default: the ends stay 1 apart]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    ratio: Option<f64>,

    /// With --formula or --axiom, picks the choices among random rules [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<u64>,

    /// With dragon-sweep, which dragon, from 0 to 8191 [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    variant: Option<Variant>,

    /// With dragon-sweep, a contact sheet of these variants, such as 0-63
    #[arg(long, value_name = "FIRST-LAST", conflicts_with = "variant")]
    sheet: Option<Sheet>,

    /// With dragon or dragon-colored, any number of segments in place of a depth
    #[arg(
        long,
        value_name = "N",
        conflicts_with = "depth",
        allow_negative_numbers = true
    )]
    segments: Option<u64>,

    /// With dragon or dragon-colored, change colour after every N segments
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    color_every: Option<NonZeroU64>,
}

fn names() -> impl TypedValueParser<Value = &'static Named> {
    PossibleValuesParser::new(NAMED.iter().map(|named| named.name))
        .try_map(|name| Named::find(&name).ok_or("no curve has this name"))
}

impl CurveArgs {
    pub fn subject(&self, depth: Option<Depth>) -> anyhow::Result<Subject> {
        let (name, mut design, mut default_depth) = self.construction()?;
        self.check_options(&design)?;
        match &mut design {
            Design::DragonSweep(variant) => *variant = self.variant.unwrap_or(*variant),
            Design::Dragon(dragon) => {
                dragon.segments = self.segments;
                default_depth = dragon.own_depth().unwrap_or(default_depth);
                dragon.stripes = self.color_every.map_or(dragon.stripes, Stripes::Every);
            }
            Design::Motif(motif) => {
                if let Some(base) = self.base {
                    *motif = motif.clone().on(base);
                }
            }
            Design::Formula(formula) => formula.seed = self.seed.map(Seed).unwrap_or_default(),
            _ => {}
        }
        Ok(Subject {
            name: name.to_owned(),
            is_named: self.name.is_some() && self.base.is_none() && self.rotate.is_none(),
            rotation: self.rotate.unwrap_or(Rotation::NONE),
            design,
            depth: depth.unwrap_or(default_depth),
            sheet: self.sheet,
        })
    }

    /// The curve's name, design and default depth.
    fn construction(&self) -> anyhow::Result<(&'static str, Design, Depth)> {
        if let Some(named) = self.name {
            return Ok((named.name, named.design(), named.depth));
        }
        if let Some(formula) = self.l_system()? {
            let iterations = formula.iterations;
            return Ok(("formula", Design::Formula(formula), iterations));
        }
        let usable = |ratio: f64| ratio > 0.0 && ratio.is_finite();
        ensure!(self.ratio.is_none_or(usable), "--ratio must be above 0");
        let motif = match (&self.angles, &self.legs, &self.motif) {
            (Some(text), ..) => Motif::from_angles(text, self.ratio).context("--angles")?,
            (_, Some(text), _) => Motif::from_legs(text).context("--legs")?,
            (.., Some(text)) => Motif::from_points(text).context("--motif")?,
            _ => bail!("no curve was given"),
        };
        let depth = motif.default_depth();
        Ok(("motif", Design::Motif(motif), depth))
    }

    /// The L-system, in either notation, if that is what was given. Its hints are shown.
    fn l_system(&self) -> anyhow::Result<Option<Formula>> {
        let formula: Formula = match (&self.formula, &self.axiom) {
            (Some(text), _) => text.parse().context("--formula")?,
            (_, Some(axiom)) => Textbook {
                axiom,
                rules: &self.rule,
                angle: self.angle.as_deref(),
                draws: self.draws.as_deref(),
            }
            .formula()?,
            _ => return Ok(None),
        };
        formula.hints.iter().for_each(console::note);
        let is_about_notation = |hint: &Hint| *hint != Hint::NoRuleApplies;
        if self.formula.is_some() && formula.hints.iter().any(is_about_notation) {
            console::note("--axiom, --rule and --angle take an L-system as textbooks write it");
        }
        Ok(Some(formula))
    }

    /// Each option that changes a curve, and whether it was given.
    pub fn options(&self) -> [(&'static str, bool); 11] {
        [
            ("--rule", !self.rule.is_empty()),
            ("--angle", self.angle.is_some()),
            ("--draws", self.draws.is_some()),
            ("--rotate", self.rotate.is_some()),
            ("--base", self.base.is_some()),
            ("--ratio", self.ratio.is_some()),
            ("--seed", self.seed.is_some()),
            ("--variant", self.variant.is_some()),
            ("--sheet", self.sheet.is_some()),
            ("--segments", self.segments.is_some()),
            ("--color-every", self.color_every.is_some()),
        ]
    }

    fn check_options(&self, design: &Design) -> anyhow::Result<()> {
        for (option, _) in self.options().into_iter().filter(|&(_, is_given)| is_given) {
            let (applies, curves) = match option {
                "--rule" | "--angle" | "--draws" => (self.axiom.is_some(), "--axiom"),
                "--base" => (
                    matches!(design, Design::Motif(_)),
                    "--angles, --legs, --motif or a named curve that has a motif",
                ),
                "--ratio" => (self.angles.is_some(), "--angles"),
                "--seed" => (matches!(design, Design::Formula(_)), "--formula or --axiom"),
                "--variant" | "--sheet" => {
                    (matches!(design, Design::DragonSweep(_)), "dragon-sweep")
                }
                "--segments" | "--color-every" => (
                    matches!(design, Design::Dragon(_)),
                    "dragon or dragon-colored",
                ),
                _ => continue,
            };
            ensure!(applies, "{option} goes only with {curves}");
        }
        Ok(())
    }
}
