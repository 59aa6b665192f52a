//! Every engine against runs recorded on Apple's ROM. `fixtures/README.md` describes the files.

use std::fs;

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use hplot::{Ending, Engine, Listing, Options, Outcome};
use serde::Deserialize;
use serde::de::DeserializeOwned;

const SUITES: [&str; 5] = [
    "arithmetic",
    "entry-points",
    "graphics",
    "language",
    "machine-code",
];
/// Shorter runs say little about pace.
const PACED_CYCLES: u64 = 1_000_000;

#[derive(Deserialize)]
pub struct Case {
    pub name: String,
    pub listing: String,
    pub keys: String,
    max_statements: u64,
    #[serde(default)]
    max_instructions: u64,
    native: bool,
    end: String,
    statements: u64,
    cycles: u64,
    output: String,
    text: String,
    hgr1: String,
    hgr2: String,
}

/// What a replay left.
pub struct Observed<'a> {
    pub end: &'a str,
    pub message: &'a str,
    pub printed: &'a str,
    pub ram: &'a [u8],
    pub statements: u64,
}

#[derive(Deserialize)]
struct FractalScreen {
    listing: String,
    keys: String,
    hgr2: String,
}

pub fn read_lines<T: DeserializeOwned>(path: &str) -> Vec<T> {
    let text = fs::read_to_string(path).unwrap();
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn replay_all(engine: Engine) -> Vec<(Case, Outcome)> {
    let cases = SUITES
        .iter()
        .flat_map(|suite| read_lines(&format!("fixtures/cases/{suite}.jsonl")));
    let replay = |case: Case| {
        let options = Options::default()
            .engine(engine)
            .keys(&case.keys)
            .max_instructions(case.max_instructions);
        let listing = Listing::parse(&case.listing).unwrap();
        let outcome = listing.run_with(&options.max_statements(case.max_statements));
        (case, outcome.unwrap())
    };
    let replayed: Vec<_> = cases.map(replay).collect();
    assert_eq!(replayed.len(), 424);
    replayed
}

/// The first visible address at which RAM differs from a recorded page.
fn first_wrong_address(ram: &[u8], start: usize, recorded: &str) -> Option<usize> {
    let packed = BASE64_STANDARD.decode(recorded).unwrap();
    let page = miniz_oxide::inflate::decompress_to_vec_zlib(&packed).unwrap();
    let mut visible = (start..)
        .zip(page)
        .filter(|(address, _)| address % 128 < 120);
    let wrong = visible.find(|&(address, byte)| ram[address] != byte);
    wrong.map(|(address, _)| address)
}

/// Printed lines without spacing or control codes, and without the shift that FLASH adds.
fn words(output: &str) -> Vec<Vec<u8>> {
    let unshifted = |code: u8| if code >= 0x60 { code - 0x40 } else { code };
    let line = |line: &str| {
        line.bytes()
            .map(unshifted)
            .filter(|&code| code > b' ')
            .collect()
    };
    let lines = output.split('\n').map(line);
    lines.filter(|line: &Vec<u8>| !line.is_empty()).collect()
}

impl Case {
    #[track_caller]
    pub fn assert_matches(&self, found: &Observed) {
        let name = &self.name;
        assert_eq!(found.end, self.end, "{name}: {}", found.message);
        assert!(
            words(found.printed) == words(&self.output),
            "{name}: {}",
            found.printed
        );
        for (start, page) in [
            (0x400, &self.text),
            (0x2000, &self.hgr1),
            (0x4000, &self.hgr2),
        ] {
            assert_eq!(first_wrong_address(found.ram, start, page), None, "{name}");
        }
        assert_eq!(found.statements, self.statements, "{name}");
    }
}

#[track_caller]
fn assert_matches(case: &Case, outcome: &Outcome) {
    case.assert_matches(&Observed {
        end: &outcome.ending().to_string(),
        message: &outcome.message(),
        printed: outcome.printed(),
        ram: outcome.ram(),
        statements: outcome.statements(),
    });
}

#[test]
fn the_emulated_engine_matches_every_recording_at_about_apples_pace() {
    let mut paces = Vec::new();
    for (case, outcome) in replay_all(Engine::Emulated) {
        assert_matches(&case, &outcome);
        if case.cycles > PACED_CYCLES {
            paces.push(outcome.cycles().unwrap() as f64 / case.cycles as f64);
        }
    }
    paces.sort_by(f64::total_cmp);
    let median = paces[paces.len() / 2];
    assert!((0.75..=1.25).contains(&median), "median pace {median}");
}

#[test]
fn the_native_engine_matches_every_recording_that_it_does_not_decline() {
    for (case, outcome) in replay_all(Engine::Native) {
        if case.native || outcome.ending() != Ending::Unsupported {
            assert_matches(&case, &outcome);
        }
    }
}

#[test]
fn auto_matches_every_recording_with_the_notes_of_the_emulated_engine() {
    let emulated = replay_all(Engine::Emulated).into_iter().map(|it| it.1);
    for ((case, outcome), emulated) in replay_all(Engine::Auto).into_iter().zip(emulated) {
        assert_matches(&case, &outcome);
        assert_eq!(outcome.notes(), emulated.notes(), "{}", case.name);
    }
}

#[test]
fn our_listings_draw_the_bytes_that_carlsons_do() {
    let screens: Vec<FractalScreen> = read_lines("fixtures/fractal-screens.jsonl");
    assert_eq!(screens.len(), 15);
    for FractalScreen {
        listing: name,
        keys,
        hgr2,
    } in screens
    {
        let listing = Listing::read(format!("basic/{name}.bas")).unwrap();
        for engine in [Engine::Emulated, Engine::Native] {
            let outcome = listing
                .run_with(&Options::default().engine(engine).keys(&keys))
                .unwrap();
            assert_eq!(
                outcome.ending(),
                Ending::Waiting,
                "{name} {keys:?} {engine:?}"
            );
            let wrong = first_wrong_address(outcome.ram(), 0x4000, &hgr2);
            assert_eq!(wrong, None, "{name} {keys:?} {engine:?}");
        }
    }
}
