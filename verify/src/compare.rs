//! Comparing an output with an expected one, and saying where they part.

use crate::answer::{Answer, Expected, Fault, Mismatch};
use crate::text::spelled_out;
use crate::tokens::Tokens;
use std::io::{self, Read};

/// How many bytes of a long token are shown.
const WIDTH: usize = 40;

/// The tolerances that a near miss is tried with, the strictest first.
const USUAL_TOLERANCES: [f64; 7] = [1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3];

/// By how much a number may differ. Being within either bound is enough.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tolerance {
    pub(crate) absolute: f64,
    pub(crate) relative: f64,
}

impl Tolerance {
    pub(crate) fn either(error: f64) -> Self {
        Self { absolute: error, relative: error }
    }

    fn allows(self, found: &[u8], wanted: &[u8]) -> bool {
        let number = |token| str::from_utf8(token).ok()?.parse().ok().filter(|value: &f64| value.is_finite());
        let (Some(found), Some(wanted)) = (number(found), number(wanted)) else { return false };
        // This forgives the rounding of a difference that is exactly the tolerance.
        let rounding = 2.0 * f64::EPSILON * wanted.abs().max(1.0);
        (found - wanted).abs() <= self.absolute.max(self.relative * wanted.abs()) + rounding
    }
}

/// When two tokens count as the same.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rule {
    pub(crate) tolerance: Option<Tolerance>,
    pub(crate) ignore_case: bool,
}

impl Rule {
    pub(crate) fn matches(self, found: &[u8], wanted: &[u8]) -> bool {
        found == wanted
            || (self.ignore_case && found.eq_ignore_ascii_case(wanted))
            || self.tolerance.is_some_and(|tolerance| tolerance.allows(found, wanted))
    }
}

/// Whether the right tokens also break into lines where the expected ones do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lines {
    Same,
    Other,
}

/// Compares token by token.
pub(crate) fn compare(output: impl Read, expected: impl Read, rule: Rule) -> Result<Lines, Fault> {
    let (mut answer, mut expected, mut lines) = (Answer::new(output), Tokens::new(expected), Lines::Same);
    loop {
        let (position, before) = (answer.position(), (answer.line(), expected.line()));
        let Some(wanted) = expected.next()? else { return answer.end().map(|()| lines) };
        if !answer.next()?.is_some_and(|found| rule.matches(found, wanted)) {
            return Err(Fault::differs(position, &*String::from_utf8_lossy(wanted)));
        }
        if position > 0 && (answer.line() > before.0) != (expected.line() > before.1) {
            lines = Lines::Other;
        }
    }
}

/// A line that names the flags which would accept an output that `rule` rejects, if any would.
pub(crate) fn near_miss(output: impl Read, expected: impl Read, rule: Rule) -> io::Result<Option<String>> {
    let (mut output, mut expected) = (Tokens::new(output), Tokens::new(expected));
    let (mut case_differs, mut error) = (false, None::<f64>);
    loop {
        let (found, wanted) = match (output.next()?, expected.next()?) {
            (Some(found), Some(wanted)) => (found, wanted),
            (None, None) => break,
            _ => return Ok(None),
        };
        if rule.matches(found, wanted) {
            continue;
        }
        // Two whole numbers that are close are simply different.
        let is_real = found.contains(&b'.') || wanted.contains(&b'.');
        let enough = USUAL_TOLERANCES.into_iter().find(|&it| is_real && Tolerance::either(it).allows(found, wanted));
        match enough {
            _ if found.eq_ignore_ascii_case(wanted) => case_differs = true,
            Some(enough) => error = Some(error.map_or(enough, |error| error.max(enough))),
            None => return Ok(None),
        }
    }
    let (what, flags) = match (case_differs, error) {
        (true, None) => ("the letter case differs", "--ignore-case".to_owned()),
        (false, Some(error)) => ("last digits differ", format!("--tolerance {error:e}")),
        (true, Some(error)) => {
            ("the letter case and last digits differ", format!("--ignore-case --tolerance {error:e}"))
        }
        (false, None) => return Ok(None),
    };
    Ok(Some(format!("only {what}: if the problem allows that, `{flags}` accepts it")))
}

/// A line that says what is wrong with `output`, and where.
pub(crate) fn explain(mismatch: &Mismatch, output: impl Read) -> io::Result<String> {
    let (Expected::Token(expected) | Expected::Described(expected)) = &mismatch.expected;
    let Some(index) = mismatch.token else { return Ok(format!("expected {expected}")) };
    let mut tokens = Tokens::new(output);
    for _ in 0..index {
        tokens.next()?;
    }
    let found = tokens.next()?.map(<[u8]>::to_vec);
    let mut place = format!("token {}", index + 1);
    let mut focus = 0;
    if let Some(found) = &found {
        place += &format!(", on line {}", tokens.line());
        if matches!(mismatch.expected, Expected::Token(_)) && found.len().max(expected.len()) > WIDTH {
            focus = found.iter().zip(expected.as_bytes()).take_while(|(a, b)| a == b).count();
            place += &format!(", from character {}", focus + 1);
        }
    }
    let expected = match mismatch.expected {
        Expected::Token(_) => excerpt(expected.as_bytes(), focus),
        Expected::Described(_) => expected.clone(),
    };
    let found = found.map_or("the end of the output".to_owned(), |token| excerpt(&token, focus));
    Ok(format!("{place}: expected {expected}, found {found}"))
}

