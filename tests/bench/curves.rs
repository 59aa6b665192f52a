//! The rows about drawing curves, against the C turtle in `turtle.c`.

use crate::Row;
use crate::measure::{Bench, HPLOT, side_by_side};

const SIDE: usize = 2048;
const TURTLE_SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/bench/turtle.c");
const TURTLE_ARGUMENTS: [&str; 6] = ["24", "out.pgm", "4", "FX", "X=X+YF+", "Y=-FX-Y"];
/// Pictures are compared on a grid this coarse, since their margins and smoothing differ.
const GRID: usize = 64;
const LEAST_OVERLAP: f64 = 0.95;

pub fn formula(depth: u8) -> String {
    format!("Fx;x:x+yF+,y:-Fx-y;{depth}")
}

pub fn dragon_rows(bench: &Bench) -> [Row; 2] {
    bench.run(
        "gcc",
        &["-O3", "-march=native", TURTLE_SOURCE, "-o", "turtle", "-lm"],
    );
    let draw = |depth: u8| {
        let formula = formula(depth);
        let output = format!("{depth}.png");
        bench.run(
            HPLOT,
            &[
                "draw",
                "--formula",
                &formula,
                "--size",
                "2048x2048",
                "-o",
                &output,
            ],
        )
    };
    let walk = || bench.run(bench.path("turtle"), &TURTLE_ARGUMENTS);
    let [shallow, deep, turtle] = side_by_side(3, [&|| draw(24), &|| draw(40), &walk]);

    // The turtle's `+` turns the other way and its y runs down, which comes to the same picture.
    let grey = bench.read("out.pgm");
    let walked: Vec<bool> = grey[grey.len() - SIDE * SIDE..]
        .iter()
        .map(|&it| it > 0)
        .collect();
    for name in ["24.png", "40.png"] {
        let (width, ink) = bench.read_ink(name);
        assert_eq!((width, ink.len()), (SIDE, SIDE * SIDE));
        let overlap = overlap(&silhouette(&ink), &silhouette(&walked));
        assert!(
            overlap >= LEAST_OVERLAP,
            "{name} overlaps the turtle's by {overlap}"
        );
    }
    let (ratio, growth) = (
        shallow.times_faster_than(turtle),
        shallow.times_faster_than(deep),
    );
    [
        Row {
            work: "`draw`: dragon of 24 iterations, 2048x2048".into(),
            ours: shallow.to_string(),
            baseline: format!("{turtle} C turtle"),
            result: format!("{ratio:.1}x, {:.0} MB", shallow.megabytes),
            target: "3x, 64 MB",
            met: ratio >= 3.0 && shallow.megabytes < 64.0,
        },
        Row {
            work: "`draw`: the same at 40".into(),
            ours: deep.to_string(),
            baseline: format!("{shallow} at 24"),
            result: format!("{growth:.2} of the time"),
            target: "2",
            met: growth <= 2.0,
        },
    ]
}

/// Which cells hold ink, of a grid laid over the ink's bounding box.
fn silhouette(ink: &[bool]) -> Vec<bool> {
    let points = || {
        (0..ink.len())
            .filter(|&at| ink[at])
            .map(|at| [at % SIDE, at / SIDE])
    };
    let ranges = [0, 1].map(|axis| {
        let along = || points().map(|point| point[axis]);
        along().min().unwrap()..along().max().unwrap() + 1
    });
    let mut cells = vec![false; GRID * GRID];
    for point in points() {
        let [x, y] =
            [0, 1].map(|axis| (point[axis] - ranges[axis].start) * GRID / ranges[axis].len());
        cells[y * GRID + x] = true;
    }
    cells
}

fn overlap(left: &[bool], right: &[bool]) -> f64 {
    let count = |wanted: fn(bool, bool) -> bool| {
        left.iter()
            .zip(right)
            .filter(|(a, b)| wanted(**a, **b))
            .count()
    };
    count(|a, b| a && b) as f64 / count(|a, b| a || b) as f64
}
