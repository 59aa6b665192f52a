//! Disks and DOS: the recorded runs, the rules that those leave out, and disks on the host.

mod documents;
mod dos33;
mod host;
mod image;
mod prodos;
mod recordings;

use crate::support::Scratch;

const ENGINES: [&str; 3] = ["emulated", "native", "auto"];
/// Sets D$, and has line 900 print the code of a trapped error and go on at line 20.
const FRAME: &str = "1 D$=CHR$(4)\n899 END\n900 PRINT: PRINT \"E\" PEEK(222): GOTO 20\n";

/// Runs each listing on each engine with `image` as its disk and the keys `K`, Return and `L`.
/// What it prints must be the text beside it, where `/` parts the lines that are not blank.
#[track_caller]
fn assert_prints(image: &[u8], rules: &[(&str, &str)]) {
    let scratch = Scratch::with(&[]);
    scratch.write("disk", image);
    let mut wrong = Vec::new();
    for (listing, expected) in rules {
        let (opening, closing) = FRAME.split_once('\n').unwrap();
        scratch.write("a.bas", format!("{opening}\n{listing}\n{closing}"));
        for engine in ENGINES {
            let options = format!(r"--disk disk --headless --keys K\rL --engine {engine}");
            let ran = scratch.hplot(&format!("run a.bas {options}"));
            let lines = ran.stdout.lines().map(str::trim_end);
            let lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
            if lines.join("/") != *expected || ran.status > 1 {
                let (printed, said) = (lines.join("/"), ran.stderr);
                wrong.push(format!(
                    "{listing}\n{engine}: {printed}\nnot {expected}\n{said}"
                ));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
