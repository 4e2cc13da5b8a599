//! `--copy`: the system's clipboard, or the terminal's over SSH.

#[cfg_attr(any(windows, target_os = "macos"), path = "built_in.rs")]
mod system;

use anyhow::{bail, Context, Result};
use base64::prelude::{Engine, BASE64_STANDARD};
use std::io::{self, IsTerminal, Write};
use std::{env, fs};
pub use system::hold;

/// The argument that makes this program [`hold`] a text.
pub const HOLD: &str = "--hold-clipboard";

/// Where a text went.
pub enum Copied {
    System,
    /// The terminal was asked to copy it. Terminals do not answer, and some refuse.
    Terminal,
}

pub fn copy(text: &str) -> Result<Copied> {
    let is_remote = ["SSH_TTY", "SSH_CONNECTION", "SSH_CLIENT"].iter().any(|name| env::var_os(name).is_some());
    if !is_remote {
        return system::copy(text).map(|()| Copied::System);
    }
    // Of a remote machine's clipboards, only a forwarded X11 one is the user's.
    let forwarded = env::var_os("DISPLAY").is_some() && system::copy_to_display(text).is_ok();
    match to_terminal(text) {
        _ if forwarded => Ok(Copied::System),
        sent => sent.map(|()| Copied::Terminal),
    }
}

/// Sends the escape sequence OSC 52.
fn to_terminal(text: &str) -> Result<()> {
    let mut request = format!("\x1b]52;c;{}\x07", BASE64_STANDARD.encode(text));
    if env::var_os("TMUX").is_some() {
        // tmux obeys the plain sequence or passes the wrapped one on, as its options allow.
        request += &format!("\x1bPtmux;\x1b{request}\x1b\\");
    }
    let mut terminal: Box<dyn Write> = match fs::OpenOptions::new().write(true).open("/dev/tty") {
        Ok(terminal) => Box::new(terminal),
        Err(_) if io::stderr().is_terminal() => Box::new(io::stderr()),
        Err(_) => bail!("this SSH session has no terminal"),
    };
    terminal.write_all(request.as_bytes()).context("cannot write to the terminal")
}