/// A token, or the part of a long one around the byte `focus`.
fn excerpt(token: &[u8], focus: usize) -> String {
    let start = if token.len() <= WIDTH { 0 } else { focus.saturating_sub(WIDTH / 2) };
    let end = token.len().min(start + WIDTH);
    let dots = |cut: bool| if cut { "…" } else { "" };
    format!(
        "{}{}{}",
        dots(start > 0),
        spelled_out(&String::from_utf8_lossy(&token[start..end])),
        dots(end < token.len())
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn difference(output: &str, expected: &str, tolerance: Option<f64>) -> Option<String> {
        let rule = Rule { tolerance: tolerance.map(Tolerance::either), ignore_case: false };
        match compare(output.as_bytes(), expected.as_bytes(), rule).err()? {
            Fault::Wrong(mismatch) => Some(explain(&mismatch, output.as_bytes()).unwrap()),
            Fault::Unjudged(error) => panic!("{error}"),
        }
    }

    #[test]
    fn white_space_does_not_matter() {
        assert_eq!(difference("1  2 \r\n\r\n3", "1 2\n3\n", None), None);
    }

    #[test]
    fn other_line_breaks_are_noticed_and_blank_lines_are_not() {
        let lines = |output: &str| compare(output.as_bytes(), &b"1 2\n3\n"[..], Rule::default()).unwrap();
        assert_eq!(["\n1  2 \r\n\n3", "1 2 3", "1\n2\n3"].map(lines), [Lines::Same, Lines::Other, Lines::Other]);
    }

    #[test]
    fn a_near_miss_names_the_least_that_accepts_all_of_it() {
        let flags = |output: &str, expected: &str| {
            let hint = near_miss(output.as_bytes(), expected.as_bytes(), Rule::default()).unwrap();
            hint.map(|hint| hint.split('`').nth(1).unwrap().to_owned())
        };
        assert_eq!(flags("Yes 1", "YES 1").unwrap(), "--ignore-case");
        assert_eq!(flags("0.3333333 0.66667", "0.333333333 0.666666667").unwrap(), "--tolerance 1e-5");
        assert_eq!(flags("no 2", "NO 2.000").unwrap(), "--ignore-case --tolerance 1e-9");
        for (output, expected) in [("1000000007", "1000000008"), ("Yes 1", "YES 2"), ("Yes", "YES 1"), ("0.4", "0.5")] {
            assert_eq!(flags(output, expected), None, "{output}");
        }
    }

    #[test]
    fn a_wrong_missing_or_extra_token_is_named() {
        let shown = |output| difference(output, "1 2 3 4 5 6 7 8 9", None).unwrap();
        assert_eq!(shown("1 2 3\n4 50 6 7 8 9"), "token 5, on line 2: expected 5, found 50");
        assert_eq!(shown("1 2"), "token 3: expected 3, found the end of the output");
        assert_eq!(shown(""), "token 1: expected 1, found the end of the output");
        assert!(
            shown("1 2 3 4 5 6 7 8 9 0").starts_with("token 10, on line 1: expected the end of the output, found 0")
        );
    }

    #[test]
    fn a_long_token_is_shown_around_its_first_wrong_character() {
        let zeros = "0".repeat(1000);
        let shown = difference(&format!("{zeros}1{zeros}"), &format!("{zeros}2{zeros}"), None).unwrap();
        let around = |digit| format!("…{}{digit}{}…", &zeros[..20], &zeros[..19]);
        let headline = format!("token 1, on line 1, from character 1001: expected {}, found {}", around(2), around(1));
        assert_eq!(shown.lines().next().unwrap(), headline);
    }

    #[test]
    fn a_tolerance_is_absolute_or_relative_and_for_finite_numbers_only() {
        for (output, expected) in [("0.001", "0"), ("0.501", "0.5"), ("1000.9", "1e3"), ("-0.0", "0"), ("Yes", "Yes")] {
            assert_eq!(difference(output, expected, Some(1e-3)), None, "{output}");
        }
        for (output, expected) in [("0.0011", "0"), ("1002", "1e3"), ("NaN", "1"), ("inf", "1e308"), ("yes", "Yes")] {
            assert!(difference(output, expected, Some(1e-3)).is_some(), "{output}");
        }
        assert!(difference("1.0", "1", None).is_some());
    }
}
