//! Each construction against its definition, written out the slow way.

use std::collections::HashSet;

use super::{Base, Dragon, Motif, Stripes, Variant};
use crate::curves::color::Color;
use crate::curves::geometry::{Point, point};
use crate::curves::test_support::{
    assert_near, assert_same, curve, formula, length, named, segments,
};
use crate::curves::{Design, Segment};

fn drawn(motif: Motif, depth: u16) -> Vec<Segment> {
    segments(&curve(&Design::Motif(motif), depth))
}

fn walk(steps: impl IntoIterator<Item = Point>) -> Vec<Segment> {
    let mut pen = Point::ZERO;
    let segment = |step| {
        let (from, color) = (pen, Color::default());
        pen += step;
        Segment {
            from,
            to: pen,
            color,
        }
    };
    steps.into_iter().map(segment).collect()
}

fn dragon(count: u64, stripes: Stripes) -> Vec<Segment> {
    let segments = Some(count);
    let design = Design::Dragon(Dragon { segments, stripes });
    curve(&design, 0).segments().collect()
}

#[test]
fn the_four_constructions_agree_on_koch() {
    let koch = segments(&named("koch", 4));
    assert_near(koch[255].to, Point::ONE, 1e-14);
    let apex = format!("0,0 1/3,0 .5,{} 2/3,0 1,0", 3f64.sqrt() / 6.0);
    for motif in [
        Motif::from_angles("0,60,300,0", None),
        Motif::from_legs("1:0,1:60,1:-60,1:0"),
        Motif::from_points(&apex),
    ] {
        assert_same(&drawn(motif.unwrap(), 4), &koch, 1e-14);
    }
    let by_formula = formula("60000;0;300;F;[F-F++F-F];4");
    assert_same(&segments(&by_formula), &koch, 1e-14);
}

#[test]
fn a_digit_sum_adds_the_headings_of_the_digits() {
    let sixth = drawn(Motif::from_angles("0,60,300,0", None).unwrap(), 2)[6];
    assert_near(sixth.to - sixth.from, point(1.0 / 9.0, 0.0), 1e-15);

    let angles = [10.0, -75.0, 40.0];
    let heading = |n: usize| [n / 9, n / 3 % 3, n % 3].map(|it| angles[it]).iter().sum();
    let expected = walk((0..27).map(|n| Point::toward(heading(n)) * 0.125));
    let slanted = Motif::from_angles("10,-75,40", Some(0.5)).unwrap();
    assert_same(&drawn(slanted, 3), &expected, 1e-14);
}

#[test]
fn an_odometer_ends_at_one_even_if_its_legs_slant() {
    let steps = drawn(Motif::from_legs("2:0,1:90,1:-90,1:0").unwrap(), 2);
    assert_eq!((steps.len(), steps[0].from), (16, Point::ZERO));
    assert!((length(&steps) - 25.0 / 9.0).abs() < 1e-14);
    assert_near(steps[0].to, point(4.0, 0.0) / 9.0, 1e-15);
    assert_near(steps[1].to, point(4.0, 2.0) / 9.0, 1e-15);

    let slanted = Motif::from_legs("2:0,1:90").unwrap();
    assert_same(&drawn(slanted.clone(), 0), &walk([Point::ONE]), 0.0);
    assert_near(drawn(slanted, 9)[511].to, Point::ONE, 1e-14);
    assert!(Motif::from_legs("1:0,1:120,1:240").is_err());
}

#[test]
fn the_square_bases_go_round_opposite_ways() {
    let (right, up) = (Point::ONE, Point::I);
    let on = |base| drawn(Motif::from_points("0,0 .5,.5 1,0").unwrap().on(base), 0);
    assert_same(&on(Base::Inward(4)), &walk([right, up, -right, -up]), 0.0);
    assert_same(&on(Base::Outward(4)), &walk([right, -up, -right, up]), 0.0);
}

#[test]
fn the_ice_has_its_side_tips_at_seven_and_eleven_eighteenths() {
    let ice = segments(&named("ice", 2));
    assert_near(ice[5].to, point(7.0, 3.0) / 18.0, 1e-15);
    assert_near(ice[9].to, point(11.0, 3.0) / 18.0, 1e-15);
}

