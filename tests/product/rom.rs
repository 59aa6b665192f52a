//! The ROM on its own terms: typing at its prompt, and the entry points that no recording covers.

mod code;
mod console;
mod interpreter;
mod leaves;

use crate::support::fed;

/// Runs hplot with `input` on standard input, and returns the lines that are not blank.
fn printed(arguments: &str, input: &str) -> Vec<String> {
    fed(&format!("{arguments} --headless --timeout 20"), input)
        .stdout
        .lines()
        .map(|line| line.replace(char::is_control, "").trim().to_owned())
        .filter(|line| !line.is_empty())
        .collect()
}

/// What the Apple answers to typed lines, without their echo.
fn answers(lines: &[&str]) -> Vec<String> {
    let mut answers = printed("prompt", &(lines.join("\n") + "\n"));
    answers.retain(|line| !line.starts_with(']'));
    answers
}

fn run(listing: &str, keys: &str) -> Vec<String> {
    printed(&format!("run - --keys={keys}"), listing)
}

#[test]
fn lines_are_entered_replaced_and_deleted() {
    let typed = [
        "30 END",
        "10 ?1",
        "20 ?2",
        "40 ?4",
        "50 ?5",
        "20 x=7",
        "30",
        "DEL 35,45",
        "LIST",
    ];
    assert_eq!(answers(&typed), ["10  PRINT 1", "20 X = 7", "50  PRINT 5"]);
}

#[test]
fn cont_keeps_loops_until_an_error_or_an_edit() {
    let typed = [
        "10 FOR I=1 TO 3:STOP:NEXT",
        "RUN",
        "CONT",
        "?I",
        "?1/0",
        "CONT",
        "RUN",
        "20 REM",
        "CONT",
    ];
    let expected = [
        "BREAK IN 10",
        "BREAK IN 10",
        "2",
        "?DIVISION BY ZERO ERROR",
        "?CAN'T CONTINUE ERROR",
        "BREAK IN 10",
        "?CAN'T CONTINUE ERROR",
    ];
    assert_eq!(answers(&typed), expected);
}

#[test]
fn direct_statements_keep_their_strings_and_refuse_input() {
    let typed = ["A$=\"KEPT\"", "FOR I=1 TO 2:?A$;:NEXT", "INPUT A", "64000"];
    assert_eq!(
        answers(&typed),
        ["KEPTKEPT", "?ILLEGAL DIRECT ERROR", "?SYNTAX ERROR"]
    );
}

#[test]
fn val_reads_a_string_that_ends_at_the_top_of_ram() {
    assert_eq!(run("10 GET A$:PRINT VAL(A$)", "7"), ["7"]);
}

#[test]
fn val_leaves_its_string_whole_when_it_overflows() {
    let listing = "10 ONERR GOTO 30\n20 X=VAL(\"1E99\")\n30 LIST 20";
    assert_eq!(run(listing, ""), ["20 X =  VAL (\"1E99\")"]);
}

#[test]
fn loops_hidden_by_traps_do_not_fill_the_stack_for_good() {
    let listing = "10 ONERR GOTO 20\n20 IF N=50 THEN PRINT N:END\n30 FOR I=1 TO 2:N=N+1:X=1/0";
    assert_eq!(run(listing, ""), ["50"]);
}
