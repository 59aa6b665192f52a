//! Tests on Paul W. Carlson's "Apple Fractals" (COMPUTE!, September 1985), which is not ours to ship.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::cargo::cargo_bin_cmd;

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
