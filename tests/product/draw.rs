//! `hplot draw`, as a user runs it. A tab stands for a space within an argument.

mod choosing;

use std::collections::BTreeSet;
use std::fs;
use std::io::Cursor;

use crate::support::Scratch;

fn draw(curve: &str, file: &str) -> Vec<u8> {
    let folder = Scratch::with(&[]);
    let ran = folder.hplot(&format!("draw {curve} -o {file}"));
    assert_eq!(ran.expect(0, &[]).stdout, "");
    folder.bytes(file)
}

fn rows(curve: &str) -> Vec<Vec<f64>> {
    let table = String::from_utf8(draw(curve, "out.csv")).unwrap();
    let mut lines = table.lines();
    assert_eq!(lines.next(), Some("x1,y1,x2,y2,color"));
    let row = |line: &str| line.split(',').map(|it| it.parse().unwrap()).collect();
    lines.map(row).collect()
}

/// The hi-res page that a listing leaves.
fn page(folder: &Scratch, input: &str) -> Vec<u8> {
    let run = format!("run {input} --engine native --headless --dump-ram ram");
    folder.hplot(&run).expect(0, &[]);
    folder.bytes("ram")[0x4000..0x6000].to_vec()
}

/// The width, the height and the brightest channel of each pixel.
fn decode(png: &[u8]) -> (u32, u32, Vec<u8>) {
    let mut decoder = png::Decoder::new(Cursor::new(png));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut channels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut channels).unwrap();
    let brightest = |pixel: &[u8]| pixel[0].max(pixel[1]).max(pixel[2]);
    (
        frame.width,
        frame.height,
        channels.chunks(3).map(brightest).collect(),
    )
}

#[test]
fn a_csv_has_a_row_for_each_segment_to_full_precision() {
    let koch = rows("koch --depth 1");
    assert_eq!(koch.len(), 4);
    assert_eq!(koch[0], [0.0, 0.0, 1.0 / 3.0, 0.0, 0.0]);
    assert!((koch[1][3] - 3f64.sqrt() / 6.0).abs() < 1e-16);
    assert_eq!(rows("--formula F>+F;;0")[1], [1.0, 0.0, 1.0, -1.0, 6.0]);
    let dragon = rows("dragon --segments 1000 --color-every 300");
    assert_eq!(dragon.len(), 1000);
    assert_eq!(dragon[999][2..], [34.0, 2.0, 3.0]);
}

#[test]
fn values_may_start_with_a_hyphen_and_depth_overrides_iterations() {
    for (curve, count) in [
        ("--angles -45,45", 8),
        ("--legs -1:180,1:-60 --base out", 32),
        ("--motif -0,0\t.5,-.5\t1,0", 8),
        ("--formula -F;F-F;9", 8),
        ("--formula -60000;x;x:xx;9", 0),
    ] {
        assert_eq!(rows(&format!("{curve} --depth 3")).len(), count, "{curve}");
    }
}

#[test]
fn a_seed_repeats_a_random_curve() {
    let with = |seed| rows(&format!("--formula F;F+F,F-F;6 --seed {seed}"));
    assert_eq!(with(1), with(1));
    assert_ne!(with(1), with(2));
}

#[test]
fn a_png_is_fitted_and_smooth_at_any_depth() {
    for depth in [3, 300] {
        let koch = draw(&format!("koch --depth {depth} --size 500x200"), "a.PNG");
        let (width, height, pixels) = decode(&koch);
        assert_eq!((width, height), (500, 200));
        let lit = |x: &usize| pixels.chunks(500).any(|row| row[*x] > 0);
        let columns: Vec<usize> = (0..500).filter(lit).collect();
        assert!(columns.len() > 480 && columns[0] > 0 && columns[columns.len() - 1] < 499);
        assert_eq!(pixels.iter().collect::<BTreeSet<_>>().len(), 17);
    }
}

#[test]
fn an_svg_lifts_the_pen_only_where_the_curve_breaks_or_changes_colour() {
    let svg = draw("--formula FF+FSF1-FB;;0 --size 100x100", "a.svg");
    let svg = String::from_utf8(svg).unwrap();
    let paths: Vec<&str> = svg.lines().filter(|it| it.starts_with("<path")).collect();
    let expected = [
        r##"<path fill="none" stroke="#000000" d="M350 250h6267v3133m0 3134v3133"/>"##,
        r##"<path fill="none" stroke="#2fbf3f" d="M6617 9650h3133-3133"/>"##,
    ];
    assert_eq!(paths, expected);
}

#[test]
fn a_gif_has_a_frame_for_each_new_part() {
    let file = draw("koch --depth 2 --size 90x40", "a.gif");
    let decoder = gif::DecodeOptions::new().read_info(&file[..]).unwrap();
    assert_eq!((decoder.width(), decoder.height()), (90, 40));
    assert_eq!(decoder.into_iter().map(Result::unwrap).count(), 1 + 16);
}

#[test]
fn a_listing_is_written_and_verified_on_the_6502() {
    let folder = Scratch::with(&[]);
    let verified = folder.hplot("draw tree --depth 4 -o tree.bas --verify");
    verified.expect(0, &["matches the curve exactly"]);
    let listing = folder.text("tree.bas");
    assert!(listing.starts_with("10 REM TREE: 60 SEGMENTS\n"));
    assert!(page(&folder, "tree.bas").iter().any(|&byte| byte != 0));
    let no_window = folder.hplot("draw --legs 1:50,2:-20 --depth 4 --verify");
    no_window.expect(0, &["Verified"]);
}

