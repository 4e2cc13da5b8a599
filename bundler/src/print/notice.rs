//! The comment above an inlined crate: its name, version, licence, public URL, and the notice its licence requires.

use super::licence;
use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::project::{carried, Package};
use std::fs;
use std::path::{Path, PathBuf};

/// The notices written so far, each with the crate that it first stood above.
#[derive(Default)]
pub struct Notices(Vec<(String, String)>);

impl Notices {
    pub fn write(&mut self, package: &Package, options: &Options, warnings: &mut Vec<Diagnostic>) -> String {
        let url = package
            .url
            .as_ref()
            .or(options.source_url.as_ref().filter(|_| !package.is_fetched || package.name == carried::NAME));
        if let Some(judge) =
            options.judge.filter(|judge| judge.wants_public_url && url.is_none() && package.name == carried::NAME)
        {
            let rule = format!(
                "{} is model-written, and {} allows such code in rated contests only if it was public before the \
                 contest and the submission gives its URL",
                package.name, judge.name
            );
            warnings.push(Diagnostic::new(rule).help("pass `--source-url URL` with the address where it is published"));
        }
        let title = format!("{} {}", package.name, package.version);
        let (name, texts) = terms(package, warnings);
        let facts: Vec<&str> = [Some(title.as_str()), name, url.map(String::as_str)].into_iter().flatten().collect();
        let mut comment = line(&facts.join(", "));
        for text in texts {
            let text = paragraphs(&text);
            if let Some((_, first)) = self.0.iter().find(|(seen, _)| *seen == text) {
                comment += &line(&format!("The notice above {first} applies here too."));
            } else {
                comment += &text;
                self.0.push((text, title.clone()));
            }
        }
        comment
    }
}

/// One line of comment, whatever `text` holds.
fn line(text: &str) -> String {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}');
    format!("// {}\n", text.replace(is_unsafe, " ").trim())
}

fn paragraphs(text: &str) -> String {
    text.lines().filter(|text| !text.trim().is_empty()).map(line).collect()
}

/// The licence's name, if it is known, and the texts that it requires.
fn terms<'a>(package: &'a Package, warnings: &mut Vec<Diagnostic>) -> (Option<&'a str>, Vec<String>) {
    let files = licence_files(package);
    let read = |path: &PathBuf| fs::read(path).ok().map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let called = |part: &str| files.iter().find(|path| upper_name(path).contains(part));
    let Some(expression) = &package.license else {
        let text = package.license_file.as_ref().or(called("LICEN").filter(|_| package.is_fetched)).and_then(read);
        let name = text.as_deref().and_then(licence::without_notice);
        return (name, Vec::from_iter(text.filter(|_| name.is_none())));
    };
    let mut texts = Vec::new();
    for licence in licence::with_notice(expression) {
        let family = licence.split('-').next().unwrap_or(&licence).to_uppercase();
        let is_general = |path: &&PathBuf| {
            ["LICENSE", "LICENCE", "COPYING"].contains(&upper_name(path).split('.').next().unwrap_or_default())
        };
        let file = called(&family).or(package.license_file.as_ref()).or(files.iter().find(is_general));
        texts.push(file.and_then(read).unwrap_or_else(|| stand_in(package, &licence, warnings)));
        texts.extend(called("NOTICE").filter(|_| family == "APACHE").and_then(read));
    }
    (Some(expression), texts)
}

/// For a package that ships no licence text.
fn stand_in(package: &Package, licence: &str, warnings: &mut Vec<Diagnostic>) -> String {
    let holders = if package.authors.is_empty() {
        format!("the authors of {}", package.name)
    } else {
        package.authors.join(", ")
    };
    if licence == "MIT" {
        return format!("Copyright (c) {holders}\n{}", include_str!("mit.txt"));
    }
    if package.is_fetched {
        let lack = format!("{} has no file with its licence, {licence}", package.name);
        warnings.push(Diagnostic::new(lack + ", so the bundle only points to the text"));
    }
    format!("Copyright (c) {holders}\nLicensed under https://spdx.org/licenses/{licence}.html")
}

/// The licence files beside the manifest, or else at the root of the workspace or repository that holds it.
fn licence_files(package: &Package) -> Vec<PathBuf> {
    let is_licence = |path: &PathBuf| {
        path.is_file() && ["LICEN", "COPYING", "NOTICE"].iter().any(|it| upper_name(path).contains(it))
    };
    let folders = package.manifest.iter().flat_map(|manifest| manifest.ancestors().skip(1));
    for folder in folders.filter(|folder| folder.join("Cargo.toml").is_file() || folder.join(".git").exists()) {
        let mut files: Vec<PathBuf> =
            folder.read_dir().into_iter().flatten().flatten().map(|it| it.path()).filter(is_licence).collect();
        files.sort();
        if !files.is_empty() || folder.join(".git").exists() || folder.join("Cargo.toml.orig").exists() {
            return files;
        }
    }
    Vec::new()
}

fn upper_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_uppercase()
}

#[cfg(test)]
mod tests {
    use super::line;

    #[test]
    fn text_cannot_leave_its_comment() {
        assert_eq!(line("a\nfn main() {}\r\u{202e}b"), "// a fn main() {}  b\n");
    }
}
