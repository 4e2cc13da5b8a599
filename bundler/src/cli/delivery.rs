//! Handing a bundle over: to standard output, a file or the clipboard, with one line that sums it up.

use super::clipboard::{self, Copied};
use super::{output, output_file};
use anyhow::{Context, Result};
use cargo_paste::{Bundle, Options};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Destination {
    /// Write here instead of to standard output
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Copy to the clipboard; over SSH, to the terminal's
    #[arg(long)]
    copy: bool,
}

impl Destination {
    fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&file| file != Path::new("-"))
    }

    /// Makes the folder that the file is to stand in, if that is missing.
    pub fn make_folder(&self) -> Result<()> {
        let Some(folder) = self.file().and_then(Path::parent) else { return Ok(()) };
        std::fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))
    }

    /// Hands over `text`, which is the bundle's code in some form.
    pub fn deliver(&self, text: &str, bundle: &Bundle, options: &Options) -> Result<()> {
        bundle.warnings.iter().for_each(|warning| output::warning(warning));
        let file = self.file();
        let contents = file.map(|file| output_file::contents(file, text, bundle)).transpose()?;
        let copied = self.copy.then(|| clipboard::copy(text));
        match file.zip(contents.as_deref()) {
            Some((file, contents)) => output_file::write(file, contents)?,
            // A copied bundle would only flood the terminal.
            None if matches!(copied, Some(Ok(_))) && self.output.is_none() && io::stdout().is_terminal() => {}
            None => output::print(text)?,
        }
        let whereabouts = match copied {
            None => "",
            Some(Ok(Copied::System)) => ", copied",
            Some(Ok(Copied::Terminal)) => ", sent to the terminal's clipboard; if it is not there, use -o",
            Some(Err(cause)) => {
                let place = file.map_or("standard output".into(), |file| file.display().to_string());
                output::warning(&format!("no clipboard: {cause:#}\n  = note: the bundle went to {place}"));
                ""
            }
        };
        let submission = contents.as_deref().filter(|_| text == bundle.code).unwrap_or(&bundle.code);
        output::note(&(summary(submission, bundle, options) + whereabouts));
        Ok(())
    }
}

fn summary(submission: &str, bundle: &Bundle, options: &Options) -> String {
    let against = match (bundle.limit, options.judge) {
        (Some(limit), judge) => {
            let whose = judge
                .filter(|_| options.size_limit.is_none())
                .map_or("the".into(), |judge| format!("{}'s", judge.name));
            let percent = (100 * limit.measure(submission)).div_ceil(limit.most().max(1));
            format!(", {percent}% of {whose} limit of {limit}")
        }
        (None, Some(judge)) => format!("; {}'s limit is not known", judge.name),
        (None, None) => String::new(),
    };
    format!("{}: {} bytes{against} (edition {})", bundle.name, submission.len(), bundle.edition)
}
