//! The differences between editions that the tokens alone show. These are mended in macros and under any `cfg` too.

use super::{Edition, Move};
use crate::project::Package;
use crate::syntax::elements::expression_end;
use crate::syntax::items::{inner_attribute, is_invocation};
use crate::syntax::lex::fragment;
use crate::syntax::paths::is_continuation;
use crate::syntax::{link, spell, Kind, Row, Token};

/// What each edition added to the prelude: the module, the trait, and its method.
const PRELUDE: [(Edition, &str, &str, &str); 5] = [
    (Edition::E2021, "convert", "TryFrom", "try_from"),
    (Edition::E2021, "convert", "TryInto", "try_into"),
    (Edition::E2021, "iter", "FromIterator", "from_iter"),
    (Edition::E2024, "future", "Future", "poll"),
    (Edition::E2024, "future", "IntoFuture", "into_future"),
];

/// What a library that goes back an edition gets at its root. Pruning takes away what is not used.
const HELPERS: &str = "

pub trait Captures<T: ?Sized> {}
impl<T: ?Sized, U: ?Sized> Captures<T> for U {}

pub trait IntoIterByValue: IntoIterator + Sized {
    fn into_iter_by_value(self) -> Self::IntoIter { IntoIterator::into_iter(self) }
}
impl<T: IntoIterator> IntoIterByValue for T {}";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileRole {
    Root,
    Module,
    Included,
}

pub fn adapt(tokens: &mut Vec<Token>, package: &Package, edition: Edition, role: FileRole) {
    let (Some(way), Some(first)) = (Move::of(package, edition), tokens.first()) else { return };
    let (origin, mut adapter) = (first.origin, Adapter { tokens, way, iterates_by_value: false, definition_end: 0 });
    adapter.iterates_by_value = role != FileRole::Included && adapter.may_iterate_by_value();
    let imports = adapter.imports();
    let module_start = |at| std::iter::successors(Some(at), |&at| inner_attribute(tokens, at)).last();
    let mut imports_at = module_start(0).filter(|_| role != FileRole::Included);
    let (mut out, mut at) = (Vec::with_capacity(tokens.len()), 0);
    while at < tokens.len() {
        if imports_at == Some(at) {
            out.extend(fragment(&imports, tokens[at].origin));
        }
        if tokens.text(at) == "macro_rules" {
            adapter.definition_end = adapter.definition_end.max(tokens.after(at + 3));
        } else if tokens.text(at) == "{" && tokens.before(at, 2) == "mod" {
            imports_at = module_start(at + 1);
        }
        let first = out.len();
        match adapter.rewrite(at) {
            Some((code, end)) => {
                out.extend(fragment(&code, tokens[at].origin));
                out[first].gap = tokens[at].gap.clone();
                at = end;
            }
            None => {
                out.push(tokens[at].clone());
                at += 1;
            }
        }
    }
    if role == FileRole::Root && way.to < way.from {
        out.extend(fragment(&HELPERS.replace("pub ", "pub(crate) "), origin));
    }
    link(&mut out);
    super::conditions::respell(&mut out, way);
    *tokens = out;
}

struct Adapter<'a> {
    tokens: &'a [Token],
    way: Move,
    /// Whether `.into_iter()` is respelled so that it takes an array or a boxed slice by value.
    iterates_by_value: bool,
    definition_end: usize,
}

