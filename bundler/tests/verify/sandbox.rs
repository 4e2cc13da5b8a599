//! A folder in which the command sees nothing of the machine's cases and leaves nothing outside.

use serde_json::Value;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::sync::mpsc::{channel, Receiver};
use std::time::Duration;
use tempfile::TempDir;

/// A solution whose `body` sees the input's numbers as `numbers`.
pub fn program(body: &str) -> String {
    let read = "let text = std::io::read_to_string(std::io::stdin()).unwrap();";
    let parse = "let numbers: Vec<u64> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();";
    format!("fn main() {{\n    {read}\n    {parse}\n    {body}\n}}\n")
}

pub const SUM: &str = r#"println!("{}", numbers.iter().sum::<u64>());"#;

pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        let sandbox = Self(tempfile::Builder::new().prefix("verify é ").tempdir().unwrap());
        std::fs::create_dir(sandbox.path("tmp")).unwrap();
        sandbox
    }

    /// With `a.rs`, and one case in `cases` that asks for the sum of 1 and 2.
    pub fn with_solution(body: &str) -> Self {
        let sandbox = Self::new();
        sandbox.write("a.rs", program(body)).write("cases/one.in", "1 2\n").write("cases/one.out", "3\n");
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    /// Writes `stem.in` and `stem.out`.
    pub fn case(&self, stem: &str, input: &str, answer: &str) -> &Self {
        self.write(&format!("{stem}.in"), input).write(&format!("{stem}.out"), answer)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Writes the manifest of a package, which goes on with `rest`.
    pub fn package(&self, rest: &str) -> &Self {
        self.write("Cargo.toml", format!("[workspace]\n[package]\nname = \"round\"\nedition = \"2021\"\n{rest}"))
    }

    #[cfg(unix)]
    pub fn script(&self, name: &str, body: &str) -> &Self {
        use std::os::unix::fs::PermissionsExt;
        self.write(name, format!("#!/bin/sh\n{body}\n"));
        std::fs::set_permissions(self.path(name), std::fs::Permissions::from_mode(0o755)).unwrap();
        self
    }

    /// `cargo paste verify` with these arguments, which hold no spaces.
    pub fn command(&self, args: &str) -> Command {
        self.paste(&format!("verify {args}"))
    }

    /// `cargo paste` with these arguments, which hold no spaces.
    pub fn paste(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-paste"));
        command.arg("paste").args(args.split_whitespace()).current_dir(self.0.path());
        command.env_remove("LIBRARY_CHECKER_DIR").env("XDG_CACHE_HOME", self.path("cache")).env("NO_COLOR", "1");
        command.env_remove("CARGO_PASTE_JUDGE").env_remove("CARGO_TARGET_DIR").env("TMPDIR", self.path("tmp"));
        command
    }

    pub fn verify(&self, args: &str) -> Outcome {
        self.run(&mut self.command(args))
    }

    pub fn run(&self, command: &mut Command) -> Outcome {
        Outcome { output: command.output().unwrap(), root: self.0.path().to_owned() }
    }
}

/// A command that goes on until it is dropped.
pub struct Running(Child, Receiver<String>);

impl Running {
    pub fn start(command: &mut Command) -> Self {
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let (stderr, (sender, lines)) = (child.stderr.take().unwrap(), channel());
        std::thread::spawn(move || BufReader::new(stderr).lines().try_for_each(|line| sender.send(line.unwrap())));
        Self(child, lines)
    }

    /// What it prints up to the first line that has `text`.
    #[track_caller]
    pub fn until(&self, text: &str) -> String {
        let mut said = String::new();
        while !said.contains(text) {
            said +=
                &self.1.recv_timeout(Duration::from_secs(120)).unwrap_or_else(|_| panic!("no `{text}` in:\n{said}"));
            said.push('\n');
        }
        said
    }

    /// Presses Ctrl-C, and gives the exit code.
    #[cfg(unix)]
    pub fn interrupt(&mut self) -> Option<i32> {
        assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", self.0.id())]).status().unwrap().success());
        self.0.wait().unwrap().code()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

pub struct Outcome {
    output: Output,
    root: PathBuf,
}

impl Outcome {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.output.status.code(), Some(code), "{}", self.stderr());
        self
    }

    pub fn stderr(&self) -> String {
        String::from_utf8_lossy(&self.output.stderr).into_owned()
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr().contains(text), "no `{text}` in:\n{}", self.stderr());
        self
    }

    pub fn stdout(&self) -> String {
        String::from_utf8_lossy(&self.output.stdout).into_owned()
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.output.stdout).unwrap()
    }

    /// The JSON report of the first target.
    pub fn result(&self) -> Value {
        self.json()["results"][0].clone()
    }

    /// Such as `one=AC two=WA`.
    pub fn verdicts(&self) -> String {
        let show = |case: &Value| format!("{}={}", case["name"].as_str().unwrap(), case["verdict"].as_str().unwrap());
        self.result()["cases"].as_array().unwrap().iter().map(show).collect::<Vec<_>>().join(" ")
    }

    /// Holds all that was printed to a snapshot, without what differs from run to run.
    #[track_caller]
    pub fn snapshot(&self, name: &str) {
        let printed = String::from_utf8_lossy(&self.output.stdout).into_owned() + &self.stderr();
        let roots = [self.root.canonicalize().unwrap(), self.root.clone()];
        let printed = roots.iter().fold(printed, |text, root| text.replace(&*Path::to_string_lossy(root), "[ROOT]"));
        let filters = vec![
            (r" +\d+ ms", " [TIME]"),
            (r" +\d+\.\d MiB", " [MEMORY]"),
            (r#""(ms|kib)": ?\d+"#, r#""$1": 0"#),
            (r"\d+ inputs passed so far\n", ""),
            (r"(?s)(over the output limit.*… )\d+ more", "$1[COUNT] more"),
            (r"failed-\w+", "failed-[ID]"),
            (r"thread 'main' \(\d+\)", "thread 'main'"),
        ];
        insta::with_settings!({ filters => filters, prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, printed);
        });
    }
}
