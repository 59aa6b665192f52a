//! Machine code on every engine: the instruction limit, `auto`, and the notes for what differs from an Apple.

use std::time::Duration;

use hplot::{Ending, Engine, Listing, Options, Outcome};

use crate::support::{Scratch, fed};

const ENGINES: [Engine; 3] = [Engine::Emulated, Engine::Native, Engine::Auto];
/// INC $4000, then a JMP back to it.
const ENDLESS: &str = "EE 00 40 4C 00 03";
/// Shows byte $A0 of the ROM's working, which the native engine does not keep, at $4000.
const READS_LEFTOVERS: &str = "A2 00 A5 A0 8D 00 40 60";

/// A listing that puts `code`, in hex, at 768 and then does `statements`.
fn listing(code: &str, statements: &str) -> String {
    let byte = |word| u8::from_str_radix(word, 16).unwrap().to_string();
    let bytes: Vec<_> = code.split(' ').map(byte).collect();
    let (last, data) = (767 + bytes.len(), bytes.join(","));
    format!("10 FOR A=768 TO {last}: READ B: POKE A,B: NEXT\n20 DATA {data}\n30 {statements}\n")
}

fn run(listing: &str, options: Options) -> Outcome {
    Listing::parse(listing).unwrap().run_with(&options).unwrap()
}

/// The notes of a short run, which must be the same on the ROM and under `auto`.
#[track_caller]
fn notes(code: &str, statements: &str) -> String {
    let [emulated, auto] = [Engine::Emulated, Engine::Auto].map(|engine| {
        let limits = Options::default().max_instructions(500).max_statements(500);
        run(&listing(code, statements), limits.engine(engine))
            .notes()
            .join("\n")
    });
    assert_eq!(emulated, auto, "{code}: {statements}");
    emulated
}

#[test]
fn the_limit_falls_on_the_same_instruction_on_every_engine() {
    let usr = "POKE 10,76: POKE 11,0: POKE 12,3: PRINT USR(1)";
    for engine in ENGINES {
        for (statements, limit, increments) in
            [("CALL 768", 1, 1), ("CALL 768", 100_001, 81), (usr, 7, 3)]
        {
            let options = Options::default().engine(engine).max_instructions(limit);
            let outcome = run(&listing(ENDLESS, statements), options);
            assert_eq!(
                (outcome.ending(), outcome.ram()[0x4000]),
                (Ending::Limit, increments),
                "{engine:?}"
            );
        }
    }
}

#[test]
fn chrget_and_the_rom_do_not_count_and_a_limit_that_is_just_met_cuts_nothing() {
    // JSR CHRGOT, JSR HOME, RTS.
    let three = listing("20 B7 00 20 58 FC 60", "CALL 768: PRINT SQR(4)");
    for engine in ENGINES {
        let ending = |limit| {
            run(
                &three,
                Options::default().engine(engine).max_instructions(limit),
            )
            .ending()
        };
        assert_eq!(
            [ending(2), ending(3)],
            [Ending::Limit, Ending::Ended],
            "{engine:?}"
        );
    }
}

#[test]
fn endless_machine_code_can_be_compared_and_have_a_golden() {
    let endless = listing(ENDLESS, "HGR2: CALL 768");
    let scratch = Scratch::with(&[("a.bas", &endless), ("a.toml", "max-instructions = 99")]);
    scratch
        .hplot("compare a.bas --max-instructions 99")
        .expect(0, &["same", "instruction limit"]);
    scratch.hplot("test --update").expect(0, &[]);
    scratch.hplot("test --engine both").expect(0, &["1 passed"]);
    scratch.write("a.toml", "max-instructions = 101");
    scratch.hplot("test").expect(1, &["1 failed"]);
}

#[test]
fn compare_names_the_instruction_at_which_the_engines_part() {
    let scratch = Scratch::with(&[("a.bas", &listing(READS_LEFTOVERS, "CALL 768"))]);
    let phrases = [
        "line 30",
        "instruction 2, opcode $A5 at $0302, which leaves",
        "A=03",
    ];
    scratch
        .hplot("compare a.bas --report r.json")
        .expect(1, &phrases);
    assert_eq!(
        scratch.json("r.json")["first_difference"]["instruction"]["address"],
        0x302
    );
}

#[test]
fn auto_turns_to_the_rom_only_for_machine_code_that_reads_its_leftovers() {
    let outcome = run(&listing(READS_LEFTOVERS, "CALL 768"), Options::default());
    assert_eq!(
        (outcome.ram()[0x4000], outcome.cycles().is_some()),
        (3, true)
    );
    let dragons = run(include_str!("../../basic/dragons.bas"), Options::default());
    assert_eq!(
        (dragons.ending(), dragons.cycles()),
        (Ending::Waiting, None)
    );
}

#[test]
fn auto_is_as_wary_of_a_file_that_is_brun() {
    let brun = r#"PRINT CHR$(4)"BSAVE F,A768,L8": PRINT CHR$(4)"BRUN F": PRINT PEEK(16384)"#;
    let scratch = Scratch::with(&[
        ("a.bas", &listing(READS_LEFTOVERS, brun)),
        ("disk/EMPTY", ""),
    ]);
    let [emulated, native, auto] = ["emulated", "native", "auto"].map(|engine| {
        scratch
            .hplot(&format!(
                "run a.bas --headless --disk disk --engine {engine}"
            ))
            .expect(0, &[])
            .stdout
    });
    assert!(
        auto == emulated && auto != native,
        "{auto} {emulated} {native}"
    );
}

