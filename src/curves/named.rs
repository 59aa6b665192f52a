//! The curves that have names: Thomas Bretl's, and Paul Carlson's two sweeps.

use super::families::{Base, Branching, Dragon, Motif, Star, Stripes, Variant};
use super::{Depth, Design};

#[derive(Debug)]
pub(crate) struct Named {
    pub name: &'static str,
    /// The depth drawn unless another is asked for.
    pub depth: Depth,
    pub about: &'static str,
    design: fn() -> Design,
}

impl Named {
    pub fn find(name: &str) -> Option<&'static Self> {
        NAMED.iter().find(|it| it.name.eq_ignore_ascii_case(name))
    }

    pub fn design(&self) -> Design {
        (self.design)()
    }
}

const ICE: &str = "0,0 1/2,0 1/2,1/3 1/2,0 1,0";
const KOCH: &str = "0,60,-60,0";
const LEVY: &str = "0,0 .5,.5 1,0";

fn points(text: &str, base: Base) -> Design {
    let motif = Motif::from_points(text).expect("the named motifs are well formed");
    Design::Motif(motif.on(base))
}

fn angles(text: &str, base: Base) -> Design {
    let motif = Motif::from_angles(text, None).expect("the named motifs are well formed");
    Design::Motif(motif.on(base))
}

const fn named(
    name: &'static str,
    depth: u16,
    about: &'static str,
    design: fn() -> Design,
) -> Named {
    Named {
        name,
        depth: Depth(depth),
        about,
        design,
    }
}

pub(crate) static NAMED: [Named; 21] = [
    named("ternary", 5, "three spokes, halved at every tip", || {
        Design::Branching(Branching::ternary())
    }),
    named("h", 10, "a bar with a crossbar at each end", || {
        Design::Branching(Branching::h())
    }),
    named("star", 5, "a pentagram with stars at its points", || {
        Design::Star(Star::PENTAGRAM)
    }),
    named("square", 7, "a square with squares at its corners", || {
        Design::Star(Star::SQUARE)
    }),
    named("ice", 5, "frost: a spike on every segment", || {
        points(ICE, Base::Line)
    }),
    named("ice-pair", 5, "two ice curves, back to back", || {
        points(ICE, Base::Pair)
    }),
    named("torn-square", 5, "a square torn from each side", || {
        points("0,0 .45,0 .5,.44 .55,0 1,0", Base::Inward(4))
    }),
    named("tree", 9, "the Pythagoras tree of squares", || {
        Design::Branching(Branching::tree())
    }),
    named("koch", 5, "the Koch curve", || angles(KOCH, Base::Line)),
    named("koch-pair", 5, "two Koch curves, back to back", || {
        angles(KOCH, Base::Pair)
    }),
    named(
        "koch-snowflake",
        5,
        "three Koch curves round a triangle",
        || angles(KOCH, Base::Outward(3)),
    ),
    named("island", 6, "a zigzag coast round a square", || {
        points("0,0 .4,.2 .6,-.2 1,0", Base::Inward(4))
    }),
    named("levy", 12, "the Lévy C curve", || points(LEVY, Base::Line)),
    named("levy-square", 10, "four Lévy curves on a square", || {
        points(LEVY, Base::Inward(4))
    }),
    named("cross", 5, "a square bump on every segment", || {
        angles("0,90,0,-90,0", Base::Line)
    }),
    named("dragon", 10, "the paper-folding dragon", || {
        Design::Dragon(Dragon::default())
    }),
    named("dragon-colored", 10, "the dragon in coloured runs", || {
        Design::Dragon(Dragon {
            segments: None,
            stripes: Stripes::Fitted,
        })
    }),
    named("mountain", 5, "twin peaks round a square", || {
        points("0,0 .25,.35 .5,0 .75,.35 1,0", Base::Outward(4))
    }),
    named("sierpinski", 6, "Sierpinski's triangle", || {
        Design::Branching(Branching::sierpinski())
    }),
    named("dragon-sweep", 14, "Carlson's 8,192 dragons", || {
        Design::DragonSweep(Variant::STANDARD)
    }),
    named("snowflake-sweep", 4, "Carlson's filled snowflake", || {
        Design::SnowflakeSweep
    }),
];
