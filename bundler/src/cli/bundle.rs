//! `cargo paste [TARGET]`.

use super::delivery::Destination;
use super::options::BundleOptions;
use super::output;
use super::watch::Saves;
use anyhow::Result;
use cargo_paste::{Bundle, Options, Target};
use std::process::ExitCode;
use std::time::SystemTime;

#[derive(clap::Args)]
pub struct Args {
    /// A .rs file, a binary or example of the workspace, or a ready solution [default: the package's only binary]
    #[arg(group = "what", value_hint = clap::ValueHint::FilePath)]
    target: Option<String>,
    /// Bundle this binary
    #[arg(long, value_name = "NAME", group = "what")]
    bin: Option<String>,
    /// Bundle this example
    #[arg(long, value_name = "NAME", group = "what")]
    example: Option<String>,
    #[command(flatten)]
    destination: Destination,
    /// Bundle again whenever a source is saved
    #[arg(long)]
    watch: bool,
    /// Show the bytes per module, and why each item stayed
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    options: BundleOptions,
}

impl Args {
    /// Whether the workspace has a binary or an example of the name that was given.
    pub fn names_a_program(&self) -> bool {
        let programs = self.options.options().and_then(|options| cargo_paste::workspace_targets(&options));
        programs.is_ok_and(|programs| programs.iter().any(|program| Some(&program.name) == self.target.as_ref()))
    }

    fn target(&self) -> Target {
        let named = self.target.clone().map(Target::Named);
        named.or(self.bin.clone().map(Target::Bin)).or(self.example.clone().map(Target::Example)).unwrap_or_default()
    }
}

pub fn run(args: Args) -> Result<ExitCode> {
    let (target, options) = args.options.request(&args.target())?;
    if args.watch {
        return watch(&args, &target, &options);
    }
    let bundle = make(&args, &target, &options)?;
    args.destination.deliver(&bundle.code, &bundle, &options)?;
    Ok(ExitCode::SUCCESS)
}

fn watch(args: &Args, target: &Target, options: &Options) -> Result<ExitCode> {
    let mut saves = Saves::new()?;
    loop {
        let started = SystemTime::now();
        let made = make(args, target, options);
        let missed = saves.add(made.as_ref().map_or_else(|error| &error.sources, |bundle| &bundle.sources), started)?;
        let deliver = |bundle: Bundle| args.destination.deliver(&bundle.code, &bundle, options);
        match made.map_err(anyhow::Error::from).and_then(deliver) {
            // With no file to watch, no save can mend it.
            Err(error) if saves.is_idle() => return Err(error),
            Err(error) => output::error(&format!("{error:#}")),
            Ok(()) if saves.is_idle() => {
                output::warning("a ready solution has no file to watch");
                return Ok(ExitCode::SUCCESS);
            }
            Ok(()) => {}
        }
        if !missed {
            output::note("waiting for a save; Ctrl-C stops");
            saves.wait()?;
        }
    }
}

fn make(args: &Args, target: &Target, options: &Options) -> Result<Bundle, cargo_paste::Error> {
    let made = cargo_paste::bundle(target, options);
    if args.explain {
        // A bundle that is over the limit needs explaining most of all.
        let unlimited = Options { size_limit: Some(usize::MAX), check: false, ..options.clone() };
        if let Ok(bundle) = made.clone().or_else(|_| cargo_paste::bundle(target, &unlimited)) {
            output::note(&explanation(&bundle));
        }
    }
    made
}

fn explanation(bundle: &Bundle) -> String {
    let parts = bundle.parts.iter().map(|part| format!("{:>8}  {}\n", part.bytes, part.name));
    let items = bundle.kept.iter().map(|item| format!("  {}: {}\n", item.path, item.reason));
    format!("   bytes  module\n{}\nwhy each item stayed\n{}", parts.collect::<String>(), items.collect::<String>())
}
