//! `cargo paste completions SHELL`.

use super::output;
use anyhow::Result;
use cargo_paste::Judge;
use clap::builder::PossibleValuesParser;
use clap::Command;
use clap_complete::Shell;
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  cargo paste completions bash > ~/.local/share/bash-completion/completions/cargo-paste
  cargo paste completions zsh > ~/.zfunc/_cargo-paste
  cargo paste completions fish > ~/.config/fish/completions/cargo-paste.fish")]
pub struct Args {
    /// The shell that will read them
    shell: Shell,
}

pub fn run(args: Args, command: Command) -> Result<ExitCode> {
    let subcommands: Vec<&str> = command.get_subcommands().flat_map(Command::get_name_and_visible_aliases).collect();
    let script = |name: &str| {
        let mut script = Vec::new();
        clap_complete::generate(args.shell, &mut with_judges(command.clone()), name, &mut script);
        String::from_utf8_lossy(&script).into_owned()
    };
    // Left alone, clap_complete's scripts for two shells complete nothing after a subcommand.
    output::print(&match args.shell {
        // This one stumbles on a hyphen in the name.
        Shell::Bash => script("cargo_paste").replace(" cargo_paste\n", " cargo-paste\n"),
        // This one takes the subcommand for TARGET, unless a word stands in for that.
        Shell::Zsh => {
            let (start, names) = ("\n_cargo-paste() {\n", subcommands.join("|"));
            let test = format!("(( CURRENT > 2 )) && [[ $words[2] == ({names}) ]]");
            let stand_in = format!("{start}    {test} && words[1]=($words[1] TARGET) && (( CURRENT += 1 ))\n");
            // With two colons, no flag is completed after a list's first item.
            script("cargo-paste").replace(start, &stand_in).replace("\n'*::", "\n'*:")
        }
        _ => script("cargo-paste"),
    })?;
    Ok(ExitCode::SUCCESS)
}

/// Offers the judges after `--judge`. The real flag takes any word, so that a slip gets the bundler's own message.
fn with_judges(command: Command) -> Command {
    let names = || PossibleValuesParser::new(Judge::all().iter().map(|judge| judge.name.as_str()));
    command
        .mut_args(|arg| if arg.get_id() == "judge" { arg.value_parser(names()) } else { arg })
        .mut_subcommands(with_judges)
}
