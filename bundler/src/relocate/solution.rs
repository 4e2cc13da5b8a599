//! The solution's own file, every line of which stays where it is.

use super::{Editor, Placed};
use crate::project::SOLUTION;
use crate::resolve::NodeId;
use crate::syntax::items::{inner_attribute, is_invocation, ItemKind};
use crate::syntax::lex::fragment;
use crate::syntax::{Kind, Row, Token};
use proc_macro2::Literal;

impl Editor<'_> {
    /// The solution, and the modules that were moved out of it.
    pub(super) fn split_solution(mut self) -> (Vec<Placed>, Vec<Placed>) {
        self.relax_forbids();
        let (owner, origin) = (self.index.roots[&SOLUTION].node, self.index.program.crates[&SOLUTION].start);
        let imports = self.late_imports.iter().flat_map(|import| fragment(import, origin));
        let mut modules: Vec<Placed> =
            imports.map(|token| Placed { token, owner, at: None, is_quoted: false }).collect();
        for id in self.nodes().filter(|&id| self.is_file_module(id)).collect::<Vec<_>>() {
            let range = self.index.nodes[id].range.clone();
            if self.removed[range.clone()].contains(&true) && !self.tokens.is(range.start, Kind::Doc) {
                self.replaced.insert(range.start, format!("#[allow(unused)] {}", self.current_text(range.start)));
            }
            if self.can_move(id) {
                let first = modules.len();
                modules.extend(self.placed(range.clone()));
                modules[first].token.gap = "\n".into();
                self.remove(range);
            }
        }
        (self.in_place(), modules)
    }

    fn is_written_here(&self, at: usize) -> bool {
        self.tokens[at].origin.file == self.index.program.crates[&SOLUTION].start.file
    }

    fn is_file_module(&self, id: NodeId) -> bool {
        let node = &self.index.nodes[id];
        let is_elsewhere = |body| self.is_written_here(node.item.keyword) && !self.is_written_here(body);
        node.is(ItemKind::Mod) && node.item.body.is_some_and(is_elsewhere)
    }

    /// A module can go to the end unless the order of macros ties it to its place.
    fn can_move(&self, id: NodeId) -> bool {
        let (index, node, tokens) = (self.index, &self.index.nodes[id], self.tokens);
        let is_later_macro =
            |&it: &NodeId| index.nodes[it].is(ItemKind::MacroRules) && index.nodes[it].range.start >= node.range.end;
        let later: Vec<&str> = self.nodes().filter(is_later_macro).map(|it| index.nodes[it].name.as_str()).collect();
        let is_tied =
            |at| tokens.text(at) == "macro_use" || is_invocation(tokens, at) && later.contains(&tokens[at].name());
        // The module may reach a later macro through an earlier one.
        let earlier = self.nodes().map(|it| &index.nodes[it]).filter(|it| it.range.end <= node.range.start);
        let mut reached = earlier.filter(|it| it.is(ItemKind::MacroRules)).flat_map(|it| it.range.clone());
        node.parent.is_some_and(|parent| index.nodes[parent].is(ItemKind::Crate))
            && !node.range.clone().any(is_tied)
            && !reached.any(is_tied)
    }

    /// The inlined code could not lift a `forbid`.
    fn relax_forbids(&mut self) {
        let mut at = 0;
        while let Some(end) = inner_attribute(self.tokens, at).filter(|_| !self.plan.modules.is_empty()) {
            if self.tokens.text(at + 3) == "forbid" && !self.tokens.is(at, Kind::Doc) {
                self.replace(at + 3..at + 4, "deny".into());
            }
            at = end;
        }
    }

    /// What comes from other files is folded onto the line that asked for it.
    fn in_place(&self) -> Vec<Placed> {
        let (mut placed, mut owed) = (Vec::new(), String::new());
        for at in 0..self.tokens.len() {
            let (token, is_here) = (&self.tokens[at], self.is_written_here(at));
            let has_own_gap = is_here || at == 0 || self.is_written_here(at - 1);
            if self.removed[at] || !is_here && token.kind == Kind::Doc {
                let is_layout = token.gap.contains('\n') || !token.gap.trim().is_empty();
                if has_own_gap && is_layout {
                    owed += &token.gap;
                }
                owed.extend(token.text.matches('\n').filter(|_| is_here));
                continue;
            }
            let mut next = self.place(at);
            if !is_here {
                fold(&mut next.token, has_own_gap);
            }
            let follows_cut = at > 0 && self.removed[at - 1] && next.token.gap == " ";
            let is_led = placed.last().is_none_or(|last: &Placed| last.token.kind == Kind::Open) || !owed.is_empty();
            let gap = if follows_cut && is_led { "" } else { &next.token.gap };
            next.token.gap = (std::mem::take(&mut owed) + gap).into();
            placed.push(next);
        }
        let origin = self.index.program.crates[&SOLUTION].start;
        let tail = Token::new(Kind::Inert, "", &(owed + &self.index.program.crates[&SOLUTION].tail), origin);
        placed.push(Placed { token: tail, owner: self.index.roots[&SOLUTION].node, at: None, is_quoted: false });
        placed
    }
}

fn fold(token: &mut Token, keeps_gap: bool) {
    if !keeps_gap && !token.gap.is_empty() {
        token.gap = " ".into();
    }
    if token.text.contains('\n') {
        match syn::parse_str(&token.text) {
            Ok(syn::Lit::Str(text)) => token.text = Literal::string(&text.value()).to_string().into(),
            Ok(syn::Lit::ByteStr(bytes)) => token.text = Literal::byte_string(&bytes.value()).to_string().into(),
            _ => {}
        }
    }
}
