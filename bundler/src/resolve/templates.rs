//! Items that stand in a macro's transcriber. One can be cut out of the macro when nothing stamped from it is needed.

use super::collect::Cursor;
use super::{Index, Node, NodeId, Role, SheetId};
use crate::syntax::items::{item_at, skip_attributes, Item, ItemKind};
use crate::syntax::macros::{repetition_at, rules};
use crate::syntax::{Row, Token};
use std::ops::Range;

impl Index<'_> {
    pub(super) fn collect_templates(&mut self, definition: NodeId) {
        let Node { sheet, item: Item { body: Some(body), .. }, .. } = self.nodes[definition] else { return };
        if self.sheets[sheet].depth > 0 {
            return;
        }
        let tokens = self.sheets[sheet].tokens.clone();
        let cursor = Cursor { sheet, parent: definition, role: Role::Template, site: self.sheets[sheet].sites[body] };
        for rule in rules(&tokens, body) {
            let matcher = &tokens[tokens.inside(rule.matcher)];
            self.collect_template_list(&tokens, tokens.inside(rule.transcriber), matcher, cursor);
        }
    }

    /// Stops at the first thing that is not plainly an item.
    fn collect_template_list(&mut self, tokens: &[Token], range: Range<usize>, matcher: &[Token], cursor: Cursor) {
        let mut at = range.start;
        while at < range.end {
            let mut start = skip_attributes(tokens, at);
            let is_visibility = |part: &[Token]| part.text(0) == tokens.text(start + 1) && part.text(2) == "vis";
            if tokens.text(start) == "$" && matcher.windows(3).any(is_visibility) {
                start += 2;
            }
            if let Some(repetition) = repetition_at(tokens, at).filter(|_| start == at) {
                self.collect_template_list(tokens, repetition.body, matcher, cursor);
                at = repetition.end;
                continue;
            }
            let Some(item) = item_at(tokens, start, range.end) else { return };
            // Without a body of its own, as in `fn f() $body`, the item's end is anybody's guess.
            let header = item.keyword + 1..item.body.unwrap_or(item.range.end);
            let overruns =
                |at| matches!(tokens.text(at), "fn" | "pub" | "#" | "struct" | "impl") && tokens.before(at, 1) != "->";
            if tokens.trees(header).any(overruns) {
                return;
            }
            let name = item.name.map_or("", |at| tokens[at].name());
            let node = self.add_node(Node { item: item.clone(), ..Node::new(name.into(), at..item.range.end, cursor) });
            self.templates.insert((cursor.sheet, item.keyword), node);
            if let (ItemKind::Impl | ItemKind::Trait | ItemKind::Mod, Some(body)) = (item.kind, item.body) {
                self.collect_template_list(tokens, tokens.inside(body), matcher, Cursor { parent: node, ..cursor });
            }
            at = item.range.end;
        }
    }

    /// The template of the item whose keyword stands at `keyword` of an expansion.
    pub(super) fn template_of(&self, sheet: SheetId, keyword: usize) -> Option<NodeId> {
        let (definition, positions) = self.sheets[sheet].source.as_ref()?;
        self.templates.get(&(self.nodes[*definition].sheet, positions[keyword]?)).copied()
    }
}
