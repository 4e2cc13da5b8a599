//! The words of a format.

use super::format::{Column, Mistake, LARGEST};

const SIGNS: [&str; 18] =
    ["..=", "..", "=", ";", "[", "]", "(", ")", "{", "}", "|", ",", "+", "-", "*", "/", "^", "\n"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Word {
    Name(String),
    Number(i128),
    Quoted(Vec<char>),
    Sign(&'static str),
    End,
}

/// The last is [`Word::End`].
pub(super) fn words(text: &str) -> Result<Vec<(Column, Word)>, Mistake> {
    let letters: Vec<char> = text.chars().collect();
    let (mut words, mut column) = (Vec::new(), 0);
    while let Some(&first) = letters.get(column) {
        let rest = &letters[column..];
        let sign = SIGNS.iter().find(|sign| rest.iter().take(sign.len()).copied().eq(sign.chars()));
        let (len, word) = if let Some(&sign) = sign {
            (
                sign.len(),
                Word::Sign(if sign == "\n" {
                    ";"
                } else {
                    sign.strip_suffix('=').filter(|it| *it == "..").unwrap_or(sign)
                }),
            )
        } else if first.is_whitespace() || first == '\u{feff}' {
            column += 1;
            continue;
        } else if matches!(first, '"' | '\'') {
            let Some(len) = rest[1..].iter().position(|&letter| letter == first) else {
                return Mistake::at(column, "this quote is not closed");
            };
            (len + 2, Word::Quoted(rest[1..=len].to_vec()))
        } else if first.is_alphanumeric() || first == '_' {
            let word: String = rest.iter().take_while(|letter| letter.is_alphanumeric() || **letter == '_').collect();
            let len = word.chars().count();
            match first.is_ascii_digit().then(|| number(&word)) {
                None => (len, Word::Name(word)),
                Some(Some(number)) => (len, Word::Number(number)),
                Some(None) => return Mistake::at(column, "expected a whole number up to 1e36, such as 200000 or 2e5"),
            }
        } else {
            let hint = if first == '.' { ": numbers are whole, and a range is written 1..9" } else { "" };
            return Mistake::at(column, format!("`{}` has no meaning here{hint}", first.escape_debug()));
        };
        words.push((column, word));
        column += len;
    }
    words.push((column, Word::End));
    Ok(words)
}

fn number(word: &str) -> Option<i128> {
    let word = word.replace('_', "");
    let (digits, exponent) = word.split_once(['e', 'E']).unwrap_or((&word, "0"));
    let value = digits.parse::<i128>().ok()?.checked_mul(10i128.checked_pow(exponent.parse().ok()?)?)?;
    (value <= LARGEST).then_some(value)
}
