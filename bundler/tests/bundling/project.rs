//! Small projects, written as one text: a description, then each file after a line `=== path`.

use cargo_paste::{Bundle, Options, Target};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use tempfile::TempDir;

pub struct Project(TempDir);

impl Project {
    /// A `Cargo.toml` gets its `[package]` header, named after its folder. If `solution` or `lib` has none, it gets
    /// one of edition 2021, and `solution` depends on `lib`.
    pub fn new(text: &str) -> Project {
        let project = Project(tempfile::Builder::new().prefix("paste ü ").tempdir().unwrap());
        let mut files: Vec<(&str, &str)> =
            text.split("\n=== ").skip(1).map(|file| file.split_once('\n').unwrap_or((file, ""))).collect();
        let has_library = files.iter().any(|(path, _)| path.starts_with("lib/"));
        if files.iter().any(|(path, _)| path.starts_with("solution/src")) {
            files.insert(
                0,
                ("solution/Cargo.toml", if has_library { "[dependencies]\nlib.path = \"../lib\"" } else { "" }),
            );
        }
        files.splice(0..0, has_library.then_some(("lib/Cargo.toml", "")));
        for (path, contents) in files {
            let header = match path.strip_suffix("/Cargo.toml") {
                Some(folder) if !contents.contains("[package]") => {
                    let edition = if contents.contains("edition = ") { "" } else { "edition = \"2021\"\n" };
                    format!(
                        "[package]\nname = \"{}\"\nversion = \"1.0.0\"\n{edition}",
                        folder.rsplit('/').next().unwrap()
                    )
                }
                _ => String::new(),
            };
            project.write(path, format!("{header}{contents}\n"));
        }
        fs::create_dir_all(project.path("solution")).unwrap();
        project
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().canonicalize().unwrap().join(relative)
    }

    pub fn write(&self, relative: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(relative).parent().unwrap()).unwrap();
        fs::write(self.path(relative), contents).unwrap();
    }

    pub fn options(&self) -> Options {
        Options { directory: Some(self.path("solution")), ..Options::default() }
    }

    /// A bundle that has passed the check without falling back.
    pub fn bundle(&self, target: &Target, options: &Options) -> Bundle {
        let bundle = cargo_paste::bundle(target, options).unwrap_or_else(|error| panic!("{error}"));
        assert!(!bundle.fell_back, "{}", bundle.warnings.join("\n"));
        bundle
    }

    pub fn cargo_run(&self) -> String {
        let cargo = |verb| {
            succeed(
                Command::new(env!("CARGO")).arg(verb).env_remove("CARGO_TARGET_DIR").current_dir(self.path("solution")),
            )
        };
        // What a procedural macro prints is not the program's output.
        cargo("build");
        cargo("run").0
    }

    /// Compiles `code` far from the project, without a warning, and gives what it prints.
    pub fn run(code: &str, edition: impl ToString) -> String {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("main.rs"), code).unwrap();
        let (_, warnings) =
            succeed(Command::new("rustc").args(["main.rs", "--edition", &edition.to_string()]).current_dir(&folder));
        assert_eq!(warnings, "");
        succeed(&mut Command::new(folder.path().join("main"))).0
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-paste"));
        command.args(arguments.split_whitespace()).current_dir(self.path("solution"));
        command.env_remove("CARGO_PASTE_JUDGE").env_remove("CARGO_PASTE_SOURCE_URL");
        command
    }

    /// Standard output and standard error of a command that succeeds.
    pub fn paste(&self, arguments: &str) -> (String, String) {
        succeed(&mut self.command(arguments))
    }

    /// The message of a command that stops with code 2 and prints no bundle.
    pub fn refusal(&self, command: &mut Command) -> String {
        let Output { status, stdout, stderr } = command.output().unwrap();
        let message = String::from_utf8(stderr).unwrap();
        assert_eq!((status.code(), stdout.len()), (Some(2), 0), "{message}");
        message.replace(self.path("").to_str().unwrap(), "ROOT/").replace('\\', "/")
    }

    pub fn commit(&self, folder: &str) {
        let git =
            |arguments: &str| succeed(Command::new("git").args(arguments.split(' ')).current_dir(self.path(folder)));
        git("init --quiet");
        git("add .");
        git("-c user.name=test -c user.email=test@example.org commit --quiet --message=start");
    }

    /// A shell script that can stand in for cargo or rustc.
    #[cfg(unix)]
    pub fn script(&self, name: &str, body: &str) -> PathBuf {
        use std::os::unix::fs::PermissionsExt;
        self.write(name, format!("#!/bin/sh\n{body}\n"));
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
        self.path(name)
    }
}

pub fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}

pub fn succeed(command: &mut Command) -> (String, String) {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let stderr = String::from_utf8(stderr).unwrap();
    assert!(status.success(), "{command:?}\n{stderr}");
    (String::from_utf8(stdout).unwrap(), stderr)
}
