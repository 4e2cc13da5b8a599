//! What an item is called in messages.

use super::{Index, NodeId};
use crate::syntax::items::{impl_header, ItemKind};
use crate::syntax::spell;

impl Index<'_> {
    /// Such as `kit::graph::Dsu::join`, `kit::<Z as Add>` or `kit::total!`.
    pub fn path(&self, node: NodeId) -> String {
        let is_step = |&outer: &NodeId| outer == node || !self.nodes[outer].is(ItemKind::Invocation);
        let mut steps: Vec<String> = self.ancestors(node).filter(is_step).map(|node| self.step(node)).collect();
        steps.retain(|step| !step.is_empty());
        steps.reverse();
        steps.join("::")
    }

    fn step(&self, id: NodeId) -> String {
        let (node, tokens) = (&self.nodes[id], self.tokens(id));
        match &node.item {
            item if item.kind == ItemKind::Impl => {
                let header = impl_header(tokens, item);
                let subject = spell(&tokens[header.subject]);
                header
                    .of_trait
                    .map_or(subject.clone(), |of_trait| format!("<{subject} as {}>", spell(&tokens[of_trait])))
            }
            item if matches!(item.kind, ItemKind::MacroRules | ItemKind::Invocation) => format!("{}!", node.name),
            _ => node.name.to_string(),
        }
    }
}
