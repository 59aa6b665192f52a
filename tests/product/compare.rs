//! `hplot compare`: agreeing engines pass, and a ROM with one constant altered is caught and placed.

use crate::pictures::read_png;
use crate::support::Scratch;

const ROM: &[u8] = include_bytes!("../../roms/hplot.rom");
const HCOLOR_BYTES: [u8; 8] = [0x00, 0x2A, 0x55, 0x7F, 0x80, 0xAA, 0xD5, 0xFF];
const LN_2: [u8; 5] = [0x80, 0x31, 0x72, 0x17, 0xF8];

/// A listing beside our ROM with some bits flipped in one byte of a constant.
fn with_altered_rom(listing: &str, constant: &[u8], offset: usize, bits: u8) -> Scratch {
    let found = ROM
        .windows(constant.len())
        .position(|bytes| bytes == constant);
    let mut rom = ROM.to_vec();
    rom[found.expect("the constant is in the ROM") + offset] ^= bits;
    let scratch = Scratch::with(&[("a.bas", listing)]);
    scratch.write("altered.rom", rom);
    scratch
}

#[test]
fn agreement_comes_with_the_figures() {
    let scratch = Scratch::with(&[]);
    let ran = scratch.hplot_fed("compare snowflake-sweep --report r", "4\n");
    ran.expect(
        0,
        &[
            "same",
            "8865 on page 2",
            "real Apple",
            "emulated",
            "native",
            "speed-up",
        ],
    );
    let report = scratch.json("r");
    assert_eq!(
        (&report["verdict"], &report["end"]),
        (&"same".into(), &"waiting".into())
    );
}

#[test]
fn the_engines_can_agree_on_an_error() {
    let scratch = Scratch::with(&[("a.bas", "10 HGR: HCOLOR=3: HPLOT 0,0 TO 9,9 TO 9,192")]);
    scratch
        .hplot("compare a.bas")
        .expect(0, &["same", "line 10: ILLEGAL QUANTITY"]);
}

#[test]
fn one_differing_bit_fails_and_is_placed() {
    let listing = "10 HGR2: HCOLOR=3\n20 HPLOT 1,1\n30 X=14: HPLOT X,9: HPLOT 2,2";
    let scratch = with_altered_rom(listing, &HCOLOR_BYTES, 3, 1);
    scratch
        .hplot("compare a.bas --rom altered.rom --diff d.png")
        .expect(
            1,
            &[
                "hi-res page 2: 1 dot and 0 palette bits, first at x=14, y=9",
                "byte $4482: emulated $00, native $01",
                "at statement 5, in line 30: HPLOT X,9",
            ],
        );
    let diff = read_png(&scratch.path("d.png"));
    let red = |at: &usize| diff.rgb[*at] == [255, 48, 48];
    let changed: Vec<usize> = (0..diff.rgb.len()).filter(red).collect();
    assert_eq!(changed.len(), 4, "one dot at twice the size");
    assert!(
        changed[0] % diff.width > diff.width * 2 / 3,
        "in the third panel"
    );
}

#[test]
fn the_cause_is_found_long_before_it_shows() {
    let listing = "10 DIM L(9): FOR I=1 TO 9: L(I)=I: NEXT\n20 I=7: L(I)=LOG(I)\n30 PRINT L(7)";
    let scratch = with_altered_rom(listing, &LN_2, 3, 0x10);
    let ran = scratch.hplot("compare a.bas --rom altered.rom --report r");
    ran.expect(
        1,
        &[
            "printed text, line 1",
            "in line 20: ",
            "LOG",
            "variable L(7): emulated 1.9",
        ],
    );
    assert_eq!(scratch.json("r")["first_difference"]["line"], 20);
}

#[test]
fn a_branch_taken_by_one_engine_alone_is_the_cause() {
    let listing = "10 IF LOG(2) > .7 THEN 30\n20 END\n30 PRINT \"MORE\"";
    let scratch = with_altered_rom(listing, &LN_2, 1, 0x40);
    let ran = scratch.hplot("compare a.bas --rom altered.rom");
    ran.expect(
        1,
        &[
            "in line 10: IF",
            "emulated (line 30: PRINT",
            "native (line 20: END)",
        ],
    );
}

#[test]
fn runs_that_do_not_finish_decide_nothing() {
    let scratch = Scratch::with(&[("loop.bas", "10 GOTO 10"), ("brk.bas", "10 CALL 768")]);
    scratch
        .hplot("compare loop.bas --timeout 0.05")
        .expect(3, &["undecided", "timed out"]);
    scratch
        .hplot("compare loop.bas --max-statements 99")
        .expect(0, &["same"]);
    scratch
        .hplot("compare brk.bas")
        .expect(3, &["undecided", "BRK"]);
}
