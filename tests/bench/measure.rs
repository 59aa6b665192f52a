//! Timing whole processes, in a scratch folder.

use std::ffi::OsStr;
use std::fs;
use std::io::Cursor;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;
use wait4::Wait4;

pub const HPLOT: &str = env!("CARGO_BIN_EXE_hplot");
/// Quick work is repeated until this much time has gone, since one run of it is mostly noise.
const SAMPLING_TIME: Duration = Duration::from_millis(300);
const PAIRING_TIME: Duration = Duration::from_secs(5);

/// The wall time and peak memory of some work.
#[derive(Clone, Copy)]
pub struct Cost {
    pub time: Duration,
    pub megabytes: f64,
}

impl Cost {
    pub fn times_faster_than(self, other: Self) -> f64 {
        other.time.div_duration_f64(self.time)
    }

    fn best(self, other: Self) -> Self {
        Self {
            time: self.time.min(other.time),
            megabytes: self.megabytes.max(other.megabytes),
        }
    }
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.time.as_secs_f64() {
            seconds @ 1.0.. => write!(f, "{seconds:.2} s"),
            seconds => write!(f, "{:.1} ms", seconds * 1000.0),
        }
    }
}

/// Takes turns at the jobs, so that all meet the same machine, and gives each one's best time.
pub fn side_by_side<const N: usize>(rounds: usize, jobs: [&dyn Fn() -> Cost; N]) -> [Cost; N] {
    let sample = |job: &dyn Fn() -> Cost| {
        let started = Instant::now();
        let mut best = job();
        while started.elapsed() < SAMPLING_TIME {
            best = best.best(job());
        }
        best
    };
    let mut bests = jobs.map(sample);
    for _ in 1..rounds {
        for (best, job) in bests.iter_mut().zip(jobs) {
            *best = best.best(sample(job));
        }
    }
    bests
}

/// Runs two jobs in turn many times, and gives the pair of runs whose ratio is the median. That
/// tells near equals apart, where the best times are too much a matter of luck.
pub fn middle_pair(jobs: [impl Fn() -> Cost; 2]) -> [Cost; 2] {
    const FEWEST_PAIRS: usize = 5;
    let (started, mut pairs) = (Instant::now(), Vec::new());
    while pairs.len() < FEWEST_PAIRS || started.elapsed() < PAIRING_TIME {
        pairs.push(jobs.each_ref().map(|job| job()));
    }
    let ratio = |[first, second]: &[Cost; 2]| first.times_faster_than(*second);
    pairs.sort_by(|left, right| ratio(left).total_cmp(&ratio(right)));
    pairs[pairs.len() / 2]
}

pub struct Bench(TempDir);

impl Bench {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The width of a PNG, and whether each pixel differs clearly from the top left one.
    pub fn read_ink(&self, name: &str) -> (usize, Vec<bool>) {
        let mut decoder = png::Decoder::new(Cursor::new(self.read(name)));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut samples).unwrap();
        let reds = samples.iter().step_by(frame.color_type.samples());
        let ink = reds.map(|red| red.abs_diff(samples[0]) > 127);
        (frame.width as usize, ink.collect())
    }

    /// Runs a program to its successful end. Its standard output goes to the file `stdout`.
    pub fn run(&self, program: impl AsRef<OsStr>, arguments: &[&str]) -> Cost {
        let mut command = Command::new(program);
        let stdout = fs::File::create(self.path("stdout")).unwrap();
        command.args(arguments).current_dir(self.0.path());
        command
            .stdin(Stdio::null())
            .stdout(stdout)
            .stderr(Stdio::null());
        let started = Instant::now();
        let ended = command.spawn().and_then(|child| child.wait4());
        let time = started.elapsed();
        let ended = ended.unwrap_or_else(|error| panic!("{command:?}: {error}"));
        assert!(ended.status.success(), "{command:?}: {}", ended.status);
        Cost {
            time,
            megabytes: ended.rusage.maxrss as f64 / 1e6,
        }
    }
}
