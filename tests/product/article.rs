//! Tests on Paul W. Carlson's "Apple Fractals" (COMPUTE!, September 1985), which is not ours to ship.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::cargo::cargo_bin_cmd;

use crate::support::Scratch;

fn carlson(name: &str) -> PathBuf {
    Path::new("../shared/carlson").join(name)
}

#[test]
#[ignore = "needs the article in ../shared"]
fn check_restores_every_line_of_the_scan_with_no_doubt() {
    let folder = tempfile::tempdir().unwrap();
    let mut check = cargo_bin_cmd!("hplot");
    check
        .arg("check")
        .arg(carlson("article.txt"))
        .arg("--write");
    let report = check.arg(folder.path()).assert().success();
    let report = String::from_utf8_lossy(&report.get_output().stdout);
    assert_eq!(report.matches(": repaired: ").count(), 28);
    assert_eq!(report.matches("the text stands").count(), 13);
    for name in ["program1.bas", "program2.bas", "program3.bas"] {
        let restored = fs::read_to_string(folder.path().join(name)).unwrap();
        assert_eq!(restored, fs::read_to_string(carlson(name)).unwrap());
    }
}

#[test]
#[ignore = "needs the article in ../shared"]
fn each_program_draws_from_the_scan_what_its_clean_listing_draws() {
    const HIRES_PAGE_2: std::ops::Range<usize> = 0x4000..0x6000;
    let folder = tempfile::tempdir().unwrap();
    let ram = folder.path().join("ram");
    let picture = |file: &str, program: &str, keys: &str| {
        let mut run = cargo_bin_cmd!("hplot");
        run.arg("run")
            .arg(carlson(file))
            .args(["--program", program]);
        run.args(["--headless", "--keys", keys, "--dump-ram"])
            .arg(&ram);
        run.assert().success();
        fs::read(&ram).unwrap()[HIRES_PAGE_2].to_vec()
    };
    for (program, keys) in [("1", "6\\r"), ("2", ""), ("3", "2\\r")] {
        let drawn = picture("article.txt", program, keys);
        assert!(drawn.iter().any(|&byte| byte != 0));
        assert!(drawn == picture(&format!("program{program}.bas"), "1", keys));
    }
}

/// Hi-res page 2 after a run of `listing`.
fn page_after(listing: &str, engine: &str, keys: &str) -> Vec<u8> {
    let ram = tempfile::NamedTempFile::new().unwrap();
    let mut run = cargo_bin_cmd!("hplot");
    run.args(["run", "-", "--headless", "--engine", engine, "--keys", keys]);
    run.arg("--dump-ram").arg(ram.path());
    run.write_stdin(listing).assert().success();
    fs::read(ram.path()).unwrap()[0x4000..0x6000].to_vec()
}

/// The page drawn by the listing that `hplot draw` writes for `curve`.
fn page_of_curve(curve: &str) -> Vec<u8> {
    let file = tempfile::NamedTempFile::with_suffix(".bas").unwrap();
    let mut draw = cargo_bin_cmd!("hplot");
    draw.arg("draw").args(curve.split(' '));
    draw.arg("-o").arg(file.path()).assert().success();
    page_after(&fs::read_to_string(file.path()).unwrap(), "native", "")
}

#[test]
#[ignore = "needs the article in ../shared"]
fn the_sweeps_listings_light_the_dots_that_programs_1_and_3_do() {
    for (name, file, depths) in [
        ("dragon-sweep", "program1.bas", (2..=14).step_by(2)),
        ("snowflake-sweep", "program3.bas", (1..=4).step_by(1)),
    ] {
        let program = fs::read_to_string(carlson(file)).unwrap();
        for depth in depths {
            let his = page_after(&program, "native", &format!("{depth}\\r"));
            let ours = page_of_curve(&format!("{name} --depth {depth}"));
            assert!(ours == his, "{name} at depth {depth}");
        }
    }
}

#[test]
#[ignore = "needs the article in ../shared"]
fn a_sample_of_variants_are_the_dragons_of_program_2() {
    const SIDE_OF_CYCLE_2: u32 = 24593;
    let program = fs::read_to_string(carlson("program2.bas")).unwrap();
    for variant in [0u16, 1, 2, 1985, 2730, 4096, 4242, 5461, 6502, 8191] {
        let poke = |bit: u32| format!("POKE {},{}:", SIDE_OF_CYCLE_2 + bit, variant >> bit & 1);
        let sides: String = (0..13).map(poke).collect();
        let program = program.replace("\n180 ", &format!("\n180 {sides}"));
        let ours = page_of_curve(&format!("dragon-sweep --variant {variant}"));
        assert!(ours == page_after(&program, "emulated", ""), "{variant}");
    }
}

#[test]
#[ignore = "needs the article in ../shared"]
fn the_engines_agree_on_the_programs_as_a_reader_might_alter_them() {
    let off_the_screen = "ILLEGAL QUANTITY";
    let waiting = "waiting for a key";
    let generator = "270 DATA 0,0,0,2,1,7,1,0,0,10,0,2,1,2";
    // A line added at the end replaces any with its number, as when it is typed in.
    let alterations = [
        (
            1,
            "165 X = 90:Y = 100: HGR2 : HCOLOR= 5: HPLOT X,Y",
            r"8\r",
            waiting,
        ),
        (1, "165 X = 200: HPLOT X,Y", r"8\r", off_the_screen),
        (2, "145 X = RND ( - 1985)", " ", waiting),
        (3, "155 HCOLOR= 2", r"3\r", waiting),
        (3, generator, r"2\r", off_the_screen),
        (
            3,
            &format!("165 TL = 50:X = 160:Y = 96: HPLOT X,Y\n{generator}"),
            r"3\r",
            waiting,
        ),
        (3, "165 TL = 240", r"3\r", off_the_screen),
    ];
    for (program, line, keys, ending) in alterations {
        let published = fs::read_to_string(carlson(&format!("program{program}.bas"))).unwrap();
        let scratch = Scratch::with(&[("a.bas", &format!("{published}\n{line}\n"))]);
        let keys = keys.replace(' ', r"\x20");
        scratch
            .hplot(&format!("compare a.bas --keys {keys}"))
            .expect(0, &["same", ending]);
    }
}
