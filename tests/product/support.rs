//! What the command-level tests share: a scratch folder to run `hplot` in.

use std::fs;
use std::path::PathBuf;

use assert_cmd::Command;
use tempfile::TempDir;

pub struct Scratch(TempDir);

/// What a finished command left.
#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    /// A folder holding these files.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Self(TempDir::new().unwrap());
        files
            .iter()
            .for_each(|(name, text)| scratch.write(name, text));
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> serde_json::Value {
        serde_json::from_str(&self.text(name)).unwrap()
    }

    /// Runs `hplot` here with no display. The arguments are split at spaces.
    pub fn hplot(&self, arguments: &str) -> Ran {
        self.hplot_fed(arguments, "")
    }

    pub fn hplot_fed(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Ran {
        let mut command = Command::from_std(self.command(arguments));
        let output = command.write_stdin(stdin.as_ref()).output().unwrap();
        Ran {
            status: output.status.code().expect("killed by a signal"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    pub fn command(&self, arguments: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_hplot"));
        command
            .args(arguments.split(' '))
            .current_dir(self.0.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }
}

/// Runs `hplot` in an empty folder, with `stdin` piped in.
pub fn fed(arguments: &str, stdin: impl AsRef<[u8]>) -> Ran {
    Scratch::with(&[]).hplot_fed(arguments, stdin)
}

impl Ran {
    /// Asserts the exit status, and that each phrase is on standard output or standard error.
    #[track_caller]
    pub fn expect(self, status: i32, phrases: &[&str]) -> Self {
        assert_eq!(self.status, status, "{self:#?}");
        for phrase in phrases {
            let found = self.stdout.contains(phrase) || self.stderr.contains(phrase);
            assert!(
                found,
                "{phrase:?} is not in\n{}\n{}",
                self.stdout, self.stderr
            );
        }
        self
    }
}
