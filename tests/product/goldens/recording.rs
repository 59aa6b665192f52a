//! What `--update` says of the runs that it records, and the files that it writes.

use std::fs;

use super::{LISTING, recorded};
use crate::support::{Ran, Scratch};

fn record(listing: &str, settings: &str) -> Ran {
    Scratch::with(&[("a.bas", listing), ("a.toml", settings)]).hplot("test --update")
}

#[test]
fn a_sound_recording_says_how_it_ended_and_gets_no_warning() {
    let runs = [
        ("10 PRINT 1: PRINT 2", "", "(ended, after 2 statements)"),
        (
            "10 GR: COLOR=1: PLOT 1,1: GET A$",
            "",
            "(waiting for a key, after 3 statements)",
        ),
        (
            "10 PRINT 1: GOTO 10",
            "max-statements = 9",
            "(at the statement limit, after 9",
        ),
        (
            "10 PRINT 1: HOME",
            "checkpoints = [1]",
            "(ended, after 2 statements)",
        ),
    ];
    for (listing, settings, ending) in runs {
        let line = format!("a.bas ... recorded {ending}");
        assert_eq!(record(listing, settings).expect(0, &[&line]).stderr, "");
    }
}

#[test]
fn a_recording_that_looks_like_a_mistake_gets_a_warning() {
    let runs = [
        ("10 PRNT \"X\"", "the golden records an error: line 10: "),
        (
            "10 INPUT \"SIZE?\";N: HGR",
            "the run is waiting for a key with nothing drawn",
        ),
        ("10 A = 1", "the screen is empty"),
        ("10 HGR2: HCOLOR=4: HPLOT 1,1", "the screen is empty"),
        ("10 GR: PRINT \"DONE\"", "the graphics screen is empty"),
    ];
    for (listing, warning) in runs {
        record(listing, "").expect(0, &[&format!("warning: a.bas: {warning}")]);
    }
}

#[test]
fn an_update_to_an_error_warns_but_checking_it_does_not() {
    let scratch = recorded(LISTING);
    scratch.write("a.bas", LISTING.replace("PRINT", "PRNT"));
    let phrases = ["updated (error, after 4 statements)", "records an error"];
    scratch.hplot("test --update").expect(0, &phrases);
    assert_eq!(scratch.hplot("test").expect(0, &["1 passed"]).stderr, "");
}

#[test]
fn a_golden_that_uses_nothing_new_is_written_as_version_1_wrote_it() {
    let scratch = Scratch::with(&[]);
    let mut texts = Vec::new();
    for entry in fs::read_dir("fixtures/goldens-v1").unwrap() {
        let entry = entry.unwrap();
        let name = entry.file_name().into_string().unwrap();
        let bytes = fs::read(entry.path()).unwrap();
        if name.ends_with(".golden.txt") {
            texts.push((name, bytes));
        } else if !name.ends_with(".golden.png") {
            scratch.write(&name, bytes);
        }
    }
    scratch.hplot("test --update").expect(0, &["6 written"]);
    for (name, bytes) in texts {
        assert_eq!(scratch.bytes(&name), bytes, "{name}");
    }
}

#[test]
fn only_checkpoints_and_changed_files_make_a_golden_version_2() {
    let saves = r#"10 PRINT CHR$(4)"SAVE COPY""#;
    let runs = [
        (LISTING, "checkpoints = [2]", 2),
        (saves, "disk = 'd'", 2),
        (LISTING, "disk = 'd'\npaddles = [1]\nkeys = '\\w{1}A'", 1),
    ];
    for (listing, settings, version) in runs {
        let scratch = Scratch::with(&[("a.bas", listing), ("a.toml", settings), ("d/OLD", "A")]);
        scratch.hplot("test --update").expect(0, &["1 written"]);
        let text = scratch.text("a.golden.txt");
        assert!(
            text.starts_with(&format!("hplot golden {version}\n")),
            "{text}"
        );
        scratch.hplot("test").expect(0, &["1 passed"]);
    }
}

#[test]
fn a_killed_update_leaves_each_golden_old_or_new() {
    const LISTINGS: usize = 60;
    let scratch = Scratch::with(&[]);
    let write_all =
        |listing| (0..LISTINGS).for_each(|n| scratch.write(&format!("{n}.bas"), listing));
    let golden = |n: usize| ["png", "txt"].map(|kind| scratch.bytes(&format!("{n}.golden.{kind}")));
    let edited = LISTING.replace("HELLO\"", "BYE\": HPLOT 5,5");
    write_all(LISTING);
    scratch.hplot("test --update").expect(0, &[]);
    let old = golden(0);
    let new = ["png", "txt"].map(|kind| recorded(&edited).bytes(&format!("a.golden.{kind}")));

    write_all(&edited);
    let mut command = scratch.command("test --update");
    let mut child = command.stdout(std::process::Stdio::null()).spawn().unwrap();
    while golden(0) == old {
        std::thread::yield_now();
    }
    child.kill().unwrap();
    child.wait().unwrap();
    for files in (0..LISTINGS).map(golden) {
        assert!((0..2).all(|kind| files[kind] == old[kind] || files[kind] == new[kind]));
    }
}
