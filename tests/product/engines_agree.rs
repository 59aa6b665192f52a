//! The native engine from the command line: it agrees with the emulated one, or says why not.

use std::process::Output;

use assert_cmd::cargo::cargo_bin_cmd;

fn hplot(arguments: &[&str], listing: &str) -> (Option<i32>, String, String) {
    let mut command = cargo_bin_cmd!("hplot");
    let Output {
        status,
        stdout,
        stderr,
    } = command
        .args(arguments)
        .write_stdin(listing)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (status.code(), text(stdout), text(stderr))
}

#[test]
fn compare_finds_a_self_modifying_program_equal() {
    let listing = include_str!("../../fixtures/programs/computed-goto.bas");
    let (status, stdout, stderr) = hplot(&["compare", "-"], listing);
    assert_eq!(status, Some(0), "{stdout}{stderr}");
}

#[test]
fn a_declined_run_keeps_its_output_and_names_the_line_and_the_way_out() {
    let listing = "10 PRINT \"SO FAR\"\n20 PRINT PEEK(500)\n";
    let (status, stdout, stderr) =
        hplot(&["run", "-", "--headless", "--engine", "native"], listing);
    assert_eq!((status, stdout.as_str()), (Some(3), "SO FAR\n"));
    for part in ["line 20", "a read of 500", "--engine emulated"] {
        assert!(stderr.contains(part), "{stderr}");
    }
}
