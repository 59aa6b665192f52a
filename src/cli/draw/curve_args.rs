//! The arguments that choose a curve.

use std::num::NonZeroU64;

use anyhow::{Context, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, ValueEnum};

use super::subject::Subject;
use crate::cli::console;
use crate::curves::raster::Sheet;
use crate::curves::{Base, Depth, Design, Formula, Motif, NAMED, Named, Seed, Stripes, Variant};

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

    /// What a motif replaces first [default: line]
    #[arg(long)]
    base: Option<BaseName>,

    /// With --angles, how each round scales the legs [default: the ends stay 1 apart]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    ratio: Option<f64>,

    /// With --formula, picks the choices among random rules [default: 0]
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

#[derive(Clone, Copy, ValueEnum)]
enum BaseName {
    Line,
    In,
    Out,
    Pair,
}

impl From<BaseName> for Base {
    fn from(name: BaseName) -> Self {
        match name {
            BaseName::Line => Self::Line,
            BaseName::In => Self::In,
            BaseName::Out => Self::Out,
            BaseName::Pair => Self::Pair,
        }
    }
}

impl CurveArgs {
    pub fn subject(self, depth: Option<Depth>) -> anyhow::Result<Subject> {
        let (name, mut design, mut default_depth) = self.construction()?;
        self.check_options(&design)?;
        match &mut design {
            Design::DragonSweep(variant) => *variant = self.variant.unwrap_or(*variant),
            Design::Dragon(dragon) => {
                dragon.segments = self.segments;
                default_depth = dragon.own_depth().unwrap_or(default_depth);
                dragon.stripes = self.color_every.map_or(dragon.stripes, Stripes::Every);
            }
            Design::Formula(formula) => formula.seed = self.seed.map(Seed).unwrap_or_default(),
            _ => {}
        }
        Ok(Subject {
            name: name.to_owned(),
            is_named: self.name.is_some(),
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
        if let Some(text) = &self.formula {
            let formula: Formula = text.parse().context("--formula")?;
            if formula.has_stray_colon() {
                console::note("a rule whose second character is not `:` is a body for F");
            }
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
        let motif = motif.on(self.base.map_or(Base::Line, Base::from));
        let depth = motif.default_depth();
        Ok(("motif", Design::Motif(motif), depth))
    }

    fn check_options(&self, design: &Design) -> anyhow::Result<()> {
        let own_motif = matches!(design, Design::Motif(_)) && self.name.is_none();
        let motif = (own_motif, "--angles, --legs or --motif");
        let angles = (self.angles.is_some(), "--angles");
        let formula = (self.formula.is_some(), "--formula");
        let sweep = (matches!(design, Design::DragonSweep(_)), "dragon-sweep");
        let dragon = (
            matches!(design, Design::Dragon(_)),
            "dragon or dragon-colored",
        );
        for (option, given, (applies, curves)) in [
            ("--base", self.base.is_some(), motif),
            ("--ratio", self.ratio.is_some(), angles),
            ("--seed", self.seed.is_some(), formula),
            ("--variant", self.variant.is_some(), sweep),
            ("--sheet", self.sheet.is_some(), sweep),
            ("--segments", self.segments.is_some(), dragon),
            ("--color-every", self.color_every.is_some(), dragon),
        ] {
            ensure!(applies || !given, "{option} goes only with {curves}");
        }
        Ok(())
    }
}