#[test]
fn the_sweeps_listings_draw_what_the_bundled_programs_do() {
    let folder = Scratch::with(&[]);
    for (name, depths) in [
        ("dragon-sweep", [2, 4, 8, 12]),
        ("snowflake-sweep", [1, 2, 3, 4]),
    ] {
        for depth in depths {
            folder.write("a.bas", draw(&format!("{name} --depth {depth}"), "a.bas"));
            let bundled = page(&folder, &format!("{name} --keys {depth}\\r"));
            assert!(page(&folder, "a.bas") == bundled, "{name} {depth}");
        }
    }
}

#[test]
fn a_png_is_compressed() {
    assert!(draw("dragon", "a.png").len() < 6000);
    let folder = Scratch::with(&[("a.bas", "10 HGR2: HCOLOR= 3: HPLOT 0,0 TO 279,191")]);
    folder
        .hplot("run a.bas --engine native -o a.png")
        .expect(0, &[]);
    assert!(folder.bytes("a.png").len() < 1500);
}

#[test]
fn the_list_describes_every_name() {
    let koch = "koch                 5     1,024  the Koch curve\n";
    let list = Scratch::with(&[]).hplot("draw --list").expect(0, &[koch]);
    assert_eq!(list.stdout.lines().count(), 22);
}

#[test]
fn bad_input_is_refused_with_its_cause_and_writes_nothing() {
    let folder = Scratch::with(&[]);
    for (command, cause) in [
        (
            "koch --depth 20 -o a.csv",
            "1,099,511,627,776 rows, and the limit is 50,000,000",
        ),
        ("koch --depth 20 -o a.svg", "the limit is 20,000,000"),
        ("koch --depth 20 -o a.bas", "does not fit the Apple"),
        (
            "koch --depth 20 -o a.png --verify",
            "does not fit the Apple",
        ),
        ("koch --depth 4000000000 -o a.png", "over the limit of 1000"),
        ("koch --depth -1 -o a.png", "from 0 to 1000"),
        (
            "koch --size 100000x9 -o a.png",
            "100,000 pixels is over the limit of 32,768",
        ),
        ("koch --size 20000x20000 -o a.png", "400,000,000 pixels"),
        ("koch --size 5000x5000 -o a.gif", "25,000,000 pixels"),
        ("koch --size 0x9 -o a.png", "at least one pixel"),
        ("koch --size big -o a.png", "such as 1920x1080"),
        ("koch --variant 1 -o a.png", "only with dragon-sweep"),
        ("koch --angles 0 -o a.png", "cannot be used with"),
        ("koch --base 2 -o a.png", "from 3 to 360 sides"),
        ("koch --base triangle-up -o a.png", "Add -in"),
        ("dragon --base triangle -o a.png", "that has a motif"),
        ("koch --rule F=FF -o a.png", "only with --axiom"),
        ("koch --rotate inf -o a.png", "an angle in degrees"),
        ("--axiom F --angle wide -o a.png", "an angle in degrees"),
        ("--axiom F --rule F+F -o a.png", "such as F=F+F-F"),
        ("--axiom F --rule Fl=F -o a.png", "one character"),
        (
            "--axiom F --rule F=FX\tX=F -o a.png",
            "a comma between rules",
        ),
        ("--axiom F --rule F=F(2)F -o a.png", "  F=F(2)F\n     ^\n"),
        ("koch -o a.jpg", "must end in .png"),
        ("koch -o missing/a.png", "cannot write missing/a.png"),
        ("kock -o a.png", "'koch'"),
        ("star --depth 0 -o a.png", "starts at depth 1"),
        ("dragon-sweep --variant 8192 -o a.png", "from 0 to 8191"),
        (
            "dragon-sweep --sheet 0-8191 -o a.png",
            "8192 dragons do not fit",
        ),
        ("dragon-sweep --sheet 0-3 -o a.svg", "only as a .png"),
        ("--formula F;FF;x -o a.png", "  F;FF;x\n       ^\n"),
        (
            "--formula F;FF,F;900 -o a.png",
            "the limit is 1,000,000,000",
        ),
        (
            "--angles 60,-60 --depth 99 -o a.png",
            "the limit is 1,000,000,000",
        ),
        ("--angles 0,180 -o a.png", "end where they start"),
        ("--legs 1:0,1:up -o a.png", "  1:0,1:up\n        ^^\n"),
        (
            "--motif 0,0\t1,1 -o a.png",
            "must end at 1,0\n  0,0 1,1\n      ^^^\n",
        ),
    ] {
        folder.hplot(&format!("draw {command}")).expect(2, &[cause]);
    }
    assert_eq!(fs::read_dir(folder.path(".")).unwrap().count(), 0);
}

#[test]
fn each_picture_in_the_gallery_is_what_its_command_draws() {
    let docs = concat!(env!("CARGO_MANIFEST_DIR"), "/docs");
    let gallery = fs::read_to_string(format!("{docs}/gallery.md")).unwrap();
    let mut pictures = 0;
    for command in gallery
        .lines()
        .filter_map(|it| it.strip_prefix("hplot draw "))
    {
        let (curve, file) = command.split_once(" -o ").unwrap();
        let unquoted = curve.split('\'').zip([" ", "\t"].into_iter().cycle());
        let curve: String = unquoted
            .map(|(part, space)| part.replace(' ', space))
            .collect();
        let drawn = draw(&curve, file);
        if file.ends_with(".png") {
            let shown = fs::read(format!("{docs}/gallery/{file}")).unwrap();
            let (drawn, shown) = (decode(&drawn).2, decode(&shown).2);
            // Another system's sines may round a few samples the other way.
            let differing = drawn.iter().zip(&shown).filter(|(a, b)| a != b).count();
            assert!(
                drawn.len() == shown.len() && differing < shown.len() / 500,
                "{file}"
            );
            pictures += 1;
        }
    }
    assert!(pictures >= 20);
}
