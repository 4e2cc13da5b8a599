//! The files that one run has read.

use super::{carried, PackageId, SOLUTION};
use crate::diagnostic::{Context, Diagnostic, Origin, Result};
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The largest file that is read, in bytes.
const FILE_LIMIT: u64 = 16 << 20;

pub struct File {
    pub path: PathBuf,
    pub text: Rc<str>,
    pub package: PackageId,
}

pub struct Sources {
    files: Vec<File>,
    /// Every path on disk that was read, or looked for in vain.
    pub read: Vec<PathBuf>,
    /// The folder that messages give paths from.
    base: PathBuf,
}

impl Sources {
    pub fn new(base: &Path) -> Sources {
        Sources { files: Vec::new(), read: Vec::new(), base: base.to_owned() }
    }

    pub fn exists(path: &Path) -> bool {
        carried::file(path).is_some() || path.is_file()
    }

    pub fn bytes(&mut self, path: &Path) -> Result<Vec<u8>> {
        if let Some(text) = carried::file(path) {
            return Ok(text.into());
        }
        self.read.push(path.to_owned());
        let action = format!("read {}", self.name(path));
        let about = fs::metadata(path).context(&action)?;
        if !about.is_file() {
            return Err(Diagnostic::new(format!("cannot {action}: it is not a plain file")));
        } else if about.len() > FILE_LIMIT {
            return Err(Diagnostic::new(format!("{} is larger than {} MiB", self.name(path), FILE_LIMIT >> 20)));
        }
        fs::read(path).context(&action)
    }

    /// The text of a file, exactly as saved.
    pub fn text(&mut self, path: &Path) -> Result<String> {
        let bytes = self.bytes(path)?;
        let name = self.name(path);
        if bytes.starts_with(b"\xff\xfe") || bytes.starts_with(b"\xfe\xff") || bytes.iter().take(2).any(|&b| b == 0) {
            return Err(Diagnostic::new(format!("{name} is not UTF-8: it looks like UTF-16")).help("save it as UTF-8"));
        }
        String::from_utf8(bytes).map_err(|error| {
            let start = self.add(path, &String::from_utf8_lossy(error.as_bytes()), SOLUTION);
            let offset = self.file(start).text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default() as u32;
            Diagnostic::in_code(format!("{name} is not UTF-8"), Origin { offset, ..start }).help("save it as UTF-8")
        })
    }

    /// Registers Rust code, read as rustc reads it: without a byte-order mark, and with plain line ends.
    pub fn add(&mut self, path: &Path, text: &str, package: PackageId) -> Origin {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n");
        self.files.push(File { path: path.to_owned(), text: text.into(), package });
        Origin { file: self.files.len() as u32 - 1, offset: 0 }
    }

    pub fn file(&self, origin: Origin) -> &File {
        &self.files[origin.file as usize]
    }

    /// The first byte that is not white space on a line of the file at a canonical path.
    pub fn line(&self, path: &Path, line: usize) -> Option<Origin> {
        let file = self.files.iter().rposition(|file| file.path.canonicalize().is_ok_and(|it| it == path))?;
        let text = &self.files[file].text;
        let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        Some(Origin { file: file as u32, offset: (text.len() - text[start..].trim_start().len()) as u32 })
    }

    /// A path as messages show it.
    pub fn name(&self, path: &Path) -> String {
        path.strip_prefix(&self.base).unwrap_or(path).display().to_string()
    }

    /// The line and the column, from 1.
    pub fn position(&self, origin: Origin) -> (usize, usize) {
        let before = self.file(origin).text.get(..origin.offset as usize).unwrap_or_default();
        (1 + before.matches('\n').count(), 1 + before.rsplit('\n').next().unwrap_or_default().chars().count())
    }

    /// A diagnostic as text, with the lines that it points at.
    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        diagnostic.render(&|origin| self.files.get(origin.file as usize).map(|it| (self.name(&it.path), &*it.text)))
    }
}
