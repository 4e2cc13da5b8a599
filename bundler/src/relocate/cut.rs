//! Tidying after the pruned nodes: the rest of a `use`, stubs, unused rules, repetitions left empty, docs given to macros.

use super::Editor;
use crate::project::SOLUTION;
use crate::resolve::{Meaning, NodeId, Role};
use crate::syntax::items::{find_outside_angles, outer_attribute, skip_generics, ItemKind};
use crate::syntax::macros::repetition_at;
use crate::syntax::Row;
use std::ops::Range;

impl Editor<'_> {
    pub(super) fn cut(&mut self) {
        for id in self.nodes() {
            let node = &self.index.nodes[id];
            if matches!(node.role, Role::Import(_)) && self.is_needless(id) {
                self.remove(node.range.clone());
            }
        }
        for id in self.nodes() {
            let node = &self.index.nodes[id];
            let is_import = node.is(ItemKind::Use) || node.is(ItemKind::ExternCrate);
            let is_cut = |&leaf: &NodeId| self.removed[self.index.nodes[leaf].range.start];
            if is_import && node.children.iter().all(is_cut) && !node.children.is_empty() {
                self.remove(node.range.clone());
            } else if node.is(ItemKind::Use) && node.children.iter().any(is_cut) {
                self.trim_tree(node.item.keyword + 1..node.item.range.end - 1);
            } else if node.is(ItemKind::MacroRules) {
                self.cut_rules(id);
                self.cut_empty_repetitions(node.range.clone());
            } else if let Some(body) = node.item.body.filter(|_| self.plan.kept.is_stub(id)) {
                self.stub(id, self.tokens.inside(body));
            }
        }
        if self.package != SOLUTION {
            self.cut_docs();
        }
    }

    /// Whether an import brings in only procedural macros, which are expanded by now, or a crate's own module.
    fn is_needless(&self, import: NodeId) -> bool {
        let (index, node) = (self.index, &self.index.nodes[import]);
        let meanings = index.meanings_of(import);
        let package = |meaning: &Meaning| meaning.node().map(|node| index.package_of(node));
        let is_procedural = |meaning| package(meaning).is_some_and(|it| index.program.package(it).is_proc_macro);
        let is_module =
            |(id, name): (_, &String)| *name == node.name && meanings == [Meaning::Node(index.roots[id].node)];
        !meanings.is_empty() && meanings.iter().all(is_procedural)
            || index.sites[node.site].scope == index.roots[&SOLUTION].scope && self.plan.modules.iter().any(is_module)
    }

    /// Removes the commas and braces that cut leaves leave behind. Tells whether anything is left of the tree.
    fn trim_tree(&mut self, range: Range<usize>) -> bool {
        let tokens = self.tokens;
        let Some(open) = tokens.trees(range.clone()).find(|&at| tokens.text(at) == "{") else {
            return !self.removed[range.start];
        };
        let mut left = tokens.split_commas(tokens.inside(open));
        left.retain(|part| {
            let stays = self.trim_tree(part.clone());
            if !stays {
                self.remove(part.start..part.end + usize::from(tokens.text(part.end) == ","));
            }
            stays
        });
        if let Some(last) = left.last().filter(|last| tokens.text(last.end) == ",") {
            self.removed[last.end] = true;
        }
        if self.package != SOLUTION && matches!(&left[..], [only] if tokens.text(only.start) != "self") {
            self.removed[open] = true;
            self.removed[range.end - 1] = true;
        }
        !left.is_empty()
    }

    fn cut_rules(&mut self, definition: NodeId) {
        for rule in
            self.index.rules(definition).into_iter().filter(|it| self.plan.kept.is_rule_cut(definition, it.matcher))
        {
            let end = self.tokens.after(rule.transcriber);
            self.remove(rule.matcher..end + usize::from(self.tokens.text(end) == ";"));
        }
    }

    fn stub(&mut self, function: NodeId, body: Range<usize>) {
        let index = self.index;
        for meta in ["inline", "cold", "track_caller"].into_iter().flat_map(|name| index.attributes(function, name)) {
            self.remove(meta.start - 2..meta.end + 1);
        }
        if !body.is_empty() {
            self.remove(body.clone());
            self.stubs.insert(body.start);
        }
        self.unname_parameters(function);
    }

    /// Nothing reads a stub's parameters, unless a macro is given its text.
    fn unname_parameters(&mut self, function: NodeId) {
        let (tokens, item) = (self.tokens, &self.index.nodes[function].item);
        let open = skip_generics(tokens, item.keyword + 2, item.range.end);
        if tokens.text(open) != "(" || self.given_to[open].is_some() {
            return;
        }
        let Range { mut start, end } = tokens.inside(open);
        while start < end {
            let name = start + usize::from(tokens.text(start) == "mut");
            if tokens[name].is_name() && tokens.text(name) != "self" && tokens.text(name + 1) == ":" {
                self.replace(start..name + 1, "_".into());
            }
            start = find_outside_angles(tokens, start..end, |text| text == ",").map_or(end, |comma| comma + 1);
        }
    }

    fn cut_empty_repetitions(&mut self, definition: Range<usize>) {
        for at in definition.rev() {
            let repetition = repetition_at(self.tokens, at).filter(|it| !it.body.is_empty());
            if let Some(repetition) = repetition.filter(|it| !self.removed[it.body.clone()].contains(&false)) {
                self.remove(at..repetition.end);
            }
        }
    }

    /// The docs that were left for a macro to read.
    fn cut_docs(&mut self) {
        let tokens = self.tokens;
        for at in 0..tokens.len() {
            let is_spare =
                self.given_to[at].is_none_or(|name| !self.plan.habits.reads_docs.contains(tokens[name].name()));
            if let Some(end) = outer_attribute(tokens, at).filter(|_| is_spare && tokens.text(at + 2) == "doc")
                && (self.definition_around(at).is_none()
                    || self.given_to[at].is_some() && !(at..end).any(|at| tokens.text(at) == "$"))
            {
                self.remove(at..end);
            }
        }
    }
}
