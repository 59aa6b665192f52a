//! Choosing a curve: bases, the textbooks' notation, rotation, and the notes that help with them.

use super::rows;
use crate::support::Scratch;

#[track_caller]
fn assert_same_path(curve: &str, expected: &[Vec<f64>]) {
    let (found, expected) = (rows(curve).concat(), expected.concat());
    assert!(
        !found.is_empty() && found.len() == expected.len(),
        "{curve}"
    );
    assert!(
        found
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() < 1e-9),
        "{curve}"
    );
}

/// What `draw` says on standard error, where it succeeds.
fn notes(arguments: &str) -> String {
    Scratch::with(&[])
        .hplot(&format!("draw {arguments}"))
        .expect(0, &[])
        .stderr
}

#[test]
fn the_snowflake_is_three_koch_curves_that_point_out_of_a_triangle() {
    let area = |curve: &str| -> f64 {
        rows(curve)
            .iter()
            .map(|it| it[0] * it[3] - it[2] * it[1])
            .sum::<f64>()
            .abs()
            / 2.0
    };
    let triangle = 3f64.sqrt() / 4.0;
    assert!((area("koch-snowflake --depth 1") / triangle - 4.0 / 3.0).abs() < 1e-12);
    assert!((area("koch --base triangle-in --depth 1") / triangle - 2.0 / 3.0).abs() < 1e-12);
    assert!((area("levy --base hexagon --depth 0") / triangle - 6.0).abs() < 1e-12);
    assert_same_path(
        "--angles 0,60,-60,0 --base 3 --depth 5",
        &rows("koch-snowflake"),
    );
    assert_same_path("levy --base square-in --depth 10", &rows("levy-square"));
}

#[test]
fn a_textbooks_system_draws_what_the_formula_for_it_does() {
    for (textbook, formula) in [
        (
            "F--F--F --rule F=F+F--F+F --angle 60",
            "60000;F++F++F;F-F++F-F",
        ),
        (
            "X --rule (X\t→\tF[+X]−X),\t(F\t→\tFF) --angle 22.5°",
            "22500;x;x:F(-x)+x,F:FF",
        ),
        (
            "A --rule A->B-A-B --rule B->A+B+A --angle 180/3",
            "60000;A;A:C+A+C,C:A-C-A",
        ),
        ("A --rule A:+BF-A;B::=-AG|f", "a;a:-bF+a,b:+aG++S"),
        ("0 --rule 0=1[+0]-0,1=11 --draws 01", "F;F:G(-F)+F,G:GG"),
        ("F --rule F=F+F --rule F=F-F", "F;F-F,F+F"),
    ] {
        let expected = rows(&format!("--formula {formula};3"));
        assert_same_path(&format!("--axiom {textbook} --depth 3"), &expected);
        assert_eq!(notes(&format!("--axiom {textbook} -o a.csv")), "");
    }
    assert_eq!(rows("--axiom F --rule F=F+F--F+F").len(), 4096);
}

#[test]
fn rotation_turns_every_kind_of_curve_and_its_listing() {
    let (sine, cosine) = 30f64.to_radians().sin_cos();
    let turned = |x: f64, y: f64| [x * cosine - y * sine, x * sine + y * cosine];
    for curve in [
        "koch-snowflake",
        "tree",
        "star",
        "dragon",
        "dragon-sweep",
        "--axiom F --rule F=F[|F]+F,F=F-F --angle 40",
        "--formula 25714;F;F+F-F;9",
    ] {
        let curve = format!("{curve} --depth 2");
        let turn =
            |it: &Vec<f64>| [&turned(it[0], it[1])[..], &turned(it[2], it[3]), &it[4..]].concat();
        let expected: Vec<_> = rows(&curve).iter().map(turn).collect();
        assert_same_path(&format!("{curve} --rotate -330"), &expected);
        let verify = format!("draw {curve} --rotate 30 --verify");
        Scratch::with(&[]).hplot(&verify).expect(0, &["Verified"]);
    }
}

#[test]
fn a_formula_in_the_wrong_notation_gets_a_hint() {
    for (curve, hint) in [
        ("--formula 60;F++F++F;F-F++F-F;4", "write 60000"),
        ("--formula 60000;15;F;F{+F;2", "the step is in thousandths"),
        ("--formula 60000;0;2;F;F[F;2", "write 200"),
        ("--formula F;F=F+F;2", "write `F:...`"),
        ("--formula F;F->F+F;2", "write `F:...`"),
        ("--formula G;F:FF,\tG:F+G;2", "write `G:...`"),
        ("--formula F;F[+F]F;2", "to branch"),
        ("--formula FX;X:X+YF,Y:FX-Y;2", "`X` draws"),
        ("--formula A;A:B-A,B:A+B;2", "backwards"),
        ("--formula F;FfF,f:fff;2", "`S` moves"),
        ("--formula F;F−F;2", "`−` does nothing"),
        ("--formula G;F+F;2", "no symbol of the axiom has a rule"),
        ("--axiom F --rule F=F&F", "`&` has no rule"),
        ("--axiom a --rule a=a+a", "--draws says"),
    ] {
        let said = notes(&format!("{curve} -o a.csv"));
        assert!(said.contains(hint), "{curve}: {said}");
    }
    for sound in [
        "60000;F++F++F;F-F++F-F;4",
        "F;F(+[F])F;2",
        "Fx;x:x+yF,y:Fx-y;2",
    ] {
        assert_eq!(notes(&format!("--formula {sound} -o a.csv")), "");
    }
}

#[test]
fn an_option_that_changes_nothing_gets_a_note_and_no_other_does() {
    for (curve, option, idle_with, useful_with) in [
        ("koch", "--gradient", "-o a.bas", "koch -o a.svg"),
        ("koch", "--size 90x90", "-o a.csv", "koch -o a.gif"),
        (
            "koch --depth 1",
            "--line-width 1",
            "--verify",
            "koch -o a.png",
        ),
        ("koch", "--light", "-o a.svg", "koch -o a.png"),
        (
            "--formula F;FF;2",
            "--seed 1",
            "-o a.csv",
            "--formula F;F,FF;2 -o a.csv",
        ),
        ("--axiom F", "--depth 1", "-o a.csv", "koch -o a.csv"),
        (
            "dragon",
            "--color-every 9",
            "--gradient -o a.svg",
            "dragon -o a.svg",
        ),
        ("dragon-sweep", "--rotate 9", "-o a.bas", "dragon -o a.bas"),
        ("--list", "--variant 1", "", "dragon-sweep -o a.csv"),
    ] {
        let name = option.split(' ').next().unwrap();
        let said = notes(format!("{curve} {option} {idle_with}").trim_end());
        assert!(
            said.contains(&format!("{name} has no effect on")),
            "{option}: {said}"
        );
        assert_eq!(notes(&format!("{useful_with} {option}")), "");
    }
}
