//! Case files as people save them, and users' text as a terminal may show it.

use anyhow::{bail, ensure, Context, Result};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::Path;

/// What the decoder puts for bytes that mean nothing in the encoding.
const REPLACEMENT: [u8; 3] = [0xef, 0xbf, 0xbd];
/// Some Windows tools end a text file with this byte.
const CONTROL_Z: u8 = 0x1a;
const LARGEST_TEXT: u64 = 64 << 20;

pub(crate) fn open(path: &Path) -> Result<File> {
    File::open(path).with_context(|| format!("cannot read {}", path.display()))
}

/// A scratch file. An old one is removed, not emptied, as some file systems write an emptied file out when it is closed.
pub(crate) fn create(path: &Path) -> Result<File> {
    let _ = std::fs::remove_file(path);
    File::create(path).with_context(|| format!("cannot write {}", path.display()))
}

/// Fails if `folder` takes no more. A solution whose output did not fit on the disk is not at fault.
pub(crate) fn ensure_room(folder: &Path) -> Result<()> {
    let probe = || tempfile::tempfile_in(folder)?.write_all(&[1; 1 << 16]);
    probe().with_context(|| format!("cannot write in {}", folder.display()))
}

/// Copies a case file as a judge would hold it: UTF-8 with no byte-order mark, and each line ended by a line feed.
pub(crate) fn copy_clean(from: &Path, to: &Path) -> Result<()> {
    clean(open(from)?, BufWriter::new(create(to)?)).with_context(|| format!("cannot use {}", from.display()))
}

/// The text that [`copy_clean`] would write.
pub(crate) fn cleaned(source: impl Read) -> Result<String> {
    let mut text = Vec::new();
    clean(source, &mut text)?;
    Ok(String::from_utf8(text)?)
}

/// Reads a text file of at most 64 MiB, however it was saved: the result has no byte-order mark, and plain line feeds.
pub fn read_text(path: &Path) -> Result<String> {
    let read = || {
        let mut bytes = Vec::new();
        File::open(path)?.take(LARGEST_TEXT + 1).read_to_end(&mut bytes)?;
        ensure!(bytes.len() as u64 <= LARGEST_TEXT, "it is larger than {} MiB", LARGEST_TEXT >> 20);
        cleaned(&bytes[..])
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// Writes a file that must not exist yet. If that fails, no part of it is left.
pub(crate) fn write_new(path: &Path, content: &[u8]) -> Result<()> {
    let write = || {
        let mut file = File::create_new(path)?;
        file.write_all(content).inspect_err(|_| drop(std::fs::remove_file(path)))
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

fn clean(source: impl Read, mut sink: impl Write) -> Result<()> {
    let mut decoder = DecodeReaderBytesBuilder::new();
    decoder.encoding(Some(encoding_rs::UTF_8)).bom_override(true).strip_bom(true);
    let (mut recent, mut line) = ([b'\n'; 3], 1u64);
    for byte in BufReader::new(decoder.build(source)).bytes() {
        let byte = byte?;
        if byte == CONTROL_Z {
            continue;
        }
        recent = [recent[1], recent[2], byte];
        match recent {
            REPLACEMENT | [_, _, 0] => {
                bail!("line {line} is neither UTF-8 nor marked as UTF-16: save the file as UTF-8")
            }
            [_, b'\r', b'\n'] => {}
            [_, _, b'\r' | b'\n'] => {
                line += 1;
                sink.write_all(b"\n")?;
            }
            _ => sink.write_all(&[byte])?,
        }
    }
    if !matches!(recent[2], b'\r' | b'\n') {
        sink.write_all(b"\n")?;
    }
    Ok(sink.flush()?)
}

/// One line of text that cannot command the terminal.
pub fn printable(text: &str) -> String {
    let reorders = |letter| matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    escape(&text.replace('\t', "    "), |letter| letter.is_control() || reorders(letter))
}

/// A printable path, from the current folder if it lies below.
pub fn shown_path(path: impl AsRef<Path>) -> String {
    let (path, here) = (path.as_ref(), std::env::current_dir().unwrap_or_default());
    let below = path.strip_prefix(here).ok().filter(|below| !below.as_os_str().is_empty());
    printable(&below.unwrap_or(path).to_string_lossy())
}

/// Printable text in which nothing is invisible either: two tokens that differ look different.
pub(crate) fn spelled_out(text: &str) -> String {
    escape(text, |letter| !letter.is_ascii_graphic())
}

fn escape(text: &str, is_suspect: impl Fn(char) -> bool) -> String {
    text.chars()
        .map(|letter| if is_suspect(letter) { letter.escape_debug().to_string() } else { letter.into() })
        .collect()
}

/// The start of what a program wrote to `path`, in at most `most` printable lines.
pub(crate) fn first_lines(path: &Path, most: usize) -> Result<Vec<String>> {
    let mut bytes = Vec::new();
    open(path)?.take(1 << 16).read_to_end(&mut bytes)?;
    Ok(printable_lines(&bytes).take(most).collect())
}

/// The end of what a program wrote to `path`, in at most `most` printable lines.
pub(crate) fn last_lines(path: &Path, most: usize) -> Result<Vec<String>> {
    let (mut file, mut bytes) = (open(path)?, Vec::new());
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(1 << 16)))?;
    file.read_to_end(&mut bytes)?;
    let lines: Vec<String> = printable_lines(&bytes).filter(|line| !line.is_empty()).collect();
    Ok(lines[lines.len().saturating_sub(most)..].to_vec())
}

fn printable_lines(bytes: &[u8]) -> impl Iterator<Item = String> {
    const WIDTH: usize = 200;
    bytes.trim_ascii_end().split_inclusive(|&byte| byte == b'\n').map(|line| {
        let line = line.trim_ascii_end();
        printable(&String::from_utf8_lossy(&line[..line.len().min(WIDTH)]))
            + if line.len() > WIDTH { "…" } else { "" }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_save_a_file_gives_the_same_text() {
        let units = || "\u{feff}1 é\r\n\r\n2".encode_utf16();
        let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
        let texts = ["1 é\n\n2\n", "1 é\n\n2", "\u{feff}1 é\r\n\r\n2\r\n", "1 é\r\r2\r", "1 é\n\n2\n\x1a"];
        for saved in texts.map(str::as_bytes).into_iter().chain([&little[..], &big[..]]) {
            assert_eq!(cleaned(saved).unwrap(), "1 é\n\n2\n", "{saved:?}");
        }
        assert_eq!(cleaned(&b""[..]).unwrap(), "");
    }

    #[test]
    fn an_unmarked_encoding_is_refused_with_its_line() {
        for saved in [&b"1\ncaf\xe9\n"[..], b"\n\x001\x00"] {
            assert!(cleaned(saved).unwrap_err().to_string().starts_with("line 2 is neither UTF-8"));
        }
    }

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(printable("हिंदी \x1b\n"), r"हिंदी \u{1b}\n");
        assert_eq!(spelled_out("\x1b[2J\u{feff}\"é\\"), r#"\u{1b}[2J\u{feff}"é\"#);
    }
}
