//! The library as a user's own tests would call it, with `insta` goldens of the bundled screens.

use std::fs;
use std::num::NonZeroUsize;
use std::time::Duration;

use hplot::{Disk, Ending, Engine, ErrorKind, Listing, Monitor, Options, Rom, Verdict};

fn screen_of(name: &str, keys: &str) -> hplot::Screen {
    let listing = Listing::read(format!("basic/{name}.bas")).unwrap();
    listing.run(keys).unwrap().screen()
}

#[test]
fn dragon_sweep() {
    insta::assert_snapshot!(screen_of("dragon-sweep", "10\r"));
}

#[test]
fn random_dragon() {
    insta::assert_snapshot!(screen_of("dragons", " "));
}

#[test]
fn snowflake_sweep() {
    insta::assert_snapshot!(screen_of("snowflake-sweep", "3\r"));
}

#[test]
fn a_snapshot_shows_palette_bits_lores_colours_and_text_styles() {
    let shown = |text| {
        Listing::parse(text)
            .unwrap()
            .run("")
            .unwrap()
            .screen()
            .to_string()
    };
    let hires = shown("10 HGR: HCOLOR=7: HPLOT 7,1: VTAB 22: INVERSE: PRINT \"HI\"");
    let palette = format!("palette   1 .1{}", ".".repeat(38));
    assert!(
        hires.starts_with("hi-res page 1, mixed\n|   ⠐\n"),
        "{hires}"
    );
    assert!(
        hires.ends_with(&format!("{palette}\n22|HI|\n  |ii|")),
        "{hires}"
    );
    let lores = shown("10 GR: COLOR=10: PLOT 2,0");
    assert!(
        lores.starts_with("lo-res page 1, mixed\n..A....."),
        "{lores}"
    );
}

#[test]
fn screens_are_equal_when_they_look_alike() {
    assert_eq!(screen_of("dragon-sweep", "14\r"), screen_of("dragons", ""));
    assert_ne!(screen_of("dragons", " "), screen_of("dragons", ""));
}

#[test]
fn an_endless_listing_times_out() {
    let options = Options::default().timeout(Duration::from_millis(10));
    let outcome = Listing::parse("10 GOTO 10")
        .unwrap()
        .run_with(&options)
        .unwrap();
    assert_eq!(outcome.ending(), Ending::Timeout);
}

#[test]
fn bad_input_is_an_error_that_names_its_cause() {
    assert!(
        Listing::parse("64000 END")
            .unwrap_err()
            .to_string()
            .contains("63999")
    );
    let bad_keys = Listing::parse("10 END").unwrap().run(r"\q").unwrap_err();
    assert!(
        bad_keys
            .to_string()
            .starts_with(r"keys: `\q` is not an escape")
    );
}

#[test]
fn each_error_has_its_kind() {
    let program = |number| Listing::parse_program("10 END", NonZeroUsize::new(number).unwrap());
    let errors = [
        (Listing::read("absent.bas").err(), ErrorKind::File),
        (Listing::read("LICENSE").err(), ErrorKind::Listing),
        (program(2).err(), ErrorKind::Choice),
        (Listing::parse(b"\x89PNG, cut short").err(), ErrorKind::Page),
        (program(1).unwrap().run("é").err(), ErrorKind::Keys),
        (Rom::read("LICENSE").err(), ErrorKind::Rom),
        (Disk::read("absent.dsk").err(), ErrorKind::File),
        (Disk::read("LICENSE").err(), ErrorKind::Disk),
        (Disk::parse("10 END").err(), ErrorKind::Disk),
        (Disk::blank().program("HELLO").err(), ErrorKind::Choice),
    ];
    for (error, kind) in errors {
        let error = error.unwrap();
        assert_eq!(error.kind(), kind, "{error}");
    }
}

#[test]
fn a_page_is_read_or_refused_by_the_name_of_the_feature() {
    let read = Listing::read("fixtures/pages/coarse.png");
    if cfg!(feature = "pages") {
        assert!(read.unwrap().text().lines().count() > 5);
    } else {
        let error = read.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Page);
        assert!(error.to_string().contains("`pages` feature"), "{error}");
    }
}

