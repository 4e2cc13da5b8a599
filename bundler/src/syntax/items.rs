//! The outline of an item: its attributes, visibility, kind, name and extent. Works inside macros too.

use super::{Kind, Row, Token};
use std::ops::Range;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ItemKind {
    /// The root of a crate, which has no outline of its own.
    #[default]
    Crate,
    Fn,
    /// A struct or a union.
    Struct,
    Enum,
    Trait,
    Impl,
    Alias,
    /// A constant or a static.
    Const,
    Mod,
    Use,
    ExternCrate,
    ExternBlock,
    MacroRules,
    Invocation,
}

#[derive(Clone, Debug, Default)]
pub struct Item {
    pub kind: ItemKind,
    /// All of it, from its first attribute.
    pub range: Range<usize>,
    pub visibility: Range<usize>,
    /// `fn`, `impl` and so on; the start of an invocation's path.
    pub keyword: usize,
    pub name: Option<usize>,
    /// The opening delimiter of the body, or of an invocation's arguments.
    pub body: Option<usize>,
}

impl Item {
    /// The contents of each outer attribute.
    pub fn attributes<'a>(&self, tokens: &'a [Token]) -> impl Iterator<Item = Range<usize>> + use<'a> {
        let brackets = tokens.trees(self.range.start..self.visibility.start).filter(|&at| tokens.text(at) == "[");
        brackets.map(|open| tokens.inside(open))
    }

    /// The contents of the attribute `name`, bare or inside `unsafe(…)`.
    pub fn attribute(&self, tokens: &[Token], name: &str) -> Option<Range<usize>> {
        let unwrap = |meta: Range<usize>| match tokens.text(meta.start) {
            "unsafe" if meta.len() > 2 => tokens.inside(meta.start + 1),
            _ => meta,
        };
        self.attributes(tokens).map(unwrap).find(|meta| tokens.text(meta.start) == name)
    }
}

/// The end of the outer attribute or doc comment at `at`.
pub fn outer_attribute(tokens: &[Token], at: usize) -> Option<usize> {
    match tokens.get(at)? {
        doc if doc.kind == Kind::Doc && !doc.text[2..].starts_with('!') => Some(at + 1),
        hash if hash.text == "#" && tokens.text(at + 1) == "[" => Some(tokens.after(at + 1)),
        _ => None,
    }
}

/// The end of the inner attribute or doc comment at `at`.
pub fn inner_attribute(tokens: &[Token], at: usize) -> Option<usize> {
    match tokens.get(at)? {
        doc if doc.kind == Kind::Doc && doc.text[2..].starts_with('!') => Some(at + 1),
        hash if hash.text == "#" && tokens.text(at + 1) == "!" && tokens.text(at + 2) == "[" => {
            Some(tokens.after(at + 2))
        }
        _ => None,
    }
}

/// The position after the outer attributes at `at`, a macro's `$(#[…])*` among them.
pub fn skip_attributes(tokens: &[Token], mut at: usize) -> usize {
    loop {
        let repeats = tokens.text(at) == "$" && tokens.text(at + 1) == "(";
        if let Some(end) = outer_attribute(tokens, at) {
            at = end;
        } else if repeats && outer_attribute(tokens, at + 2) == Some(tokens.after(at + 1) - 1) {
            at = tokens.after(at + 1) + 1;
        } else {
            return at;
        }
    }
}

pub fn skip_visibility(tokens: &[Token], at: usize) -> usize {
    if tokens.text(at) != "pub" {
        return at;
    }
    let keyword_alone = matches!(tokens.text(at + 2), "crate" | "self" | "super") && tokens.text(at + 3) == ")";
    if tokens.text(at + 1) == "(" && (keyword_alone || tokens.text(at + 2) == "in") {
        tokens.after(at + 1)
    } else {
        at + 1
    }
}

/// How a token changes the depth of angle brackets, where only types can stand.
pub fn angle_step(text: &str) -> i32 {
    match text {
        "<" | "<-" => 1,
        "<<" => 2,
        ">" | ">=" => -1,
        ">>" | ">>=" => -2,
        _ => 0,
    }
}

