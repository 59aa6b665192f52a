//! What our ROM does below BASIC that no recording covers: the monitor's commands, the
//! paddles, the published math routines and drawing with unchecked arguments.

use crate::support::fed;

/// What the listing prints on the emulated engine.
fn printed(listing: &str) -> String {
    fed("run - --headless", listing).expect(0, &[]).stdout
}

/// Lines 10 and 20, which give the monitor a line as listings do.
fn monitor_line(line: &str) -> String {
    format!(
        "10 A$=\"{line}\"\n\
         20 FOR I=1 TO LEN(A$):POKE 511+I,ASC(MID$(A$,I,1))+128:NEXT:POKE 72,0:CALL -144\n"
    )
}

/// Gives the monitor a line, and then runs the BASIC statements.
fn after_monitor(line: &str, statements: &str) -> String {
    let first = monitor_line(&format!("{line} N D823G"));
    printed(&format!("{first}30 {statements}\n"))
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
fn the_monitor_adds_and_subtracts_bytes() {
    assert_eq!(after_monitor("FF+2 1234-35 7-7", "END"), "=01=FF=00");
}

#[test]
fn a_monitor_line_that_ends_at_d9c6_keeps_loops_and_gosubs() {
    let caller = "1 FOR K=1 TO 2:GOSUB 10:PRINT K:NEXT:END\n";
    let listing = format!("{caller}{}30 RETURN\n", monitor_line("300:60 N D9C6G"));
    assert_eq!(printed(&listing), "1\n2\n");
}

#[test]
fn the_monitor_says_that_it_has_no_disassembler() {
    let ran = fed("run - --headless", monitor_line("300L N D823G"));
    assert!(ran.stdout.contains("NO DISASSEMBLER"), "{ran:?}");
    assert_ne!(ran.status, 0);
}

#[test]
fn centred_paddles_read_128() {
    assert_eq!(printed("10 PRINT PDL(0);\" \";PDL(3)\n"), "128 128\n");
}

#[test]
fn the_rom_identifies_an_apple_ii_plus() {
    let listing = "10 FOR I=1 TO 6:READ A:PRINT PEEK(A);\" \";:NEXT\n\
                   20 DATA 57344,64286,64435,64448,64899,65055\n";
    assert_eq!(printed(listing), "76 173 234 234 223 96 ");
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
