//! Both engines against runs recorded on Apple's DOS 3.3. `fixtures/README.md` describes the file.

use std::fmt;

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};

use super::ENGINES;
use super::image::{self, File};
use crate::recorded::{Case, Observed, read_lines};
use crate::support::Scratch;

#[derive(Deserialize)]
struct DiskCase {
    #[serde(flatten)]
    run: Case,
    #[serde(deserialize_with = "in_order")]
    files: Vec<File>,
    #[serde(deserialize_with = "in_order")]
    files_after: Vec<File>,
}

#[derive(Deserialize)]
struct Stored {
    #[serde(rename = "type")]
    kind: char,
    #[serde(default)]
    address: u16,
    locked: bool,
    data: String,
}

/// The order of the map is that of the catalog.
fn in_order<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<File>, D::Error> {
    struct Catalog;
    impl<'de> Visitor<'de> for Catalog {
        type Value = Vec<File>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a map of files")
        }

        fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Vec<File>, M::Error> {
            let mut files = Vec::new();
            while let Some((name, stored)) = map.next_entry::<String, Stored>()? {
                let data = BASE64_STANDARD.decode(stored.data).unwrap();
                files.push(File {
                    locked: stored.locked,
                    ..File::new(&name, stored.kind, stored.address, &data)
                });
            }
            Ok(files)
        }
    }
    deserializer.deserialize_map(Catalog)
}

#[test]
fn both_engines_match_every_recording_and_leave_the_same_disk() {
    let cases: Vec<DiskCase> = read_lines("fixtures/cases/dos.jsonl");
    assert_eq!(cases.len(), 82);
    let scratch = Scratch::with(&[]);
    for DiskCase {
        run,
        files,
        files_after,
    } in cases
    {
        scratch.write("a.bas", &run.listing);
        scratch.write("a.dsk", image::dos33(&files));
        for engine in ENGINES {
            let ran = scratch.hplot(&format!(
                "run a.bas --disk a.dsk --save-disk b.dsk --headless --engine {engine} --keys={} \
                 --dump-ram ram --report report",
                run.keys
            ));
            let report = scratch.json("report");
            run.assert_matches(&Observed {
                end: report["end"].as_str().unwrap(),
                message: &ran.stderr,
                printed: &ran.stdout,
                ram: &scratch.bytes("ram"),
                statements: report["statements"].as_u64().unwrap(),
            });
            let left = image::files(&scratch.bytes("b.dsk"));
            assert_eq!(left, files_after, "{} on {engine}", run.name);
        }
    }
}
