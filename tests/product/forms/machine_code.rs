//! Dumps and assembler listings.

use super::{PROSE, check};
use crate::support::{Scratch, fed};

/// Prints `H`.
const BYTES: &str = "A9 C8 20 ED FD 60";
const MLX: &str = include_str!("../../../fixtures/forms/mlx.txt");

/// A document's bytes without their addresses, and the first address.
#[track_caller]
fn assert_gives_bytes(document: &str) {
    let checked = check(document);
    let dump = checked.dump();
    let bytes: Vec<&str> = dump.lines().map(|row| &row[6..]).collect();
    assert_eq!(
        (dump.get(..4), bytes.join(" ").as_str()),
        (Some("0300"), BYTES),
        "{document}"
    );
    assert_eq!(
        (checked.ran.status, checked.listings().as_str()),
        (0, ""),
        "{document}\n{}",
        checked.ran.stdout
    );
}

#[test]
fn every_form_gives_the_same_bytes() {
    for document in [
        "0300- A9 C8 20 ED FD 60\n",
        "]CALL -151\n*300:A9 C8 20\n*:ED FD 60\n*3D0G\n",
        "300:a9 c8\n302:20 ed fd\n305:60\n",
        "0300: A9 C8 20 ED   517E\n0304: FD 60         D25D\n",
        "0300-   A9 C8       LDA   #$C8\n0302-   20 ED FD    JSR   $FDED\n0305-   60          RTS\n",
        "                1 * SAY H\n                2 COUT EQU $FDED\n0300:           3      ORG $300\n\
         0300:A9 C8      4 GO   LDA #$C8\n0302:20 ED FD   5      JSR COUT\n0305:60         6      RTS\n",
        "0300:A9 C8 10 GO LDA #$C8\n0302:20 ED FD 11 JSR COUT\n0305:60 12 DFB $60\n",
        "0300 A9C8    10  LDA #$C8\n0302 20EDFD  11  JSR COUT\n0305 60      12  RTS\n",
        "0300- A9 C8    1000 GO LDA #$C8\n0302- 20 ED FD 1010    JSR COUT\n0305- 60       1020    RTS\n",
        "1. Type CALL -151 to reach the monitor.\n2. Type 300:A9 C8 20 ED FD and press Return.\n3. Type 305:60\n4. BSAVE H,A$300,L6\n",
    ] {
        assert_gives_bytes(document);
        assert_gives_bytes(&format!("{PROSE}\n{document}\n{PROSE}"));
    }
}

#[test]
fn times_dates_and_tables_are_no_dumps() {
    let checked = check(
        "10 END\n\nDoors open at\n10:30 and shut at\n1984-85 was good\n1000 20 30 40 50\n2000 21 31 41 51\nThat is all for now.\nSee you there.\n",
    );
    assert_eq!(
        (checked.dump().as_str(), checked.listings().as_str()),
        ("", "10 END\n")
    );
}

#[test]
fn blocks_are_in_memory_when_the_program_starts_and_run_alone_without_one() {
    for engine in ["emulated", "native"] {
        let run = |document: &str| {
            fed(&format!("run - --headless --engine {engine}"), document)
                .expect(0, &[])
                .stdout
        };
        assert_eq!(
            run(&format!("10 CALL 768: PRINT \"!\"\n\n0300- {BYTES}\n")),
            "H!\n"
        );
        assert_eq!(run(&format!("0800- {BYTES}\n")).trim_end(), "H");
    }
}

#[test]
fn written_blocks_load_again() {
    let scratch = Scratch::with(&[(
        "both.txt",
        &format!("10 CALL 768: PRINT\n\n0300- {BYTES}\n"),
    )]);
    scratch
        .hplot("check both.txt --write out")
        .expect(0, &["saved as out/code1#060300"]);
    for load in ["out/code1#060300@768", "out/code1#060300"] {
        assert_eq!(
            scratch
                .hplot(&format!("run out/program1.bas --headless --load {load}"))
                .stdout,
            "H\n"
        );
    }
    let listed = scratch.hplot("list both.txt").stdout;
    assert_eq!(check(listed).dump(), format!("0300: {BYTES}\n"));
}

#[test]
fn mlx_checksums_mend_lookalikes_and_show_other_damage() {
    let truth = include_str!("../../../fixtures/forms/mlx.hex");
    let mended = check(MLX.replace("A2 00", "A2 O0").replace("6008:", "60O8:"));
    assert_eq!(
        (mended.dump().as_str(), mended.with("repaired")),
        (truth, vec![0x6000, 0x6008])
    );
    let mistyped = check(MLX.replace("28 D0", "27 D0"));
    assert_eq!(
        (mistyped.ran.status, mistyped.with("doubt")),
        (1, vec![0x6008])
    );
}

#[test]
fn a_lost_row_is_a_doubt() {
    for (row, message) in [
        ("6008:", "from $6008 to $600F are missing"),
        ("6010:", "from $6010 to $6017 are missing"),
    ] {
        let document: String = MLX
            .lines()
            .filter(|own| !own.starts_with(row))
            .map(|own| format!("{own}\n"))
            .collect();
        check(document).ran.expect(1, &[message]);
    }
}

#[test]
fn a_damaged_dump_with_no_checksum_is_in_doubt() {
    let checked = check("0300- A9 C8 2O ED FD 6O 00 00\n0308- 01 02 03 04 05 06 07 08\n");
    assert!(checked.dump().starts_with(&format!("0300: {BYTES}")));
    assert_eq!(checked.with("doubt"), [0x300, 0x308]);
}

#[test]
fn a_byte_that_is_not_its_instruction_is_a_doubt() {
    let checked =
        check("0300:A9 C8     1  LDA #$C8\n0302:28 ED FD  2  JSR COUT\n0305:60        3  RTS\n");
    assert_eq!(checked.with("doubt"), [0x302]);
}
