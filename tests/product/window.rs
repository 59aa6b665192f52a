//! The real window, on an X server of the test's own: `cargo test --test product window:: -- --ignored`.

mod workbench;

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::pictures::{Pixels, read_png};
use tempfile::{TempDir, tempdir};

const PATIENCE: Duration = Duration::from_secs(60);
/// The window's own size, so that it fills the screen and is under the pointer.
const WIDTH: usize = 840 + 2 * BORDER;
const HEIGHT: usize = 576 + 2 * BORDER;
const BORDER: usize = 24;
const DRAGON: &str = include_str!("../../basic/dragon-sweep.bas");

struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        // Unlike a kill, this lets Xvfb remove its socket.
        if let Ok(None) = self.0.try_wait() {
            let id = rustix::process::Pid::from_child(&self.0);
            let _ = rustix::process::kill_process(id, rustix::process::Signal::TERM);
            let _ = self.0.wait();
        }
    }
}

struct Desktop {
    _server: Process,
    display: String,
    folder: TempDir,
}

impl Desktop {
    /// A screen, and a folder that holds `listing` as `test.bas`.
    fn with(listing: &str) -> Self {
        let folder = tempdir().unwrap();
        fs::write(folder.path().join("test.bas"), listing).unwrap();
        let options = format!("-displayfd 1 -nolisten tcp -noreset -screen 0 {WIDTH}x{HEIGHT}x24");
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(options.split(' '))
            .arg("-fbdir")
            .arg(folder.path());
        xvfb.stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = Process(xvfb.spawn().expect("Xvfb is installed"));
        let mut lines = BufReader::new(server.0.stdout.as_mut().unwrap()).lines();
        Self {
            display: format!(":{}", lines.next().expect("Xvfb starts").unwrap()),
            _server: server,
            folder,
        }
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("DISPLAY", &self.display);
        // A test may put a stand-in for the system's sound player in its folder.
        let path = std::env::var("PATH").unwrap();
        command.env("PATH", format!("{}:{path}", self.folder.path().display()));
        command.current_dir(&self.folder).stdin(Stdio::null());
        command
    }

    fn hplot(&self, arguments: &str) -> Process {
        let file = |name| File::create(self.folder.path().join(name)).unwrap();
        let mut hplot = self.command(env!("CARGO_BIN_EXE_hplot"));
        Process(
            hplot
                .args(arguments.split(' '))
                .stdout(file("printed"))
                .stderr(file("messages"))
                .spawn()
                .unwrap(),
        )
    }

    /// The picture that a headless run makes.
    fn picture_of(&self, arguments: &str) -> Pixels {
        let mut hplot = self.hplot(&format!("{arguments} -o expected.png"));
        assert!(hplot.0.wait().unwrap().success());
        read_png(&self.folder.path().join("expected.png"))
    }

    fn xdotool<'a>(&self, arguments: impl IntoIterator<Item = &'a str>) -> String {
        let output = self.command("xdotool").args(arguments).output();
        String::from_utf8(output.expect("xdotool is installed").stdout).unwrap()
    }

    fn act(&self, actions: &str) -> String {
        self.xdotool(actions.split(' '))
    }

    fn type_text(&self, text: &str) {
        self.xdotool(["type", "--delay", "0", "--", text]);
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).unwrap()
    }

    fn expect_title(&self, wanted: &str) {
        let title = || self.act("search --onlyvisible --name ^hplot getwindowname");
        wait_for(wanted, || title().contains(wanted));
    }

    fn expect_printed(&self, wanted: &str) {
        wait_for(wanted, || self.read("printed").contains(wanted));
    }

    /// What is inside the border.
    /// Xvfb keeps the screen at the end of this file, as blue, green, red and a spare byte.
    fn screenshot(&self) -> Pixels {
        let dump = fs::read(self.folder.path().join("Xvfb_screen0")).unwrap();
        let rows = dump[dump.len() - 4 * WIDTH * HEIGHT..]
            .as_chunks()
            .0
            .chunks(WIDTH);
        let inside = rows.skip(BORDER).take(HEIGHT - 2 * BORDER);
        let pixels = inside.flat_map(|row| &row[BORDER..WIDTH - BORDER]);
        Pixels {
            width: WIDTH - 2 * BORDER,
            rgb: pixels
                .map(|&[blue, green, red, _]| [red, green, blue])
                .collect(),
        }
    }

    /// Xvfb draws the pointer into the screen, so it is first moved to the border.
    fn expect_on_screen(&self, what: &str, wanted: &Pixels) {
        self.act(&format!("mousemove {} {}", WIDTH - 1, HEIGHT - 1));
        wait_for(what, || self.screenshot() == *wanted);
    }
}

