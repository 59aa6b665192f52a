//! `-o FILE.wav`.

use crate::support::Scratch;

const RATE: f64 = 44_100.0;
const CYCLES_PER_SECOND: f64 = 1_020_484.0;

fn samples(listing: &str) -> Vec<i16> {
    let scratch = Scratch::with(&[("a.bas", listing)]);
    scratch.hplot("run a.bas -o a.wav").expect(0, &[]);
    let file = scratch.bytes("a.wav");
    let number = |at: usize| u32::from_le_bytes(file[at..at + 4].try_into().unwrap()) as usize;
    assert_eq!(
        [&file[..4], &file[8..16], &file[36..40]].concat(),
        b"RIFFWAVEfmt data"
    );
    assert_eq!(
        [number(4), number(24), number(40)],
        [file.len() - 8, 44_100, file.len() - 44]
    );
    file[44..]
        .as_chunks()
        .0
        .iter()
        .map(|&it| i16::from_le_bytes(it))
        .collect()
}

/// The pitch in hertz, and how many periods there are. An edge is a steep rise in two samples.
fn tone(samples: &[i16]) -> (f64, usize) {
    let rises = |at: &usize| i32::from(samples[at + 2]) - i32::from(samples[*at]) > 8000;
    let mut edges: Vec<usize> = (0..samples.len() - 2).filter(rises).collect();
    edges.dedup_by(|later, earlier| *later - *earlier < 4);
    let span = edges[edges.len() - 1] - edges[0];
    (RATE * (edges.len() - 1) as f64 / span as f64, edges.len())
}

#[test]
fn a_loop_of_known_cycles_has_its_pitch() {
    // LDY #200, and then LDA $C030, LDX #230, DEX, BNE, DEY, BNE: 4 + 2 + 1149 + 5 cycles a click.
    let (pitch, periods) = tone(&samples(
        "10 FOR A=768 TO 781: READ B: POKE A,B: NEXT: CALL 768
         20 DATA 160,200,173,48,192,162,230,202,208,253,136,208,245,96",
    ));
    assert!((pitch - CYCLES_PER_SECOND / 2320.0).abs() < 0.2, "{pitch}");
    assert_eq!(periods, 100);
}

#[test]
fn the_bell_is_a_tenth_of_a_second_at_935_hertz() {
    let (pitch, periods) = tone(&samples("10 PRINT CHR$(7)"));
    assert!((pitch - CYCLES_PER_SECOND / 1092.0).abs() < 1.0, "{pitch}");
    assert_eq!(periods, 96);
}

#[test]
fn silence_gets_a_note_and_the_native_engine_is_refused() {
    let scratch = Scratch::with(&[("a.bas", "10 END")]);
    scratch
        .hplot("run a.bas -o a.wav")
        .expect(0, &["a.wav is silent"]);
    scratch
        .hplot("run a.bas -o b.wav --engine native")
        .expect(2, &["exact cycles"]);
}
