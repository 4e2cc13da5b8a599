//! `cargo paste snippet PATH...`.

use super::delivery::Destination;
use super::options::BundleOptions;
use anyhow::Result;
use cargo_paste::Target;
use std::process::ExitCode;

#[derive(clap::Args)]
#[group(id = "snippet")]
#[command(after_help = "Examples:
  cargo paste snippet fftkit::prelude::convolve fftkit::prelude::Mod998244353 --copy
  cargo paste snippet mylib::Dsu --vscode -o .vscode/dsu.code-snippets")]
pub struct Args {
    /// Items or modules of fftkit or of the project's libraries
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<String>,
    /// Write a VS Code snippet file, whose prefix is the first item's name
    #[arg(long)]
    vscode: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten, next_help_heading = "Bundling")]
    options: BundleOptions,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let options = args.options.options()?;
    let bundle = cargo_paste::bundle(&Target::Items(args.paths.clone()), &options)?;
    let text = if args.vscode { &vscode(&args.paths, &bundle.code)? } else { &bundle.code };
    if args.vscode {
        // A project has no `.vscode` until its first setting or snippet.
        args.destination.make_folder()?;
    }
    args.destination.deliver(text, &bundle, &options)?;
    Ok(ExitCode::SUCCESS)
}

fn vscode(paths: &[String], code: &str) -> Result<String> {
    // Unescaped, `$` starts a placeholder and `\` an escape.
    let body: Vec<String> = code.lines().map(|line| line.replace('\\', r"\\").replace('$', r"\$")).collect();
    let prefix = paths[0].trim_end_matches("::*").rsplit("::").next();
    let file = serde_json::json!({ paths.join(", "): { "scope": "rust", "prefix": prefix, "body": body } });
    Ok(serde_json::to_string_pretty(&file)? + "\n")
}
