//! Runs and the prompt with no display: through pipes, and on a pseudo-terminal.

mod workbench;

use std::fs::{self, File};
use std::io::{Read, Write};
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use assert_cmd::assert::Assert;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::tcgetattr;
use tempfile::{TempDir, tempdir};

const PATIENCE: Duration = Duration::from_secs(30);
const LINE: &str = "10 HGR2: HCOLOR=3: HPLOT 0,0 TO 279,0";
const BRAILLE_LINE: &str = "⠉⠉⠉⠉⠉⠉⠉⠉⠉⠉";

/// hplot with no display, in a folder that holds `listing` as `test.bas`.
fn hplot(listing: &str, arguments: &str) -> (Command, TempDir) {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("test.bas"), listing).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_hplot"));
    command.current_dir(&folder).args(arguments.split(' '));
    command.env_remove("DISPLAY").env("TERM", "xterm");
    (command, folder)
}

fn piped(listing: &str, arguments: &str, input: &str) -> Assert {
    let (command, _folder) = hplot(listing, arguments);
    assert_cmd::Command::from(command)
        .write_stdin(input)
        .assert()
}

struct Terminal {
    child: Child,
    /// The end that a person would be at.
    user: File,
    device: File,
    settings_before: String,
    unread: Vec<u8>,
    folder: TempDir,
}

impl Terminal {
    fn start(listing: &str, arguments: &str) -> Self {
        let user = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
        grantpt(&user).and_then(|()| unlockpt(&user)).unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let name = ptsname(&user, Vec::new()).unwrap();
        let device = File::from(rustix::fs::open(name, flags, Mode::empty()).unwrap());
        let (mut command, folder) = hplot(listing, arguments);
        let stream = || device.try_clone().unwrap();
        command.stdin(stream()).stdout(stream()).stderr(stream());
        Self {
            settings_before: settings(&device),
            child: command.spawn().unwrap(),
            user: user.into(),
            device,
            unread: Vec::new(),
            folder,
        }
    }

    /// Waits for `wanted` to be printed, and passes over all up to its end.
    fn expect(&mut self, wanted: &str) {
        let (deadline, bytes) = (Instant::now() + PATIENCE, wanted.as_bytes());
        loop {
            if let Some(at) = self.unread.windows(bytes.len()).position(|it| it == bytes) {
                self.unread.drain(..at + bytes.len());
                return;
            }
            let left = Timespec::try_from(deadline - Instant::now()).unwrap();
            let ready = poll(&mut [PollFd::new(&self.user, PollFlags::IN)], Some(&left));
            let seen = String::from_utf8_lossy(&self.unread);
            assert_eq!(ready, Ok(1), "no {wanted:?} in {seen:?}");
            let mut buffer = [0; 4096];
            let length = self.user.read(&mut buffer).unwrap();
            self.unread.extend(&buffer[..length]);
        }
    }

    /// Types once hplot has taken the terminal over, so that the system does not echo or edit.
    fn type_keys(&mut self, keys: &str) {
        wait_for(|| (settings(&self.device) != self.settings_before).then_some(()));
        self.user.write_all(keys.as_bytes()).unwrap();
    }

