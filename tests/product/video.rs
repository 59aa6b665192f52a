//! The pictures that `run -o` makes. `UPDATE_GOLDENS=1` rewrites those in `fixtures/video`.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use crate::pictures::{Pixels, read_png};
use assert_cmd::Command;
use assert_cmd::cargo::cargo_bin_cmd;
use tempfile::{TempDir, tempdir};

const EVERY_MONITOR: &[&str] = &["white", "green", "amber", "color"];
const SCENES: [(&str, &[&str]); 6] = [
    ("text", EVERY_MONITOR),
    ("lores-mixed", EVERY_MONITOR),
    ("hires-mixed", EVERY_MONITOR),
    ("text-page-2", &["white"]),
    ("lores-page-2", &["color"]),
    ("hires-page-2", &["white", "color"]),
];
const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [255; 3];
const SWEEP: &str = "10 HGR2: HCOLOR=3: FOR X=0 TO 279: HPLOT X,0 TO X,9: NEXT";

/// A run of `listing` in a folder of its own.
fn run(listing: &str, options: &str) -> (Command, TempDir) {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("test.bas"), listing).unwrap();
    let mut command = cargo_bin_cmd!();
    command.current_dir(&folder).args(["run", "test.bas"]);
    command.args(options.split_whitespace());
    (command, folder)
}

fn output(listing: &str, name: &str, options: &str) -> (PathBuf, TempDir) {
    let (mut command, folder) = run(listing, options);
    command.args(["-o", name]).assert().success().stderr("");
    (folder.path().join(name), folder)
}

fn png(listing: &str, options: &str) -> Pixels {
    read_png(&output(listing, "out.png", options).0)
}

/// What a viewer shows, and for how many hundredths of a second.
fn play(path: &Path) -> Vec<(Pixels, u16)> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(File::open(path).unwrap()).unwrap();
    let width = usize::from(decoder.width());
    let mut canvas = vec![BLACK; width * usize::from(decoder.height())];
    let mut shown = Vec::new();
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        let [left, top, across] = [frame.left, frame.top, frame.width].map(usize::from);
        for (at, &[rgb @ .., alpha]) in frame.buffer.as_chunks::<4>().0.iter().enumerate() {
            if alpha != 0 {
                canvas[(top + at / across) * width + left + at % across] = rgb;
            }
        }
        let rgb = canvas.clone();
        shown.push((Pixels { width, rgb }, frame.delay));
    }
    assert_eq!(decoder.repeat(), gif::Repeat::Infinite);
    shown
}

fn lit(picture: &Pixels) -> Vec<(usize, usize)> {
    let lit = (0..picture.rgb.len()).filter(|&at| picture.rgb[at] != BLACK);
    lit.map(|at| (at % picture.width, at / picture.width))
        .collect()
}

#[test]
fn each_mode_and_monitor_matches_its_golden_image() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/video");
    for (scene, monitors) in SCENES {
        let listing = fs::read_to_string(fixtures.join(format!("{scene}.bas"))).unwrap();
        for monitor in monitors {
            let name = format!("{scene}.{monitor}.png");
            let (made, _folder) =
                output(&listing, &name, &format!("--monitor {monitor} --scale 2"));
            let golden = fixtures.join(&name);
            if std::env::var_os("UPDATE_GOLDENS").is_some() {
                fs::copy(&made, &golden).unwrap();
            }
            assert!(read_png(&made) == read_png(&golden), "{name} differs");
        }
    }
}

#[test]
fn scale_one_on_white_is_one_pixel_a_dot() {
    let listing = "10 HGR2: HCOLOR=3: HPLOT 0,0: HCOLOR=7: HPLOT 13,5: HPLOT 279,191";
    let picture = png(listing, "--monitor white --scale 1");
    assert_eq!((picture.width, picture.rgb.len()), (280, 280 * 192));
    assert_eq!(lit(&picture), [(0, 0), (13, 5), (279, 191)]);
    assert!(picture.rgb.iter().all(|rgb| [BLACK, WHITE].contains(rgb)));
}

#[test]
fn the_palette_bit_moves_a_dot_by_half_its_width() {
    let picture = png(
        "10 HGR2: HCOLOR=3: HPLOT 2,0: HCOLOR=7: HPLOT 2,1",
        "--scale 2",
    );
    let upper_rows = lit(&picture).into_iter().filter(|(_, y)| y % 2 == 0);
    assert!(upper_rows.eq([(4, 0), (5, 0), (5, 2), (6, 2)]));
}

#[test]
fn the_default_picture_is_white_at_three_times_the_size() {
    let picture = png("10 HGR2: HCOLOR=2: HPLOT 0,0", "");
    assert_eq!((picture.width, picture.rgb.len()), (840, 840 * 576));
    assert_eq!((picture.rgb[0], lit(&picture).len()), (WHITE, 9));
}

#[test]
fn a_gif_shows_the_drawing_grow_and_holds_the_final_picture() {
    let shown = play(&output(SWEEP, "out.gif", "--scale 1").0);
    let (last, hold) = shown.last().unwrap();
    assert!(*last == png(SWEEP, "--scale 1") && *hold >= 200);
    let dots: Vec<usize> = shown
        .iter()
        .map(|(picture, _)| lit(picture).len())
        .collect();
    assert!(dots.len() > 90 && dots.is_sorted(), "{dots:?}");
}

#[test]
fn a_gif_lasts_a_few_seconds_however_long_the_run() {
    let counter = "10 I=I+1: VTAB 1: PRINT I: GOTO 10";
    for statements in [8, 20_000] {
        let options = format!("--scale 1 --max-statements {statements}");
        let shown = play(&output(counter, "out.gif", &options).0);
        let length: u16 = shown.iter().map(|(_, delay)| delay).sum();
        assert!((400..=650).contains(&length), "{statements}: {length}");
    }
}

#[test]
fn a_gif_is_the_same_at_any_speed() {
    let unpaced = fs::read(output(SWEEP, "out.gif", "--scale 1").0).unwrap();
    let (mut command, folder) = run(SWEEP, "--scale 1 --speed 20 -o out.gif");
    command.assert().success();
    assert!(unpaced == fs::read(folder.path().join("out.gif")).unwrap());
}

#[test]
fn a_gif_is_written_after_an_error() {
    let (mut command, folder) = run("10 GR: COLOR=15: PLOT 0,0: PLOT 99,0", "-o out.GIF");
    command.assert().code(1);
    let (last, _) = play(&folder.path().join("out.GIF")).pop().unwrap();
    assert_eq!(last.rgb[0], WHITE);
}

#[test]
fn bad_outputs_and_options_are_refused_before_the_run() {
    for (options, cause) in [
        ("-o out.jpg", "out.jpg: -o writes a .png or a .gif"),
        ("-o missing/out.gif", "cannot write missing/out.gif"),
        ("--report missing/out.json", "cannot write missing/out.json"),
        ("-o out.png --scale 17", "from 1 to 16"),
        ("-o out.png --speed 0", "expected `max`"),
        ("-o out.png --monitor blue", "white, green, amber, color"),
    ] {
        let (mut command, folder) = run("10 PRINT 1", options);
        let refused = command.assert().code(2).stdout("");
        let message = String::from_utf8_lossy(&refused.get_output().stderr);
        assert!(message.contains(cause), "{message}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}
