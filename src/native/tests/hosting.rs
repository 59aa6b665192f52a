//! Pausing, live keys and declining.

use super::lockstep::native;
use crate::apple::{Cycles, Key};
use crate::engine::{End, Run, Status};

const SLICE: Cycles = Cycles(100_000);

fn finish(run: &mut Run) -> End {
    for _ in 0..1000 {
        if let Status::Finished(end) = run.advance(SLICE) {
            return end;
        }
    }
    panic!("the run did not end");
}

fn press(run: &mut Run, key: Key) {
    run.engine_mut().apple_mut().keyboard.type_live(key);
}

#[test]
fn endless_statements_pause_and_let_time_pass() {
    for listing in [
        "10 GOTO 10",
        "10 WAIT 768,1",
        "10 POKE 768,76:POKE 770,3:CALL 768",
        "10 POKE 768,76:POKE 770,3:POKE 56,0:POKE 57,3:GET A$",
        "10 POKE 768,96:POKE 56,0:POKE 57,3:INPUT A$",
    ] {
        let mut run = native(listing, "");
        for slices in 1..=3 {
            assert_eq!(run.advance(SLICE), Status::Paused, "{listing}");
            assert!(
                run.engine().clock() >= Cycles(slices * SLICE.0),
                "{listing}"
            );
        }
    }
}

#[test]
fn input_waits_behind_a_cursor_and_carries_on() {
    let mut run = native("10 INPUT A,B:PRINT A+B", "1\r2");
    assert_eq!(run.advance(SLICE), Status::NeedsKey);
    let cursor = run.engine().cursor().unwrap();
    assert_eq!((cursor.address, cursor.covered), (0x483, 0xA0));
    assert_eq!(run.engine().apple().memory[cursor.address], 0x60);
    press(&mut run, Key::RETURN);
    assert_eq!(finish(&mut run), End::Ended);
    assert_eq!(run.last_printed(), "\n3\n");
    assert!(run.engine().cursor().is_none());
}

#[test]
fn live_ctrl_c_breaks_or_is_trapped() {
    for (listing, printed) in [
        ("10 GOTO 10", "\nBREAK IN 10"),
        ("10 ONERR GOTO 30\n20 GOTO 20\n30 PRINT PEEK(222)", "255\n"),
    ] {
        let mut run = native(listing, "");
        run.advance(SLICE);
        press(&mut run, Key::CTRL_C);
        assert_eq!(finish(&mut run), End::Ended);
        assert_eq!(run.last_printed(), printed);
    }
}

#[test]
fn live_ctrl_s_holds_the_output_until_another_key() {
    let mut run = native("10 PRINT 1:GOTO 10", "");
    press(&mut run, Key::CTRL_S);
    run.advance(SLICE);
    run.advance(SLICE);
    assert_eq!(run.engine().record().statements, 1);
    press(&mut run, Key::ESCAPE);
    run.advance(SLICE);
    assert!(run.last_printed().starts_with("1\n1\n"));
}

#[test]
fn paddles_give_pdl() {
    let mut run = native("10 PRINT PDL(0);PDL(1)", "");
    run.engine_mut().apple_mut().paddles.positions[1] = 7;
    finish(&mut run);
    assert_eq!(run.last_printed(), "1287\n");
}

#[test]
fn what_cannot_be_reproduced_is_declined_with_its_line_and_reason() {
    for (statements, reason) in [
        ("PRINT PEEK(500)", "a read of 500"),
        ("PRINT PEEK(157)", "a read of 157"),
        ("PRINT PEEK(60000)", "ROM read as data at $EA60"),
        ("POKE 177,0", "a write to 177"),
        ("POKE 17,96:CALL 17", "machine code after a POKE"),
        (
            "HPLOT 0,16",
            "drawing that lands in the zero page or the stack",
        ),
        ("POKE 223,200:RESUME", "no longer being handled"),
        ("A$=\"AB\"+\"CD\":HIMEM:49151:B$=A$+\"\"", "in its way"),
        ("POKE 500,0", "a write to 500"),
        (
            "HCOLOR=3:HPLOT 0,0 TO 279,0",
            "drawing that lands in the zero page",
        ),
        ("HGR:HPLOT TO 9,9", "not on any dot"),
        ("POKE 230,33:HPLOT 0,0", "POKE 230"),
        ("POKE 33,0:PRINT:VTAB 24:PRINT", "window"),
        ("A=1:POKE 107,PEEK(107)+1:B=1", "pointers"),
        ("IF A$ THEN END", "a string as its condition"),
        ("POKE 10,76:POKE 11,10:POKE 12,0:X=USR(0)", "USR that"),
    ] {
        let end = finish(&mut native(&format!("5 REM\n10 {statements}"), ""));
        let message = end.to_string();
        assert!(end.is_declined(), "{statements}: {message}");
        assert!(
            message.starts_with("line 10: ") && message.contains(reason),
            "{message}"
        );
    }
}
