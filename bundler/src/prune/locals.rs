//! A variable hides a function of its name, as `let gcd = …` does. Where that is not certain, the function counts as named.

use crate::resolve::{Found, Index, NodeId};
use crate::syntax::elements::{block_after_head, expression_end};
use crate::syntax::items::{skip_generics, ItemKind};
use crate::syntax::{Row, Token};
use std::ops::Range;

/// Whether `name`, used at `at` in the function `user`, is a variable rather than the functions that were `found`.
pub fn is_variable(index: &Index, user: NodeId, at: usize, name: &str, found: &Found) -> bool {
    let (node, tokens) = (&index.nodes[user], index.tokens(user));
    let sheet = &index.sheets[node.sheet];
    // A pattern can name a constant or a struct, but never a function.
    let are_functions = found.meanings.iter().all(|it| it.node().is_some_and(|it| index.nodes[it].is(ItemKind::Fn)));
    // In an expansion hygiene decides, and an item of a block may hide the variable in turn.
    let is_plain = sheet.depth == 0 && index.scopes[index.sites[sheet.sites[at]].scope].node.is_some();
    let may_be = node.is(ItemKind::Fn) && are_functions && is_plain && !found.meanings.is_empty();
    let Some(body) = node.item.body.filter(|_| may_be) else { return false };
    let parameters = tokens.inside(skip_generics(tokens, node.item.keyword + 2, body));
    let is_parameter = |it: usize| {
        tokens[it].name() == name
            && tokens.text(it + 1) == ":"
            && matches!(tokens.before(it, 1 + usize::from(tokens.before(it, 1) == "mut")), "(" | ",")
    };
    tokens.inside(body).contains(&at)
        && (tokens.trees(parameters).any(is_parameter) || is_bound_in(tokens, body, at, name))
}

/// Whether a `let`, a `for` or a closure in the group at `open`, or in a group inside it, has bound `name` by `at`.
fn is_bound_in(tokens: &[Token], open: usize, at: usize, name: &str) -> bool {
    let end = tokens.inside(open).end;
    let first = |from: usize, stops: &[&str]| tokens.trees(from..end).find(|&it| stops.contains(&tokens.text(it)));
    let binding = |keyword: usize| -> Option<(Range<usize>, Range<usize>)> {
        let block = |head| block_after_head(tokens, head, end).map(|open| tokens.inside(open));
        let (stops, scope): (&[&str], _) = match (tokens.before(keyword, 1), tokens.text(keyword)) {
            // After an attribute, a statement may be turned off.
            ("{" | "}" | ";", "let") => (&[":", "=", ";"], first(keyword, &[";"])?..end),
            ("{" | "}" | ";", "for") => (&["in"], block(keyword)?),
            ("if" | "while", "let") => (&["="], block(keyword - 1)?),
            ("(" | "," | "=" | "move", "|") => {
                let body = first(keyword + 1, &["|"])? + 1;
                (&["|"], body..expression_end(tokens, body, end))
            }
            _ => return None,
        };
        Some((keyword + 1..first(keyword + 1, stops)?, scope))
    };
    let binds = |it: usize| {
        tokens[it].name() == name
            && !matches!(tokens.text(it + 1), ":" | "::" | "(" | "{" | "!")
            && tokens.before(it, 1) != "::"
    };
    let so_far = || tokens.trees(open + 1..at);
    let is_bound = so_far().filter_map(binding).any(|(pattern, scope)| {
        let has_macro = pattern.clone().any(|it| tokens.text(it) == "!");
        (pattern.contains(&at) || scope.contains(&at)) && !has_macro && pattern.into_iter().any(binds)
    });
    is_bound || so_far().last().is_some_and(|inner| tokens.after(inner) > at && is_bound_in(tokens, inner, at, name))
}
