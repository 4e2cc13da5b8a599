//! Macros. `#[macro_export]` puts a macro at the root of the bundle, so each gets a name that no other has, and its
//! crate's module exports it under the old one.

use super::{Editor, Placed};
use crate::project::SOLUTION;
use crate::prune::Kept;
use crate::resolve::{Index, Meaning, NodeId, Space};
use crate::syntax::items::{is_invocation, ItemKind};
use crate::syntax::lex::fragment;
use crate::syntax::paths::path_at;
use crate::syntax::{spell, standard, Row, Token};
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};

type Names<'a> = FxHashSet<&'a str>;

/// The names of the macros that do certain things with their arguments, themselves or through others.
pub struct Habits<'a> {
    pub quotes: Names<'a>,
    pub reads_docs: Names<'a>,
    invokes_argument: Names<'a>,
    /// These are in scope in the inlined code too, since it comes later in the file.
    pub of_solution: Names<'a>,
}

impl<'a> Habits<'a> {
    pub fn of(index: &'a Index, kept: &Kept) -> Habits<'a> {
        let is_macro = |&id: &NodeId| kept.has(id) && index.nodes[id].is(ItemKind::MacroRules);
        let macros: Vec<NodeId> = (0..index.nodes.len()).filter(is_macro).collect();
        let name = |id: NodeId| index.nodes[id].name.as_str();
        let spread = |mut names: Names<'a>, has_habit: &dyn Fn(&[Token], usize) -> bool| loop {
            let is_new = |&&id: &&NodeId| {
                let tokens = index.tokens(id);
                let shows =
                    |at| has_habit(tokens, at) || is_invocation(tokens, at) && names.contains(tokens[at].name());
                !names.contains(name(id)) && index.nodes[id].range.clone().any(shows)
            };
            let new: Vec<&str> = macros.iter().filter(is_new).map(|&id| name(id)).collect();
            if new.is_empty() {
                return names;
            }
            names.extend(new);
        };
        let matches_docs = |&&id: &&NodeId| {
            let tokens = index.tokens(id);
            index.rules(id).iter().flat_map(|rule| tokens.inside(rule.matcher)).any(|at| needs_doc(tokens, at))
        };
        Habits {
            quotes: spread(Names::from_iter(["stringify"]), &|_, _| false),
            reads_docs: spread(macros.iter().filter(matches_docs).map(|&id| name(id)).collect(), &|_, _| false),
            invokes_argument: spread(Names::default(), &|tokens, at| {
                tokens.text(at) == "$" && is_invocation(tokens, at + 1)
            }),
            of_solution: macros.iter().filter(|&&id| index.package_of(id) == SOLUTION).map(|&id| name(id)).collect(),
        }
    }
}

/// Whether a matcher wants an attribute at `at` that may be a doc comment, other than in a plain `$(#[$m:meta])*`.
fn needs_doc(tokens: &[Token], at: usize) -> bool {
    let end = tokens.after(at + 1);
    let is_optional = tokens.before(at, 2) == "$" && tokens.text(end) == ")" && tokens.text(end + 1) == "*";
    tokens.text(at) == "#"
        && tokens.text(at + 1) == "["
        && (tokens.text(at + 2) == "doc" || tokens.text(at + 2) == "$" && !is_optional)
}

