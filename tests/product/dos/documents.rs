//! Documents that print their own files, and the disks that `check --write` makes of them.

use super::ENGINES;
use super::image;
use crate::support::Scratch;

/// Two blocks: one prints `A` and the other `B`.
const DUMPS: &str = "0300- A9 C1 20 ED FD EA EA EA\n0308- 60\n\n\
                     The second routine follows.\n\n6000- A9 C2 20 ED FD EA EA EA\n6008- 60\n";

fn printed_on_both(scratch: &Scratch, arguments: &str, expected: &str) {
    for engine in ENGINES {
        let ran = scratch.hplot(&format!("run {arguments} --headless --engine {engine}"));
        assert_eq!(
            ran.expect(0, &[]).stdout,
            expected,
            "{arguments} on {engine}"
        );
    }
}

#[test]
fn a_program_loads_the_blocks_that_its_document_prints() {
    let program = "10 D$=CHR$(4): PRINT D$\"BRUN LATER,A$6000\": PRINT\n\
                   20 PRINT D$\"BLOAD SOONER,A800\": CALL 800: PRINT PEEK(116)";
    let scratch = Scratch::with(&[("a.txt", &format!("{program}\n\n{DUMPS}"))]);
    printed_on_both(&scratch, "a.txt", "B\nA150\n");
    let ran = scratch.hplot("run a.txt --headless");
    ran.expect(0, &["printed for $0300 are on the disk as SOONER"]);

    scratch.hplot("check a.txt --write a.dsk").expect(0, &[]);
    let files = image::files(&scratch.bytes("a.dsk"));
    let names: Vec<_> = files.iter().map(|file| &*file.name).collect();
    assert_eq!(names, ["PROGRAM1", "SOONER", "LATER"]);
    printed_on_both(&scratch, "a.dsk", "B\nA150\n");

    scratch.hplot("check a.txt --write d").expect(0, &[]);
    printed_on_both(&scratch, "d/program1.bas --disk d", "B\nA150\n");
}

#[test]
fn a_program_that_loads_nothing_has_its_blocks_and_no_dos() {
    let document = format!("10 CALL 768: CALL 24576: PRINT PEEK(116)\n\n{DUMPS}");
    printed_on_both(&Scratch::with(&[("a.txt", &document)]), "a.txt", "AB192\n");
}

#[test]
fn machine_code_alone_runs_to_its_return_or_to_dos() {
    let scratch = Scratch::with(&[
        ("returns.txt", "0800- A9 C1 20 ED FD EA EA EA\n0808- 60\n"),
        (
            "jumps.txt",
            "0300- A9 C1 20 ED FD EA EA EA\n0308- 4C D0 03\n",
        ),
    ]);
    printed_on_both(&scratch, "returns.txt", "A");
    printed_on_both(&scratch, "jumps.txt", "A");
}
