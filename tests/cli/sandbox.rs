//! An empty folder to run the command in.

use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

pub struct Sandbox {
    folder: tempfile::TempDir,
    pub program: PathBuf,
}

impl Sandbox {
    pub fn new() -> Self {
        Self { folder: tempfile::tempdir().unwrap(), program: assert_cmd::cargo::cargo_bin!("cmcs").to_owned() }
    }

    /// For one of the examples, which a plain `cargo test` builds.
    pub fn of_example(name: &str) -> Self {
        let sandbox = Self::new();
        Self { program: sandbox.program.with_file_name("examples").join(name), ..sandbox }
    }

    /// With `train/` holding five small instances, which are quicker to make than the training suite.
    pub fn with_training_set() -> Self {
        let sandbox = Self::new();
        fs::create_dir(sandbox.path("train")).unwrap();
        for seed in 1..=5 {
            sandbox.ok(&format!("generate --family max-cut --size 100x150 --seed {seed} -o train/{seed}.bbqp"));
        }
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn read_json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// `line` is split at white space.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.args(line.split_whitespace()).current_dir(self.folder.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// A script in which `$0` is the program.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-c", script]).arg(&self.program).current_dir(self.folder.path());
        shell.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        shell
    }

    pub fn spawn(&self, line: &str) -> Child {
        self.command(line).spawn().unwrap()
    }

    /// Stdout and stderr of a command that must exit with `code`.
    pub fn exits(&self, code: i32, line: &str) -> (String, String) {
        texts(code, &self.command(line).output().unwrap())
    }

    pub fn ok(&self, line: &str) -> String {
        self.exits(0, line).0
    }

    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{line} --json"))).unwrap()
    }

    /// The command must be refused as bad input, with `expected` in its message and nothing on stdout.
    pub fn refuses(&self, line: &str, expected: &str) {
        let (out, error) = self.exits(2, line);
        assert!(out.is_empty() && error.contains(expected), "`{line}` said\n{error}\nand should say\n{expected}");
    }
}

pub fn texts(code: i32, output: &Output) -> (String, String) {
    let [out, error] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
    assert_eq!(output.status.code(), Some(code), "{error}");
    (out, error)
}

/// The deadline only turns a hang into a failure.
pub fn wait_until(condition: impl Fn() -> bool) {
    let started = Instant::now();
    while !condition() {
        assert!(started.elapsed() < Duration::from_secs(120), "gave up waiting");
        std::thread::sleep(Duration::from_millis(5));
    }
}
