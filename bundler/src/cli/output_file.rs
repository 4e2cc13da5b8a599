//! `-o`: replaces a file whole or leaves it alone, and among a package's sources replaces only what it wrote.

use super::seal::{self, Seal};
use super::territory;
use anyhow::{bail, Context, Result};
use cargo_paste::Bundle;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// What `file` is to hold for `text`, which is the bundle's code in some form; or why it must be left alone.
pub fn contents(file: &Path, text: &str, bundle: &Bundle) -> Result<String> {
    let name = file.display();
    let is_read = |path: &Path| bundle.sources.iter().any(|it| same_file::is_same_file(it, path).unwrap_or(false));
    // The lock file is not among the sources, since bundling may write it and a watch would see that as a save.
    if is_read(file) || file.ends_with("Cargo.lock") && is_read(&file.with_file_name("Cargo.toml")) {
        bail!("{name} is one of the sources, so it is not overwritten\n  = help: give `-o` another path");
    }
    let starts: Vec<PathBuf> = std::env::current_dir().into_iter().chain(bundle.solution_path.clone()).collect();
    if is_special(file) || !territory::is_source(file, &starts) {
        return Ok(text.to_owned());
    }
    let old = match fs::read(file) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
        read => read.with_context(|| format!("cannot read {name}, so it is not overwritten"))?,
    };
    let old = String::from_utf8_lossy(&old);
    match seal::inspect(&old) {
        Seal::Intact => {}
        _ if old.trim_start_matches('\u{feff}').trim().is_empty() => {}
        Seal::Broken => bail!(
            "{name} has changed since `-o` wrote it, so it is not overwritten\n  \
             = help: give `-o` another path, or delete the file if nothing in it is needed"
        ),
        Seal::Missing => bail!(
            "{name} is a source of a package, so it is not overwritten\n  \
             = help: give `-o` another path; or, if it is only an older bundle, delete it once, and `-o` will know its \
             own file from then on"
        ),
    }
    let sealed = seal::sealed(text);
    if let Some(limit) = bundle.limit.filter(|limit| text == bundle.code && limit.measure(&sealed) > limit.most()) {
        bail!(
            "with the line that marks it as a bundle, {name} would be over the limit of {limit}\n  \
             = help: give `-o` a path outside the package's sources, where that line is not needed"
        );
    }
    Ok(sealed)
}

/// A device, a pipe or a folder, which cannot be replaced.
fn is_special(file: &Path) -> bool {
    file.metadata().is_ok_and(|it| !it.is_file())
}

pub fn write(file: &Path, text: &str) -> Result<()> {
    let written = if is_special(file) { fs::write(file, text) } else { replace(file, text) };
    written.with_context(|| format!("cannot write {}", file.display()))
}

fn replace(file: &Path, text: &str) -> io::Result<()> {
    let file = file.canonicalize().or_else(|_| std::path::absolute(file))?;
    let folder = file.parent().unwrap_or(&file);
    if !folder.is_dir() {
        return Err(io::Error::other("its folder does not exist"));
    }
    let mut new = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    new.write_all(text.as_bytes())?;
    if let Ok(old) = file.metadata() {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.persist(&file).map(drop).map_err(|failure| failure.error)
}
