//! What Cargo gives rustc for one crate.

use super::cfg::Config;
use crate::diagnostic::{Diagnostic, Origin, Result};
use crate::project::{Package, Project, SOLUTION};
use crate::syntax::{Row, Token};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Default)]
pub struct Setting {
    pub(super) config: Config,
    pub env: BTreeMap<String, String>,
    /// The options and variables that the user's own configuration sets, and which the judge may not be meant to get.
    local: BTreeSet<String>,
}

impl Setting {
    /// Runs the package's build script, if it has one.
    pub(super) fn of(project: &Project, package: &Package) -> Result<Setting> {
        let features = package.features.iter().map(|feature| format!("feature={feature:?}"));
        let config = Config { enabled: features.collect(), is_closed: package.is_fetched };
        let mut setting = Setting { config, env: package.env.clone(), local: BTreeSet::new() };
        let Some((cargo, unit)) = project.cargo.as_ref().zip(package.unit()) else { return Ok(setting) };
        if package.cargo_id == project.packages[SOLUTION].cargo_id {
            setting.local = setting.config.enabled.clone();
        }
        let flags = cargo.configuration.cfgs.iter().map(|cfg| as_option(cfg));
        setting.config.enabled.extend(flags.clone());
        setting.local.extend(flags.chain(cargo.configuration.env.keys().cloned()));
        setting.env = cargo.configuration.env.clone().into_iter().chain(setting.env).collect();
        let mut native = package.links.clone().filter(|_| !package.is_proc_macro);
        if package.build_script.is_some() && package.is_built && !package.is_proc_macro && native.is_none() {
            let script = cargo.script(unit)?;
            setting.config.enabled.extend(script.cfgs.iter().map(|cfg| as_option(cfg)));
            setting.env.extend(script.env.iter().cloned().chain([("OUT_DIR".into(), script.out_dir.to_string())]));
            native = script.linked_libs.first().map(ToString::to_string);
        }
        native.map_or(Ok(setting), |library| Err(package.native_refusal(&library)))
    }

    /// A warning for each of the user's own options in a predicate. Many turn on a harness that no judge wants.
    pub(super) fn choices(&self, predicate: &[Token]) -> Vec<Diagnostic> {
        let options = predicate.windows(3).chain(predicate.windows(1)).filter(|_| !self.local.is_empty());
        let choices = options.filter_map(|option| {
            let text: String = option.iter().map(|token| token.text.as_str()).collect();
            let warning =
                match self.local.get(&text).filter(|it| self.config.enabled.contains(*it))?.strip_prefix("feature=") {
                    Some(name) => Diagnostic::new(format!(
                        "the feature `{}` is on, and chose this code",
                        name.trim_matches('"')
                    ))
                    .help(
                        "if the judge should get the other side, pass `--no-default-features`, or other `--features`",
                    ),
                    None => Diagnostic::new(format!("your rustflags have `--cfg {text}`, which chose this code"))
                        .help("if the judge should get the other side, bundle with RUSTFLAGS set to nothing"),
                };
            Some(warning.at(option[0].origin))
        });
        choices.collect()
    }

    /// Whether this code names an option or a variable that the two settings do not agree on.
    pub fn differs_on(&self, code: &[Token], other: &Setting) -> bool {
        let enabled = self.config.enabled.symmetric_difference(&other.config.enabled).cloned().collect();
        let disputed = Config { enabled, is_closed: false };
        let differs_at = |at: usize| match (code.text(at), code.text(at + 1)) {
            ("cfg" | "cfg_attr", "(") => disputed.matters_to(&code[code.inside(at + 1)]),
            ("cfg", "!") => disputed.matters_to(&code[at + 2..code.after(at + 2).min(code.len())]),
            ("env" | "option_env", "!") => {
                let name = code.get(at + 3).and_then(Token::string);
                name.is_some_and(|name| self.env.get(&name) != other.env.get(&name))
            }
            _ => false,
        };
        (0..code.len()).any(differs_at)
    }

    /// The value of a variable, and whether it is this machine's or this user's rather than the package's.
    pub(super) fn variable(&self, name: &str) -> Option<(String, bool)> {
        let given = self.env.get(name).map(|value| (value.clone(), self.local.contains(name)));
        given.or_else(|| Some((std::env::var(name).ok()?, true)))
    }
}

pub(super) fn set_variable(name: &str, origin: Origin) -> Diagnostic {
    Diagnostic::new(format!("`{name}` is set here, so the bundle has its value, whatever the judge sets")).at(origin)
}

/// `name = "value"` without the spaces.
fn as_option(cfg: &str) -> String {
    cfg.split_once('=').map_or(cfg.trim().into(), |(name, value)| format!("{}={}", name.trim(), value.trim()))
}
