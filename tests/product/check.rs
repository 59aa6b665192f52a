//! `hplot check`: its findings, its exit status and what it writes.

use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;

use crate::support::fed;

const ARTICLE: &str = "fixtures/listings/article.txt";

/// The exit status and the report.
fn check(listing: &str) -> (i32, String) {
    let ran = fed("check -", listing);
    (ran.status, ran.stdout)
}

#[track_caller]
fn assert_finds(listing: &str, status: i32, message: &str) {
    let found = check(listing);
    assert!(found.0 == status && found.1.contains(message), "{found:?}");
}

#[test]
fn a_fault_is_shown_with_its_row_its_line_and_a_caret() {
    let expected = "\
standard input:2: error: line 20: syntax error: expected `)`, but found `:`
  | 20 X = (1 + 2: GOTO 99
  |              ^

standard input:2: error: line 20: undefined statement: there is no line 99
  | 20 X = (1 + 2: GOTO 99
  |                     ^^

standard input: 2 lines, 2 errors
";
    assert_eq!(
        check("10 HOME\n20 X = (1 + 2: GOTO 99\n"),
        (1, expected.to_owned())
    );
}

#[test]
fn what_would_fail_is_an_error() {
    for (listing, message) in [
        ("10 PRNT \"X\"", "`PRNT` is not a statement"),
        ("10 ON X GOSUB 10,30", "there is no line 30"),
        ("10 IF X THEN 5", "there is no line 5"),
        ("10 A$ = 1", "type mismatch: a string is needed"),
        ("10 HCOLOR= 9", "must be from 0 to 7"),
        ("10 PLOT 45,0", "must be from 0 to 39"),
        ("10 CALL -935", "no entry point at $FC59"),
        ("10 NEXT", "the program has no FOR"),
        ("10 FOR I = 1 TO 2: NEXT J", "the program has no FOR J"),
        ("10 FOR I = 1 TO 2: NEXT : NEXT", "no FOR can be open"),
        ("10 NEXT I\n20 FOR I = 1 TO 2", "no FOR I can be open"),
        (
            "10 FOR I = 1 TO 2: GOSUB 20: END\n20 NEXT I",
            "no FOR I can be open",
        ),
        ("10 PRINT FN F(1)", "there is no DEF FN F"),
        ("10 SCORE = 1", "the keyword OR is hidden in `SCORE`"),
        ("10 total = letter", "the keyword TO is hidden in `total`"),
        (
            "10 MYCOLOR = 1",
            "the keyword COLOR= is hidden in `MYCOLOR`",
        ),
        ("10 IF A THEN PRINT", "the keyword AT is hidden in `A THEN`"),
        ("10 IFATHENPRINT", "the keyword AT is hidden"),
        (
            "10 SPEED1 = 1\n20 SPAN = 2",
            "the names `SPAN` and `SPEED1` (line 10) collide",
        ),
    ] {
        assert_finds(listing, 1, message);
    }
}

#[test]
fn what_is_only_suspect_is_a_warning() {
    assert_finds(
        "10 PRINT SCORE",
        0,
        "warning: line 10: the keyword OR is hidden in `SCORE`",
    );
    assert_finds(
        "10 REMAINDER = 1",
        0,
        "the keyword REM is hidden in `REMAINDER`",
    );
    assert_finds("10 GOTO 10: PRNT", 0, "this part of the line never runs");
    assert_finds("10 PR#1", 0, "this needs a card");
    assert_finds("10 GOTO 10X", 0, "a jump reads only digits");
}

#[test]
fn sound_listings_have_no_findings() {
    for listing in [
        include_str!("../../fixtures/listings/clean.bas"),
        include_str!("../../basic/dragon-sweep.bas"),
        include_str!("../../basic/dragons.bas"),
        include_str!("../../basic/snowflake-sweep.bas"),
        "0FORI=ATOB:X=IANDY:IFXORYTHEN?\"A\n1GOTO",
        "10 CALL -936: CALL 64600: CALL 768: CALL 1002: CALL 42350: PR#0",
        "10 GOTO 30\n20 NEXT I: END\n30 FOR I = 1 TO 2: GOTO 20",
        "10 FOR I = 1 TO 2: GOSUB 20\n20 POP : NEXT I",
        "10 FOR I = 1 TO 2: IF I = 1 THEN NEXT\n20 NEXT",
        "10 ONERR GOTO 30\n20 FOR I = 1 TO 2: READ X: NEXT : END\n30 CALL -3288: NEXT",
        "10 & 30\n20 NEXT I: END\n30 FOR I = 1 TO 2: & 20",
        "10 AB = 1:AB$ = \"\":ABC% = 2:ABD(1) = 3",
    ] {
        assert_finds(listing, 0, "no problems found");
    }
}

#[test]
fn repairs_are_shown_and_the_restored_listings_are_written() {
    let folder = tempfile::tempdir().unwrap();
    let restored = folder.path().join("new");
    let mut command = cargo_bin_cmd!("hplot");
    let output = command
        .args(["check", ARTICLE, "--write"])
        .arg(&restored)
        .output()
        .unwrap();
    let report = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{report}");
    assert!(
        report.contains("article.txt:9: repaired: line 30: put back a lost `-`"),
        "{report}"
    );
    assert!(report.contains("the text stands"), "{report}");
    assert_eq!(
        fs::read_to_string(restored.join("program1.bas")).unwrap(),
        "10 HGR : HCOLOR= 3\n20 FOR X = 0 TO 279 STEP 10: HPLOT X,0 TO X,159\n\
         30 HPLOT 0,X / 2 TO 279,159 - X / 2: NEXT\n40 PRINT \"THAT IS ALL FOR NOW, FOLKS\"\n"
    );
    assert!(restored.join("program2.bas").exists());
}

#[test]
fn one_program_is_written_under_its_own_number_and_never_over_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let write = |file: &std::path::Path, program: &str| {
        let mut command = cargo_bin_cmd!("hplot");
        command
            .arg("check")
            .arg(file)
            .args(["--program", program, "--write"]);
        command.arg(folder.path()).assert()
    };
    write(ARTICLE.as_ref(), "2").success();
    let first = folder.path().join("program1.bas");
    assert!(folder.path().join("program2.bas").exists() && !first.exists());
    fs::write(&first, "10 ?").unwrap();
    write(&first, "1").code(2);
    assert_eq!(fs::read_to_string(first).unwrap(), "10 ?");
}

#[test]
fn a_line_in_doubt_fails_the_check_and_is_reported_by_other_commands() {
    // Characters eight apart weigh the same in the checksum, so either 8 may be the misread zero.
    let scan = "B1 10 READ A\n82 20 DATA 181,205,185,7\n";
    let (status, report) = check(scan);
    assert_eq!(status, 1);
    assert!(
        report.contains("in doubt: line 20: no reading is clearly the best"),
        "{report}"
    );
    assert!(
        report.contains("20 DATA 101,205,185,7") && report.contains("20 DATA 181,205,105,7"),
        "{report}"
    );
    let listed = fed("list -", scan);
    assert!(
        listed
            .stderr
            .contains("warning: standard input: row 2: line 20 is in doubt")
    );
}

#[test]
fn a_line_that_nothing_explains_is_in_doubt() {
    assert_finds(
        "16 1 POKE 232,0: POKE 233,3\n6B 2 FOR I = 768 TO\n",
        1,
        "in doubt: line 2",
    );
}

#[test]
fn users_text_cannot_drive_the_terminal() {
    let (_, report) = check("Title \x1B]0;x\x07\n10 PRINT \"\x1B[2J\" +\n");
    assert!(
        report.contains("␛[2J") && !report.contains('\x1B'),
        "{report}"
    );
}
