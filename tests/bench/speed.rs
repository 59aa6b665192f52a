//! `cargo bench`: measures each speed claim side by side with its baseline, checks that the outputs
//! are right, and prints a table. `docs/benchmarks.md` has the method.
//!
//! `cargo bench -- ARTICLE` takes the three programs from a copy of Carlson's article, in place of
//! the bundled listings that draw the same curves. With `--earlier=HPLOT` the baseline of every row
//! is that program, an earlier build.

mod bare_cpu;
mod curves;
mod earlier;
mod engines;
mod measure;
mod pages;

use std::path::PathBuf;

use measure::Bench;

/// One line of the table.
struct Row {
    work: String,
    ours: String,
    baseline: String,
    result: String,
    target: &'static str,
    met: bool,
}

impl Row {
    fn print(&self) {
        let Self {
            work,
            ours,
            baseline,
            result,
            target,
            met,
        } = self;
        let verdict = if *met { "met" } else { "MISSED" };
        println!("| {work} | {ours} | {baseline} | {result} | {target}: {verdict} |");
    }
}

fn main() {
    let article = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with("--"));
    let article = article.map(|path| PathBuf::from(path).canonicalize().expect("the article"));
    let bench = Bench::new();
    println!("| Work | hplot | Baseline | Result | Target |\n|---|---|---|---|---|");
    let workloads = engines::workloads(article.as_deref());
    let earlier =
        std::env::args().find_map(|it| Some(PathBuf::from(it.strip_prefix("--earlier=")?)));
    if let Some(path) = earlier {
        return earlier::print_rows(
            &bench,
            &path.canonicalize().expect("the earlier build"),
            &workloads,
        );
    }
    engines::one_line_to_png(&bench).print();
    engines::first_picture(&bench, &workloads[0]).print();
    for workload in &workloads {
        engines::against_emulated(&bench, workload).print();
    }
    engines::emulated_against_bare_cpu(&bench).print();
    engines::compare_against_emulated(&bench).print();
    curves::dragon_rows(&bench).iter().for_each(Row::print);
    pages::scanned_page(&bench).print();
}
