//! The named curves against their published figures.

use std::collections::BTreeMap;

use super::geometry::{Bounds, Point, point};
use super::test_support::{assert_near, length, named, segments};
use super::{Count, NAMED, Named, Segment};

#[derive(serde::Deserialize)]
struct Figures {
    depth: u16,
    segments: usize,
    length_over_diameter: f64,
    distinct_vertices: usize,
}

fn ends(segments: &[Segment]) -> Vec<Point> {
    segments.iter().flat_map(|it| [it.from, it.to]).collect()
}

/// Ends within `tolerance` of each other are one vertex.
fn distinct(mut points: Vec<Point>, tolerance: f64) -> Vec<Point> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x));
    let mut kept: Vec<Point> = Vec::new();
    for z in points {
        let mut nearby = kept.iter().rev().take_while(|it| z.x - it.x <= tolerance);
        if !nearby.any(|&it| (z - it).length() <= tolerance) {
            kept.push(z);
        }
    }
    kept
}

fn diameter(points: &[Point]) -> f64 {
    let mut greatest: f64 = 0.0;
    for (place, &a) in points.iter().enumerate() {
        for &b in &points[..place] {
            greatest = greatest.max((a - b).dot(a - b));
        }
    }
    greatest.sqrt()
}

#[test]
fn every_recorded_figure_holds() {
    let recorded = include_str!("../../fixtures/curves.json");
    let recorded: BTreeMap<String, [Figures; 2]> = serde_json::from_str(recorded).unwrap();
    assert_eq!(recorded.len(), 14);
    for (name, cases) in recorded {
        assert_eq!(Named::find(&name).unwrap().depth.0, cases[1].depth);
        for case in cases {
            let segments = segments(&named(&name, case.depth));
            let diameter = diameter(&distinct(ends(&segments), 1e-12));
            let vertices = distinct(ends(&segments), 1e-8 * diameter).len();
            let expected = (case.segments, case.distinct_vertices);
            assert_eq!((segments.len(), vertices), expected, "{name}");
            let ratio = length(&segments) / diameter;
            assert!((ratio - case.length_over_diameter).abs() < 1e-8, "{name}");
        }
    }
}

#[test]
fn counts_lengths_and_boxes_are_as_published() {
    type Row = (&'static str, fn(u32) -> u64, f64, [f64; 4]);
    #[rustfmt::skip]
    let table: [Row; 14] = [
        ("ternary", |d| (3u64.pow(d + 1) - 3) / 2, 7.5, [-0.75, -1.299, 1.5, 1.299]),
        ("h", |d| 2u64.pow(d + 2) - 2, 8.8284, [-1.5, -0.707, 1.5, 0.707]),
        ("star", |d| 5 * 4u64.pow(d - 1), 11.0, [0.0, -0.4531, 1.0, 0.498]),
        ("square", |d| 4 * 3u64.pow(d - 1), 8.0, [0.0, -0.5, 1.0, 0.5]),
        ("ice", |d| 4u64.pow(d), 2.7778, [0.0, 0.0, 1.0, 0.3333]),
        ("torn-square", |d| 4 * 4u64.pow(d), 12.7544, [0.0, 0.0, 1.0, 1.0]),
        ("tree", |d| 4 * (2u64.pow(d) - 1), 9.6569, [-1.0, -0.5, 1.0, 1.5]),
        ("koch", |d| 4u64.pow(d), 1.7778, [0.0, 0.0, 1.0, 0.2887]),
        ("island", |d| 4 * 3u64.pow(d), 7.2, [-0.2, -0.2, 1.2, 1.2]),
        ("levy", |d| 2u64.pow(d), 2.0, [0.0, 0.0, 1.0, 0.5]),
        ("cross", |d| 5u64.pow(d), 2.7778, [0.0, 0.0, 1.0, 0.4444]),
        ("dragon", |d| 2u64.pow(d), 4.0, [0.0, -1.0, 2.0, 0.0]),
        ("mountain", |d| 4 * 4u64.pow(d), 11.84, [-0.35, -1.35, 1.35, 0.35]),
        ("sierpinski", |d| 3u64.pow(d + 1), 6.75, [0.0, 0.0, 1.0, 0.866]),
    ];
    for (name, count, expected_length, [left, bottom, right, top]) in table {
        for depth in [1, 2, 5, 27] {
            let expected = Count::of(count(depth.into()));
            assert_eq!(named(name, depth).count(), expected, "{name} {depth}");
        }
        let segments = segments(&named(name, 2));
        assert!((length(&segments) - expected_length).abs() < 1e-4, "{name}");
        let bounds = Bounds::around(ends(&segments));
        assert_near(bounds.min, point(left, bottom), 2e-4);
        assert_near(bounds.max, point(right, top), 2e-4);
    }
}

#[test]
fn the_bounds_found_without_walking_are_those_of_a_walk() {
    for entry in &NAMED {
        let curve = named(entry.name, entry.depth.0);
        let walked = Bounds::around(ends(&segments(&curve)));
        assert_near(curve.bounds().min, walked.min, 1e-8);
        assert_near(curve.bounds().max, walked.max, 1e-8);
    }
}

#[test]
fn every_curve_builds_at_the_greatest_depth() {
    for entry in &NAMED {
        let deepest = named(entry.name, 1000);
        assert!(deepest.count().exceeds(u64::MAX), "{}", entry.name);
        let extent = deepest.bounds().extent();
        assert!(extent.is_in_range() && extent.x > 0.9, "{}", entry.name);
    }
    assert_eq!(named("h", 40).count(), Count::of((1 << 42) - 2));
}

#[test]
fn the_pairs_come_back_and_the_square_has_four_sides() {
    for (name, single, sides) in [
        ("ice-pair", "ice", 2),
        ("koch-pair", "koch", 2),
        ("levy-square", "levy", 4),
    ] {
        let (whole, side) = (segments(&named(name, 3)), segments(&named(single, 3)));
        assert_eq!(whole.len(), sides * side.len());
        assert_eq!(whole[..side.len()], side);
        assert_near(whole[whole.len() - 1].to, Point::ZERO, 1e-12);
    }
}
