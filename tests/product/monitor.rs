//! What our ROM does below BASIC that no recording covers: the monitor's commands, the
//! paddles, the published math routines and drawing with unchecked arguments.

use crate::support::fed;

/// What the listing prints on the emulated engine.
fn printed(listing: &str) -> String {
    fed("run - --headless", listing).expect(0, &[]).stdout
}

/// Gives the monitor a line, as listings do, and then runs the BASIC statements.
fn after_monitor(line: &str, statements: &str) -> String {
    printed(&format!(
        "10 A$=\"{line} N D823G\"\n\
         20 FOR I=1 TO LEN(A$):POKE 511+I,ASC(MID$(A$,I,1))+128:NEXT:POKE 72,0:CALL -144\n\
         30 {statements}\n"
    ))
}

#[test]
fn the_monitor_examines_eight_bytes_to_a_line() {
    assert_eq!(
        after_monitor("306:1 2 AB FF N 306.309 308", "END").trim(),
        "0306- 01 02\n0308- AB FF\n0308- AB"
    );
}

#[test]
fn a_colon_alone_goes_on_storing() {
    assert_eq!(
        after_monitor("300:1 2 N :3 N 300.302", "END").trim(),
        "0300- 01 02 03"
    );
}

#[test]
fn the_monitor_moves_a_range() {
    assert_eq!(
        after_monitor("300:7 8 9 N 310<300.301M 310.312", "END").trim(),
        "0310- 07 08 00"
    );
}

#[test]
fn the_monitor_calls_machine_code_and_carries_on() {
    // LDA #$C1, JMP COUT
    assert_eq!(
        after_monitor("300:A9 C1 4C ED FD N 300G 300G", "PRINT \"B\""),
        "AAB\n"
    );
}

#[test]
fn centred_paddles_read_128() {
    assert_eq!(printed("10 PRINT PDL(0);\" \";PDL(3)\n"), "128 128\n");
}

#[test]
fn the_rom_identifies_an_apple_ii_plus() {
    assert_eq!(
        printed("10 PRINT PEEK(64435);\" \";PEEK(64286)\n"),
        "234 173\n"
    );
}

#[test]
fn usr_reaches_the_published_math_routines() {
    for (jump, expected) in [
        ("8D EE", "1.41421356"),  // SQR
        ("F1 EF", ".909297427"),  // SIN
        ("3A F0", "-2.18503987"), // TAN
        ("9E F0", "1.10714872"),  // ATN
        ("D0 EE", "-2"),          // NEGOP
        ("39 EA", "20"),          // MUL10
    ] {
        let output = after_monitor(&format!("A:4C {jump}"), "PRINT USR(2)");
        assert_eq!(output.trim(), expected, "JMP {jump}");
    }
}

#[test]
fn lores_rows_repeat_every_64() {
    // LDA #69, LDY #3, JMP PLOT
    assert_eq!(
        after_monitor(
            "300:A9 45 A0 3 4C 0 F8",
            "GR:COLOR=9:CALL 768:PRINT SCRN(3,5)"
        ),
        "9\n"
    );
}

#[test]
fn hires_x_runs_on_into_the_next_third_of_the_screen() {
    // LDA #0, LDX #$18, LDY #1, JMP HPLOT: x = 280, y = 0 is the byte of x = 0, y = 64.
    assert_eq!(
        after_monitor(
            "300:A9 0 A2 18 A0 1 4C 57 F4",
            "HGR:HCOLOR=3:CALL 768:PRINT PEEK(8232)"
        ),
        "1\n"
    );
}
