//! Remembering a bundle, so that judging an unchanged solution again starts at once.
//!
//! A memo counts only while all that could change the bundle is as it was: its sources, the files that steer Cargo and
//! rustup, the environment, the flags and this program. What a user's own build script or macro reads cannot be known,
//! so a bundle that has one is not remembered.

use paste_verify::Compiler;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

const TICK: Duration = Duration::from_millis(16);
const STEERING: [&str; 6] =
    ["Cargo.toml", "Cargo.lock", ".cargo/config.toml", ".cargo/config", "rust-toolchain.toml", "rust-toolchain"];

/// A bundle that has passed the check, and how it is compiled.
#[derive(Serialize, Deserialize)]
pub struct Checked {
    pub name: String,
    pub path: Option<PathBuf>,
    pub code: String,
    pub rustc: PathBuf,
    pub args: Vec<String>,
    pub stack: Option<u64>,
    pub warnings: Vec<String>,
    pub sources: Vec<PathBuf>,
}

impl Checked {
    pub fn compiler(&self) -> Compiler {
        let mut compiler = Compiler::new(self.rustc.clone(), self.args.iter().map(Into::into).collect());
        (compiler.stack, compiler.cache) = (self.stack, Compiler::users_cache());
        compiler
    }

    /// The files that it depends on, whether or not they exist.
    fn inputs(&self) -> BTreeSet<PathBuf> {
        let folders: BTreeSet<&Path> = self.sources.iter().flat_map(|source| source.ancestors().skip(1)).collect();
        let steering = folders.into_iter().flat_map(|folder| STEERING.map(|name| folder.join(name)));
        let settings =
            [home("CARGO_HOME", ".cargo").join("config.toml"), home("RUSTUP_HOME", ".rustup").join("settings.toml")];
        self.sources.iter().cloned().chain(steering).chain(settings).collect()
    }

    fn fingerprint(&self) -> Option<String> {
        let mut hash = Sha256::new();
        hash.update(serde_json::to_vec(self).ok()?);
        for file in self.inputs() {
            hash.update(format!("{:?}", fs::read(&file).ok().map(Sha256::digest)));
            if file.ends_with("Cargo.toml") && file.is_file() {
                // A new file there can change which target a name means.
                let programs = file.with_file_name("src/bin").read_dir().into_iter().flatten().flatten();
                hash.update(format!("{:?}", programs.map(|entry| entry.file_name()).collect::<BTreeSet<_>>()));
                (!self.sources.contains(&file) || !runs_users_code(&file)).then_some(())?;
            }
        }
        Some(format!("{:x}", hash.finalize()))
    }
}

fn home(variable: &str, usual: &str) -> PathBuf {
    std::env::var_os(variable).map_or_else(|| std::env::home_dir().unwrap_or_default().join(usual), PathBuf::from)
}

fn runs_users_code(manifest: &Path) -> bool {
    let table = paste_verify::read_text(manifest).ok().and_then(|text| text.parse::<toml::Table>().ok());
    let has = |section: &str, key: &str| {
        table.as_ref().is_none_or(|it| it.get(section).is_some_and(|it| it.get(key).is_some()))
    };
    let runs = manifest.with_file_name("build.rs").exists()
        || has("package", "build")
        || has("lib", "proc-macro")
        || has("lib", "proc_macro");
    runs && !manifest.starts_with(home("CARGO_HOME", ".cargo"))
}

/// The place of one request's memo, among the executables and dropped with the oldest of them.
pub struct Memo {
    file: PathBuf,
}

impl Memo {
    /// `request` is the target and every flag.
    pub fn new(request: &str) -> Option<Memo> {
        let program = std::env::current_exe().and_then(fs::metadata).ok()?;
        let (folder, variables) = (std::env::current_dir().ok()?, std::env::vars_os().collect::<BTreeSet<_>>());
        let key =
            Sha256::digest(format!("{:?}", (request, program.len(), program.modified().ok()?, folder, variables)));
        Some(Memo { file: Compiler::users_cache()?.join(format!("{key:x}.json")) })
    }

    pub fn recall(&self) -> Option<Checked> {
        let (fingerprint, checked): (String, Checked) = serde_json::from_slice(&fs::read(&self.file).ok()?).ok()?;
        (checked.fingerprint()? == fingerprint).then_some(checked)
    }

    /// Calls `make`, and remembers what it gives unless a file was saved meanwhile. Failing to is no error.
    pub fn remembering<E>(&self, make: impl FnOnce() -> Result<Checked, E>) -> Result<Checked, E> {
        let started = SystemTime::now();
        // The clock that stamps files lags by up to a tick. After one, every save is stamped later than `started`.
        std::thread::sleep(TICK);
        make().inspect(|checked| _ = self.remember(checked, started))
    }

    fn remember(&self, checked: &Checked, started: SystemTime) -> Option<()> {
        let memo = serde_json::to_vec(&(checked.fingerprint()?, checked)).ok()?;
        let during = started..SystemTime::now();
        let is_fresh =
            |file: &PathBuf| file.metadata().and_then(|it| it.modified()).is_ok_and(|at| during.contains(&at));
        if checked.path.is_none() || checked.inputs().iter().filter(|file| !file.ends_with("Cargo.lock")).any(is_fresh)
        {
            return None;
        }
        fs::create_dir_all(self.file.parent()?).and_then(|()| fs::write(&self.file, memo)).ok()
    }
}