#[test]
fn the_points_of_the_ternary_and_the_h_are_numbered_level_by_level() {
    let check = |segments: &[Segment], ways: usize, offset: fn(usize, i32) -> Point| {
        let mut levels: Vec<i32> = Vec::new();
        for (n, segment) in segments.iter().enumerate() {
            let parent = (n / ways).checked_sub(1);
            levels.push(parent.map_or(0, |it| levels[it] + 1));
            let from = parent.map_or(Point::ZERO, |it| segments[it].to);
            assert_near(segment.from, from, 1e-14);
            assert_near(segment.to, from + offset(n, levels[n]), 1e-14);
        }
    };
    let (ternary, h) = (segments(&named("ternary", 4)), segments(&named("h", 6)));
    check(&ternary, 3, |n, k| {
        Point::toward(120.0 * n as f64) / 2f64.powi(k)
    });
    check(&h, 2, |n, k| {
        let heading = 90 * (k % 2) + 180 * (n % 2) as i32;
        Point::toward(heading.into()) / 2f64.powi(k).sqrt()
    });
    for child in &ternary[15..=17] {
        assert_near(child.from, ternary[4].to, 1e-14);
    }
    assert_near(h[23].to, h[10].to - Point::I / 8f64.sqrt(), 1e-14);
}

#[test]
fn the_trees_squares_lean_as_tabulated() {
    let edges = segments(&named("tree", 4));
    let leans = [0.0, 45.0, -45.0, 90.0, 0.0, 0.0, -90.0, 135.0, 45.0, 45.0];
    for (square, clockwise) in edges.chunks(4).zip(leans) {
        let base = square[0].to - square[0].from;
        assert_near(base / base.length(), Point::toward(-clockwise), 1e-14);
    }
    let ninth = &edges[32..36];
    assert_eq!((ninth[0].from + ninth[2].from) * 0.5, point(1.75, 1.5));
}

#[test]
fn a_stars_step_grows_with_the_powers_that_divide_its_number() {
    for (name, period, turn, ratio) in [("star", 4u32, 144, 0.4f64), ("square", 3, 90, 0.5)] {
        let step = |n: u32| {
            let f = (0..=3).rev().find(|&f| n.is_multiple_of(period.pow(f)));
            Point::toward(-f64::from(turn * n)) * ratio.powi(3 - f.unwrap() as i32)
        };
        let expected = walk((0..(period + 1) * period.pow(3)).map(step));
        assert_same(&segments(&named(name, 4)), &expected, 1e-13);
        assert_near(expected[expected.len() - 1].to, Point::ZERO, 1e-13);
    }
}

#[test]
fn the_dragon_turns_by_the_odd_part_of_the_step_and_repeats_no_edge() {
    let mut heading = -Point::I;
    let expected = walk((0..25_000u32).map(|n| {
        if n > 0 {
            let left = (n >> n.trailing_zeros()) % 4 == 1;
            heading = heading * if left { Point::I } else { -Point::I };
        }
        heading
    }));
    for count in [0, 1, 2, 3, 1000, 1024, 25_000] {
        assert_eq!(dragon(count as u64, Stripes::None), expected[..count]);
    }
    assert_eq!(segments(&named("dragon", 10)), expected[..1024]);
    assert_eq!(expected[999].to, point(34.0, 2.0));
    assert_eq!(expected[24_999].to, point(-78.0, -54.0));
    let middle = |it: &Segment| [it.from.x + it.to.x, it.from.y + it.to.y].map(|it| it as i64);
    assert_eq!(
        expected.iter().map(middle).collect::<HashSet<_>>().len(),
        25_000
    );
}

#[test]
fn the_colored_dragon_changes_colour_where_bretls_does() {
    for (count, run) in [(1000, 50), (25_000, 1000)] {
        for (n, segment) in (0..).zip(dragon(count, Stripes::Fitted)) {
            assert_eq!(segment.color, Color::nth(n / run));
        }
    }
}

#[test]
fn the_dragon_sweeps_all_differ_and_share_their_ends() {
    let mut paths = HashSet::new();
    for variant in Variant::STANDARD.through("127".parse().unwrap()) {
        let path = segments(&curve(&Design::DragonSweep(variant), 8));
        assert_eq!((path[0].from, path[255].to), (Point::ZERO, Point::ONE));
        paths.insert(format!("{path:?}"));
    }
    assert_eq!(paths.len(), 128);
}

#[test]
fn the_snowflake_sweep_is_unbroken_and_never_touches_itself() {
    let path = segments(&named("snowflake-sweep", 4));
    assert!(path.windows(2).all(|pair| pair[0].to == pair[1].from));
    assert_near(path[2400].to, -Point::ONE, 1e-14);
    let place = |it: &Segment| [it.to.x, it.to.y].map(|at| (at * 1e4).round() as i64);
    assert_eq!(path.iter().map(place).collect::<HashSet<_>>().len(), 2401);
}
