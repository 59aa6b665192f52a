//! The rules of DOS 3.3 that no recording covers, as `docs/applesoft/dos.md` states them.

use super::assert_prints;
use super::image::{self, File};

fn disk() -> Vec<u8> {
    let locked = File {
        locked: true,
        ..File::text("L", "SAFE\r")
    };
    image::dos33(&[
        File::text("F", "ONE\rTWO\rTHREE\rFOUR\r"),
        locked,
        File::new("B", 'B', 768, &[7, 8]),
        File::new("RAW", 'T', 0, b"\xC1\r\xC2\x8D"),
        File::program("P", "IN P"),
        File::text("X", "PRINT 1\rEXEC Y\rPRINT 2\r"),
        File::text("Y", "CLOSE\r\x04LOAD P\rLIST\rMAXFILES 2\rPRINT 3\r"),
        File::text("Z", "GOTO 50\rPRINT 4\r"),
        File::text("CMD", "DELETE B\r"),
    ])
}

#[test]
fn names_and_options() {
    assert_prints(
        &disk(),
        &[
            (
                r#"10 PRINT D$"RENAME B,a: b ": PRINT D$"BLOAD a: b,A$10301": PRINT PEEK(769)"#,
                "7",
            ),
            (
                r#"10 ONERR GOTO 900
            15 PRINT D$"BLOAD b"
            20 END"#,
                "E6",
            ),
            (
                r#"10 N$="ABCDEFGHIJKLMNOPQRSTUVWXYZABCD": PRINT D$"RENAME B,"N$"E": PRINT D$"BLOAD"N$"F": PRINT PEEK(768)"#,
                "7",
            ),
            (
                r#"10 PRINT D$"BLOAD B,A900,D1,V,A901": PRINT PEEK(900) PEEK(901)"#,
                "07",
            ),
            (
                r#"10 ONERR GOTO 900
            20 READ C$: IF C$="" THEN END
            30 PRINT D$;C$: PRINT "OK": GOTO 20
            40 DATA "BLOAD B,A1.5","READ F,S6","CLOSE F,D1","READ F,R32768","PR#8",MAXFILES,"MON X",CHAIN F,"""#,
                "E11/E11/E11/E2/E2/E2/E11/E13",
            ),
            (
                r#"10 ONERR GOTO 900
            15 PRINT D$"VERIFY F,D2,Q"
            20 PRINT PEEK(43624)"#,
                "E11/2",
            ),
            (
                r#"10 ONERR GOTO 900
            15 FLASH: PRINT D$"VERIFY F"
            20 NORMAL"#,
                "E6",
            ),
            (
                r#"10 PRINT D$"VERIFY F": PRINT PEEK(512)" "PEEK(513)" "PEEK(521)"#,
                "132 214 141",
            ),
        ],
    );
}

#[test]
fn whole_files() {
    assert_prints(
        &disk(),
        &[
            (r#"10 PRINT D$"CHAIN P": PRINT "NEVER""#, ""),
            (r#"10 CALL 979: PRINT "NEVER""#, ""),
            (r#"10 PRINT D$"RUN P"CHR$(13)"NEVER""#, "IN P"),
            (
                r#"10 TRACE: PRINT: NOTRACE: PRINT: POKE 242,128: PRINT CHR$(13)D$"RUN P""#,
                "#10/#10/#10/#10 IN P",
            ),
            (
                r#"10 PRINT D$"RENAME L2,F": END"#,
                "FILE NOT FOUND/BREAK IN 10",
            ),
            (
                r#"10 PRINT D$"RENAME CMD,F": PRINT D$"READ F": INPUT A$: PRINT A$"#,
                "ONE",
            ),
            (
                r#"10 PRINT D$"READ F": INPUT A$: PRINT D$"VERIFY F": PRINT D$"READ F": INPUT A$: PRINT A$"#,
                "ONE",
            ),
            (
                r#"10 ONERR GOTO 900
            15 PRINT D$"READ F": INPUT A$: PRINT D$"LOAD NONE"
            20 PRINT D$"READ F": INPUT A$: PRINT A$"#,
                "E6/ONE",
            ),
            (
                r#"10 PRINT D$"INIT HI,V7": PRINT D$"CATALOG V9""#,
                "DISK VOLUME 007/ A 002 HI",
            ),
            (
                r#"10 PRINT D$"BLOAD B": PRINT D$"SAVE S": PRINT PEEK(43616): &: PRINT PEEK(1012)"#,
                "2/56",
            ),
        ],
    );
}

#[test]
fn text_files() {
    assert_prints(
        &disk(),
        &[
            (
                r#"10 ONERR GOTO 900
            15 PRINT D$"READ L": INPUT A$: PRINT A$: PRINT D$"WRITE L": PRINT "HERE": PRINT "NEVER"
            20 PRINT D$"READ L": INPUT A$: PRINT A$"#,
                "SAFE/E10/SAFE",
            ),
            (
                r#"10 PRINT D$"READ RAW": INPUT A$: PRINT D$: PRINT LEN(A$)"#,
                "3",
            ),
            (
                r#"10 ONERR GOTO 900
            15 PRINT D$"POSITION F,R5"
            20 END"#,
                "E5",
            ),
            (
                r#"10 PRINT D$"OPEN L,L2": PRINT D$"OPEN F,L4": PRINT D$"READ L,R1": PRINT D$"READ F,B1": INPUT A$: PRINT A$"#,
                "WO",
            ),
            (
                r#"10 PRINT D$"READ F": CALL -756: PRINT "*";: K=PEEK(49152): INPUT A$: PRINT A$" "K"#,
                "NE 203",
            ),
            (
                r#"10 ONERR GOTO 30
            20 PRINT D$"OPEN N": PRINT D$"WRITE N": X=1/0
            30 PRINT "KEPT": PRINT D$"READ N,R0": INPUT A$: PRINT A$"!""#,
                "KEPT!",
            ),
            (r#"10 PRINT D$"OPEN N": PRINT D$"WRITE N": X=1/0"#, ""),
            (
                r#"10 PRINT D$"READ CMD": INPUT A$: PRINT D$"BLOAD B": PRINT A$"#,
                "DELETE B",
            ),
            (
                r#"10 PRINT D$"MAXFILES 1": PRINT D$"OPEN F": PRINT D$"CLOSE B": PRINT D$"BLOAD B""#,
                "NO BUFFERS AVAILABLE/BREAK IN 10",
            ),
        ],
    );
}

#[test]
fn exec() {
    assert_prints(
        &disk(),
        &[
            (
                r#"10 PRINT D$"EXEC X""#,
                r#"]/1/]/]/]/]/10  PRINT "IN P"/]"#,
            ),
            (
                r#"10 PRINT D$"EXEC Z": X=5: Y=1/0
            50 PRINT X"#,
                "?DIVISION BY ZERO ERROR IN 10/]/5/]/4/]",
            ),
            (
                r#"10 PRINT D$"EXEC F": PRINT D$"READ L": INPUT A$: PRINT D$"CLOSE": GET B$: PRINT "*"A$;B$: PRINT D$"MAXFILES 3""#,
                "SAFEO",
            ),
            (
                r#"10 PRINT D$"MON I": PRINT D$"EXEC F,R3": INPUT A$: INPUT B$"#,
                "?FOUR/?K",
            ),
            (
                r#"10 PRINT D$"MAXFILES 1": PRINT D$"EXEC CMD": PRINT D$"CATALOG""#,
                "NO BUFFERS AVAILABLE/BREAK IN 10/]/NO BUFFERS AVAILABLE/]",
            ),
        ],
    );
}

#[test]
fn hooks() {
    assert_prints(
        &disk(),
        &[
            (
                r#"10 FOR I=0 TO 4: READ X: POKE 768+I,X: NEXT: DATA 145,40,169,209,96
            20 POKE 56,0: POKE 57,3: CALL 1002: GET A$: PRINT D$"": PRINT D$"IN#0": GET B$: PRINT A$;B$"#,
                "QK",
            ),
            (
                r#"10 FOR I=0 TO 8: READ X: POKE 768+I,X: NEXT: DATA 201,208,208,2,169,170,76,240,253
            20 POKE 43603,0: POKE 43604,3: PRINT D$"RUN P""#,
                "IN *",
            ),
            (
                r#"10 POKE 43624,2: PRINT D$"VERIFY F""#,
                "I/O ERROR/BREAK IN 10",
            ),
            (r#"10 PRINT D$"MON C": PRINT D$"RUN P""#, "RUN P/IN P"),
        ],
    );
}
