//! Finding a listing's mistake with no window: the failing statement, `--break`, `--trace`,
//! `--profile` and `--watch`.

use std::fs::File;
use std::process::{Command, Stdio};

use super::{ENGINES, Running, on_both, wait_for};
use crate::support::Scratch;

const LOOP: &str = "10 DIM A(3): N$=\"HI\"\n20 FOR I=1 TO 3: A(I)=I/2\n30 NEXT\n40 PRINT \"DONE\"";

/// hplot with no input, and with both of its streams going to the file `log`.
fn logged(scratch: &Scratch, arguments: &str) -> Command {
    let log = File::create(scratch.path("log")).unwrap();
    let mut command = scratch.command(arguments);
    command
        .stdin(Stdio::null())
        .stderr(log.try_clone().unwrap())
        .stdout(log);
    command
}

fn failure(listing: &str) -> Vec<String> {
    let [emulated, native] = on_both(listing, "").map(|(ran, _)| ran.expect(1, &[]).stderr);
    assert_eq!(emulated, native);
    emulated.lines().skip(1).map(str::to_owned).collect()
}

#[test]
fn an_error_marks_its_statement_and_shows_the_variables_in_it() {
    let expected = [
        "  20 X = X + 3: HPLOT X,YY: PRINT Z",
        "                ^^^^^^^^^^",
        "  X = 283",
        "  YY = 0 (never set)",
    ];
    assert_eq!(
        failure("10 HGR: X=280: Z=1\n20 X=X+3: HPLOT X,YY: PRINT Z"),
        expected
    );
}

#[test]
fn an_array_shows_its_element_or_else_its_size() {
    let rows = failure("10 DIM A%(2,3),B$(4): A%(1,2)=-7: I=2\n20 B$(I+3)=STR$(A%(1,I))");
    assert_eq!(rows[2..], ["  DIM B$(4)", "  I = 2", "  A%(1,2) = -7"]);
}

#[test]
fn the_mark_finds_a_first_statement_trailing_junk_and_bad_data() {
    let marked = |listing| {
        let rows = failure(listing);
        let pairs = rows[0].chars().zip(rows[1].chars());
        pairs
            .filter(|it| it.1 == '^')
            .map(|it| it.0)
            .collect::<String>()
    };
    assert_eq!(marked("10 PRINT 1/0: END"), "PRINT 1 / 0");
    assert_eq!(marked("10 A$=\":\": X=1): END"), "X = 1)");
    assert_eq!(
        marked("10 FOR I=1 TO 0 STEP -1: X=1/I\n20 NEXT"),
        "X = 1 / I"
    );
    assert_eq!(marked("10 READ A\n20 X=1: DATA Q"), "DATA Q");
}

#[test]
fn an_error_at_the_prompt_is_shown_too_with_a_listing_loaded() {
    let scratch = Scratch::with(&[("a.bas", "10 X=-4: PRINT SQR(X)")]);
    let ran = scratch.hplot_fed("prompt a.bas --headless", "RUN\nX=9\nPRINT SQR(X)\n");
    ran.expect(0, &["^^^\n  X = -4\n", "\n3\n"]);
}

#[test]
fn a_breakpoint_with_no_terminal_shows_the_variables_and_ends() {
    for (ran, end) in on_both(LOOP, " --break 30") {
        let values =
            "line 30: stopped at the breakpoint\n  N$ = \"HI\"\n  I = 1\n  DIM A(3)\n  A(1) = .5\n";
        assert_eq!(
            (ran.expect(0, &[values]).stdout.as_str(), end.as_str()),
            ("", "ended")
        );
    }
    let scratch = Scratch::with(&[("a.bas", LOOP)]);
    scratch
        .hplot("run a.bas --headless --break 25")
        .expect(2, &["a.bas: there is no line 25"]);
}

#[test]
fn a_trace_has_a_row_for_each_statement_on_every_engine() {
    // The native engine declines to read ROM, so `auto` changes engines partway.
    let declining = "10 FOR I=1 TO 2: NEXT\n20 X=PEEK(57000): END";
    let scratch = Scratch::with(&[
        ("a.bas", &declining.replace("57000", "768")),
        ("b.bas", declining),
    ]);
    let rows = "10 FOR I = 1 TO 2\n10 NEXT\n10 NEXT\n20 X = PEEK (768)\n20 END\n";
    for engine in ENGINES {
        scratch
            .hplot(&format!("run a.bas --headless --trace t --engine {engine}"))
            .expect(0, &[]);
        assert_eq!(scratch.text("t"), rows);
    }
    scratch
        .hplot("run b.bas --headless --trace t --engine auto")
        .expect(0, &[]);
    assert_eq!(scratch.text("t"), rows.replace("768", "57000"));
}

#[test]
fn a_profile_adds_up_to_the_report_and_counts_cycles_by_default() {
    let scratch = Scratch::with(&[("a.bas", LOOP)]);
    let ran = scratch
        .hplot("run a.bas --headless --profile p.csv")
        .expect(0, &[]);
    assert!(
        ran.stderr.lines().nth(2).unwrap().contains("20 FOR I"),
        "{ran:?}"
    );
    let profile = scratch.text("p.csv");
    let rows = profile
        .strip_prefix("line,statements,cycles\n")
        .unwrap()
        .lines();
    let column = |n| -> Vec<u64> {
        rows.clone()
            .map(|row| row.split(',').nth(n).unwrap().parse().unwrap())
            .collect()
    };
    assert_eq!(
        (column(0), column(1)),
        (vec![10, 20, 30, 40], vec![2, 4, 3, 1])
    );
    scratch
        .hplot("run a.bas --headless --report r")
        .expect(0, &[]);
    assert_eq!(scratch.json("r")["cycles"], column(2).iter().sum::<u64>());
}

#[test]
fn watching_runs_each_save_and_outlives_a_file_that_does_not_load() {
    let scratch = Scratch::with(&[("a.bas", "10 PRINT \"ONE\"")]);
    let mut command = logged(&scratch, "run a.bas --watch -o a.png");
    let mut hplot = Running(command.spawn().unwrap());
    let expect = |wanted: &str| wait_for(|| scratch.text("log").contains(wanted));
    expect("ONE\nnote: watching a.bas");
    let first = scratch.bytes("a.png");
    scratch.write("a.bas", "");
    expect("error: a.bas");
    scratch.write("a.bas", "10 PRINT \"ENDLESS\"\n20 GOTO 20");
    expect("ENDLESS\n");
    scratch.write("a.bas", "10 PRINT \"TWO\"");
    expect("TWO\nnote: watching a.bas");
    assert_ne!(scratch.bytes("a.png"), first);
    hplot.signal("INT");
    assert_eq!(hplot.status(), Some(130));
    scratch
        .hplot("run dragons --watch")
        .expect(2, &["--watch needs a file"]);
}

#[test]
fn an_error_starts_its_own_line_when_both_streams_go_to_one_file() {
    let scratch = Scratch::with(&[("a.bas", "10 PRNT")]);
    let mut command = logged(&scratch, "run a.bas --headless");
    command.status().unwrap();
    assert!(scratch.text("log").contains("ERROR IN 10\nerror: a.bas"));
}
