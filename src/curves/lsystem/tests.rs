//! Formulas against their check values, and compiled figures against the plain turtle.

use proptest::prelude::*;

use super::turtle::{Expansion, Turtle};
use super::{Formula, Seed};
use crate::curves::color::Color;
use crate::curves::curve::Shape;
use crate::curves::geometry::{Bounds, Point, point};
use crate::curves::test_support::{assert_near, assert_same, formula, segments};
use crate::curves::{Count, CurveError, Design, Patience, Rotation, Segment};
use crate::test_support::seeded;

fn expanded(text: &str, seed: u64) -> String {
    let mut formula: Formula = text.parse().unwrap();
    formula.seed = Seed(seed);
    let symbols = Expansion::new(&formula, formula.iterations);
    symbols.map(|it| formula.letter(it).character).collect()
}

fn refusal(text: &str) -> CurveError {
    let formula: Formula = text.parse().unwrap();
    let depth = formula.iterations;
    let built = Design::Formula(formula).curve(depth, Rotation::NONE, Patience::Long, &|_| {});
    built.err().unwrap()
}

#[test]
fn an_iteration_rewrites_every_symbol_at_once() {
    for (text, expected) in [
        ("F;F:FGF,G:GGG;2", "FGFGGGFGF"),
        ("a;a:bF,b:aG;1", "bF"),
        ("a;a:bF,b:aG;2", "aGF"),
        ("a;a:bF,b:aG;3", "bFGF"),
        ("F+F;+:-+é,é:;2", "F--+éF"),
        ("FG;F:;1", "G"),
        ("FG;;5", "FG"),
        (";F;5", ""),
    ] {
        assert_eq!(expanded(text, 0), expected, "{text}");
    }
}

#[test]
fn all_four_forms_give_the_same_closed_curve() {
    let expected = segments(&formula("F+F+F+F;F-F+F+F-F;4"));
    assert_eq!((expected.len(), expected[2499].to), (2500, Point::ZERO));
    for prefix in ["", "90000;", "90000;22500;", "90000;22500;200;"] {
        for rest in ["F+F+F+F;F-F+F+F-F;4", "A+A+A+A;A:A-A+A+A-A;4"] {
            let curve = formula(&format!("{prefix}{rest}"));
            assert_eq!(segments(&curve), expected);
            let Bounds { min, max } = curve.bounds();
            assert_eq!((min, max), (point(-40.0, -121.0), point(121.0, 40.0)));
        }
    }
}

#[test]
fn every_command_does_what_it_should() {
    let expected = [
        ((0.0, 0.0), (1.0, 0.0), 0),
        ((1.0, 0.0), (1.0, -0.5), 1),
        ((1.0, 0.0), (1.3536, -0.3536), 2),
        ((1.3536, 1.0607), (0.6464, 1.7678), 6),
    ];
    let expected = expected.map(|(from, to, color)| Segment {
        from: point(from.0, from.1),
        to: point(to.0, to.1),
        color: Color::nth(color),
    });
    let drawn = segments(&formula("90000;45000;200;F(+[1F)}-<B]S{+>>>Jx-G;;0"));
    assert_same(&drawn, &expected, 1e-4);

    let defaults = segments(&formula("))}-[F;;0"));
    assert_near(defaults[0].to, Point::toward(112.5) * 0.5, 1e-15);
}

#[test]
fn random_rules_are_fair_repeatable_and_kept_as_the_depth_grows() {
    let coins = format!("{};x:a,x:b,x:c,a:A;", "x".repeat(3000));
    let tossed = expanded(&format!("{coins}1"), 7);
    for face in ['a', 'b', 'c'] {
        assert!((900..1100).contains(&tossed.matches(face).count()));
    }
    assert_eq!(expanded(&format!("{coins}1"), 7), tossed);
    assert_ne!(expanded(&format!("{coins}1"), 8), tossed);
    assert_eq!(expanded(&format!("{coins}2"), 7), tossed.replace('a', "A"));
}

#[test]
fn only_formulas_whose_pieces_vary_are_walked() {
    for (text, walked) in [
        ("F;F(+F)F;5", false),
        (")F(;F}+[F<;5", false),
        ("F;FF,FF;5", false),
        ("F;FF,F+F;5", true),
        ("aFb;a:(+a,b:)Fb;5", true),
    ] {
        assert_eq!(
            matches!(formula(text).shape, Shape::Walk(_)),
            walked,
            "{text}"
        );
    }
    let dragon = formula("Fx;x:x+yF+,y:-Fx-y;60");
    assert_eq!(dragon.count(), Count::of(1 << 60));
    assert!(formula("x;x:xx;1000").is_empty());
}

#[test]
fn what_cannot_be_done_is_refused() {
    let too_long = refusal("F;FF,F+F;100");
    assert!(matches!(too_long, CurveError::OverLimit { count, .. } if count.exceeds(u64::MAX)));
    assert!(matches!(refusal("F;FFF;1000"), CurveError::TooLarge));
    assert!(matches!(
        refusal("x);x:(x(x;21"),
        CurveError::StackTooDeep(_)
    ));
}

#[test]
fn a_fault_is_pointed_at() {
    for (text, column) in [
        ("", 0),
        ("F;FF", 4),
        ("F;FF;x", 5),
        ("F;FF;-1", 5),
        ("F;FF;1001", 5),
        ("60.5;F;FF;1", 0),
        ("1;;F;FF;1", 2),
        ("1;2;0;F;FF;1", 4),
        ("1;2;3;F;FF;1;7", 13),
    ] {
        let shown = text.parse::<Formula>().unwrap_err().to_string();
        let caret = shown.lines().last().unwrap().find('^');
        assert_eq!(caret, Some(2 + column), "{shown}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_compiled_formula_draws_what_the_turtle_does(
        angle in prop::sample::select(vec![90_000, -60_000, 25_714]),
        text in concat!(
            r"[Fx()]{1,3};",
            r"F:[-+FGBSx<>03\[\]{}]{0,4}(\([-+FGx<{\[]{1,3}\))?[-+FG]{0,2},",
            r"x:[-+FGx}]{0,4},[G+<\[]:[-+FJx>]{0,3};[0-4]",
        ),
    ) {
        let text = format!("{angle};10000;150;{text}");
        let (curve, parsed) = (formula(&text), text.parse::<Formula>().unwrap());
        let walked: Vec<Segment> = Turtle::new(&parsed, parsed.iterations, Rotation::NONE).collect();
        let bounds = Bounds::around(walked.iter().flat_map(|it| [it.from, it.to]));
        let tolerance = 1e-8 * (1.0 + bounds.min.span() + bounds.max.span());
        assert_same(&segments(&curve), &walked, tolerance);
        assert_near(curve.bounds().min, bounds.min, tolerance);
        assert_near(curve.bounds().max, bounds.max, tolerance);
        prop_assert!(curve.is_colored() || walked.iter().all(|it| it.color == Color::default()));
    }
}
