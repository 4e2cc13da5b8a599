//! The command line: a file per subcommand.

mod bundle;
mod clipboard;
mod completions;
mod delivery;
mod judging;
mod list;
mod listen;
mod new;
mod options;
mod output;
mod output_file;
mod project;
mod seal;
mod snippet;
mod stress;
mod territory;
mod verify;
mod watch;

use clap::{CommandFactory, Parser};
use std::ffi::OsString;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  cargo paste convolution_mod -o main.rs     a ready solution, from any folder
  cargo paste a.rs                           a lone file that uses fftkit
  cargo paste a --judge codeforces --minify  the binary `a` of this project, within Codeforces' limit
  cargo paste a --watch --copy               keep the clipboard up to date on each save
  cargo paste new abc400                     a project with binaries a to g
  cargo paste listen                         take samples and limits from the browser
  cargo paste stress a --brute slow --input 'n=1..8; a[n]=-5..5'
  cargo paste verify convolution_mod         judge the bundle before submitting it
  cargo paste a --explain > /dev/null        what is in the bundle, and why

Exit codes: 0 done, 1 a verdict other than accepted, 2 anything that stopped the work.";

/// Turns a contest solution and whatever it uses into one main.rs
#[derive(Parser)]
#[command(name = "cargo-paste", bin_name = "cargo paste", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, propagate_version = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    bundle: bundle::Args,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Bundle solutions and judge them on a problem's cases
    #[command(visible_alias = "test")]
    Verify(verify::Args),
    /// Compare a solution with a brute force on random inputs, and shrink the first that fails
    Stress(stress::Args),
    /// Take problems from the Competitive Companion browser extension
    Listen(listen::Args),
    /// Print the library code for some items alone, to paste under any file
    Snippet(snippet::Args),
    /// Start a Cargo project that is ready for a contest
    New(new::Args),
    /// List the ready solutions and the judges
    List,
    /// Print completions for a shell
    Completions(completions::Args),
}

pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|info| {
        output::note(&format!("internal error: {}", info.payload_as_str().unwrap_or("no message")))
    }));
    match std::panic::catch_unwind(run) {
        Ok(Ok(code)) => return code,
        Ok(Err(error)) => output::error(&format!("{error:#}")),
        Err(_) => {}
    }
    ExitCode::from(2)
}

fn run() -> anyhow::Result<ExitCode> {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    // The modes in which the command starts itself are kept from clap, which would offer them as completions.
    match words.get(1).and_then(|word| word.to_str()) {
        Some(clipboard::HOLD) => return clipboard::hold().map(|()| ExitCode::SUCCESS),
        Some(judging::SUPERVISE) => return paste_verify::supervise().map(|()| ExitCode::SUCCESS),
        // Cargo passes the name of the subcommand on.
        Some("paste") => drop(words.remove(1)),
        _ => {}
    }
    if let Some(args) = hidden_target(&words) {
        return bundle::run(args);
    }
    let slip = || mistyped_subcommand(words.get(1)?.to_str()?);
    let cli = Cli::try_parse_from(&words)
        .map_err(|error| error.use_stderr().then(slip).flatten().unwrap_or_else(|| error.exit()))?;
    match cli.command {
        None => {
            bundle::run(cli.bundle).map_err(|error| is_unknown_target(&error).then(slip).flatten().unwrap_or(error))
        }
        Some(Command::Verify(args)) => verify::run(args),
        Some(Command::Stress(args)) => stress::run(args),
        Some(Command::Listen(args)) => listen::run(args),
        Some(Command::Snippet(args)) => snippet::run(args),
        Some(Command::New(args)) => new::run(args),
        Some(Command::List) => list::run(),
        Some(Command::Completions(args)) => completions::run(args, Cli::command()),
    }
}

/// The first release had none of these subcommands, so a project's program of such a name goes before them.
fn hidden_target(words: &[OsString]) -> Option<bundle::Args> {
    #[derive(Parser)]
    struct Plain {
        #[command(flatten)]
        bundle: bundle::Args,
    }
    let is_later_subcommand = matches!(words.get(1)?.to_str()?, "test" | "stress" | "listen");
    let Plain { bundle } = is_later_subcommand.then(|| Plain::try_parse_from(words))?.ok()?;
    bundle.names_a_program().then_some(bundle)
}

fn is_unknown_target(error: &anyhow::Error) -> bool {
    error.downcast_ref().is_some_and(|error: &cargo_paste::Error| error.kind == cargo_paste::ErrorKind::UnknownTarget)
}

/// What to say if `word`, which is one slip from a subcommand, turns out to be no target.
fn mistyped_subcommand(word: &str) -> Option<anyhow::Error> {
    let command = Cli::command();
    let mut names = command.get_subcommands().map(clap::Command::get_name);
    let meant = names.find(|name| strsim::damerau_levenshtein(word, name) == 1)?;
    Some(anyhow::anyhow!("unknown subcommand or target `{word}`\n  = help: did you mean `cargo paste {meant}`?"))
}
