//! Answers of the compiler, kept between runs. An entry that is stale or damaged counts as absent.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, fs};

/// One file: a line with the checksum of the question and of the record, then the record.
pub struct Entry<'a> {
    path: PathBuf,
    question: &'a str,
}

#[derive(Deserialize, Serialize)]
struct Record<T> {
    files: Vec<PathBuf>,
    variables: Vec<String>,
    /// The checksum of what those held.
    inputs: String,
    answer: T,
}

fn checksum(parts: &[impl AsRef<[u8]>]) -> String {
    format!("{:x}", parts.iter().fold(Sha256::new(), |all, part| all.chain_update(Sha256::digest(part))).finalize())
}

fn inputs(files: &[PathBuf], variables: &[String]) -> Option<String> {
    let values = variables.iter().map(|name| Some(format!("{:?}", env::var_os(name)).into_bytes()));
    Some(checksum(&files.iter().map(|file| fs::read(file).ok()).chain(values).collect::<Option<Vec<_>>>()?))
}

impl<'a> Entry<'a> {
    /// A newer question takes the place of the older one in its `slot`, so the folder does not grow with each edit.
    pub fn new(folder: &Path, slot: &str, question: &'a str) -> Entry<'a> {
        Entry { path: folder.join(&checksum(&[slot])[..32]), question }
    }

    pub fn read<T: DeserializeOwned>(&self) -> Option<T> {
        let text = fs::read_to_string(&self.path).ok()?;
        let (_, json) = text.split_once('\n').filter(|&(sum, json)| sum == checksum(&[self.question, json]))?;
        let record: Record<T> = serde_json::from_str(json).ok()?;
        (inputs(&record.files, &record.variables)? == record.inputs).then_some(record.answer)
    }

    /// Keeps nothing if a file was saved after the work `started`, or if the folder cannot be written.
    pub fn write<T: Serialize>(&self, files: Vec<PathBuf>, variables: Vec<String>, started: SystemTime, answer: &T) {
        let write = || {
            let inputs = inputs(&files, &variables)?;
            let is_older =
                |file: &PathBuf| fs::metadata(file).and_then(|it| it.modified()).is_ok_and(|it| it < started);
            files.iter().all(is_older).then_some(())?;
            let json = serde_json::to_string(&Record { files, variables, inputs, answer }).ok()?;
            let folder = self.path.parent()?;
            let mut new = fs::create_dir_all(folder).and_then(|()| tempfile::NamedTempFile::new_in(folder)).ok()?;
            new.write_all(format!("{}\n{json}", checksum(&[self.question, &json])).as_bytes()).ok()?;
            new.persist(&self.path).ok()
        };
        write();
    }
}
