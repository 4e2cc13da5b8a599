//! The last line by which `-o` knows a file as its own: a checksum of all the text above it.
//!
//! Pasted under other code, or edited, the text no longer matches its seal. Line numbers do not move.

use sha2::{Digest, Sha256};

const OPENING: &str = "// Written by cargo paste, which may replace it until it is edited: ";

/// Enough that no edit matches by chance.
const CHECKSUM_BYTES: usize = 8;

/// What a file's last line says of it.
#[derive(Debug, PartialEq, Eq)]
pub enum Seal {
    Intact,
    /// The text has changed since it was sealed.
    Broken,
    Missing,
}

pub fn sealed(text: &str) -> String {
    let separator = if text.ends_with('\n') { "" } else { "\n" };
    format!("{text}{separator}{OPENING}{}\n", checksum(text))
}

pub fn inspect(text: &str) -> Seal {
    match text.rsplit_once(OPENING) {
        Some((above, claimed)) if claimed.trim_end() == checksum(above) => Seal::Intact,
        Some(_) => Seal::Broken,
        None => Seal::Missing,
    }
}

/// Blind to what an editor or git changes by itself: a byte-order mark, and white space at the ends of lines.
fn checksum(text: &str) -> String {
    let mut hasher = Sha256::new();
    for line in text.trim_start_matches('\u{feff}').trim_end().lines() {
        hasher.update(line.trim_end());
        hasher.update("\n");
    }
    hasher.finalize()[..CHECKSUM_BYTES].iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use super::{inspect, sealed, Seal};

    const CODE: &str = "fn main() { \n    work();\n}";

    #[test]
    fn saving_a_file_unchanged_keeps_its_seal() {
        let file = sealed(CODE);
        assert!(file.starts_with(CODE));
        for saved in [
            format!("\u{feff}{file}"),
            file.replace('\n', "\r\n"),
            file.replace(" \n", "\n"),
            file.trim_end().to_owned(),
            format!("{file}\n\n"),
            sealed(&file),
        ] {
            assert_eq!(inspect(&saved), Seal::Intact, "{saved:?}");
        }
    }

    #[test]
    fn any_work_on_a_file_breaks_its_seal() {
        let file = sealed(CODE);
        for edited in
            [format!("// mine\n{file}"), format!("{file}// mine"), file.replace("work", "rest"), file.repeat(2)]
        {
            assert_eq!(inspect(&edited), Seal::Broken, "{edited:?}");
        }
        assert_eq!(inspect(CODE), Seal::Missing);
    }
}
