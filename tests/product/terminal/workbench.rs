//! Working on a listing in a terminal: breakpoints, live keys, pasting and the live screen.

use super::{Terminal, piped};

#[test]
fn a_breakpoint_gives_the_prompt_and_cont_goes_on_with_its_keys_and_its_onerr() {
    let listing = "5 ONERR GOTO 50
        10 FOR I=1 TO 2
        20 GET A$: PRINT A$;I*11: NEXT: PRINT 1/0
        50 PRINT \"TRAPPED\"";
    let mut terminal = Terminal::start(listing, "run test.bas --headless --break 20 --keys AB");
    terminal.expect("BREAK IN 20");
    terminal.type_keys("print i+500\rcont\r");
    for printed in ["501", "A11", "BREAK IN 20"] {
        terminal.expect(printed);
    }
    terminal.type_keys("cont\r\x04");
    terminal.expect("B22\r\nTRAPPED");
    terminal.expect_exit(0);
}

#[test]
fn a_polling_program_sees_the_latest_key_but_every_pasted_one() {
    let listing = "10 K=PEEK(-16384): IF K<128 THEN 10
        20 POKE -16368,0: PRINT \"<\";CHR$(K-128);: GOTO 10";
    let mut terminal = Terminal::start(listing, "run test.bas --headless");
    terminal.type_keys("aaaab");
    terminal.expect("<");
    terminal.type_keys("\x1b[200~cde\x1b[201~");
    terminal.expect("B<C<D<E");
}

#[test]
fn a_program_that_moves_the_cursor_gets_a_live_screen_and_a_pipe_does_not() {
    let listing =
        "10 PRINT \"TITLE\": VTAB 5: PRINT \"OLD\": GET A$: VTAB 5: INVERSE: PRINT \"NEW\"";
    let mut terminal = Terminal::start(listing, "run test.bas --headless");
    terminal.expect("OLD");
    terminal.type_keys("x");
    terminal.expect("\x1b[23A\r\r\n\r\n\r\n\r\n\x1b[K\x1b[7mNEW\x1b[27m");
    terminal.expect_exit(0);
    piped(listing, "run test.bas --headless", "x").stdout("TITLE\nOLD\nNEW\n");
}

#[test]
fn an_animation_is_shown_as_it_goes() {
    let listing = "10 GR: COLOR=15\n20 PLOT RND(1)*40,RND(1)*40: GOTO 20";
    let mut terminal = Terminal::start(listing, "run test.bas --headless --speed 1");
    terminal.expect("▀");
    terminal.expect("\x1b[23A");
}

#[test]
fn save_with_no_disk_is_explained_and_resets_nothing() {
    let lines = "10 PRINT 5\nPOKE 34,3\nSAVE MINE\nPRINT PEEK(34)\nRUN\n";
    let session = piped("", "prompt --headless", lines).success();
    let [printed, notes] = [&session.get_output().stdout, &session.get_output().stderr]
        .map(|it| String::from_utf8_lossy(it));
    assert!(printed.ends_with("\n3\n\n]RUN\n5\n\n]\n"), "{printed}");
    assert!(
        notes.contains("--save-disk") && notes.contains("F8") && !notes.contains("RESET"),
        "{notes}"
    );
}
