//! Goldens that no test owns, and `--prune`.

use std::fs;

use crate::support::Scratch;

/// The listing `a` with the runs `one` and `two`, and the listing `sub/b`.
fn suite() -> Scratch {
    let scratch = Scratch::with(&[
        ("a.bas", "10 PRINT 1"),
        ("a.toml", "[runs.one]\n[runs.two]"),
        ("sub/b.bas", "10 PRINT 2"),
    ]);
    scratch.hplot("test --update").expect(0, &["3 written"]);
    scratch
}

/// Those of the suite's goldens that have either of their files.
fn goldens(scratch: &Scratch) -> Vec<&'static str> {
    let has = |name: &str, kind| scratch.path(&format!("{name}.golden.{kind}")).exists();
    let all = ["a@one", "a@two", "sub/b"].into_iter();
    all.filter(|name| has(name, "png") || has(name, "txt"))
        .collect()
}

#[test]
fn they_are_reported_and_only_prune_removes_them() {
    let scratch = suite();
    scratch.write("a.toml", "[runs.one]");
    fs::remove_file(scratch.path("sub/b.bas")).unwrap();
    let warnings = [
        "no test owns a@two.golden.png",
        "no test owns sub/b.golden.txt",
    ];
    scratch.hplot("test").expect(0, &warnings);
    scratch.hplot("test --update").expect(0, &warnings);
    assert_eq!(goldens(&scratch).len(), 3);
    scratch
        .hplot("test --prune")
        .expect(0, &["removed a@two.golden.txt"]);
    assert_eq!(goldens(&scratch), ["a@one"]);
    assert_eq!(scratch.hplot("test").expect(0, &["1 passed"]).stderr, "");
}

#[test]
fn prune_keeps_to_the_paths_and_filters_that_it_is_given() {
    let scratch = suite();
    scratch.write("a.toml", "[runs.one]");
    fs::remove_file(scratch.path("sub/b.bas")).unwrap();
    scratch.hplot("test --prune one").expect(0, &[]);
    assert_eq!(goldens(&scratch).len(), 3);
    scratch.hplot("test --prune a.bas").expect(0, &[]);
    assert_eq!(goldens(&scratch), ["a@one", "sub/b"]);
    fs::remove_file(scratch.path("sub/b.golden.txt")).unwrap();
    scratch.hplot("test --prune sub").expect(0, &[]);
    assert_eq!(goldens(&scratch), ["a@one"]);
}

#[test]
fn a_test_that_is_left_out_or_cannot_run_still_owns_its_golden() {
    let scratch = suite();
    let keeps_all = |arguments: &str, status| {
        let command = format!("test --prune {arguments}");
        let ran = scratch.hplot(&command).expect(status, &[]);
        assert_eq!(goldens(&scratch).len(), 3, "{ran:#?}");
    };
    keeps_all("--skip one", 0);
    keeps_all("--filter golden --filter b.bas", 0);
    scratch.write("sub/b.bas", [0, 0xFF, 1, 2]);
    keeps_all("sub", 1);
    for settings in ["[runs.one", "version = 9", "[runs.one]\nkyes = ''"] {
        scratch.write("a.toml", settings);
        keeps_all("a.bas", 1);
    }
    // A listing of another kind is a test only when its path is given.
    fs::rename(scratch.path("sub/b.bas"), scratch.path("sub/b.html")).unwrap();
    keeps_all(".", 1);
    #[cfg(unix)]
    {
        fs::remove_file(scratch.path("a.toml")).unwrap();
        std::os::unix::fs::symlink("unmounted/a.toml", scratch.path("a.toml")).unwrap();
        keeps_all(".", 1);
    }
}

#[test]
fn the_goldens_of_other_tools_and_later_releases_are_left_alone() {
    let scratch = suite();
    let others = [
        ("parser.golden.txt", "some other program's output"),
        ("chart.golden.png", "some other program's picture"),
        ("later.golden.txt", "hplot golden 3"),
    ];
    others
        .iter()
        .for_each(|(name, text)| scratch.write(name, text));
    assert_eq!(scratch.hplot("test --prune").expect(0, &[]).stderr, "");
    assert!(others.iter().all(|(name, _)| scratch.path(name).exists()));
}