    /// Waits for the exit status, and checks that the terminal is as it was found.
    fn expect_exit(&mut self, code: i32) {
        let status = wait_for(|| self.child.try_wait().unwrap());
        assert_eq!(status.code(), Some(code));
        assert_eq!(settings(&self.device), self.settings_before);
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

fn settings(device: &File) -> String {
    format!("{:?}", tcgetattr(device).unwrap())
}

fn wait_for<T>(mut attempt: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        if let Some(found) = attempt() {
            return found;
        }
        assert!(Instant::now() < deadline, "gave up waiting");
        std::thread::sleep(Duration::from_millis(5));
    }
}

#[test]
fn with_no_display_a_run_says_so_and_piped_output_is_plain() {
    piped(
        &format!("{LINE}: INPUT A: PRINT A*2"),
        "run test.bas",
        "21\n",
    )
    .success()
    .stdout("?21\n42\n")
    .stderr("note: no display (DISPLAY is not set), so running headless\n");
}

#[test]
fn a_pipe_gets_no_progress() {
    let run = piped("10 GOTO 10", "run test.bas --headless --timeout 1.3", "").code(3);
    let message = String::from_utf8_lossy(&run.get_output().stderr);
    assert!(
        message.starts_with("error: ") && message.lines().count() == 1,
        "{message}"
    );
}

#[test]
fn a_piped_prompt_types_every_line_and_ends_with_the_input() {
    piped("", "prompt --headless", "10 ?1:STOP:?2\nRUN\nCONT")
        .success()
        .stdout("]10 ?1:STOP:?2\n\n]RUN\n1\n\nBREAK IN 10\n]CONT\n2\n\n]\n")
        .stderr("");
}

#[test]
fn the_prompt_keeps_its_program_through_a_crash() {
    let lines = "10 PRINT 6*7\nCALL -151\n300:2\n300G\nRUN\n";
    let session = piped("", "prompt --headless", lines).success();
    let output = session.get_output();
    assert!(output.stdout.ends_with(b"]RUN\n42\n\n]\n"));
    assert!(String::from_utf8_lossy(&output.stderr).contains("jammed the 6502; pressing RESET"));
}

#[test]
fn an_endless_program_at_a_piped_prompt_times_out() {
    piped("", "prompt --headless --timeout 0.3", "10 GOTO 10\nRUN\n").code(3);
}

#[test]
fn keys_arrive_without_return_as_the_apples_own() {
    let listing = "10 GET A$: PRINT ASC(A$)
        20 K=PEEK(-16384): IF K<128 THEN 20
        30 PRINT K";
    let mut terminal = Terminal::start(listing, "run test.bas --headless");
    terminal.type_keys("a");
    terminal.expect("65\r\n");
    terminal.type_keys("\x1b[C");
    terminal.expect("149\r\n");
    terminal.expect_exit(0);
}

#[test]
fn a_terminal_is_shown_the_final_graphics() {
    let mut terminal = Terminal::start(LINE, "run test.bas --headless");
    terminal.expect(BRAILLE_LINE);
    terminal.expect_exit(0);
}

#[test]
fn a_terminal_is_shown_the_graphics_while_the_program_waits() {
    let mut terminal = Terminal::start(&format!("{LINE}: GET A$: TEXT"), "run test.bas --headless");
    terminal.expect(BRAILLE_LINE);
    terminal.type_keys("\x04");
    terminal.expect_exit(0);
}

#[test]
fn backspace_erases_and_an_error_restores_the_terminal() {
    let mut terminal = Terminal::start("10 INPUT A: PRINT 1/A", "run test.bas --headless");
    terminal.type_keys("7\x7f0\r");
    terminal.expect("?7\x08 \x080\r\n");
    terminal.expect("DIVISION BY ZERO ERROR IN 10\r\n");
    terminal.expect_exit(1);
}

#[test]
fn a_signal_restores_the_terminal_and_the_outputs_are_written() {
    for signal in [Signal::INT, Signal::TERM] {
        let mut terminal =
            Terminal::start("10 GET A$: PRINT A$: GOTO 10", "run test.bas -o out.gif");
        terminal.type_keys("x");
        terminal.expect("X");
        kill_process(Pid::from_child(&terminal.child), signal).unwrap();
        terminal.expect_exit(130);
        assert!(terminal.folder.path().join("out.gif").exists());
    }
}

#[test]
fn a_long_run_shows_its_progress() {
    let mut terminal = Terminal::start("70 GOTO 70", "run test.bas --headless --speed 1");
    terminal.expect("Apple time 0:00:0");
    terminal.expect(", line 70, speed ");
}

#[test]
fn at_the_prompt_ctrl_c_breaks_and_ctrl_backslash_resets() {
    let mut terminal = Terminal::start("", "prompt --headless --speed 1");
    terminal.type_keys("10 print 6*7\r20 goto 20\rrun\r");
    terminal.expect("42\r\n");
    terminal.type_keys("\x03");
    terminal.expect("BREAK IN ");
    terminal.type_keys("call -151\r");
    terminal.expect("\n*");
    terminal.type_keys("\x1c");
    terminal.expect("]");
    terminal.type_keys("list\r\x04");
    terminal.expect("GOTO 20");
    terminal.expect_exit(0);
}
