//! What a listing may be wrapped in.

use std::fs;

use super::{KITES, assert_reads, check};
use crate::support::Scratch;

#[test]
fn a_web_page_is_read_as_a_browser_shows_it() {
    let escaped = KITES.replace('"', "&quot;");
    let each = |change: &dyn Fn(&str) -> String| escaped.lines().map(change).collect::<String>();
    for body in [
        format!("<pre class=basic>{escaped}</pre>"),
        format!(
            "<p>{}</p>",
            each(&|line| format!("{}<br>", line.replace(' ', "&nbsp;")))
        ),
        each(&|line| {
            format!(
                "<div><span class=n>{}</span> <b>{}</b></div>",
                &line[..2],
                &line[3..]
            )
        }),
        format!(
            "<table>{}</table>",
            each(&|line| format!("<tr><td>{}<td>{}", &line[..2], &line[3..]))
        ),
        format!("<code style=\"white-space: pre\">{escaped}</code>"),
    ] {
        let page = format!(
            "<!DOCTYPE html><title>10 PRINT</title><script>\n99 PRINT \"<p>\"\n</script><!--\n5 END\n--><p>Kites</p>{body}"
        );
        assert_reads(&page, KITES);
    }
}

#[test]
fn a_comparison_that_a_page_left_bare_is_no_tag() {
    let listing = "10 IF A<B THEN PRINT \"X\"\n20 IF C>D OR E<F THEN 10\n";
    assert_reads(
        &format!("<html><body><pre>\n{listing}</pre></body></html>"),
        listing,
    );
    let prints_tags = "10 PRINT \"<html>&lt;<br>\"\n";
    assert_reads(prints_tags, prints_tags);
}

#[test]
fn a_message_names_the_row_of_the_pages_source() {
    check("<html>\n<head><style>\n</style></head>\n<p>10 HOME<br>\n20 GOTO 5</p>")
        .ran
        .expect(1, &["document:5: error: line 20"]);
}

#[test]
fn an_apple_single_file_gives_what_its_type_says() {
    let applesoft = fs::read("fixtures/forms/applesingle.as").unwrap();
    let with_type = |kind: u8| [&applesoft[..0x45], &[kind], &applesoft[0x46..]].concat();
    assert!(
        check(with_type(0x06))
            .dump()
            .starts_with("0801: 07 08 0A 00")
    );
    check(with_type(0xFA)).ran.expect(2, &["Integer BASIC"]);
    check(&applesoft[..0x50])
        .ran
        .expect(2, &["AppleSingle file is cut short"]);
}

#[test]
fn bytes_after_the_last_line_load_too_and_are_saved_with_it() {
    for (name, printed) in [
        ("code-after-end.dos33", "H!\n"),
        ("code-at-2304.prodos", "H!\n"),
        ("second-program.prodos", "SECOND\n"),
    ] {
        let scratch = Scratch::with(&[]);
        scratch.write(
            "saved",
            fs::read(format!("fixtures/forms/run/{name}")).unwrap(),
        );
        scratch.hplot("check saved --write out");
        for run in [
            "saved --engine emulated",
            "saved --engine native",
            "out/program1#fc0801",
        ] {
            assert_eq!(
                scratch.hplot(&format!("run --headless {run}")).stdout,
                printed,
                "{name}: {run}"
            );
        }
    }
}

#[test]
fn a_folder_lists_as_a_disk_and_a_piped_disk_is_not_run_without_its_dos() {
    let scratch = Scratch::with(&[("disk/kites.bas", KITES)]);
    scratch.hplot("list disk").expect(0, &["KITES"]);
    scratch.hplot("check disk --write kites.dsk").expect(0, &[]);
    assert_eq!(
        scratch.hplot("list kites.dsk --program program1").stdout,
        KITES
    );
    scratch
        .hplot_fed("run - --headless", scratch.bytes("kites.dsk"))
        .expect(2, &["give its path"]);
}

#[test]
fn tokenised_files_of_other_basics_are_named() {
    let integer = b"\x09\x0A\x00\x61\x28\xC8\xC9\x29\x01\x05\x14\x00\x51\x01";
    let commodore =
        b"\x01\x08\x0B\x08\x0A\x00\x99\x22HI\x22\x00\x14\x08\x14\x00\x89 10\x00\x00\x00";
    let atari = b"\x00\x00\x00\x01\x00\x01\x01\x01\x01\x01\x07\x01\x0A\x01\x00\x0A\x00\x06\x06\x15\x16\x00\x80\x03";
    for (file, name) in [
        (&integer[..], "Integer BASIC"),
        (
            &[b"\x0E\x00", &integer[..], b"slack"].concat(),
            "Integer BASIC",
        ),
        (commodore, "Commodore BASIC"),
        (atari, "Atari BASIC"),
    ] {
        check(file)
            .ran
            .expect(2, &[&format!("a program in {name}")]);
    }
}
