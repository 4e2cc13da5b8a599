//! `--copy`.
#![cfg(target_os = "linux")]

use crate::project::Project;
use base64::prelude::{Engine, BASE64_STANDARD};
use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};

const SOLUTION: &str = "fn main() { println!(\"→\"); }\n";

fn project() -> Project {
    Project::new(&format!("\n=== solution/a.rs\n{}", SOLUTION.trim_end()))
}

fn without_desktop(mut command: Command) -> Command {
    for name in [
        "DISPLAY",
        "WAYLAND_DISPLAY",
        "WSL_DISTRO_NAME",
        "WSL_INTEROP",
        "SSH_TTY",
        "SSH_CONNECTION",
        "SSH_CLIENT",
        "TMUX",
    ] {
        command.env_remove(name);
    }
    command
}

#[test]
fn with_no_clipboard_the_bundle_is_printed() {
    let project = project();
    let output = without_desktop(project.command("a.rs --copy")).output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(0), SOLUTION.as_bytes()));
    assert!(String::from_utf8(output.stderr).unwrap().starts_with("warning: no clipboard: there is no display"));
}

/// Whether `tool` is here. CI must have it; a newcomer's machine need not.
fn has(tool: &str) -> bool {
    let found = Command::new(tool).arg("-help").output().is_ok();
    assert!(found || std::env::var_os("CI").is_none(), "{tool} is not installed");
    found
}

/// How many holders are running for this display.
fn holders(display: &str) -> usize {
    let setting = format!("DISPLAY={display}\0");
    let processes = fs::read_dir("/proc").unwrap().flatten().map(|entry| entry.path());
    let holds = |process: &std::path::Path, file: &str, text: &str| {
        fs::read(process.join(file)).is_ok_and(|bytes| String::from_utf8_lossy(&bytes).contains(text))
    };
    processes.filter(|it| holds(it, "cmdline", "hold-clipboard") && holds(it, "environ", &setting)).count()
}

#[test]
fn on_x11_one_holder_outlives_the_commands() {
    if !has("Xvfb") || !has("xclip") {
        return eprintln!("skipped: this needs Xvfb and xclip");
    }
    // Without -noreset the server would restart, and refuse clients, each time that its last one leaves.
    let mut server = Command::new("Xvfb");
    server.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"]).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut server = server.spawn().unwrap();
    let display = format!(":{}", BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap());

    let project = project();
    let copy = |target: &str| {
        let output = without_desktop(project.command(target)).arg("--copy").env("DISPLAY", &display).output().unwrap();
        let pasted = Command::new("xclip").args(["-o", "-selection", "clipboard", "-display", &display]).output();
        (output, pasted.unwrap().stdout)
    };
    let come_to = |count: usize| {
        (0..600).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(100));
            holders(&display) == count
        })
    };
    let rounds = ["snippet fftkit::prelude::convolve --no-check", "a.rs", "a.rs", "a.rs"].map(copy);
    let one_is_left = come_to(1);
    Command::new("kill").arg(server.id().to_string()).status().unwrap();
    server.wait().unwrap();
    assert!(one_is_left, "each holder should end with the next copy, even of the same text");
    assert!(come_to(0), "the holder should end with the server");
    for (output, pasted) in rounds {
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.ends_with(", copied\n") && !pasted.is_empty() && pasted == output.stdout, "{message}");
    }
}

#[test]
fn over_ssh_the_terminal_is_asked() {
    if !has("script") {
        return eprintln!("skipped: this needs script, for a terminal");
    }
    let project = project();
    let mut terminal = without_desktop(Command::new("script"));
    terminal
        .args(["--quiet", "--command", "\"$PASTE\" a.rs --copy", "/dev/null"])
        .current_dir(project.path("solution"));
    terminal.env("PASTE", env!("CARGO_BIN_EXE_cargo-paste")).env("SSH_TTY", "/dev/pts/0").env("SHELL", "/bin/sh");
    let screen = String::from_utf8(terminal.output().unwrap().stdout).unwrap();
    assert!(screen.contains(&format!("\x1b]52;c;{}\x07", BASE64_STANDARD.encode(SOLUTION))), "{screen:?}");
    assert!(!screen.contains("fn main"), "{screen}");
}

/// Copies `a.rs` in a session that sets `variables`, where each of `tools` records its input and exits with its code.
fn copy_with(project: &Project, variables: &[&str], tools: &[(&str, u8)]) -> String {
    for (tool, code) in tools {
        project.write(&format!("tools/{tool}"), format!("#!/bin/sh\n/bin/cat >\"$0.input\"\nexit {code}\n"));
        fs::set_permissions(project.path(&format!("tools/{tool}")), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let mut command = without_desktop(project.command("a.rs --copy --no-check"));
    let output = command.env("PATH", project.path("tools")).envs(variables.iter().map(|name| (name, "test"))).output();
    String::from_utf8(output.unwrap().stderr).unwrap()
}

fn input_of(project: &Project, tool: &str) -> Option<Vec<u8>> {
    fs::read(project.path(&format!("tools/{tool}.input"))).ok()
}

#[test]
fn on_wayland_wl_copy_takes_the_text() {
    let project = project();
    assert!(copy_with(&project, &["WAYLAND_DISPLAY"], &[]).contains("of the package wl-clipboard"));
    assert!(copy_with(&project, &["WAYLAND_DISPLAY"], &[("wl-copy", 0)]).ends_with(", copied\n"));
    assert_eq!(input_of(&project, "wl-copy").unwrap(), SOLUTION.as_bytes());
}

#[test]
fn under_wsl_windows_comes_first_and_gets_utf_16() {
    let (project, session) = (project(), ["WSL_DISTRO_NAME", "WAYLAND_DISPLAY"]);
    assert!(copy_with(&project, &session, &[("clip.exe", 0), ("wl-copy", 0)]).ends_with(", copied\n"));
    let bytes = input_of(&project, "clip.exe").unwrap();
    let units: Vec<u16> = bytes.chunks(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]])).collect();
    assert_eq!((String::from_utf16(&units).unwrap().as_str(), input_of(&project, "wl-copy")), (SOLUTION, None));

    assert!(copy_with(&project, &session, &[("clip.exe", 1)]).ends_with(", copied\n"));
    assert_eq!(input_of(&project, "wl-copy").unwrap(), SOLUTION.as_bytes());
}
