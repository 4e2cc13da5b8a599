//! The flags of every subcommand that bundles.

use super::project::Project;
use cargo_paste::{Edition, Judge, Options, Target};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct BundleOptions {
    /// Use this judge's edition, flags, size limit and crates; `cargo paste list` shows the judges
    #[arg(long, value_name = "NAME", env = "CARGO_PASTE_JUDGE")]
    judge: Option<String>,
    /// Compile as this edition, instead of the judge's or the solution's
    #[arg(long, value_name = "YEAR")]
    edition: Option<Edition>,
    /// Refuse a larger bundle, instead of using the judge's limit
    #[arg(long, value_name = "BYTES")]
    size_limit: Option<usize>,
    /// Print the inlined code without white space; nothing is renamed
    #[arg(long)]
    minify: bool,
    /// Keep all of every crate that the solution reaches
    #[arg(long)]
    no_prune: bool,
    /// Do not compile the bundle to check it
    #[arg(long)]
    no_check: bool,
    /// Leave this crate for the judge to provide
    #[arg(long, value_name = "CRATE", value_delimiter = ',')]
    exclude: Vec<String>,
    /// Where the inlined code is published, for crates whose manifest does not say
    #[arg(long, value_name = "URL", env = "CARGO_PASTE_SOURCE_URL")]
    source_url: Option<String>,
    /// Features to enable, separated by commas or spaces
    #[arg(long, short = 'F', value_name = "LIST")]
    features: Vec<String>,
    /// Enable every feature of the package
    #[arg(long)]
    all_features: bool,
    /// Do not enable the package's default features
    #[arg(long)]
    no_default_features: bool,
    /// The project's Cargo.toml
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
}

impl BundleOptions {
    /// The options for the project around the current folder.
    pub fn options(&self) -> anyhow::Result<Options> {
        Ok(self.request(&Target::Only)?.1)
    }

    /// The target, under its name in Cargo, and the options for it. Its project may remember a judge.
    pub fn request(&self, target: &Target) -> anyhow::Result<(Target, Options)> {
        let mut options = self.as_given()?;
        let Some(project) = Project::around(target, self.manifest_path.as_deref())? else {
            return Ok((target.clone(), options));
        };
        if options.judge.is_none() {
            options.judge = project.judge()?;
        }
        Ok((project.aliased(target, &options).unwrap_or(target.clone()), options))
    }

    fn as_given(&self) -> anyhow::Result<Options> {
        let features = self.features.iter().flat_map(|list| list.split([',', ' '])).filter(|name| !name.is_empty());
        // A variable that is set to nothing counts as not set.
        let given = |value: &Option<String>| value.clone().filter(|value| !value.is_empty());
        Ok(Options {
            judge: given(&self.judge).as_deref().map(Judge::named).transpose()?,
            edition: self.edition,
            size_limit: self.size_limit,
            minify: self.minify,
            prune: !self.no_prune,
            check: !self.no_check,
            exclude: self.exclude.clone(),
            source_url: given(&self.source_url),
            features: features.map(String::from).collect(),
            all_features: self.all_features,
            no_default_features: self.no_default_features,
            manifest_path: self.manifest_path.clone(),
            ..Options::default()
        })
    }
}
