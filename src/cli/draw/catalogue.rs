//! `hplot draw --list`.

use crate::curves::{NAMED, Named, Patience, Rotation};

pub(super) fn describe() -> String {
    let row = |name: &str, depth: &str, segments: &str, about: &str| {
        format!("{name:<16} {depth:>5} {segments:>9}  {about}\n")
    };
    let entry = |named: &Named| {
        let curve = named
            .design()
            .curve(named.depth, Rotation::NONE, Patience::Brief, &|_| {});
        let segments = curve.map(|it| it.count().to_string()).unwrap_or_default();
        row(named.name, &named.depth.to_string(), &segments, named.about)
    };
    let heading = row("NAME", "DEPTH", "SEGMENTS", "CURVE");
    [heading]
        .into_iter()
        .chain(NAMED.iter().map(entry))
        .collect()
}
