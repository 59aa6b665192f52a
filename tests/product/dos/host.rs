//! Disks as users hand them over: running one, folders, saving, the prompt, goldens and messages.

use std::fs;

use super::image::{self, File};
use super::{ENGINES, prodos};
use crate::support::Scratch;

const LOGS: &str =
    r#"10 D$=CHR$(4): PRINT D$"APPEND LOG": PRINT D$"WRITE LOG": PRINT "NEW": PRINT D$"CLOSE""#;
/// Prints `!` and returns.
const CODE: [u8; 5] = [0xA9, 0xA1, 0x4C, 0xED, 0xFD];

fn with_disk(listing: &str) -> Scratch {
    let scratch = Scratch::with(&[("a.bas", listing)]);
    let files = [
        File::program("HELLO", "GREETING"),
        File::program("OTHER ONE", "OTHER"),
        File::new("CODE", 'B', 0x800, &CODE),
        File::new("OLD", 'I', 0, &[1]),
        File::text("LOG", "OLD\r"),
    ];
    scratch.write("a.dsk", image::dos33(&files));
    scratch
}

fn names_in(scratch: &Scratch, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(scratch.path(folder)).unwrap();
    let mut names: Vec<_> = entries
        .map(|it| it.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn a_disk_runs_its_greeting_or_the_file_named() {
    let scratch = with_disk("");
    scratch.write("a.po", prodos::disk());
    for engine in ENGINES {
        let run = |rest: &str| scratch.hplot(&format!("run --headless --engine {engine} {rest}"));
        assert_eq!(run("a.dsk").stdout, "GREETING\n");
        assert_eq!(run("a.dsk --program 2").stdout, "OTHER\n");
        assert_eq!(run("a.dsk --program code").stdout, "!");
        run("a.dsk --program OLD").expect(2, &["OLD is an Integer BASIC program"]);
        assert_eq!(run("a.po --program /disk/startup").stdout, "TEN\n0\n");
        assert_eq!(run("a.po").stdout, "TEN\n0\n");
        run("a.dsk --program 9").expect(2, &["no file called 9", "HELLO, OTHER ONE"]);
    }
    scratch
        .hplot("list a.dsk")
        .expect(0, &[" A 002 OTHER ONE\n"]);
    scratch
        .hplot("list a.po")
        .expect(0, &["/DISK", " BAS     1 STARTUP"]);
}

#[test]
fn changes_stay_in_memory_unless_they_are_saved() {
    let scratch = with_disk(LOGS);
    let before = scratch.bytes("a.dsk");
    let run = |rest: &str| scratch.hplot(&format!("run a.bas --headless --disk a.dsk{rest}"));
    run("").expect(0, &["changed LOG", "--save-disk"]);
    run(" --report a.dsk").expect(2, &["would replace the input"]);
    run(" --save-disk a.bas").expect(2, &["would replace the input"]);
    run(" --save-disk a.woz").expect(2, &["writes .dsk"]);
    run(" --save-disk no/where.dsk").expect(2, &["cannot write"]);
    assert_eq!(scratch.bytes("a.dsk"), before);
    assert_eq!(
        run(" --save-disk a.dsk --report r").expect(0, &[]).stderr,
        ""
    );
    assert_eq!(scratch.json("r")["changed_files"][0], "LOG");
    assert_eq!(
        image::files(&scratch.bytes("a.dsk"))[4],
        File::text("LOG", "OLD\rNEW\r")
    );
}

#[test]
fn a_disk_comes_back_whole_from_each_form_that_it_is_saved_in() {
    let scratch = with_disk("10 END");
    let sorted = |name| {
        let mut files = image::files(&scratch.bytes(name));
        files.sort_by(|one, other| one.name.cmp(&other.name));
        files
    };
    for form in ["b.po", "b.dsk.gz", "folder"] {
        for (from, to) in [("a.dsk", form), (form, "c.dsk")] {
            let command = format!("run a.bas --headless --disk {from} --save-disk {to}");
            scratch.hplot(&command).expect(0, &[]);
        }
        assert_eq!(sorted("c.dsk"), sorted("a.dsk"), "{form}");
    }
}

#[test]
fn changes_to_a_prodos_image_are_kept_in_a_folder() {
    let scratch = Scratch::with(&[("a.bas", LOGS)]);
    scratch.write("a.po", prodos::disk());
    let ran = scratch.hplot("run a.bas --headless --disk a.po --save-disk a.po");
    ran.expect(2, &["in the folder a.files"]);
    assert_eq!(scratch.text("a.files/LOG"), "NEW\n");
    assert_eq!(scratch.bytes("a.po"), prodos::disk());
}

#[test]
fn a_folder_is_a_disk_whose_untouched_files_stay_as_they_are() {
    let first = r#"10 D$=CHR$(4): PRINT D$"BRUN code": PRINT: PRINT D$"READ Log": INPUT A$: PRINT A$
                   20 PRINT D$"DELETE GONE": PRINT D$"BSAVE A/../../UP,A768,L1": PRINT D$"RUN NEXT""#;
    let files = [
        ("a.bas", first),
        ("d/next.bas", LOGS),
        ("d/log.txt", "old\r\n"),
        ("d/gone", ""),
    ];
    let scratch = Scratch::with(&files);
    scratch.write("d/Code#060300", CODE);
    let ran = scratch.hplot("run a.bas --headless --disk d --save-disk d");
    assert_eq!(ran.expect(0, &[]).stdout, "!\nold\n\n");
    let names = [
        "A%2F..%2F..%2FUP#060300",
        "Code#060300",
        "log.txt",
        "next.bas",
    ];
    assert_eq!(names_in(&scratch, "d"), names);
    assert_eq!(names_in(&scratch, ""), ["a.bas", "d"]);
    assert_eq!(scratch.text("d/next.bas"), LOGS);
    assert_eq!(scratch.text("d/log.txt"), "old\nNEW\n");
}

#[test]
fn a_text_file_in_a_folder_reads_however_an_editor_saved_it() {
    let listing = r#"10 PRINT CHR$(4)"READ NAMES": INPUT A$,B$: PRINT A$ B$"#;
    let scratch = Scratch::with(&[("a.bas", listing)]);
    for bytes in [
        &b"A\nB"[..],
        b"\xEF\xBB\xBFA\r\nB\r\n",
        b"\xFF\xFEA\0\n\0B\0",
        b"\xC1\x8D\xC2\x8D",
    ] {
        scratch.write("d/names.txt", bytes);
        let ran = scratch.hplot("run a.bas --headless --disk d");
        assert_eq!(ran.stdout, "AB\n", "{bytes:?}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_folder_is_neither_read_nor_written() {
    let listing = r#"10 D$=CHR$(4): PRINT D$"OPEN LOG": PRINT D$"WRITE LOG": PRINT 1"#;
    let scratch = Scratch::with(&[("a.bas", listing), ("outside", "PRIVATE\n"), ("d/x", "")]);
    std::os::unix::fs::symlink("../outside", scratch.path("d/LOG")).unwrap();
    let ran = scratch.hplot("run a.bas --headless --disk d --save-disk d");
    ran.expect(0, &["leads out of the folder"]);
    assert_eq!(
        [scratch.text("outside"), scratch.text("d/LOG")],
        ["PRIVATE\n", "1\n"]
    );
}

#[test]
fn what_dos_cannot_do_is_named() {
    for (statement, status, phrase) in [
        (
            "CALL 42350",
            3,
            "line 10: a call into DOS's own code at 42350",
        ),
        ("CALL 985", 3, "a call into DOS's own code at 985"),
        (
            "X=PEEK(46064)",
            0,
            "line 10: DOS's own memory is read at 46064",
        ),
        ("POKE 44452,24", 0, "DOS's own memory was changed at 44452"),
        (r#"PRINT CHR$(4)"RUN OLD""#, 1, "needs Integer BASIC"),
        (
            r#"PRINT CHR$(4)"BLOAD NO""#,
            1,
            "FILE NOT FOUND after the disk command `BLOAD NO`",
        ),
        (r#"PRINT CHR$(4)"PR#1": PRINT"#, 3, "no card in slot 1"),
    ] {
        let scratch = with_disk(&format!("10 {statement}"));
        for engine in ENGINES {
            let ran = scratch.hplot(&format!(
                "run a.bas --headless --disk a.dsk --engine {engine}"
            ));
            ran.expect(status, &[phrase]);
        }
    }
    let scratch = with_disk(LOGS);
    scratch
        .hplot("run a.bas --headless")
        .expect(0, &["add --disk"]);
    scratch
        .hplot("run a.bas --disk a.bas")
        .expect(2, &["neither a folder nor a disk image"]);
}

#[test]
fn the_prompt_takes_disk_commands() {
    let scratch = with_disk("");
    let typed = "RUN OTHER ONE\n20 PRINT 2\nSAVE TWO\nNEW\nLOAD TWO\nRUN 20\nOPEN LOG\nCATALOG\n";
    let ran = scratch.hplot_fed("prompt --headless --disk a.dsk --save-disk a.dsk", typed);
    ran.expect(
        0,
        &[
            "\nOTHER\n",
            "]RUN 20\n2\n",
            "NOT DIRECT COMMAND",
            " A 002 TWO",
        ],
    );
    assert_eq!(image::files(&scratch.bytes("a.dsk"))[5].name, "TWO");
}

#[test]
fn a_golden_records_the_files_that_a_run_changed() {
    let scratch = Scratch::with(&[
        ("a.bas", LOGS),
        ("a.toml", "disk = 'd'"),
        ("d/LOG", "OLD\n"),
        ("d/part.bas", "10 GOTO 10"),
    ]);
    scratch
        .hplot("test --update")
        .expect(0, &["a.bas ... recorded"]);
    assert!(scratch.text("a.golden.txt").ends_with("|OLD|\n|NEW|\n"));
    scratch.hplot("test --engine both").expect(0, &["1 passed"]);
    assert_eq!(scratch.text("d/LOG"), "OLD\n");
    scratch.write("a.bas", LOGS.replace("NEW", "OTHER"));
    scratch
        .hplot("test")
        .expect(1, &["files changed:", "file LOG: text, 10 bytes"]);
    scratch
        .hplot("compare a.bas --disk d")
        .expect(0, &["same", "changed LOG"]);
}
