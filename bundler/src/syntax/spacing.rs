//! The white space between two tokens of inlined code.

use super::lex::glues;
use super::{Kind, Token};

/// Whether the two would read as other tokens if they touched.
pub fn is_needed(left: &Token, right: &Token) -> bool {
    let (Some(last), Some(first)) = (left.text.chars().last(), right.text.chars().next()) else { return false };
    let is_wordy = |c: char| c == '_' || c.is_ascii_alphanumeric() || !c.is_ascii();
    let is_number = left.kind == Kind::Literal && left.text.starts_with(|c: char| c.is_ascii_digit());
    let touched = right.gap.is_empty();
    match first {
        // A word after a literal would be its suffix; `1.` and `max` would be a method call.
        _ if is_wordy(first) => {
            is_wordy(last) || left.kind == Kind::Literal || left.text == "$" && right.text == "crate"
        }
        // A word before one of these is a prefix, known or reserved, and so is `#` from edition 2024 on.
        '"' | '\'' | '#' => !touched && (is_wordy(last) || left.kind == Kind::Literal || last == '#'),
        '.' if is_number => !touched,
        '+' | '-' if is_number => !touched && matches!(last, 'e' | 'E'),
        '/' | '*' if left.text == "/" => true,
        '$' if right.text == "$crate" => false,
        _ => left.kind == Kind::Punct && glues(&left.text, first),
    }
}

/// The gap before `token` without its comments, with a tab for each four columns and at most one blank line.
pub fn readable(last: Option<&Token>, token: &Token, is_quoted: bool) -> String {
    let Some(last) = last else { return "\n".into() };
    let Some((lines, margin)) = token.gap.rsplit_once('\n') else {
        let is_tight = token.gap.is_empty() && !is_needed(last, token)
            || token.gap.contains("/*") && last.kind == Kind::Open && !is_quoted;
        return if is_tight { "" } else { " " }.into();
    };
    if last.kind == Kind::Open && token.kind == Kind::Close {
        return String::new();
    }
    let has_blank = lines.split('\n').skip(1).any(|line| line.trim().is_empty());
    let separates =
        has_blank && last.kind != Kind::Open && token.kind != Kind::Close && !is_import_or_attribute(last, token);
    let columns: usize =
        margin.chars().map_while(|c| [(' ', 1), ('\t', 4)].iter().find(|it| it.0 == c).map(|it| it.1)).sum();
    "\n".repeat(1 + usize::from(separates)) + &"\t".repeat(columns / 4) + &" ".repeat(columns % 4)
}

fn is_import_or_attribute(last: &Token, token: &Token) -> bool {
    token.text == "use" || last.text == "]"
}