fn wait_for(what: &str, mut happened: impl FnMut() -> bool) {
    let deadline = Instant::now() + PATIENCE;
    while !happened() {
        assert!(Instant::now() < deadline, "never saw {what:?}");
        std::thread::sleep(Duration::from_millis(30));
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn typing_a_depth_draws_the_dragon_on_either_engine() {
    let desktop = Desktop::with(DRAGON);
    let dragon = desktop.picture_of(r"run test.bas --keys 6\r --monitor color");
    assert!(dragon.rgb.iter().filter(|&&rgb| rgb != [0; 3]).count() > 5000);
    for engine in ["emulated", "native"] {
        let mut hplot = desktop.hplot(&format!("run test.bas --engine {engine} --report end.json"));
        desktop.expect_title("waiting for a key");
        desktop.act("key 6 Return");
        desktop.expect_on_screen("the dragon", &dragon);
        desktop.type_text(" 0\r");
        desktop.expect_title("the program ended");
        assert!(desktop.read("end.json").contains(r#""end": "ended""#));
        desktop.act("key Escape");
        wait_for("the exit", || hplot.0.try_wait().unwrap().is_some());
        assert!(hplot.0.wait().unwrap().success());
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn no_key_is_lost_on_any_layout() {
    let desktop = Desktop::with(r#"10 GET A$: PRINT ASC(A$);" ";: GOTO 10"#);
    let text = "print \"Hi!\";a$(2)*3+#:<=>?@\r";
    let codes = text
        .to_uppercase()
        .into_bytes()
        .into_iter()
        .chain([8, 21, 27, 24, 8]);
    let expected: String = codes.map(|code| format!("{code} ")).collect();
    for layout in ["us", "de", "fr"] {
        assert!(
            desktop
                .command("setxkbmap")
                .arg(layout)
                .status()
                .unwrap()
                .success()
        );
        let _hplot = desktop.hplot("run test.bas");
        desktop.expect_title("waiting for a key");
        desktop.type_text(text);
        desktop.act("key Left Right Escape ctrl+x Delete");
        desktop.expect_printed(&expected);
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn function_keys_control_the_run() {
    let desktop = Desktop::with("10 HGR2: HCOLOR=3: HPLOT 0,0 TO 99,99: PRINT 1\n20 GOTO 20");
    let green = desktop.picture_of("run test.bas --max-statements 9 --monitor green");
    let _hplot = desktop.hplot("run test.bas");
    desktop.expect_title("0:00:01 | speed 1x");
    desktop.act("key F4 F4 F3 F2");
    desktop.expect_title("speed 2x | paused");
    desktop.act("key F2 F6 F6 F7 F5");
    desktop.expect_title("speed max (");
    desktop.expect_on_screen("a green line", &green);
    assert!(read_png(&desktop.folder.path().join("hplot-1.png")) == green);
    desktop.act("key F12");
    desktop.expect_printed("1\n1\n");
    desktop.act("key F1");
    let middle = green.rgb.len() * 2 / 3..green.rgb.len() * 3 / 4;
    wait_for("the help", || {
        desktop.screenshot().rgb[middle.clone()] != green.rgb[middle.clone()]
    });
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_prompt_has_the_mouse_for_paddles_and_ctrl_c_to_break() {
    let desktop = Desktop::with("");
    let _hplot = desktop.hplot("prompt");
    desktop.expect_title("waiting for a key");
    desktop.type_text("10 ?pdl(0);\",\";pdl(1);\",\";peek(-16287)>127:goto 10\rrun\r");
    desktop.act(&format!("mousemove {} 0 mousedown 1", WIDTH - 1));
    desktop.expect_printed("255,0,1\n");
    desktop.act("mouseup 1 key ctrl+c");
    desktop.expect_printed("BREAK IN 10\n]");
}
