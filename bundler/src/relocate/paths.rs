//! Respelling the first segment of paths: `crate`, `$crate`, other crates' names, and the rooted paths of 2015.

use super::callers::Callers;
use super::Editor;
use crate::edition::Edition;
use crate::project::{PackageId, SOLUTION};
use crate::resolve::{Meaning, NodeId, Role, Space};
use crate::syntax::items::{is_invocation, ItemKind};
use crate::syntax::paths::{is_continuation, path_at};
use crate::syntax::{Kind, Row};

impl Editor<'_> {
    pub(super) fn respell_paths(&mut self) {
        let tokens = self.tokens;
        let (mut at, mut is_in_use) = (0, false);
        while at < tokens.len() {
            match tokens.text(at) {
                _ if tokens.is(at, Kind::Inert) => {}
                "use" => is_in_use = tokens.text(at + 1) != "<",
                ";" => is_in_use = false,
                // The paths in `a::{…}` go on from `a`.
                "{" if tokens.before(at, 1) == "::" && is_continuation(tokens, at) => at = tokens.after(at) - 1,
                "stringify" if is_invocation(tokens, at) => at = tokens.after(at + 2) - 1,
                "extern" if tokens.text(at + 1) == "crate" => {
                    self.respell_extern_crate(at);
                    at += 2;
                }
                _ if self.removed[at] || !tokens[at].is_name() || is_continuation(tokens, at) => {}
                _ if is_in_use && tokens.before(at, 1) == "as" => {}
                _ if is_invocation(tokens, at) && tokens.before(at, 1) != "::" => self.respell_invocation(at),
                _ => self.respell_path(at, is_in_use || tokens.before(at, 1) == "in" && tokens.before(at, 3) == "pub"),
            }
            at += 1;
        }
    }

    /// The path of a crate from anywhere.
    pub(super) fn crate_path(&self, package: PackageId) -> String {
        self.plan.modules.get(&package).map_or("crate".into(), |module| format!("crate::{module}"))
    }

    fn respell_path(&mut self, at: usize, is_import: bool) {
        let (index, tokens) = (self.index, self.tokens);
        let (name, global) = (tokens[at].name(), tokens.before(at, 1) == "::");
        match name {
            "$crate" if index.author(&tokens[at]) == SOLUTION && self.definition_around(at).is_some() => {}
            "$crate" => self.replace(at..at + 1, self.crate_path(index.author(&tokens[at]))),
            "crate" if tokens.before(at, 2) == "pub" && tokens.text(at + 1) == ")" => {}
            "crate" if self.package != SOLUTION && !self.means_callers_crate(at) => self.respell_crate(at),
            "crate" | "self" | "super" | "Self" => {}
            _ if !is_import && !global && tokens.text(at + 1) != "::" => self.respell_given_macro(at),
            _ => {
                let start = at - usize::from(global && !self.removed[at - 1]);
                if let Some(text) = self.new_first_segment(at, global, is_import) {
                    self.replace(start..at + 1, text);
                }
            }
        }
    }

    /// In an exported macro, `crate` is the crate that invokes it.
    fn means_callers_crate(&self, at: usize) -> bool {
        let has_next = |package| {
            let (root, next) = (self.index.roots[&package].scope, self.tokens.text(at + 2));
            self.index.find_in(root, next, Space::all(), root, None).nodes().any(|node| self.plan.kept.has(node))
        };
        match self.is_in_exported_macro(at).then(|| self.calling_crates(at)) {
            None | Some(Callers::Home) => false,
            Some(Callers::Both) if has_next(SOLUTION) && has_next(self.package) => {
                self.doubt(at);
                true
            }
            Some(_) => has_next(SOLUTION) || !has_next(self.package),
        }
    }

    /// The modules from the crate's root down to the token.
    pub(super) fn modules_around(&self, at: usize) -> Vec<NodeId> {
        let scopes = self.index.enclosing(self.index.sites[self.sheet.sites[at]].scope);
        let mut modules: Vec<NodeId> = scopes.filter_map(|scope| self.index.scopes[scope].node).collect();
        modules.pop();
        modules.reverse();
        modules
    }

    /// Takes the shorter of the absolute path and the relative one.
    fn respell_crate(&mut self, at: usize) {
        let (tokens, absolute) = (self.tokens, self.crate_path(self.package));
        let (around, path) = (self.modules_around(at), path_at(tokens, at));
        let is_shared = |&(&module, &segment): &(&NodeId, &usize)| {
            let module = &self.index.nodes[module];
            module.role == Role::Item && module.name == tokens[segment].name() && tokens.text(segment + 1) == "::"
        };
        let shared = around.iter().zip(&path.segments[1..]).take_while(is_shared).count();
        let relative =
            if around.len() == shared { "self".into() } else { vec!["super"; around.len() - shared].join("::") };
        let saved: usize = path.segments[1..=shared].iter().map(|&segment| 2 + tokens.text(segment).len()).sum();
        let end = path.segments[shared] + 1;
        let imports_itself = tokens.text(end + 1) == "{" && tokens.inside(end + 1).any(|at| tokens.text(at) == "self");
        if self.may_move(at) || tokens.text(end) != "::" || imports_itself || relative.len() >= absolute.len() + saved {
            self.replace(at..at + 1, absolute);
        } else {
            self.replace(at..end, relative);
        }
    }

    fn new_first_segment(&self, at: usize, global: bool, is_import: bool) -> Option<String> {
        let (index, token, site) = (self.index, &self.tokens[at], self.sheet.sites[at]);
        let (name, scope) = (token.name(), index.sites[site].scope);
        let is_old_bundle = index.program.project.edition == Edition::E2015;
        let import = Some(self.sheet.owners[at]).filter(|&it| matches!(index.nodes[it].role, Role::Import(_)));
        let space = if self.tokens.text(at + 1) == "::" { Space::TYPE } else { Space::all() };
        let in_exported_macro = self.is_in_exported_macro(at);
        let callers = index.extern_prelude(SOLUTION, name).filter(|_| in_exported_macro);
        let outside = index.extern_prelude(self.package, name).or(callers);
        if in_exported_macro && !global && outside.is_some() && self.is_hidden_for_callers(at, outside) {
            return None;
        } else if index.is_rooted(token, global || is_import) {
            let found = index.find_in(index.roots[&self.package].scope, name, space, scope, import);
            let is_local =
                outside.is_none() || found.meanings.iter().any(|&it| it.node().is_some() && Some(it) != outside);
            if is_local {
                let is_unchanged = self.package == SOLUTION && is_old_bundle;
                return (!is_unchanged).then(|| format!("{}::{}", self.crate_path(self.package), token.text));
            }
        } else if !global && (outside.is_some() || is_old_bundle && is_import) {
            let found = index.find_lexically(name, site, Space::TYPE, import);
            let is_foreign_alias =
                outside != Some(Meaning::Standard) && found.meanings.iter().all(|&it| Some(it) == outside);
            if outside.is_none() || !found.meanings.is_empty() && !is_foreign_alias {
                return (is_old_bundle && is_import).then(|| format!("self::{}", token.text));
            }
        }
        let real = match outside? {
            Meaning::Node(root) => return self.path_of_inlined(index.package_of(root), at, global),
            Meaning::Provided(package) => &index.program.package(package).crate_name,
            _ if self.package == SOLUTION || name == "core" && !is_old_bundle => name,
            _ => "std",
        };
        (real != name).then(|| format!("::{real}"))
    }

    /// Whether the token surely ends up in the root module of the bundle.
    pub(super) fn is_at_solution_root(&self, at: usize) -> bool {
        let has_modules =
            || self.index.scopes.iter().any(|it| it.package == SOLUTION && it.parent.is_some() && it.node.is_some());

        self.package == SOLUTION && self.modules_around(at).is_empty() && !(self.may_move(at) && has_modules())
    }

    fn path_of_inlined(&self, package: PackageId, at: usize, global: bool) -> Option<String> {
        let module = self.plan.modules.get(&package).filter(|&module| module == self.tokens[at].name());
        let is_inlined = package == SOLUTION || self.plan.modules.contains_key(&package);
        (is_inlined && !(module.is_some() && self.is_at_solution_root(at) && !global)).then(|| self.crate_path(package))
    }

    fn respell_extern_crate(&mut self, keyword: usize) {
        let (index, tokens, name) = (self.index, self.tokens, keyword + 2);
        let owner = self.sheet.owners[keyword];
        if self.removed[keyword] || !tokens.is(name, Kind::Word) {
            return;
        }
        let meaning = index.dependency(self.package, tokens[name].name());
        let alias = if tokens.text(name + 1) == "as" { String::new() } else { format!(" as {}", tokens.text(name)) };
        match meaning {
            Some(Meaning::Node(root)) => {
                let path = self.crate_path(index.package_of(root));
                let alias = if path.ends_with(&format!("::{}", tokens.text(name))) { "" } else { &alias };
                self.replace(keyword..name + 1, format!("use {path}{alias}"));
                if self.package == SOLUTION && index.nodes[owner].is(ItemKind::ExternCrate) {
                    let start = index.nodes[owner].item.visibility.start;
                    self.replaced.insert(start, format!("#[allow(unused_imports)] {}", self.current_text(start)));
                }
            }
            Some(Meaning::Provided(package)) if index.program.package(package).crate_name != tokens[name].name() => {
                self.replace(name..name + 1, format!("{}{alias}", index.program.package(package).crate_name));
            }
            _ => {}
        }
        // Only the root of a crate may import macros this way.
        if (self.package != SOLUTION || matches!(meaning, Some(Meaning::Node(_))))
            && let Some(meta) =
                index.attribute(owner, "macro_use").filter(|_| index.nodes[owner].is(ItemKind::ExternCrate))
        {
            self.remove(meta.start - 2..meta.end + 1);
        }
    }

    /// An import must go on binding its old name, although what it imports has a new one.
    pub(super) fn respell_imports(&mut self) {
        let index = self.index;
        for id in self.nodes() {
            let Role::Import(import) = index.nodes[id].role else { continue };
            let (leaf, name) = (&index.imports[import].leaf, &index.nodes[id].name);
            let is_use = index.nodes[id].item.kind == ItemKind::Use;
            let ([only], true) = (&leaf.path.segments[..], is_use && !self.removed[leaf.range.start]) else { continue };
            if let Some(definition) =
                self.exported_in_text(*only).filter(|_| !leaf.types_only && leaf.binding.is_some())
            {
                let (text, scope) = (self.tokens.text(*only), index.sites[index.nodes[id].site].scope);
                let is_macro = |node: NodeId| index.nodes[node].is(ItemKind::MacroRules);
                let finds = |scope| index.find_in(scope, text, Space::MACRO, scope, Some(id)).nodes().any(is_macro);
                if index.meanings_of(id).iter().all(|it| it.node().is_some_and(is_macro)) {
                    self.replace(*only..only + 1, self.exported_path(definition));
                } else if !index.lexical(scope).any(finds) {
                    // The name also means a function or a type, which stays where it is.
                    let both = format!("{{{text} as {name}, {} as {name}}}", self.exported_path(definition));
                    self.replace(leaf.range.clone(), both);
                    continue;
                }
            }
            let is_renamed = self.replaced.get(only).is_some_and(|text| !text.ends_with(&format!("::{name}")));
            if is_renamed && leaf.binding == Some(*only) {
                let last = leaf.range.end - 1;
                self.replaced.insert(last, format!("{} as {}", self.current_text(last), self.tokens.text(*only)));
            }
        }
    }
}
