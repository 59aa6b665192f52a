//! Programs on which the two engines must agree after every statement.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use super::generator::Generator;
use super::lockstep::{compare, typed};
use crate::engine::End;
use crate::reading;

const RANDOM_PROGRAMS: u64 = 150;
const RANDOM_STATEMENTS: u64 = 200;
const FIXTURE_STATEMENTS: u64 = 1500;
const FIXTURE_KEYS: &str = "12\rWORD, 3\rIJKM Q";

/// `HPLOT_RANDOM_PROGRAMS=20000` makes this a long search. With `--nocapture` it shows how the
/// runs ended.
#[test]
fn random_programs() {
    let count = env::var("HPLOT_RANDOM_PROGRAMS").map_or(RANDOM_PROGRAMS, |n| n.parse().unwrap());
    let mut endings = BTreeMap::<String, u64>::new();
    let mut differences = Vec::new();
    for seed in 0..count {
        let mut generator = Generator::new(seed);
        let (listing, keys) = (generator.listing(), generator.keys());
        match compare(&typed(&listing), &keys, RANDOM_STATEMENTS) {
            Ok(end) => *endings.entry(kind_of(&end)).or_default() += 1,
            Err(difference) => {
                differences.push(format!("seed {seed}: {difference}\n{listing}{keys:?}"));
            }
        }
    }
    println!("{endings:#?}");
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    assert!(endings["limit"] > count / 2, "most should run on");
}

#[test]
fn fine_points_that_random_programs_found() {
    for listing in [
        "1 ONERR GOTO 3\n2 FOR J=1 TO 2:FOR I=1 TO 2:FOR J=1 TO 1:NEXT J,I\n3 PRINT PEEK(223)",
        "1 ONERR GOTO 3\n2 A=1:PRINT FN U(A)\n3 END",
        "1 ONERR GOTO 3\n2 A$=RIGHT$(STR$(12),1%)\n3 PRINT PEEK(111)",
        "1 ON 300 GO 2",
        "1 PRINT TAB(300;",
        "1 &",
        "1 CALL 768",
    ] {
        let end = compare(&typed(listing), "", RANDOM_STATEMENTS);
        assert!(
            end.as_ref().is_ok_and(|end| !end.is_declined()),
            "{listing}: {end:?}"
        );
    }
}

fn kind_of(end: &End) -> String {
    match end {
        End::Unsupported(note) => note.feature.to_string(),
        _ => end.ending().to_string(),
    }
}

#[test]
fn programs_in_the_manner_of_public_ones() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/programs");
    let paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!paths.is_empty());
    let failures = paths.iter().filter_map(|path| {
        let loaded = reading::load(&fs::read(path).unwrap(), None).unwrap();
        let end = compare(&loaded.payload, FIXTURE_KEYS, FIXTURE_STATEMENTS);
        let meant_to_fail = path.to_string_lossy().ends_with("-error.bas");
        let as_meant = match end {
            Ok(End::Error(..)) => meant_to_fail,
            Ok(End::Ended | End::Limit | End::Waiting) => !meant_to_fail,
            _ => false,
        };
        (!as_meant).then(|| format!("{}: {end:?}\n", path.display()))
    });
    let failures: String = failures.collect();
    assert!(failures.is_empty(), "{failures}");
}
