//! The clipboards of Linux and its kin: Windows' under WSL, Wayland's and X11's.

use super::HOLD;
use anyhow::{bail, ensure, Context, Result};
use arboard::{Clipboard, SetExtLinux};
use std::io::{self, BufRead, Write};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::sync::mpsc::{channel, RecvTimeoutError};
use std::{env, fs, thread, time::Duration};

/// For a WSL that leaves Windows' folders out of `PATH`.
const CLIP: &str = "/mnt/c/Windows/System32/clip.exe";

/// How often a holder looks whether its text has arrived, and from then on whether the display is still there.
const UNTIL_HELD: Duration = Duration::from_millis(10);
const WHILE_HELD: Duration = Duration::from_millis(500);

type Copier = fn(&str) -> Result<()>;

/// Tries each clipboard that this session has, the user's own first.
pub fn copy(text: &str) -> Result<()> {
    let copiers: [(bool, Copier); 3] = [
        (is_wsl(), copy_to_windows),
        (is_set("WAYLAND_DISPLAY"), copy_to_wayland),
        (is_set("DISPLAY"), copy_to_display),
    ];
    let mut causes = Vec::new();
    for (_, copier) in copiers.into_iter().filter(|&(is_there, _)| is_there) {
        match copier(text) {
            Ok(()) => return Ok(()),
            Err(cause) => causes.push(format!("{cause:#}")),
        }
    }
    ensure!(!causes.is_empty(), "there is no display: neither WAYLAND_DISPLAY nor DISPLAY is set");
    bail!("{}", causes.join("; "))
}

fn is_set(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| !value.is_empty())
}

fn is_wsl() -> bool {
    // `sudo` drops the variables.
    is_set("WSL_DISTRO_NAME")
        || is_set("WSL_INTEROP")
        || fs::exists("/proc/sys/fs/binfmt_misc/WSLInterop").unwrap_or(false)
}

fn copy_to_windows(text: &str) -> Result<()> {
    // clip.exe reads the console's code page, or UTF-16. It would copy a byte-order mark as text.
    let bytes: Vec<u8> =
        if text.is_ascii() { text.into() } else { text.encode_utf16().flat_map(u16::to_le_bytes).collect() };
    let fed = feed(&mut Command::new("clip.exe"), &bytes);
    fed.or_else(|cause| feed(&mut Command::new(CLIP), &bytes).map_err(|_| cause)).context("cannot copy with clip.exe")
}

/// `wl-copy` works on every compositor, which no one protocol does, and leaves a process of its own to serve the text.
fn copy_to_wayland(text: &str) -> Result<()> {
    feed(Command::new("wl-copy").args(["--type", "text/plain;charset=utf-8"]), text.as_bytes())
        .context("cannot copy with wl-copy, of the package wl-clipboard")
}

fn feed(command: &mut Command, bytes: &[u8]) -> Result<()> {
    let mut child = detached(command).stdout(Stdio::null()).spawn()?;
    let written = child.stdin.take().context("no pipe to it")?.write_all(bytes);
    let status = child.wait()?;
    ensure!(status.success(), "it ended with {status}");
    Ok(written?)
}

/// In a group of its own, so that Ctrl-C under `--watch` or a closing terminal leaves it alone.
fn detached(command: &mut Command) -> &mut Command {
    command.process_group(0).stdin(Stdio::piped()).stderr(Stdio::null())
}

/// On X11 the copier itself serves the text, so a process of ours stays until the next copy.
pub fn copy_to_display(text: &str) -> Result<()> {
    let mut command = Command::new(env::current_exe()?);
    let mut holder = detached(command.arg(HOLD).current_dir("/")).stdout(Stdio::piped()).spawn()?;
    holder.stdin.take().context("no pipe to the holder")?.write_all(text.as_bytes())?;
    let mut answer = String::new();
    io::BufReader::new(holder.stdout.take().context("no pipe from the holder")?).read_line(&mut answer)?;
    thread::spawn(move || holder.wait());
    match answer.as_str() {
        "\n" => Ok(()),
        "" => bail!("the process that should hold the text stopped"),
        cause => bail!("{}", cause.trim_end()),
    }
}

/// The holder: takes the text on standard input, and answers with one line, which is empty unless it names a failure.
pub fn hold() -> Result<()> {
    let text = io::read_to_string(io::stdin())?;
    let mut has_answered = false;
    let served = serve(&text, || {
        has_answered = true;
        println!();
    });
    if !has_answered {
        println!("{}", served.err().map(|cause| cause.to_string()).unwrap_or_default());
    }
    Ok(())
}

/// Returns when another program takes the clipboard, even for the same text, or when the display has gone.
fn serve(text: &str, on_held: impl FnOnce()) -> Result<(), arboard::Error> {
    let (mut owner, mut observer) = (Clipboard::new()?, Clipboard::new()?);
    let (sender, replaced) = channel();
    let served = text.to_owned();
    // This wait knows who owns the clipboard, but it would outlive the display.
    thread::spawn(move || sender.send(owner.set().wait().text(served)));
    let mut on_held = Some(on_held);
    loop {
        match replaced.recv_timeout(if on_held.is_some() { UNTIL_HELD } else { WHILE_HELD }) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Disconnected) => return Err(arboard::Error::ClipboardNotSupported),
            Err(RecvTimeoutError::Timeout) => {}
        }
        match observer.get_text() {
            Ok(held) if held == text => on_held.take().into_iter().for_each(|tell| tell()),
            Ok(_) | Err(arboard::Error::ContentNotAvailable) if on_held.is_some() => {}
            outcome => return outcome.map(drop),
        }
    }
}
