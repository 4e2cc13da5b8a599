//! The kept items by name, each with why it stayed.

use super::{Kept, Reason};
use crate::project::SOLUTION;
use crate::resolve::{Index, NodeId, Role};
use crate::syntax::items::{impl_header, ItemKind};

/// An item of the inlined code.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct KeptItem {
    /// Such as `kit::graph::Dsu::join`, `kit::<Z as Add>` or `kit::total!`.
    pub path: String,
    /// Why it stayed, in words.
    pub reason: String,
}

/// Leaves out modules, imports, local items and the solution.
pub fn kept_items(index: &Index, kept: &Kept) -> Vec<KeptItem> {
    let listed = index.nodes.iter().enumerate().filter_map(|(id, node)| {
        let kind = node.item.kind;
        let is_listed = matches!(node.role, Role::Item | Role::Member(_))
            && !matches!(
                kind,
                ItemKind::Crate | ItemKind::Mod | ItemKind::Use | ItemKind::ExternCrate | ItemKind::ExternBlock
            )
            && node.expansions.is_empty()
            && (kind != ItemKind::Impl || impl_header(index.tokens(id), &node.item).of_trait.is_some());
        let reason = kept.reasons[id].filter(|reason| is_listed && !matches!(reason, Reason::Solution))?;
        Some(KeptItem { path: index.path(id), reason: fate(kept, id).to_owned() + &words(index, kept, reason) })
    });
    let mut items: Vec<KeptItem> = listed.collect();
    items.sort_by(|a, b| a.path.cmp(&b.path));
    items.dedup_by(|a, b| a.path == b.path);
    items
}

/// What the compiler's answer means for a function that it never instantiated.
fn fate(kept: &Kept, id: NodeId) -> &'static str {
    match kept.guide.dead.get(&id) {
        None => "",
        Some(true) => "does not run here, but may in a judge's build; ",
        Some(false) if kept.is_stub(id) => "never runs, so only its signature stays; ",
        Some(false) => "never runs, but compiling needs its body; ",
    }
}

fn words(index: &Index, kept: &Kept, reason: Reason) -> String {
    // An import only passes a name on; the code behind it is what the reader wants.
    let user = |mut node: NodeId| {
        while let (Role::Import(_), Some(Reason::NamedBy(by) | Reason::NameUsedBy(by))) =
            (index.nodes[node].role, kept.reasons[node])
        {
            node = by;
        }
        match index.nodes[node].role {
            Role::Import(_) if index.package_of(node) == SOLUTION => "the solution".into(),
            _ if index.nodes[node].is(ItemKind::Invocation) => format!("the invocation of {}", index.path(node)),
            _ => index.path(node),
        }
    };
    match reason {
        Reason::Solution | Reason::Start => "part of the solution".into(),
        Reason::NotPruned => "pruning is off".into(),
        Reason::NamedBy(by) => format!("named by {}", user(by)),
        Reason::NameUsedBy(by) => format!("a member of that name is used by {}", user(by)),
        Reason::MayBeUsedBy(by) => format!("may be used by {}", user(by)),
        Reason::Holds(inner) => format!("holds {}", index.path(inner)),
        Reason::PartOf(outer) => format!("part of {}", index.path(outer)),
        Reason::Applies => "all that it is about is kept".into(),
        Reason::ActsUnnamed => "it may act without being named".into(),
    }
}