#[test]
fn only_a_run_that_fails_has_a_line() {
    let ending = |text: &str| {
        let options = Options::default().disk(Disk::blank());
        let outcome = Listing::parse(text).unwrap().run_with(&options).unwrap();
        (outcome.line(), outcome.error_code())
    };
    assert_eq!(ending("10 END"), (None, None));
    assert_eq!(ending("10 HOME\n20 NEXT"), (Some(20), Some(0)));
    assert_eq!(ending("30 PRINT CHR$(4)\"RUN NONE\""), (Some(30), None));
    assert_eq!(ending("40 POKE 768,0: CALL 768"), (Some(40), None));
}

#[test]
fn blocks_end_at_the_edges_and_each_monitor_has_its_own_picture() {
    let listing = Listing::parse("10 GR: COLOR=9: VLIN 0,47 AT 39: COLOR=2: PLOT 39,46").unwrap();
    let screen = listing.run("").unwrap().screen();
    let blocks = [(39, 47), (39, 46), (40, 0), (0, 48)].map(|(x, y)| screen.block(x, y));
    assert_eq!(blocks, [Some(9), Some(2), None, None]);
    let monitors = [
        Monitor::White,
        Monitor::Green,
        Monitor::Amber,
        Monitor::Color,
    ];
    let pictures = std::collections::HashSet::from(monitors.map(|it| screen.to_png_on(it)));
    assert_eq!(pictures.len(), monitors.len());
    assert!(pictures.contains(&screen.to_png()));
}

#[test]
fn text_and_tokens_read_back_as_the_same_listing() {
    let listing = Listing::read("basic/dragon-sweep.bas").unwrap();
    assert_eq!(
        Listing::parse(listing.text()).unwrap().tokens(),
        listing.tokens()
    );
    assert_eq!(
        Listing::parse(listing.tokens()).unwrap().text(),
        listing.text()
    );
}

#[test]
fn a_folder_is_a_disk_whose_programs_run_and_which_stays_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let text = "10 PRINT CHR$(4)\"SAVE COPY\"\n";
    fs::write(folder.path().join("saver.bas"), text).unwrap();
    let saver = Disk::read(folder.path()).unwrap().program("saver").unwrap();
    assert_eq!(saver.text(), Listing::parse(text).unwrap().text());

    let outcome = saver
        .run_with(&Options::default().disk(Disk::blank()))
        .unwrap();
    let disk = outcome.disk().unwrap();
    assert_eq!(disk.names().len(), 2, "{disk:?}");
    assert_eq!(disk.program("COPY").unwrap().text(), saver.text());
    assert_eq!(disk.file("ABSENT"), None);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

/// Our ROM, but with another wording of DIVISION BY ZERO.
fn altered_rom() -> Rom {
    let mut dump = fs::read("roms/hplot.rom").unwrap();
    let is_word = |bytes: &[u8]| bytes.iter().map(|byte| byte & 0x7F).eq(*b"DIVISION");
    let at = dump.windows(8).position(is_word).unwrap();
    dump[at] += 1;
    Rom::parse(dump).unwrap()
}

#[test]
fn a_rom_is_used_by_every_engine_but_the_native_one() {
    let listing = Listing::parse("10 PRINT 1 / 0").unwrap();
    for (engine, word) in [
        (Engine::Auto, "EIVISION"),
        (Engine::Emulated, "EIVISION"),
        (Engine::Native, "DIVISION"),
    ] {
        let options = Options::default().engine(engine).rom(altered_rom());
        let text = listing.run_with(&options).unwrap().screen().text();
        assert!(text.contains(word), "{engine:?}: {text}");
    }
}

#[test]
fn a_comparison_has_three_verdicts() {
    let compare = |text, options| Listing::parse(text).unwrap().compare(&options).unwrap();
    let same = compare("10 GOTO 10", Options::default().max_statements(50));
    assert_eq!((same.verdict(), same.line()), (Verdict::Same, None));
    assert!(same.emulated().cycles().is_some() && same.native().cycles().is_none());

    let late = compare(
        "10 GOTO 10",
        Options::default().timeout(Duration::from_millis(10)),
    );
    assert_eq!(late.verdict(), Verdict::Undecided);

    let different = compare(
        "10 HOME\n20 PRINT 1 / 0",
        Options::default().rom(altered_rom()),
    );
    assert_eq!(
        (different.verdict(), different.line()),
        (Verdict::Different, Some(20)),
        "{different}"
    );
}
