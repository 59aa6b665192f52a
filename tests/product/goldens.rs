//! `hplot test`: what passes, what fails, and what a failure leaves behind.

mod recording;
mod reports;
mod scenarios;
mod unowned;

use std::fs;

use crate::pictures::{Pixels, read_png};
use crate::support::Scratch;

const LISTING: &str = "10 HGR: HCOLOR=3: HPLOT 0,0 TO 20,0: HPLOT 70,9: PRINT \"HELLO\"";

fn recorded(listing: &str) -> Scratch {
    let scratch = Scratch::with(&[("a.bas", listing)]);
    scratch
        .hplot("test --update")
        .expect(0, &["test a.bas ... recorded"]);
    scratch
}

fn after_edit(from: &str, to: &str) -> Scratch {
    let scratch = recorded(LISTING);
    scratch.write("a.bas", LISTING.replace(from, to));
    scratch
}

/// Writes the golden picture again as 24-bit colour, after `edit` has had its bytes.
fn rewrite_picture(scratch: &Scratch, edit: impl FnOnce(&mut [u8])) {
    let Pixels { width, mut rgb } = read_png(&scratch.path("a.golden.png"));
    edit(rgb.as_flattened_mut());
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width as u32, (rgb.len() / width) as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder
        .write_header()
        .unwrap()
        .write_image_data(rgb.as_flattened())
        .unwrap();
    scratch.write("a.golden.png", file);
}

#[test]
fn the_committed_goldens_pass() {
    let scratch = Scratch::with(&[]);
    for (folder, tally) in [("basic", "15 passed"), ("fixtures/goldens-v1", "6 passed")] {
        let mut command = scratch.command("test");
        let output = command
            .arg(fs::canonicalize(folder).unwrap())
            .output()
            .unwrap();
        let stdout = String::from_utf8(output.stdout).unwrap();
        assert!(
            output.status.success() && stdout.contains(tally),
            "{stdout}"
        );
    }
}

#[test]
fn a_missing_golden_fails_and_only_update_writes_it() {
    let scratch = Scratch::with(&[("a.bas", LISTING)]);
    scratch
        .hplot("test")
        .expect(1, &["a.golden.png is missing", "hplot test --update a.bas"]);
    assert!(!scratch.path("a.golden.png").exists());
    scratch.hplot("test --update").expect(0, &["1 written"]);
    scratch.hplot("test --update").expect(0, &["0 written"]);
    scratch
        .hplot("test --engine both")
        .expect(0, &["test a.bas ... ok", "1 passed; 0 failed"]);
}

#[test]
fn one_changed_dot_fails_and_leaves_pictures_until_it_is_mended() {
    let scratch = after_edit("TO 20,0", "TO 21,0");
    scratch
        .hplot("test")
        .expect(1, &["hi-res page 1: 1 dot differs, at x=21, y=0"]);
    for role in ["expected", "actual", "difference"] {
        assert!(
            scratch
                .path(&format!("hplot-failures/1-a-bas.{role}.png"))
                .exists()
        );
    }
    let page = scratch.text("hplot-failures/failures.html");
    assert_eq!(page.matches("src=\"data:image/png;base64,").count(), 3);
    scratch.write("hplot-failures/mine.png", "");
    scratch
        .hplot("test --update")
        .expect(0, &["a.bas ... updated", "1 dot differs"]);
    assert_eq!(
        fs::read_dir(scratch.path("hplot-failures"))
            .unwrap()
            .count(),
        1
    );
}

#[test]
fn a_changed_palette_bit_fails_even_with_no_dot_lit() {
    let lit = after_edit("HPLOT 70", "HCOLOR=7: HPLOT 70");
    lit.hplot("test")
        .expect(1, &["1 palette bit differs, at x=70..76, y=9"]);
    let unlit = after_edit("PRINT", "POKE 8231,128: PRINT");
    unlit
        .hplot("test")
        .expect(1, &["1 palette bit differs, at x=273..279, y=0"]);
}

#[test]
fn changed_text_style_mode_or_ending_fails() {
    let changes = [
        (
            "HELLO",
            "JELLO",
            "printed text: expected (-), got (+)\n  - |HELLO|\n  + |JELLO|",
        ),
        ("PRINT", "INVERSE: PRINT", "text screen"),
        ("PRINT", "POKE -16302,0: PRINT", "video mode"),
        (
            "PRINT",
            "POKE 16384,1: PRINT",
            "hi-res page 2: 1 dot differs",
        ),
        ("O\"", "O\": GET A$", "ending: expected ended, got waiting"),
    ];
    for (from, to, message) in changes {
        after_edit(from, to).hplot("test").expect(1, &[message]);
    }
}

#[test]
fn the_two_lores_greys_differ() {
    let scratch = recorded("10 GR: COLOR=5: PLOT 3,4");
    scratch.write("a.bas", "10 GR: COLOR=10: PLOT 3,4");
    scratch
        .hplot("test")
        .expect(1, &["lo-res page 1: 1 block differs, at x=3, y=4"]);
}

#[test]
fn only_decoded_content_counts() {
    let scratch = recorded(LISTING);
    rewrite_picture(&scratch, |_| {});
    let windows = scratch.text("a.golden.txt").replace('\n', "\r\n");
    scratch.write("a.golden.txt", format!("\u{FEFF}{windows}"));
    scratch.hplot("test").expect(0, &["1 passed"]);
    rewrite_picture(&scratch, |pixels| pixels[3 * 100] = 1);
    scratch
        .hplot("test")
        .expect(1, &["1 dot differs, at x=100, y=0"]);
}

#[test]
fn a_corrupt_golden_fails_and_update_mends_it() {
    for name in ["a.golden.png", "a.golden.txt"] {
        let scratch = recorded(LISTING);
        scratch.write(name, &scratch.bytes(name)[..40]);
        scratch
            .hplot("test")
            .expect(1, &[&format!("{name} is corrupt")]);
        scratch.hplot("test --update").expect(0, &["updated"]);
        scratch.hplot("test").expect(0, &[]);
    }
}

#[test]
fn a_golden_from_a_later_release_is_never_overwritten() {
    let scratch = recorded(LISTING);
    scratch.write("a.golden.txt", "hplot golden 3\n");
    scratch
        .hplot("test --update")
        .expect(1, &["needs a later hplot"]);
    assert_eq!(scratch.text("a.golden.txt"), "hplot golden 3\n");
}

#[test]
fn a_bad_listing_fails_alone() {
    let scratch = recorded(LISTING);
    scratch.write("hangs.bas", "10 GOTO 10");
    scratch.write("hangs.toml", "timeout = 0.05");
    scratch.write("crashes.bas", "10 CALL 768");
    scratch.write("unreadable.bas", [0, 0xFF, 1, 2]);
    scratch.write("misspelt.bas", "10 END");
    scratch.write("misspelt.toml", "\nkyes = ''");
    let phrases = [
        "timed out",
        "BRK",
        "misspelt.toml: line 2",
        "1 passed; 4 failed; 0 written",
    ];
    scratch.hplot("test --update").expect(1, &phrases);
}

#[test]
fn the_emulated_engine_takes_what_the_native_one_declines() {
    let scratch = recorded("10 PRINT PEEK(500)");
    scratch
        .hplot("test --engine native")
        .expect(1, &["the native engine cannot"]);
    scratch
        .hplot("test --engine both")
        .expect(0, &["not cross-checked"]);
}
