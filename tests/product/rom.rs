//! The ROM on its own terms: typing at its prompt, and the entry points that no recording covers.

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

/// A line 0 that POKEs machine code, given in hex, to 768.
fn loader(code: &str) -> String {
    let bytes: Vec<String> = code
        .split_whitespace()
        .map(|byte| u8::from_str_radix(byte, 16).unwrap().to_string())
        .collect();
    format!(
        "0 FOR I=1 TO {}:READ V:POKE 767+I,V:NEXT:DATA {}\n",
        bytes.len(),
        bytes.join(",")
    )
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

#[test]
fn machine_code_can_input_any_text() {
    // CHKCOM, PTRGET, INLIN, STRLT1 up to the 0, LETSTR2.
    let code = loader("20 BE DE 20 E3 DF 85 85 84 86 20 2C D5 A9 00 A0 02 AA 20 E9 E3 4C 9A DA");
    let listing = code + "10 CALL 768,A$:PRINT \"[\";A$;\"]\"";
    assert_eq!(run(&listing, "A,B:\"C\\r"), ["A,B:\"C", "[A,B:\"C]"]);
}

#[test]
fn machine_code_can_go_to_a_computed_line() {
    // CHKCOM, FRMNUM, GETADR, GOLINE.
    let code = loader("20 BE DE 20 67 DD 20 52 E7 4C 41 D9");
    let listing = code + "10 CALL 768,10*3\n20 PRINT 20\n30 PRINT 30";
    assert_eq!(run(&listing, ""), ["30"]);
}

#[test]
fn machine_code_can_build_a_string() {
    // STRSPA for four bytes, MOVSTR of the two at $31A twice, PUTNEW, STRPRT.
    let code = loader(
        "A9 04 20 DD E3 20 11 03 20 11 03 20 2A E4 4C 3D DB A2 1A A0 03 A9 02 4C E2 E5 48 41",
    );
    assert_eq!(run(&(code + "10 CALL 768"), ""), ["HAHA"]);
}

#[test]
fn machine_code_can_do_arithmetic() {
    // CHKCOM, FRMNUM, MOVMF to $340, FMULT and FADD by it, SQR, PRNTFAC.
    let code = loader(
        "20 BE DE 20 67 DD A2 40 A0 03 20 2B EB A9 40 A0 03 20 7F E9 \
         A9 40 A0 03 20 BE E7 20 8D EE 4C 2E ED",
    );
    assert_eq!(run(&(code + "10 CALL 768,1"), ""), ["1.41421356"]);
}
