//! The native engine from the command line: it agrees with the emulated one, or says why not.

use crate::support::fed;

#[test]
fn compare_finds_a_self_modifying_program_equal() {
    let listing = include_str!("../../fixtures/programs/computed-goto.bas");
    fed("compare -", listing).expect(0, &["same"]);
}

#[test]
fn a_declined_run_keeps_its_output_and_names_the_line_and_the_way_out() {
    let listing = "10 PRINT \"SO FAR\"\n20 PRINT PEEK(500)\n";
    let ran = fed("run - --headless --engine native", listing);
    assert_eq!((ran.status, ran.stdout.as_str()), (3, "SO FAR\n"));
    for part in ["line 20", "a read of 500", "--engine emulated"] {
        assert!(ran.stderr.contains(part), "{ran:?}");
    }
}
