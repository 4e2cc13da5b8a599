//! What Cargo's configuration files and variables add to every crate.

use crate::diagnostic::Diagnostic;
use cargo_config2::{Config, Walk};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Configuration {
    /// The `[env]` table, but for what yields to a variable that is set.
    pub env: BTreeMap<String, String>,
    /// What each `--cfg` among the flags sets, as `name` or `name="value"`.
    pub cfgs: Vec<String>,
    pub files: Vec<PathBuf>,
    pub warnings: Vec<Diagnostic>,
    pub(super) target: Option<String>,
    pub(super) rustc: Option<PathBuf>,
}

impl Configuration {
    pub(super) fn of(folder: &Path) -> Configuration {
        let files: Vec<PathBuf> = Walk::new(folder).collect();
        let table = |file: &PathBuf| std::fs::read_to_string(file).ok()?.parse::<toml::Table>().ok();
        let tables: Vec<toml::Table> = files.iter().filter_map(table).collect();
        let has = |key: &str| tables.iter().any(|table| table.contains_key(key));
        let unseen = |part: String| Diagnostic::new(format!("the bundle lacks the variables and flags of {part}"));
        let mut configuration = read(folder, has("target")).unwrap_or_else(|cause| Configuration {
            warnings: vec![unseen("Cargo's configuration".into()).note(cause.to_string())],
            ..Configuration::default()
        });
        let included = has("include").then(|| unseen("the files that Cargo's configuration includes".into()));
        configuration.warnings.extend(included.map(|it| it.help("if it needs any, move them to .cargo/config.toml")));
        Configuration { files, ..configuration }
    }
}

fn read(folder: &Path, has_target_tables: bool) -> Result<Configuration, cargo_config2::Error> {
    let config = Config::load_with_cwd(folder)?;
    let target = config.build.target.as_ref().and_then(|targets| targets.first());
    let is_set_for_target = |(name, _): (std::ffi::OsString, _)| {
        name.to_str().is_some_and(|name| name.starts_with("CARGO_TARGET_") && name.ends_with("_RUSTFLAGS"))
    };
    // To learn the target takes a run of rustc.
    let flags = match (has_target_tables || std::env::vars_os().any(is_set_for_target), target) {
        (false, _) => config.build.rustflags.clone(),
        (true, Some(target)) => config.rustflags(target)?,
        (true, None) => config.rustflags(config.host_triple()?)?,
    };
    let applies = config.env.iter().filter(|(name, it)| it.force || std::env::var_os(name).is_none());
    Ok(Configuration {
        env: applies.map(|(name, it)| (name.clone(), it.value.to_string_lossy().into_owned())).collect(),
        cfgs: cfgs(&flags.unwrap_or_default().flags),
        target: target.map(|it| it.spec_path().map_or(it.triple().into(), |path| path.display().to_string())),
        rustc: config.build.rustc.clone(),
        ..Configuration::default()
    })
}

fn cfgs(flags: &[String]) -> Vec<String> {
    let values = flags.iter().enumerate().filter_map(|(at, flag)| match flag.as_str() {
        "--cfg" => flags.get(at + 1).map(String::as_str),
        _ => flag.strip_prefix("--cfg="),
    });
    values.map(String::from).collect()
}
