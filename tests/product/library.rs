//! The library as a user's own tests would call it, with `insta` goldens of the bundled screens.

use std::time::Duration;

use hplot::{Ending, Listing, Options};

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