impl Editor<'_> {
    fn exported_name(&self, definition: NodeId) -> String {
        let module = self.plan.modules.get(&self.index.package_of(definition)).map_or("", String::as_str);
        format!("{module}__{}", self.index.nodes[definition].name)
    }

    /// The path of a renamed macro from anywhere.
    pub(super) fn exported_path(&self, definition: NodeId) -> String {
        format!("crate::{}", self.exported_name(definition))
    }

    pub(super) fn is_renamed(&self, definition: NodeId) -> bool {
        self.index.is_exported_macro(definition) && self.index.package_of(definition) != SOLUTION
    }

    /// The renamed macro that the word at `at` means by the order of the text.
    pub(super) fn exported_in_text(&self, at: usize) -> Option<NodeId> {
        let in_text = self.index.textual(self.tokens[at].name(), self.sheet.sites[at]);
        in_text.first().copied().filter(|&it| self.is_renamed(it))
    }

    pub(super) fn respell_invocation(&mut self, at: usize) {
        let Some(path) = self.new_macro_path(at) else { return };
        let (index, name, text) = (self.index, self.tokens[at].name(), self.tokens.text(at));
        let found = index.resolve(self.sheet_id, &path_at(self.tokens, at), self.sheet.sites[at], Space::MACRO);
        let is_importable =
            self.is_at_solution_root(at) && !self.plan.habits.of_solution.contains(name) && !standard::is_macro(name);
        match found.meanings.first().and_then(Meaning::node).filter(|&it| is_importable && self.is_renamed(it)) {
            // An import after the solution leaves its text alone.
            Some(it) => drop(self.late_imports.insert(format!("\nuse {} as {text};", self.exported_path(it)))),
            None => self.replace(at..at + 1, path),
        }
    }

    /// `apply!(total)` hands a macro to another by its name.
    pub(super) fn respell_given_macro(&mut self, at: usize) {
        let is_invoked =
            self.given_to[at].is_some_and(|name| self.plan.habits.invokes_argument.contains(self.tokens[name].name()));
        if let Some(definition) = is_invoked.then(|| self.exported_in_text(at)).flatten() {
            self.replace(at..at + 1, self.exported_name(definition));
        }
    }

    /// A library that hands on the name of a standard macro must not get the solution's macro of that name.
    pub(super) fn restore_standard_macros(&self, placed: &mut Vec<Placed>) {
        let (habits, tokens) = (&self.plan.habits, self.tokens);
        let is_handed_on = |&at: &usize| {
            self.given_to[at].is_some_and(|it| habits.invokes_argument.contains(tokens[it].name()))
                && habits.of_solution.contains(tokens[at].name())
                && standard::is_macro(tokens[at].name())
                && !is_invocation(tokens, at)
        };
        let names: BTreeSet<&str> = (0..tokens.len()).filter(is_handed_on).map(|at| tokens[at].name()).collect();
        let root = self.index.roots[&self.package].node;
        let Some(first) = placed.iter().position(|it| it.owner != root) else { return };
        let origin = placed[first].token.origin;
        let forward = |name| format!("\nmacro_rules! {name} {{ ($($t:tt)*) => {{ ::std::{name}! {{ $($t)* }} }}; }}");
        let code = names.into_iter().flat_map(|name| fragment(&forward(name), origin));
        placed.splice(first..first, code.map(|token| Placed { token, owner: root, at: None, is_quoted: false }));
    }

    pub(super) fn rename_exported_macros(&mut self) {
        for id in self.nodes().filter(|&id| self.index.is_exported_macro(id)) {
            if let Some((name, meta)) = self.index.nodes[id].item.name.zip(self.index.attribute(id, "macro_export")) {
                self.replace(name..name + 1, self.exported_name(id));
                self.remove(meta.start + 1..meta.end);
            }
        }
    }

    /// The imports that give the exported macros their old names back.
    pub(super) fn macro_exports(&self) -> Vec<Placed> {
        let index = self.index;
        let mut by_name: BTreeMap<&str, Vec<NodeId>> = BTreeMap::new();
        for id in self.nodes().filter(|&id| index.is_exported_macro(id)) {
            by_name.entry(&index.nodes[id].name).or_default().push(id);
        }
        let export = |definitions: &Vec<NodeId>| {
            let (owner, name) =
                (definitions[0], &self.tokens[index.nodes[definitions[0]].item.name.unwrap_or_default()]);
            let conditions: Option<Vec<String>> = definitions.iter().map(|&it| self.condition(it)).collect();
            let cfg = conditions.map(|each| format!("#[cfg(any({}))] ", each.join(", "))).unwrap_or_default();
            let code = format!("\n{cfg}pub use {} as {};", self.exported_path(owner), name.text);
            fragment(&code, name.origin).into_iter().map(move |token| Placed {
                token,
                owner,
                at: None,
                is_quoted: false,
            })
        };
        by_name.values().flat_map(export).collect()
    }

    /// The predicate under which a node exists, unless it always does.
    fn condition(&self, node: NodeId) -> Option<String> {
        let cfgs = self.index.ancestors(node).flat_map(|node| self.index.attributes(node, "cfg"));
        let predicates: Vec<String> =
            cfgs.map(|meta| spell(&self.tokens[self.tokens.inside(meta.start + 1)])).collect();
        (!predicates.is_empty()).then(|| format!("all({})", predicates.join(", ")))
    }
}
