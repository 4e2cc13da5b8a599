//! The proc-macro server that the toolchain ships for rust-analyzer, spoken to in its JSON protocol.

mod wire;

use super::Rustc;
use crate::diagnostic::{Context, Diagnostic, Origin, Result};
use crate::syntax::{Row, Token};
use serde_json::{json, Value};
use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use wire::{FlatTree, Reader, MIXED_SITE};

/// The first version of the protocol that gives the kinds of literals, which came with Rust 1.82.
const OLDEST_PROTOCOL: u64 = 5;

/// For one use of a macro.
const TIME_LIMIT: Duration = Duration::from_secs(15);

#[derive(Default)]
pub struct Server(Option<Process>);

/// One use of a procedural macro.
pub struct Call<'a> {
    pub library: &'a Path,
    pub name: &'a str,
    pub site: Origin,
    pub input: &'a [Token],
    /// Those of an attribute.
    pub arguments: Option<&'a [Token]>,
    /// The variables, the folder and the dependencies of the crate that uses it.
    pub env: &'a BTreeMap<String, String>,
    pub folder: &'a Path,
    pub crates: Vec<&'a str>,
    /// Whether the statements of its output get lines of their own.
    pub breaks_lines: bool,
}

struct Process {
    child: Child,
    /// Its output by lines, read on a thread so that a macro that never ends can be given up.
    lines: Receiver<Vec<u8>>,
}

impl Server {
    pub fn expand(&mut self, rustc: &Rustc, call: &Call) -> Result<Vec<Token>> {
        let &Call { name, site, input, arguments, .. } = call;
        let request = json!({ "ExpandMacro": {
            "lib": call.library,
            "macro_name": name,
            "macro_body": FlatTree::of(input, 1),
            "attributes": arguments.map(|arguments| FlatTree::of(arguments, 1 + input.len() as u32)),
            "has_global_spans": { "def_site": 0, "call_site": 0, "mixed_site": MIXED_SITE },
            "env": call.env.iter().collect::<Vec<_>>(),
            "current_dir": call.folder,
        }});
        let mut process = self.0.take().map_or_else(|| Process::start(rustc), Ok)?;
        let answer = process.ask(&request).context(&format!("expand the macro `{name}`"))?;
        self.0 = Some(process);
        let outcome: std::result::Result<FlatTree, Value> =
            serde_json::from_value(answer["ExpandMacro"].clone()).context("understand the proc-macro server")?;
        let fault = |what: &str, why: &str| Diagnostic::in_code(format!("the macro `{name}` {what}: {why}"), site);
        let tree = outcome.map_err(|cause| fault("panicked", cause.as_str().unwrap_or("no message")))?;
        let output = Reader::read(&tree, call)?;
        complaint(&output).map_or(Ok(output), |message| Err(fault("refuses its input", &message)))
    }
}

/// The message of an output that is a `compile_error!` and nothing else.
fn complaint(output: &[Token]) -> Option<String> {
    let name = output.iter().take(5).position(|token| token.text == "compile_error")?;
    output.get(name + 3).filter(|_| output.text(name + 1) == "!")?.string()
}

impl Process {
    fn start(rustc: &Rustc) -> Result<Process> {
        let sysroot = rustc.sysroot()?;
        let file = format!("rust-analyzer-proc-macro-srv{}", std::env::consts::EXE_SUFFIX);
        let Some(path) =
            ["libexec", "lib"].iter().map(|folder| sysroot.join(folder).join(&file)).find(|path| path.is_file())
        else {
            let missing = format!("this toolchain has no {file}, which expands procedural macros");
            return Err(Diagnostic::new(missing).help("install one with rustup"));
        };
        let mut command = Command::new(&path);
        // The server starts only for callers who accept that its protocol may change; its version is checked below.
        command.env("RUST_ANALYZER_INTERNALS_DO_NOT_USE", "this is unstable");
        if cfg!(windows) {
            let inherited = std::env::var_os("PATH").unwrap_or_default();
            let folders = [sysroot.join("bin")].into_iter().chain(std::env::split_paths(&inherited));
            command.env("PATH", std::env::join_paths(folders).context("set the proc-macro server's path")?);
        }
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let action = format!("run {}", path.display());
        let mut child = command.spawn().context(&action)?;
        let answers = BufReader::new(child.stdout.take().expect("its output is piped"));
        let (sender, lines) = mpsc::sync_channel(1);
        std::thread::spawn(move || answers.split(b'\n').map_while(io::Result::ok).try_for_each(|it| sender.send(it)));
        let mut process = Process { child, lines };
        let version = process.ask(&json!({ "ApiVersionCheck": {} })).context(&action)?["ApiVersionCheck"].as_u64();
        if version.is_none_or(|version| version < OLDEST_PROTOCOL) {
            return Err(Diagnostic::new("expanding procedural macros needs Rust 1.82 or later"));
        }
        Ok(process)
    }

    fn ask(&mut self, request: &Value) -> io::Result<Value> {
        self.child.stdin.as_mut().expect("its input is piped").write_all(format!("{request}\n").as_bytes())?;
        // Whatever else comes is what a macro has printed.
        let deadline = Instant::now() + TIME_LIMIT;
        while let Some(left) = deadline.checked_duration_since(Instant::now()) {
            let line = match self.lines.recv_timeout(left) {
                Ok(line) => String::from_utf8_lossy(&line).into_owned(),
                Err(RecvTimeoutError::Timeout) => break,
                Err(RecvTimeoutError::Disconnected) => return Err(io::Error::other("the proc-macro server stopped")),
            };
            let start = ["{\"ExpandMacro\"", "{\"ApiVersionCheck\""].iter().find_map(|opening| line.find(opening));
            if let Some(start) = start {
                return Ok(serde_json::from_str(&line[start..])?);
            }
        }
        Err(io::Error::other(format!("it ran for more than {} s", TIME_LIMIT.as_secs())))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
