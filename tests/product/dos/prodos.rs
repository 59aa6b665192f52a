//! Where ProDOS's rules differ from those of DOS 3.3.

use super::{assert_prints, image};

const TEXT: u8 = 0x04;
const BINARY: u8 = 0x06;
const APPLESOFT: u8 = 0xFC;

pub fn disk() -> Vec<u8> {
    // 10 PRINT "TEN", and 20 PRINT A$;B$(1);N
    let program = b"\x01\x08\x0A\x00\xBA\"TEN\"\0\x01\x08\x14\x00\xBAA$;B$(1);N\0\0\0";
    image::prodos(&[
        ("F", TEXT, 0, b"ONE\rTWO\rTHREE\r"),
        ("B", BINARY, 768, &[0xE6, 6, 0x60, 9]),
        ("STARTUP", APPLESOFT, 0x801, program),
    ])
}

#[test]
fn a_command_is_what_a_print_statement_begins_with() {
    assert_prints(
        &disk(),
        &[
            (
                r#"10 PRINT "A";: PRINT D$"bload b": GET K$: PRINT D$"BRUN /disk/B": PRINT PEEK(6)"#,
                "A1",
            ),
            (
                r#"10 TRACE: PRINT D$"-B": NOTRACE: PRINT PEEK(6)"#,
                "#10 #10 1",
            ),
            (
                r#"10 PRINT CHR$(13)D$"BLOAD B": PRINT PEEK(768)"#,
                "BLOAD B/0",
            ),
            (
                r#"10 PRINT D$"OPEN F": PRINT D$"READ F": GET A$: PRINT A$;: INPUT B$: PRINT D$"CLOSE": PRINT B$"#,
                "O?NE",
            ),
        ],
    );
}

#[test]
fn paths_and_the_prefix() {
    assert_prints(
        &disk(),
        &[
            (
                r#"10 PRINT D$"CREATE SUB": PRINT D$"BSAVE SUB/C,A768,L2": PRINT D$"PREFIX SUB": PRINT D$"PREFIX": INPUT P$
            20 PRINT P$: PRINT D$"VERIFY C": PRINT D$"VERIFY /DISK/F": PRINT D$"VERIFY F""#,
                "/DISK/SUB//PATH NOT FOUND/BREAK IN 20",
            ),
            (
                r#"10 PRINT D$"LOCK B": PRINT D$"CAT""#,
                "/DISK/ NAME           TYPE  BLOCKS  MODIFIED/ F               TXT       1  <NO DATE>/\
             *B               BIN       1  <NO DATE>/ STARTUP         BAS       1  <NO DATE>/\
             BLOCKS FREE:  256     BLOCKS USED:   24",
            ),
        ],
    );
}

#[test]
fn programs_and_their_variables() {
    assert_prints(
        &disk(),
        &[
            (r#"10 N=1: PRINT D$"-STARTUP""#, "TEN/0"),
            (r#"10 N=1: PRINT D$"RUN STARTUP,@20""#, "0"),
            (
                r#"10 N=1: A$="LITERAL": B$(1)="MA"+"DE": PRINT D$"CHAIN STARTUP,@20""#,
                "LITERALMADE1",
            ),
            (
                r#"10 N%=2: A$="A": B$(3)="B"+"C": PRINT D$"STORE V": CLEAR: PRINT CHR$(4)"RESTORE V": PRINT N%;A$;B$(3)"#,
                "2ABC",
            ),
            (
                r#"10 FOR I=1 TO 9: A$=A$+"X": NEXT: PRINT D$"FRE": PRINT 38400-PEEK(111)-256*PEEK(112);A$"#,
                "10XXXXXXXXX",
            ),
            (
                r#"10 A$="A"+"B": PRINT D$"OPEN F": PRINT PEEK(116);A$: PRINT D$"FLUSH": PRINT D$"CLOSE": PRINT PEEK(116);A$"#,
                "146AB/150AB",
            ),
        ],
    );
}

#[test]
fn the_options_of_files() {
    assert_prints(
        &disk(),
        &[
            (
                r#"10 PRINT D$"BLOAD B,A$2000,B2,L1,V9": PRINT PEEK(8192)" "PEEK(8193)" "PEEK(48826)" "PEEK(48840)" "PEEK(48896)"#,
                "96 0 32 1 76",
            ),
            (
                r#"10 PRINT D$"BLOAD B": PRINT D$"BSAVE C,A770,E771": PRINT D$"BLOAD C,A800": PRINT PEEK(801) PEEK(48840)"#,
                "92",
            ),
            (
                r#"10 PRINT D$"OPEN F": PRINT D$"READ F,F2": INPUT A$: PRINT A$"#,
                "THREE",
            ),
            (
                r#"10 PRINT D$"APPEND N": PRINT "A": PRINT D$"CLOSE": PRINT D$"APPEND N": PRINT "B": PRINT D$"CLOSE"
            20 PRINT D$"BLOAD N,TTXT,A768": PRINT PEEK(768)" "PEEK(769)" "PEEK(770)"#,
                "65 13 66",
            ),
        ],
    );
}

#[test]
fn errors() {
    assert_prints(
        &disk(),
        &[(
            r#"10 ONERR GOTO 900
            20 READ C$: IF C$="" THEN END
            30 PRINT D$;C$: PRINT "OK": GOTO 20
            40 DATA MON,MAXFILES 1,FP,INT,INIT A,NOMON C,OPEN A-B,"CAT,S5","RUN F,S6,L1","BLOAD B,A$9A00"
            50 DATA READ F,"RENAME F,B",OPEN F,OPEN F,DELETE F,RUN B,"""#,
            "E16/E16/E16/E16/E16/OK/E16/E3/E11/E12/E18/E19/OK/E20/E20/E13",
        )],
    );
}
