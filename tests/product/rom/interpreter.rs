//! The entry points of the interpreter and its arithmetic, called as machine code calls them.

use super::code::{assert_prints, run, run_typing, words};

#[test]
fn any_text_can_be_input() {
    let code = "CHKCOM PTRGET 85 85 84 86 INLIN A9 00 A0 02 AA STRLT1 >LETSTR2";
    let outcome = run_typing(code, r#"CALL 768,A$:PRINT "[";A$;"]""#, "A,B:\"C\\r");
    assert_eq!(words(&outcome), "A,B:\"C [A,B:\"C]");
}

#[test]
fn a_typed_line_is_made_plain_and_cut_to_239_characters() {
    let keys = "X".repeat(245) + "\\r";
    let outcome = run_typing("A2 BE INLIN2", "CALL 768", &keys);
    assert!(outcome.printed().starts_with(">X"));
    assert_eq!(outcome.ram()[0x200 + 237..][..4], [b'X', b'X', 0, 0xD8]);

    let outcome = run("A2 02 GDBUFS", "FOR I=0 TO 3:POKE 512+I,193:NEXT:CALL 768");
    assert_eq!(outcome.ram()[0x200..][..4], [b'A', b'A', 0, 193]);
}

#[test]
fn jumps_can_be_computed() {
    let lines = "CALL 768,10*3\n20 PRINT 20\n30 PRINT 30";
    assert_prints(&[
        ("CHKCOM FRMNUM GETADR >GOLINE", lines, "30"),
        ("CHKCOM FRMNUM GETADR FNDLIN >GOENTRY", lines, "30"),
        (
            "CHKCOM >GOTO",
            "CALL 768,30\n20 PRINT 20\n30 PRINT 30",
            "30",
        ),
    ]);
}

#[test]
fn errors_can_be_raised() {
    for (code, message) in [
        (">MEMERR", "OUT OF MEMORY"),
        (">TYPERR", "TYPE MISMATCH"),
        (">SYNERR", "SYNTAX"),
        (">IQERR", "ILLEGAL QUANTITY"),
        (">UNDERR", "UNDEF'D STATEMENT"),
        ("A9 70 CHKMEM", "OUT OF MEMORY"),
        ("A9 83 CHKMEM", "OUT OF MEMORY"),
        ("CHKCOM FRMEVL CHKSTR", "TYPE MISMATCH"),
        ("CHKCOM HFNS", "ILLEGAL QUANTITY"),
        ("CHKOPN", "SYNTAX"),
    ] {
        let expected = format!("?{message} ERROR IN 10");
        assert_prints(&[(code, "CALL 768,280,0", &expected)]);
    }
    assert_prints(&[("A9 40 CHKMEM ERRDIR ISCNTC", "CALL 768:PRINT 1", "1")]);
}

#[test]
fn the_text_can_be_read() {
    assert_prints(&[
        ("CHKCOM PARCHK CHKNUM PRNTFAC", "CALL 768,(2+3)", "5"),
        ("CHKCOM CHKOPN FRMNUM CHKCLS PRNTFAC", "CALL 768,(7)", "7"),
        ("A9 3B SYNCHR FRMNUM CONINT 8A PRBYTE", "CALL 768;17", "11"),
        ("GTBYTC 8A PRBYTE", "CALL 768;17", "11"),
        ("CHKCOM GETNUM A5 51 PRNTAX", "CALL 768,4660,86", "1256"),
        ("CHKCOM LINGET A5 51 A6 50 LINPRT", "CALL 768,999", "999"),
        ("CHKCOM FIN PRNTFAC", "CALL 768,1.5E2", "150"),
        (
            "CHKCOM HFNS 48 PRNTYX 68 PRBYTE",
            "CALL 768,279,191",
            "0117BF",
        ),
        (
            "CHKCOM ISLETC 2A 29 01 PRHEX DATA",
            "CALL 768,Q:CALL 768,$",
            "10",
        ),
        ("DATAN ADDON", "CALL 768,JUNK:PRINT 1", "1"),
        ("REMN ADDON", "CALL 768:PRINT 1\n20 PRINT 2", "2"),
    ]);
}

#[test]
fn statements_can_be_run() {
    assert_prints(&[
        ("CHKCOM LET", "CALL 768,A=4:PRINT A", "4"),
        ("CHKCOM PRINT1", "CALL 768,1;\"A\":PRINT 2", "1A 2"),
        ("CHKCOM LIST", "CALL 768,20\n20 END", "20 END"),
        ("RESTOR", "CALL 768:READ A:PRINT A", "32"),
        (">CLEARC", "A=1:CALL 768:PRINT A", "0"),
        (
            ">STKINI",
            "GOSUB 20\n20 CALL 768:RETURN",
            "?RETURN WITHOUT GOSUB ERROR IN 20",
        ),
        (">WARM", "PRINT 1:CALL 768:PRINT 2", "1"),
        (">LINKSET", "PRINT 1:CALL 768:PRINT 2", "1"),
    ]);
    for code in [">RUNPROG", "RESTOR >STXTPT"] {
        let twice = "PRINT PEEK(6);:IF PEEK(6)=0 THEN POKE 6,1:CALL 768";
        assert_prints(&[(code, twice, "01")]);
    }
    for code in [">COLD", "SCRTCH >RESTART"] {
        assert_eq!(run(code, "CALL 768").ram()[0x801..][..2], [0, 0], "{code}");
    }
}

#[test]
fn characters_print_in_the_current_style() {
    assert_prints(&[(
        "A9 41 OUTDO OUTDO OUTSPC OUTQST CRDO A9 C2 OUTDO PRBYTE",
        "CALL 768",
        "AA ? B42",
    )]);
    let flashing = run("A9 0D OUTDO A9 31 OUTDO", "FLASH:CALL 768");
    assert_eq!(flashing.ram()[0x480], 0x71);
}

#[test]
fn strings_can_be_built_and_taken_apart() {
    let text = "POKE 960,72:POKE 961,65:POKE 962,34:CALL 768";
    let piece = "A2 C0 A0 03 A9 02 MOVSTR";
    let twice = format!("A9 04 STRSPA {piece} {piece} PUTNEW STRPRT");
    let once = format!("A9 02 GETSPA {piece} PUTNEW STRPRT");
    let length_and_first = "PRBYTE A0 00 B1 5E OUTDO";
    assert_prints(&[
        (&twice, text, "HAHA"),
        (&once, text, "HA"),
        ("A9 C0 A0 03 STRLIT STRPRT", text, "HA"),
        ("A9 41 85 0D 85 0E A9 C0 A0 03 STRLT2 STRPRT", text, "H"),
        (
            "CHKCOM PTRGET 85 85 84 86 CHKCOM FRMEVL LETSTR",
            r#"CALL 768,A$,"A"+"B":PRINT A$"#,
            "AB",
        ),
        (
            "GARBAG",
            "A$=STR$(12):A$=STR$(345):CALL 768:PRINT PEEK(111)",
            "253",
        ),
    ]);
    for release in ["FRESTR", "FREFAC", "A5 A0 A4 A1 FRETMP"] {
        let code = format!("CHKCOM FRMEVL {release} {length_and_first}");
        assert_prints(&[(&code, r#"CALL 768,"X"+"YZ""#, "03X")]);
    }
}

#[test]
fn each_arithmetic_routine_gives_its_result() {
    const STORED: &str = "A9 C0 A0 03";
    // The first argument is stored at $3C0, and the second is left in FAC.
    for (steps, expected) in [
        ("@ FADD", "-3.5"),
        ("@ FSUB", "-8.5"),
        ("@ FMULT", "-15"),
        ("@ FDIV", "-2.4"),
        ("@ CONUPK FADDT", "-3.5"),
        ("@ CONUPK FSUBT", "-8.5"),
        ("@ CONUPK FMULTT", "-15"),
        ("@ CONUPK FDIVT", "-2.4"),
        ("@ CONUPK MOVFA", "-6"),
        ("@ MOVFM", "-6"),
        ("@ MOVFM ABS", "6"),
        ("@ MOVFM SGN", "-1"),
        ("@ MOVFM SIGN FLOAT", "-1"),
        ("@ FCOMP FLOAT", "1"),
        ("A2 C0 A0 03 MOVMF @ MOVFM", "2.5"),
        ("MOVAF A0 02 SNGFLT FPWRT", "6.25"),
        ("ROUND DIV10", ".25"),
        ("INT", "2"),
        ("FADDH", "3"),
        ("LOG", ".916290732"),
        ("EXP", "12.182494"),
        ("COS", "-.801143616"),
        ("RND", ".973136996"),
        ("QINT A4 A1 SNGFLT", "2"),
        ("FOUT STROUT A9 00 FLOAT", "2.50"),
        ("A9 FF 85 9E 85 9F A2 90 38 FLOAT2", "65535"),
        ("A9 FF 85 9E 85 9F A2 90 18 FLOAT2", "-1"),
        ("A9 01 85 9E A9 80 85 9F A2 88 38 FLOAT2", "1.5"),
    ] {
        let steps = steps.replace('@', STORED);
        let code = format!("CHKCOM FRMNUM A2 C0 A0 03 MOVMF CHKCOM FRMNUM {steps} PRNTFAC");
        assert_prints(&[(&code, "CALL 768,-6,2.5", expected)]);
    }
}
