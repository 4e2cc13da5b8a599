//! Which licences ask for a notice: from an SPDX expression, or from the text of a licence file.

use spdx::expression::{ExprNode, Operator};
use spdx::{Expression, LicenseId, ParseMode};

const NEEDS_NO_NOTICE: [&str; 5] = ["MIT-0", "CC0-1.0", "Unlicense", "0BSD", "WTFPL"];

/// Where there is a choice, the licence with the shortest notice is taken.
const BY_LENGTH: [&str; 7] = ["ISC", "Zlib", "MIT", "BSL-1.0", "BSD-2-Clause", "BSD-3-Clause", "Apache-2.0"];

/// Words that copies of a licence add in a title or a closing pointer, beside its name.
const FRAMING: &str = "the license licence for more information please see all rights reserved";

/// A line that names the holder stands among this many first lines of text.
const HEADER_LINES: usize = 5;

/// The licences of an SPDX expression whose notices must be carried. One that does not parse is taken as a name.
pub fn with_notice(expression: &str) -> Vec<String> {
    // Guessing at imprecise names would read "UNLICENSED" as the Unlicense.
    let mode = ParseMode { allow_unknown: true, allow_imprecise_license_names: false, ..ParseMode::LAX };
    let Ok(parsed) = Expression::parse_mode(expression, mode) else {
        return Vec::from_iter(Some(expression.trim().to_owned()).filter(|name| !name.is_empty()));
    };
    let mut operands: Vec<Vec<String>> = Vec::new();
    for node in parsed.iter() {
        let value = match node {
            ExprNode::Req(term) => {
                let name = expression[term.span.start as usize..term.span.end as usize].to_owned();
                Vec::from_iter((!NEEDS_NO_NOTICE.contains(&name.as_str())).then_some(name))
            }
            ExprNode::Op(operator) => {
                let pair = operands.split_off(operands.len() - 2);
                match operator {
                    Operator::And => pair.concat(),
                    Operator::Or => pair.into_iter().min_by_key(|choice| cost(choice)).unwrap_or_default(),
                }
            }
        };
        operands.push(value);
    }
    operands.concat()
}

fn cost(licences: &[String]) -> usize {
    let rank = |licence: &String| BY_LENGTH.iter().position(|known| known == licence).unwrap_or(BY_LENGTH.len());
    licences.iter().map(|licence| 1 + rank(licence)).sum()
}

/// The licence that `text` is a copy of, if that asks for no notice.
pub fn without_notice(text: &str) -> Option<&'static str> {
    let lines: Vec<Vec<String>> = text.lines().map(words).filter(|line| !line.is_empty()).collect();
    NEEDS_NO_NOTICE.into_iter().find(|name| spdx::license_id(name).is_some_and(|id| is_copy(&lines, id)))
}

/// MIT differs from MIT-0 by one clause, so a similar text is not enough. Each line must be a run of the licence's own
/// words, a title, or the holder's line, and little more than a preamble may be missing.
fn is_copy(lines: &[Vec<String>], licence: LicenseId) -> bool {
    let original = words(licence.text());
    let framing = words(&format!("{} {} {FRAMING}", licence.name, licence.full_name));
    let mut quoted = 0;
    for (number, line) in lines.iter().enumerate() {
        if original.windows(line.len()).any(|run| run == line) {
            quoted += line.len();
        } else if !(number < HEADER_LINES && names_holder(line) || line.iter().all(|word| framing.contains(word))) {
            return false;
        }
    }
    4 * quoted >= 3 * original.len()
}

fn names_holder(line: &[String]) -> bool {
    let sets_terms = |word: &String| ["notice", "must", "credit", "attribution", "licensed"].contains(&word.as_str());
    line[0] == "copyright" && !line.iter().any(sets_terms)
}

/// In lower case, without punctuation, markup or web addresses.
fn words(text: &str) -> Vec<String> {
    let pieces = text.split_whitespace().filter(|piece| !piece.contains("://"));
    let words = pieces.flat_map(|piece| piece.split(|c: char| !c.is_alphanumeric()));
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

#[cfg(test)]
mod tests {
    use super::{with_notice, without_notice, NEEDS_NO_NOTICE};

    fn text(name: &str) -> &'static str {
        spdx::license_id(name).unwrap().text()
    }

    #[test]
    fn the_cheapest_alternative_is_chosen() {
        assert_eq!(with_notice("Apache-2.0/MIT"), ["MIT"]);
        assert_eq!(with_notice("Apache-2.0 or MIT"), ["MIT"]);
        assert_eq!(with_notice("(MIT OR Apache-2.0) AND Unicode-3.0"), ["MIT", "Unicode-3.0"]);
        assert_eq!(with_notice("Apache-2.0 WITH LLVM-exception"), ["Apache-2.0"]);
        assert!(with_notice("Unlicense OR MIT").is_empty());
    }

    #[test]
    fn an_unknown_or_old_name_keeps_its_notice() {
        for name in ["UNLICENSED", "LicenseRef-Mine", "Ask me first", "GPL-3.0", "MIT OR"] {
            assert_eq!(with_notice(name), [name]);
        }
    }

    #[test]
    fn a_copy_is_known_however_it_was_saved() {
        for name in NEEDS_NO_NOTICE {
            let lines = text(name).lines().filter(|line| !line.starts_with("Copyright"));
            let lines: Vec<Vec<&str>> = lines.map(|line| line.split_whitespace().collect()).collect();
            let wrapped: Vec<String> = lines.iter().flat_map(|line| line.chunks(9)).map(|it| it.join(" ")).collect();
            let copy = format!("\u{feff}# The {name} License\r\n\r\nCopyright © 2024 Ann\r\n{}", wrapped.join("\r\n"));
            assert_eq!(without_notice(text(name)), Some(name));
            assert_eq!(without_notice(&copy), Some(name));
        }
    }

    #[test]
    fn any_further_condition_keeps_the_notice() {
        for name in ["MIT", "ISC", "Zlib", "BSD-2-Clause", "CC-BY-4.0"] {
            assert_eq!(without_notice(text(name)), None, "{name}");
        }
        for name in NEEDS_NO_NOTICE {
            assert_eq!(without_notice(&format!("{}\nCredit is required.", text(name))), None);
            assert_eq!(without_notice(&format!("Copyright Ann; keep this notice\n{}", text(name))), None);
            assert_eq!(without_notice(&format!("{}\n{}", text(name), text("MIT"))), None);
            assert_eq!(without_notice(name), None);
        }
    }
}
