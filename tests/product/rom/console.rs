//! The monitor's entry points for the screen, the keyboard and memory.

use hplot::Ending;

use super::code::{assert_prints, run, run_typing, words};

const BELL_CYCLES: u64 = 115_000;

#[test]
fn characters_can_bypass_the_hook_and_the_mask() {
    let outcome = run("A9 C1 STORADV A9 C2 VIDOUT A9 C3 COUTZ", "INVERSE:CALL 768");
    assert_eq!(outcome.ram()[0x400..][..3], [0xC1, 0xC2, 0xC3]);
    assert_eq!(outcome.printed(), "");
}

#[test]
fn the_window_and_the_hooks_can_be_set() {
    assert_prints(&[
        ("A9 05 SETWND", "CALL 768:PRINT PEEK(34);PEEK(37)", "523"),
        ("A9 01 VTABZ A5 28 A6 25 PRNTAX", "CALL 768", "8000"),
        (
            "INIT1",
            "POKE 72,7:GR:CALL 768:PRINT PEEK(72);PEEK(34)",
            "70",
        ),
        ("A9 00 INPORT", "POKE 56,0:CALL 768:PRINT PEEK(56)", "27"),
        (
            "A9 00 OUTPORT",
            "POKE 54,246:CALL 768:PRINT PEEK(54)",
            "240",
        ),
        ("A2 01 PREAD 98 PRBYTE", "CALL 768", "80"),
    ]);
}

#[test]
fn the_title_ignores_the_window_and_the_mask() {
    let outcome = run("APPLEII", "POKE 34,5:POKE 32,2:POKE 33,9:INVERSE:CALL 768");
    assert_eq!(outcome.ram()[0x40F..][..8], b"APPLE ][".map(|c| c | 0x80));
}

#[test]
fn only_the_bell_character_beeps() {
    let cycles = |code| run(code, "CALL 768").cycles().unwrap();
    assert!(cycles("A9 87 CHKBELL") > cycles("A9 86 CHKBELL") + BELL_CYCLES);
}

#[test]
fn each_escape_function_can_be_called() {
    for (key, row_and_column) in [("C1", "45"), ("C2", "43"), ("C3", "54"), ("C4", "34")] {
        let code = format!("A9 {key} 38 ESC1");
        let statements = "VTAB 5:HTAB 5:CALL 768:PRINT PEEK(37)*10+PEEK(36)";
        assert_prints(&[(&code, statements, row_and_column)]);
    }
}

#[test]
fn editing_goes_on_after_index_x_whatever_the_carry() {
    for (entry, beeps) in [("38 EDITON", false), ("18 EDITBELL", true)] {
        let outcome = run_typing(&format!("A2 04 {entry} 86 06"), "CALL 768", "AB\\r");
        assert_eq!(outcome.cycles().unwrap() > BELL_CYCLES, beeps, "{entry}");
        assert_eq!(outcome.ram()[0x205..][..3], [0xC1, 0xC2, 0x8D]);
        assert_eq!(outcome.ram()[6], 7);
    }
}

#[test]
fn a_key_can_be_read_past_an_escape_sequence() {
    let outcome = run_typing("RDCHAR COUT CROUT1", "CALL 768", "\\x1BCZ");
    assert_eq!((words(&outcome), outcome.ram()[0x480]), ("Z".into(), 0xDA));
}

#[test]
fn ranges_are_stepped_through_and_shown() {
    let range = "POKE 965,1:POKE 60,197:POKE 61,3:POKE 62,200:POKE 63,3:CALL 768";
    assert_prints(&[
        ("XAM8", range, "03C5- 01 00 00"),
        ("XAM", range, "03C5- 01 00 00 03C8- 00"),
        ("NXTA1 NXTA4 PRA1 A5 42 PRBYTE", range, "03C7-01"),
    ]);
}

#[test]
fn the_ways_into_the_monitor_end_a_run() {
    for code in [">MON", ">MONZ", ">OLDRST"] {
        assert_eq!(run(code, "CALL 768").ending(), Ending::Crashed, "{code}");
    }
    assert_prints(&[(">RESET", "PRINT 1:CALL 768:PRINT 2", "1")]);
}
