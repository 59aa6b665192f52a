//! What is mended, what is left as it was typed, and what is shown as in doubt.

use super::{KITES, LANTERN, assert_reads, check};
use crate::support::fed;

#[test]
fn a_typists_mistakes_stay() {
    for typed in [
        "10 PRINT CHRS(7)\n20 HOME; GOTO 1O\n30 END\n",
        "10 PRNT \"A\"\n20 X = (1 + 2\n30 GOT0 10\n40 END\n50 END\n",
        "10 HOME\n30 END\n20 PRINT 1\n",
    ] {
        let checked = check(typed);
        assert!(
            !checked.ran.stdout.contains("repaired") && !checked.ran.stdout.contains("in doubt"),
            "{}",
            checked.ran.stdout
        );
    }
    let retyped = check("10 HOME\n20 PRINT 1\n20 PRINT 2\n30 END\n");
    assert_eq!(retyped.listings(), "10 HOME\n20 PRINT 2\n30 END\n");
}

#[test]
fn what_the_grammar_and_the_order_force_is_mended_without_checksums() {
    let scan =
        "1@ HOME\n2O PRINT CHRS (7)\n3@ FOR K = l TO 3\n4@ VIAB K: HTAB K\n5@ NEXT K\n6@ G0T0 2@\n";
    let listing =
        "10 HOME\n20 PRINT CHR$ (7)\n30 FOR K = 1 TO 3\n40 VTAB K: HTAB K\n50 NEXT K\n60 GOTO 20\n";
    let checked = check(scan);
    assert_eq!(checked.listings(), listing);
    assert!(
        checked.with("sound").is_empty() && checked.with("repaired").len() > 3,
        "{}",
        checked.ran.stdout
    );
}

#[test]
fn a_digit_that_nothing_forces_is_in_doubt_in_a_scan_that_misreads_zeros() {
    let checked = check("18 HOME\n2@ X = 184\n38 PRINT X\n48 GOTO 2@\n5@ END\n");
    assert!(checked.listings().starts_with("10 HOME\n20 X = 1"));
    assert!(
        checked.with("doubt").contains(&20),
        "{}",
        checked.ran.stdout
    );
}

#[test]
fn a_checksum_is_not_blamed_to_keep_a_suspect_text() {
    // Each of these lines has a checksum that starts with 8, and it is scanned as B.
    for (line, status) in [
        ("70 PRINT \"NO. FIVE\"", "repaired"),
        ("70 PRINT \"NO. M", "doubt"),
    ] {
        let summed = fed("list - --checksums", format!("{KITES}{line}\n")).stdout;
        let (above, last) = summed.trim_end().rsplit_once('\n').unwrap();
        let checked = check(format!("{above}\nB{}\n", last.strip_prefix('8').unwrap()));
        assert_eq!(checked.with(status), [70], "{}", checked.ran.stdout);
    }
}

#[test]
fn one_bad_row_does_not_refuse_a_scan() {
    let summed = fed("list - --checksums", LANTERN)
        .stdout
        .replace("N$ =", "NS =");
    for junk in [
        "=$;(\"¢ §§",
        "A1 99999 PRINT ²",
        &format!("C3 65 REM {}", "X".repeat(300)),
    ] {
        let checked = check(summed.replacen("\nF2 70", &format!("\n{junk}\nF2 70"), 1));
        assert_eq!(checked.ran.status, 1, "{:?}", checked.ran);
        assert!(
            checked.listings().starts_with(&LANTERN[..200])
                && checked.listings().ends_with("70 END\n"),
            "{junk}"
        );
    }
}

#[test]
fn checksums_of_an_unknown_kind_are_dropped_with_a_note() {
    let tags = ["QX", "A7", "MM", "0C", "ZB", "FE"];
    let document: String = tags
        .iter()
        .zip(KITES.lines())
        .map(|(tag, line)| format!("{tag} {line}\n"))
        .collect();
    assert_reads(&document, KITES);
    check(&document)
        .ran
        .expect(0, &["of a kind that hplot does not know"]);
}

#[test]
fn a_sum_of_tokens_in_the_right_margin_mends_its_line() {
    let scan = "10 HOME          4197\n20 VTAB 1@       A303\n30 END           7C80\n40 STOP          0FB3\n";
    let checked = check(scan);
    assert_eq!(checked.listings(), "10 HOME\n20 VTAB 10\n30 END\n40 STOP\n");
    assert_eq!(
        (checked.ran.status, checked.with("repaired")),
        (0, vec![20])
    );
}

#[test]
fn run_sums_up_its_repairs_in_one_line_and_shows_its_doubts() {
    let run = |form: &str| fed("run - --headless --engine native", form).stderr;
    let repaired = run(include_str!("../../../fixtures/forms/false-repair.txt"));
    assert_eq!(
        repaired,
        "note: standard input: 1 repaired and 0 in doubt; `hplot check` shows each\n"
    );
    let doubtful = run(include_str!("../../../fixtures/forms/dense-ocr.txt"));
    assert!(
        doubtful.contains("line 20 is in doubt") && !doubtful.contains("repaired line"),
        "{doubtful}"
    );
}

#[test]
fn other_basics_are_named() {
    for (listing, name) in [
        (
            include_str!("../../../fixtures/forms/integer-basic.txt"),
            "Integer BASIC",
        ),
        (
            ">10 TAB 5: PRINT \"HI\"\n>20 IF A#3 THEN 10\n",
            "Integer BASIC",
        ),
        (
            "10 PRINT \"{CLR}{2 DOWN}HI\"\n20 SYS 49152\n",
            "Commodore BASIC",
        ),
        ("10 POKE 53280,0: POKE 53281,0\n", "Commodore BASIC"),
        (
            "10 GRAPHICS 7: SETCOLOR 2,0,0\n20 PLOT 0,0: DRAWTO 9,9\n",
            "Atari BASIC",
        ),
    ] {
        check(listing)
            .ran
            .expect(1, &[&format!("this looks like {name}")]);
    }
    let slip = check("10 INPUT \"NAME\",N$\n20 POSITION = 1\n");
    assert!(
        !slip.ran.stdout.contains("looks like"),
        "{}",
        slip.ran.stdout
    );
}