#[test]
fn auto_replays_a_declined_run_with_the_same_keys_and_prints_nothing_twice() {
    let listing = "10 INPUT A$: FOR I=1 TO 3000: PRINT I: NEXT\n\
                   20 PRINT A$; PEEK(500)*0;: GET B$: PRINT B$\n";
    let scratch = Scratch::with(&[("a.bas", listing)]);
    let [emulated, auto] = ["emulated", "auto"].map(|engine| {
        let arguments = format!("run a.bas --headless --dump-ram {engine} --engine {engine}");
        scratch
            .hplot_fed(&arguments, "HI\nK")
            .expect(0, &["3000\nHI0K\n"])
            .stdout
    });
    assert!(emulated == auto && scratch.bytes("emulated") == scratch.bytes("auto"));
}

#[test]
fn the_default_is_auto_unless_something_asked_for_could_differ() {
    // The emulated engine would run past the timeout.
    let long = "10 FOR I=1 TO 1E6: X=SIN(I): NEXT: PRINT I";
    fed("run - --headless", long).expect(0, &["1000001"]);
    let scratch = Scratch::with(&[("a.bas", "10 PRINT 1")]);
    let report = |options: &str| {
        scratch
            .hplot(&format!("run a.bas --headless --report r.json{options}"))
            .expect(0, &[]);
        let report = scratch.json("r.json");
        (
            report["engine"].as_str().unwrap().to_owned(),
            report["cycles"].as_u64(),
        )
    };
    let (engine, cycles) = report("");
    assert_eq!((engine.as_str(), cycles.is_some()), ("emulated", true));
    assert_eq!(report(" --engine auto"), ("auto".into(), None));
    scratch.write("rom", include_bytes!("../../roms/hplot.rom"));
    assert_eq!(report(" --engine auto --rom rom"), ("auto".into(), cycles));
}

#[test]
fn the_rom_reading_itself_for_a_listing_gets_a_note() {
    let far_shape = "POKE 232,0: POKE 233,3: HGR: SCALE=1: DRAW 1 AT 9,9";
    for (code, statements, address) in [
        ("01 00 00 E0", far_shape, "$E300"),
        (
            "A2 00 A0 E1 A9 00 20 01 F6 60",
            "HGR: HPLOT 9,9: SCALE=1: CALL 768",
            "$E100",
        ),
        ("A2 09 4C F0 F6", "CALL 768", "$F6FF"),
        ("A9 13 A0 E9 4C F9 EA", "CALL 768", "$E913"),
        ("A9 00 A0 D2 4C 3A DB", "CALL 768", "$D200"),
        (
            "A0 00 4C 2C FE",
            "POKE 60,0: POKE 61,209: POKE 62,9: POKE 63,209: POKE 67,64: CALL 768",
            "$D100",
        ),
    ] {
        let notes = notes(code, statements);
        assert!(
            notes.contains(&format!("line 30: ROM is read as data at {address}")),
            "{code}: {notes}"
        );
    }
    assert_eq!(
        notes("A2 07 4C F0 F6", "CALL 768: PRINT SIN(1): LIST: NEXT"),
        ""
    );
}

#[test]
fn only_a_listing_that_uses_the_floating_bus_gets_a_note() {
    for (code, statements) in [
        ("AD 50 C0 C9 5A D0 F9 60", "CALL 768"),
        ("2C 51 C0 10 FB 60", "CALL 768"),
        ("AD 57 C0 8D 00 04 60", "CALL 768"),
        ("60", "IF PEEK(49232) <> 5 THEN 30"),
    ] {
        assert!(
            notes(code, statements).contains("floating bus"),
            "{code}: {statements}"
        );
    }
    for (code, statements) in [
        ("AD 30 C0 88 D0 FA 60", "CALL 768"),
        ("AD 50 C0 2C 57 C0 4C 58 FC", "CALL 768"),
        ("60", "FOR I=1 TO 99: X=PEEK(-16336): NEXT: X=PEEK(-16304)"),
        ("60", "FOR I=1 TO 99: X=PEEK(-16300)+PEEK(-16299): NEXT"),
    ] {
        assert_eq!(notes(code, statements), "", "{code}: {statements}");
    }
}

#[test]
fn a_wait_on_the_floating_bus_has_its_note_before_any_timeout() {
    for engine in ENGINES {
        let options = Options::default()
            .engine(engine)
            .timeout(Duration::from_nanos(1));
        let outcome = run("10 WAIT 49232,128", options);
        assert!(
            outcome.notes().concat().contains("floating bus"),
            "{engine:?}"
        );
    }
}

#[test]
fn a_paddle_timer_runs_out_between_calls() {
    // Starts the timers, and reads paddle 0 into 6 at once, or from 771 with no new start.
    let twice = listing(
        "AD 70 C0 AD 64 C0 85 06 60",
        "CALL 768: PRINT PEEK(6): X=SIN(1): CALL 771: PRINT PEEK(6)",
    );
    for engine in ENGINES {
        assert_eq!(
            run(&twice, Options::default().engine(engine)).printed(),
            "128\n0\n",
            "{engine:?}"
        );
    }
}
