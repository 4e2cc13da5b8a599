//! A macro's own variables are not its caller's, though their names be the same. Written out, they must differ.

use super::{Row, Token};

/// Whether the word at `at` is where a variable gets its name: in a `let`, a `for` or a list of parameters.
pub fn binds_variable(tokens: &[Token], at: usize) -> bool {
    let before = tokens.before(at, 1 + usize::from(tokens.before(at, 1) == "mut"));
    let is_parameter = matches!(before, "(" | ",") && tokens.text(at + 1) == ":";
    tokens[at].is_name()
        && tokens[at].text.starts_with(|c: char| c.is_lowercase() || c == '_')
        && (matches!(before, "let" | "for" | "|") || is_parameter)
}

/// Renames the variables that the macro's `own` tokens bind, where the caller has used the same name.
pub fn keep_variables_apart(tokens: &mut [Token], own: &[usize], callers: &[Token]) {
    let is_shared = |&&at: &&usize| binds_variable(tokens, at) && callers.iter().any(|it| it.text == tokens[at].text);
    // `name:` may as well be a field, which has no hygiene.
    let is_plain = |&&at: &&usize| !matches!(tokens.before(at, 1), "(" | ",");
    let clashing: Vec<_> = own.iter().filter(is_shared).filter(is_plain).map(|&at| tokens[at].text.clone()).collect();
    for &at in own {
        if clashing.contains(&tokens[at].text) && !matches!(tokens.before(at, 1), "." | "::") {
            tokens[at].text = format!("{}_inner", tokens[at].name()).into();
        }
    }
}