/// The first position in `range`, outside angle brackets, whose text satisfies `stop`.
pub fn find_outside_angles(tokens: &[Token], range: Range<usize>, stop: impl Fn(&str) -> bool) -> Option<usize> {
    let mut depth = 0;
    tokens.trees(range).find(|&at| {
        let found = depth <= 0 && stop(tokens.text(at));
        depth += angle_step(tokens.text(at));
        found
    })
}

/// The position after the `<…>` at `at`, or `at` if there is none.
pub fn skip_generics(tokens: &[Token], at: usize, end: usize) -> usize {
    if angle_step(tokens.text(at)) <= 0 {
        return at;
    }
    let mut depth = 0;
    let close = tokens.trees(at..end).find(|&at| {
        depth += angle_step(tokens.text(at));
        depth <= 0
    });
    close.map_or(end, |close| close + 1)
}

/// The item that starts at `start` and ends by `end`, if one does.
pub fn item_at(tokens: &[Token], start: usize, end: usize) -> Option<Item> {
    let after_attributes = skip_attributes(tokens, start);
    let visibility = after_attributes..skip_visibility(tokens, after_attributes);
    let keyword = skip_qualifiers(tokens, visibility.end);
    if keyword >= end {
        return None;
    }
    let named = tokens.is(keyword + 1, Kind::Word) || tokens.text(keyword + 1) == "$";
    let (kind, name) = match (tokens.text(keyword), tokens.text(keyword + 1)) {
        ("fn", _) if named => (ItemKind::Fn, Some(keyword + 1)),
        ("struct" | "union", next) if named && !matches!(next, "as" | "in") => (ItemKind::Struct, Some(keyword + 1)),
        ("enum", _) => (ItemKind::Enum, Some(keyword + 1)),
        ("trait", _) => (ItemKind::Trait, Some(keyword + 1)),
        ("type", _) => (ItemKind::Alias, Some(keyword + 1)),
        ("mod", _) => (ItemKind::Mod, Some(keyword + 1)),
        ("static", "mut" | "ref") => (ItemKind::Const, Some(keyword + 2)),
        ("const" | "static", _) if named => (ItemKind::Const, Some(keyword + 1)),
        ("impl", _) => (ItemKind::Impl, None),
        ("use", _) => (ItemKind::Use, None),
        ("extern", "crate") => (ItemKind::ExternCrate, Some(keyword + 2)),
        ("extern", _) => (ItemKind::ExternBlock, None),
        ("macro_rules", "!") if !tokens.is(keyword + 2, Kind::Open) => (ItemKind::MacroRules, Some(keyword + 2)),
        _ => (ItemKind::Invocation, Some(invoked_name(tokens, keyword)?)),
    };
    let rest = keyword..end;
    let last = match kind {
        ItemKind::Alias | ItemKind::Const | ItemKind::Use | ItemKind::ExternCrate => {
            tokens.trees(rest).find(|&at| tokens.text(at) == ";")?
        }
        ItemKind::MacroRules | ItemKind::Invocation => tokens.trees(rest).find(|&at| tokens.is(at, Kind::Open))?,
        _ => body_or_semicolon(tokens, rest)?,
    };
    let body = tokens.is(last, Kind::Open).then_some(last);
    let semicolon = body.is_some() && tokens.text(last) != "{" && tokens.text(tokens.after(last)) == ";";
    Some(Item { kind, range: start..tokens.after(last) + usize::from(semicolon), visibility, keyword, name, body })
}

fn body_or_semicolon(tokens: &[Token], mut range: Range<usize>) -> Option<usize> {
    loop {
        let at = find_outside_angles(tokens, range.clone(), |text| matches!(text, "{" | ";"))?;
        let is_type_macro = tokens.text(at) == "{" && tokens.before(at, 1) == "!" && tokens.is(at - 2, Kind::Word);
        if !is_type_macro {
            return Some(at);
        }
        range.start = tokens.after(at);
    }
}

