//! Macros of another edition, whose meaning depends on what they are given and so cannot be respelled.

use crate::diagnostic::Diagnostic;
use crate::edition::Edition;
use crate::prune::Kept;
use crate::resolve::{Index, NodeId};
use crate::syntax::items::{is_invocation, ItemKind};
use crate::syntax::{Row, Token};

pub fn macros(index: &Index, kept: &Kept) -> Vec<Diagnostic> {
    let (bundle, mut warnings) = (index.program.project.edition, Vec::new());
    for id in (0..index.nodes.len()).filter(|&id| kept.has(id) && index.nodes[id].is(ItemKind::MacroRules)) {
        let (package, text) = (index.program.package(index.package_of(id)), index.text(id));
        let own = if package.hints.editions.contains(&bundle) { bundle } else { package.edition };
        let place = |words: &[&str]| Some(text[find(text, words)? + words.len() - 1].origin);
        if bundle < Edition::E2021 && own >= Edition::E2021 && is_given_bar(index, kept, id) {
            let message = format!("as edition {bundle} this pattern takes no `|`, and the macro is given one");
            warnings.extend(place(&[":", "pat"]).map(|origin| Diagnostic::new(message).at(origin)));
        }
        // The lints have seen a macro that is not exported with all its callers, and the check sees a newer one.
        let what = match () {
            _ if package.is_fetched || !index.is_exported_macro(id) || own >= bundle => continue,
            _ if own < Edition::E2021 && bundle >= Edition::E2021 => "an array",
            _ if bundle >= Edition::E2024 && has_boxed_slice(index, kept) => "a boxed slice",
            _ => continue,
        };
        let message = format!("given {what}, this borrows it in edition {own}, but takes it by value in {bundle}");
        let warning =
            Diagnostic::new(message).help("write `.iter()` or `IntoIterator::into_iter(…)`, whichever is meant");
        warnings.extend(place(&[".", "into_iter"]).map(|origin| warning.at(origin)));
    }
    warnings
}

fn find(tokens: &[Token], words: &[&str]) -> Option<usize> {
    tokens.windows(words.len()).position(|window| window.iter().zip(words).all(|(token, word)| token.text == *word))
}

/// Whether kept code has something for which `holds` is true at its first token.
fn is_anywhere(index: &Index, kept: &Kept, holds: impl Fn(&[Token], usize) -> bool) -> bool {
    kept.crates(index)
        .map(|(_, root)| &index.sheets[index.nodes[root].sheet])
        .any(|sheet| (0..sheet.tokens.len()).any(|at| holds(&sheet.tokens, at) && kept.has(sheet.owners[at])))
}

fn is_given_bar(index: &Index, kept: &Kept, definition: NodeId) -> bool {
    find(index.text(definition), &[":", "pat"]).is_some()
        && is_anywhere(index, kept, |tokens, at| {
            tokens[at].name() == index.nodes[definition].name
                && is_invocation(tokens, at)
                && tokens.trees(tokens.inside(at + 2)).any(|at| tokens.text(at) == "|")
        })
}

fn has_boxed_slice(index: &Index, kept: &Kept) -> bool {
    is_anywhere(index, kept, |tokens, at| {
        tokens.text(at) == "into_boxed_slice" || tokens.text(at) == "Box" && tokens.text(at + 2) == "["
    })
}
