//! What `NAME.toml` can set up: named runs, checkpoints, timed keys and the game port.

use crate::pictures::read_png;
use crate::support::Scratch;

/// Draws a dot with its third statement and erases it with its fifth.
const ANIMATION: &str = "10 HGR: HCOLOR=3: HPLOT 5,5: HCOLOR=0: HPLOT 5,5";
const ENGINES: [&str; 4] = ["auto", "native", "emulated", "both"];

fn recorded_with(listing: &str, settings: &str) -> Scratch {
    let scratch = Scratch::with(&[("a.bas", listing), ("a.toml", settings)]);
    scratch.hplot("test --update").expect(0, &["1 written"]);
    scratch
}

fn assert_passes_on_every_engine(scratch: &Scratch) {
    for engine in ENGINES {
        let command = format!("test --engine {engine}");
        scratch.hplot(&command).expect(0, &["1 passed"]);
    }
}

#[test]
fn named_runs_have_their_own_goldens_and_can_be_filtered() {
    let runs = "version = 1\n[runs.one]\nkeys = '1\\r'\n[runs.two]\nkeys = \"2\\r\"";
    let scratch = Scratch::with(&[("sub/a.bas", "10 INPUT N: PRINT -N"), ("sub/a.toml", runs)]);
    scratch.hplot("test sub --update").expect(0, &["2 written"]);
    assert!(scratch.text("sub/a@two.golden.txt").contains("|-2|"));
    scratch
        .hplot("test sub two")
        .expect(0, &["sub/a.bas::two ... ok", "1 filtered out"]);
    assert_eq!(
        scratch.hplot("test --list --skip two").stdout,
        "sub/a.bas::one\n"
    );
    scratch
        .hplot("test sbu")
        .expect(2, &["`sbu` is neither a path nor"]);
    scratch
        .hplot("test no/folder")
        .expect(2, &["cannot read no/folder"]);
}

#[test]
fn a_checkpoint_sees_what_is_drawn_and_then_erased() {
    let scratch = recorded_with(ANIMATION, "checkpoints = [5, 3, 2, 3]");
    let picture = read_png(&scratch.path("a.golden.png"));
    let panels = picture.rgb.chunks(280 * 192);
    let lit: Vec<bool> = panels.map(|panel| panel[5 * 280 + 5] != [0; 3]).collect();
    assert_eq!(lit, [false, false, true, false]);
    assert_passes_on_every_engine(&scratch);
    scratch.write("a.bas", ANIMATION.replace("5,5", "6,5"));
    let change = "after statement 3: hi-res page 1: 2 dots differ, at x=5..6, y=5";
    let ran = scratch.hplot("test").expect(1, &[change]);
    assert_eq!(ran.stdout.matches("dots differ").count(), 1);
}

#[test]
fn a_checkpoint_sees_text_that_is_cleared() {
    let scratch = recorded_with("10 POKE 1024,193: HOME", "checkpoints = [1]");
    scratch.write("a.bas", "10 POKE 1024,194: HOME");
    let phrases = ["after statement 1: text screen", "- 01|A|\n  + 01|B|"];
    scratch.hplot("test").expect(1, &phrases);
}

#[test]
fn checkpoints_hold_on_both_sides_of_a_change_of_engine() {
    let listing = "10 PRINT 1: PRINT 2: A = PEEK(500): PRINT 3: HOME";
    let scratch = recorded_with(listing, "checkpoints = [1, 2, 3, 4]");
    let ran = scratch.hplot("test --engine emulated");
    assert_eq!(ran.expect(0, &["1 passed"]).stderr, "");
}

#[test]
fn a_checkpoint_that_is_added_dropped_or_out_of_reach_is_reported() {
    let scratch = recorded_with(ANIMATION, "checkpoints = [3]");
    scratch.write("a.toml", "checkpoints = [4, 99]");
    let phrases = [
        "after statement 3: the golden has a frame, but not this run",
        "after statement 4: the golden has no such checkpoint",
        "warning: a.bas: checkpoint 99 is never reached: the run stops after statement 5",
    ];
    scratch.hplot("test").expect(1, &phrases);
}

#[test]
fn a_wait_in_the_keys_holds_the_next_key_back() {
    let listing = "10 N = N + 1: IF PEEK(49152) < 128 THEN 10\n20 PRINT N > 45; N < 55";
    let scratch = recorded_with(listing, r"keys = '\w{100}A'");
    assert!(scratch.text("a.golden.txt").ends_with("|11|\n"));
    assert_passes_on_every_engine(&scratch);
}

#[test]
fn the_paddles_and_buttons_stand_as_they_are_set() {
    let listing = "10 FOR I = 0 TO 2: PRINT PDL(I); PEEK(49249 + I) > 127: NEXT";
    let settings = "paddles = [0, 255]\nbuttons = [false, true]";
    let scratch = recorded_with(listing, settings);
    let text = scratch.text("a.golden.txt");
    assert!(text.ends_with("|00|\n|2551|\n|1280|\n"), "{text}");
    assert_passes_on_every_engine(&scratch);
}
