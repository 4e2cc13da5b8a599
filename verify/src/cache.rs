//! The latest executables, each under a hash of all that it was made from.
//!
//! An entry is a checksum, the stack that was linked in or zero, and the executable. The cache only saves time, so
//! whatever goes wrong with it is a miss.

use sha2::{Digest, Sha256};
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::SystemTime;

const VERSION: &str = "1";
/// Enough for the solutions, brute forces and generators of a round. Each takes about 4 MiB.
const KEPT: usize = 48;

pub(crate) struct Entry(PathBuf);

impl Entry {
    pub(crate) fn new(cache: &Path, compiler: &Path, args: &[OsString], source: &str) -> Option<Self> {
        // Like the compiling itself, this must not see a project's choice of toolchain.
        let mut ask = Command::new(compiler);
        let about = ask.arg("-vV").current_dir(std::env::temp_dir()).stdin(Stdio::null()).output().ok()?;
        let mut hash = Sha256::new();
        let mut add = |bytes: &[u8]| {
            hash.update(bytes.len().to_le_bytes());
            hash.update(bytes);
        };
        [VERSION.as_bytes(), &about.stdout, source.as_bytes()].into_iter().for_each(&mut add);
        for word in [compiler.as_os_str()].into_iter().chain(args.iter().map(OsString::as_os_str)) {
            add(word.as_encoded_bytes());
            // A library, as in `--extern=name=PATH`, is built again in the same place.
            let text = word.to_string_lossy();
            let paths = text.match_indices('=').map(|(at, _)| &text[at + 1..]).chain([&*text]);
            for file in paths.filter_map(|path| fs::metadata(path).ok().filter(|_| Path::new(path).is_absolute())) {
                add(format!("{:?}", file.is_file().then(|| (file.len(), file.modified().ok()))).as_bytes());
            }
        }
        about.status.success().then(|| Self(cache.join(format!("{:x}", hash.finalize()))))
    }

    pub(crate) fn exists(&self) -> bool {
        self.0.is_file()
    }

    /// Writes the executable, if it is whole and fits this stack.
    pub(crate) fn restore(&self, stack: u64, executable: &Path) -> bool {
        let restore = || {
            let bytes = fs::read(&self.0).ok()?;
            let (checksum, rest) = bytes.split_first_chunk::<32>()?;
            let (linked, code) = rest.split_first_chunk()?;
            if Sha256::digest(rest)[..] != checksum[..] || ![0, stack].contains(&u64::from_le_bytes(*linked)) {
                return None;
            }
            let _ = File::options().write(true).open(&self.0).and_then(|file| file.set_modified(SystemTime::now()));
            let mut options = File::options();
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o700);
            options.write(true).create_new(true).open(executable).ok()?.write_all(code).ok()
        };
        restore().is_some()
    }

    /// `stack` is the one that was linked in, if any.
    pub(crate) fn store(&self, stack: Option<u64>, executable: &Path) {
        let Some(cache) = self.0.parent() else { return };
        let store = || -> io::Result<()> {
            let rest = [&stack.unwrap_or(0).to_le_bytes()[..], &fs::read(executable)?].concat();
            fs::create_dir_all(cache)?;
            let mut draft = tempfile::NamedTempFile::new_in(cache)?;
            draft.write_all(&Sha256::digest(&rest))?;
            draft.write_all(&rest)?;
            draft.persist(&self.0)?;
            let mut entries: Vec<_> = cache.read_dir()?.flatten().collect();
            entries.sort_by_cached_key(|entry| entry.metadata().and_then(|it| it.modified()).ok());
            entries.iter().rev().skip(KEPT).try_for_each(|entry| fs::remove_file(entry.path()))
        };
        let _ = store();
    }
}