fn skip_qualifiers(tokens: &[Token], mut at: usize) -> usize {
    loop {
        let abi = usize::from(tokens.is(at + 1, Kind::Literal));
        at += match (tokens.text(at), tokens.text(at + 1)) {
            ("const" | "async" | "default", "fn" | "unsafe" | "async" | "extern") => 1,
            ("unsafe" | "safe", "fn" | "impl" | "trait" | "extern" | "static") => 1,
            ("extern", _) if tokens.text(at + 1 + abi) == "fn" => 1 + abi,
            _ => return at,
        };
    }
}

/// The last segment of `path::to::name!(…)` at `at`.
fn invoked_name(tokens: &[Token], mut at: usize) -> Option<usize> {
    at += usize::from(tokens.text(at) == "::");
    while tokens.is(at, Kind::Word) && tokens.text(at + 1) == "::" {
        at += 2;
    }
    is_invocation(tokens, at).then_some(at)
}

/// Whether `name!(…)` stands at `at`.
pub fn is_invocation(tokens: &[Token], at: usize) -> bool {
    tokens.text(at + 1) == "!" && tokens.is(at + 2, Kind::Open) && tokens[at].is_name()
}

/// The parts of `impl<generics> trait for subject`.
/// The end of the arguments, if the macro or method at `at` shows them only on standard error.
pub fn complaint_end(tokens: &[Token], at: usize) -> Option<usize> {
    match tokens.text(at) {
        "expect" if tokens.text(at + 1) == "(" => Some(tokens.after(at + 1)),
        "panic" | "unreachable" | "unimplemented" | "todo" | "eprint" | "eprintln" | "dbg" | "compile_error"
        | "assert" | "assert_eq" | "assert_ne" | "debug_assert" | "debug_assert_eq" | "debug_assert_ne" => {
            is_invocation(tokens, at).then(|| tokens.after(at + 2))
        }
        _ => None,
    }
}

pub struct ImplHeader {
    pub of_trait: Option<Range<usize>>,
    pub subject: Range<usize>,
}

pub fn impl_header(tokens: &[Token], item: &Item) -> ImplHeader {
    let body = item.body.unwrap_or(item.range.end);
    let generics = item.keyword + 1..skip_generics(tokens, item.keyword + 1, body);
    let end = find_outside_angles(tokens, generics.end..body, |text| text == "where").unwrap_or(body);
    match find_outside_angles(tokens, generics.end..end, |text| text == "for") {
        Some(at) => ImplHeader { of_trait: Some(generics.end..at), subject: at + 1..end },
        None => ImplHeader { of_trait: None, subject: generics.end..end },
    }
}

/// The names of the type and const parameters that `item` declares.
pub fn generic_parameters<'a>(tokens: &'a [Token], item: &Item) -> Vec<&'a str> {
    let start = item.name.unwrap_or(item.keyword) + 1;
    let mut depth = 0;
    let declared = tokens.trees(start..skip_generics(tokens, start, item.range.end)).filter(|&at| {
        depth += angle_step(tokens.text(at));
        depth == 1 && tokens[at].is_name() && matches!(tokens.before(at, 1), "<" | "," | "const")
    });
    declared.map(|at| tokens[at].name()).collect()
}

/// Whether the function `item` takes `self`.
pub fn has_receiver(tokens: &[Token], item: &Item) -> bool {
    let open = skip_generics(tokens, item.keyword + 2, item.range.end);
    let first = || tokens.inside(open).map(|at| tokens.text(at)).take_while(|text| !matches!(*text, ":" | ","));
    tokens.text(open) == "(" && first().any(|text| text == "self")
}

/// The predicate of the `#[cfg(…)]` or `cfg!(…)` whose name stands at `at`.
pub fn cfg_predicate(tokens: &[Token], at: usize) -> Option<Range<usize>> {
    // A macro may be given `cfg(…)` to make an attribute of.
    let is_meta = || tokens.text(at + 1) == "(" && !matches!(tokens.before(at, 1), "." | "::" | "fn");
    let is_cfg = tokens.text(at) == "cfg" && (is_meta() || is_invocation(tokens, at));
    is_cfg.then(|| tokens.inside(at + 1 + usize::from(tokens.text(at + 1) == "!")))
}
