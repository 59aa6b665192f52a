//! The rows about running listings.

use std::fs;
use std::ops::Range;
use std::path::Path;

use crate::measure::{Bench, HPLOT, side_by_side};
use crate::{Row, bare_cpu};

const HIRES_PAGES: Range<usize> = 0x2000..0x6000;
const DRAGON: [&str; 3] = ["dragon-sweep", "--keys", r"14\r"];
const DRAGON_DOTS: u32 = 9658;
const SNOWFLAKE_DOTS: u32 = 8865;

pub struct Workload {
    name: String,
    /// The arguments that name the listing.
    source: Vec<String>,
    keys: String,
    /// What Apple's ROM is known to light.
    dots: Option<u32>,
    target: (f64, &'static str),
}

pub fn workloads(article: Option<&Path>) -> Vec<Workload> {
    let usual = (150.0, "150x");
    let fractal = |bundled: &str, program: &str, depth: u8, dots, target| {
        let (name, source) = match article {
            Some(path) => (
                format!("Carlson's Program {program}"),
                vec![path.display().to_string(), format!("--program={program}")],
            ),
            None => (format!("`{bundled}`"), vec![bundled.to_owned()]),
        };
        let keys = format!(r"{depth}\r");
        Workload {
            name: format!("{name} at {depth}"),
            source,
            keys,
            dots: Some(dots),
            target,
        }
    };
    let heavy_in = |name: &str| Workload {
        name: name.to_owned(),
        keys: String::new(),
        source: vec![format!(
            "{}/tests/bench/listings/{name}.bas",
            env!("CARGO_MANIFEST_DIR")
        )],
        dots: None,
        target: usual,
    };
    vec![
        fractal("dragon-sweep", "1", 14, DRAGON_DOTS, (400.0, "400x")),
        fractal("snowflake-sweep", "3", 4, SNOWFLAKE_DOTS, usual),
        heavy_in("trigonometry"),
        heavy_in("strings"),
        heavy_in("shapes"),
    ]
}

fn lit_dots(ram: &[u8]) -> u32 {
    ram[HIRES_PAGES]
        .iter()
        .map(|byte| (byte & 0x7F).count_ones())
        .sum()
}

pub fn one_line_to_png(bench: &Bench) -> Row {
    fs::write(
        bench.path("line.bas"),
        "10 HGR2: HCOLOR=3: HPLOT 0,0 TO 279,191",
    )
    .unwrap();
    let arguments = ["run", "line.bas", "--engine=native", "-o", "line.png"];
    let [cost] = side_by_side(3, [&|| bench.run(HPLOT, &arguments)]);
    let (width, ink) = bench.read_ink("line.png");
    // The line starts on the corner that stands for the background.
    let lit = ink.iter().filter(|&&differs| !differs).count();
    assert_eq!(lit, (279 + 191 + 1) * (width / 280).pow(2));
    Row {
        work: "Native: one line to a PNG".into(),
        ours: cost.to_string(),
        baseline: String::new(),
        result: format!("{cost}, {:.1} MB", cost.megabytes),
        target: "10 ms, 20 MB",
        met: cost.time.as_millis() < 10 && cost.megabytes < 20.0,
    }
}

pub fn native_against_emulated(bench: &Bench, workload: &Workload) -> Row {
    // A scan is repaired once, here, since that is neither engine's work.
    let source = workload.source.iter().map(String::as_str);
    bench.run(
        HPLOT,
        &["list"].into_iter().chain(source).collect::<Vec<_>>(),
    );
    fs::rename(bench.path("stdout"), bench.path("work.bas")).unwrap();
    let run = |engine| {
        let input = ["run", "work.bas", "--headless", "--keys", &workload.keys];
        let cost = bench.run(
            HPLOT,
            &[&input[..], &["--engine", engine, "--dump-ram", engine]].concat(),
        );
        fs::rename(bench.path("stdout"), bench.path(&format!("{engine}.out"))).unwrap();
        cost
    };
    let [native, emulated] = side_by_side(2, [&|| run("native"), &|| run("emulated")]);
    let ram = bench.read("native");
    assert!(
        ram[HIRES_PAGES] == bench.read("emulated")[HIRES_PAGES],
        "{}",
        workload.name
    );
    assert!(
        bench.read("native.out") == bench.read("emulated.out"),
        "{}",
        workload.name
    );
    assert!(
        workload.dots.is_none_or(|dots| dots == lit_dots(&ram)),
        "{}",
        workload.name
    );
    let ratio = native.times_faster_than(emulated);
    Row {
        work: format!("Native: {}", workload.name),
        ours: native.to_string(),
        baseline: format!("{emulated} emulated"),
        result: format!("{ratio:.0}x"),
        target: workload.target.1,
        met: ratio >= workload.target.0,
    }
}

pub fn emulated_against_bare_cpu(bench: &Bench) -> Row {
    let outputs = ["--headless", "--report", "report", "--dump-ram", "ram"];
    let emulate = || bench.run(HPLOT, &[&["run"][..], &DRAGON, &outputs].concat());
    emulate();
    let report: serde_json::Value = serde_json::from_slice(&bench.read("report")).unwrap();
    let cycles = report["cycles"].as_u64().unwrap();
    let typed = format!("{}RUN\n14\n", include_str!("../../basic/dragon-sweep.bas"));
    let spin = || {
        let (cost, memory) = bare_cpu::run(&typed, cycles);
        assert_eq!(lit_dots(&memory), DRAGON_DOTS);
        cost
    };
    let [ours, bare] = side_by_side(3, [&emulate, &spin]);
    assert_eq!(lit_dots(&bench.read("ram")), DRAGON_DOTS);
    let megahertz = |time: std::time::Duration| cycles as f64 / time.as_secs_f64() / 1e6;
    let ratio = ours.times_faster_than(bare);
    Row {
        work: "Emulated: `dragon-sweep` at 14".into(),
        ours: format!("{:.0} MHz", megahertz(ours.time)),
        baseline: format!("{:.0} MHz bare `mos6502`", megahertz(bare.time)),
        result: format!("{ratio:.2}x"),
        target: "0.9x",
        met: ratio >= 0.9,
    }
}

pub fn compare_against_emulated(bench: &Bench) -> Row {
    let [compare, emulated] = side_by_side(
        3,
        [
            &|| bench.run(HPLOT, &[&["compare"][..], &DRAGON].concat()),
            &|| bench.run(HPLOT, &[&["run", "--headless"][..], &DRAGON].concat()),
        ],
    );
    let ratio = emulated.times_faster_than(compare);
    Row {
        work: "`compare`: `dragon-sweep` at 14".into(),
        ours: compare.to_string(),
        baseline: format!("{emulated} emulated"),
        result: format!("{ratio:.2} of the time"),
        target: "1.1",
        met: ratio <= 1.1,
    }
}