impl Adapter<'_> {
    fn has(&self, words: &[&str]) -> bool {
        self.tokens.windows(words.len()).any(|window| window.iter().zip(words).all(|(token, word)| token.text == *word))
    }

    fn may_iterate_by_value(&self) -> bool {
        let has_boxed_slice = || self.has(&["Box", "<", "["]) || self.has(&["into_boxed_slice"]);
        (self.way.leaves(Edition::E2021) || self.way.leaves(Edition::E2024) && has_boxed_slice())
            && self.has(&[".", "into_iter"])
            && !self.has(&["pub", "fn", "into_iter"])
    }

    /// What each module of the file needs in scope.
    fn imports(&self) -> String {
        let lost = PRELUDE.iter().filter(|(edition, _, _, method)| self.way.leaves(*edition) && self.has(&[method]));
        let traits = lost.map(|(_, module, name, _)| format!("\nuse ::std::{module}::{name} as _;"));
        traits.chain(self.iterates_by_value.then(|| "\nuse crate::IntoIterByValue as _;".into())).collect()
    }

    /// The code that replaces the tokens from `at` up to the position given.
    fn rewrite(&self, at: usize) -> Option<(String, usize)> {
        let (tokens, way) = (self.tokens, self.way);
        let (text, before, next) = (tokens.text(at), tokens.before(at, 1), tokens.text(at + 1));
        let single = |code: String| Some((code, at + 1));
        match text {
            "async" | "await" | "try" if way.enters(Edition::E2018) => single(format!("r#{text}")),
            "dyn" if way.enters(Edition::E2018) && !self.is_dyn_keyword(at) => single("r#dyn".into()),
            "gen" if way.enters(Edition::E2024) => single("r#gen".into()),
            "'gen" if way.enters(Edition::E2024) => single("'gen_".into()),
            "extern" if way.enters(Edition::E2024) && before != "unsafe" => {
                let abi = usize::from(tokens.is(at + 1, Kind::Literal));
                single("unsafe extern".into()).filter(|_| tokens.text(at + 1 + abi) == "{")
            }
            "no_mangle" | "export_name" | "link_section" if way.enters(Edition::E2024) && before == "[" => {
                let end = tokens.after(at - 1) - 1;
                Some((format!("unsafe({})", spell(&tokens[at..end])), end)).filter(|_| tokens.before(at, 2) == "#")
            }
            "into_iter" if self.iterates_by_value && before == "." && next == "(" && at >= self.definition_end => {
                single("into_iter_by_value".into())
            }
            "..." if way.enters(Edition::E2021) && tokens.is(at.wrapping_sub(1), Kind::Literal) => {
                single("..=".into()).filter(|_| tokens.is(at + 1, Kind::Literal) || next == "-")
            }
            "pat" if way.enters(Edition::E2021) && before == ":" && tokens.before(at, 3) == "$" => {
                single("pat_param".into())
            }
            _ if tokens.is(at, Kind::Literal) && text.contains(['{', '}']) && self.is_lone_panic_message(at) => {
                match () {
                    _ if way.enters(Edition::E2021) => single(format!("\"{{}}\", {text}")),
                    _ => single(format!("\"{{}}\", format_args!({text})")).filter(|_| way.leaves(Edition::E2021)),
                }
            }
            _ => {
                let (_, module, ..) =
                    PRELUDE.iter().find(|(edition, _, name, _)| way.leaves(*edition) && *name == text)?;
                let is_declared = ["::", "trait", "struct", "enum", "type"].iter().any(|word| self.has(&[word, text]));
                let is_listed = self.has(&[text, ","]) || self.has(&[text, "}"]);
                let is_own = is_continuation(tokens, at) || is_declared || is_listed;
                single(format!("::std::{module}::{text}")).filter(|_| !is_own)
            }
        }
    }

    /// In 2015 `dyn` is a keyword only before a bound, and may else be a name.
    fn is_dyn_keyword(&self, at: usize) -> bool {
        let tokens = self.tokens;
        let starts_bound = |at: usize| {
            tokens.get(at).is_some_and(|token| token.is_name() || token.kind == Kind::Lifetime)
                || matches!(tokens.text(at), "for" | "?" | "$")
        };
        let may_be_call = || is_continuation(tokens, at) || self.has(&["fn", "dyn"]) || self.has(&["let", "dyn"]);
        starts_bound(at + 1) || tokens.text(at + 1) == "(" && !may_be_call()
    }

    /// Before 2021, a message with no arguments is not a format string.
    fn is_lone_panic_message(&self, at: usize) -> bool {
        let tokens = self.tokens;
        let close = at + 1 + usize::from(tokens.text(at + 1) == ",");
        let open = (3..=at)
            .rev()
            .map(|after| after - 1)
            .find(|&open| tokens.after(open) > at)
            .filter(|_| tokens.is(close, Kind::Close));
        open.filter(|&open| is_invocation(tokens, open - 2)).is_some_and(|open| match tokens.text(open - 2) {
            "panic" | "unreachable" => open + 1 == at,
            "assert" | "debug_assert" => expression_end(tokens, open + 1, close) + 1 == at,
            _ => false,
        })
    }
}
