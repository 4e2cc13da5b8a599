//! The copy of the bundle that is compiled for evidence.

use crate::print::Printed;
use crate::project::SOLUTION;
use crate::resolve::{Index, NodeId, Role};
use crate::syntax::items::{impl_header, inner_attribute, ItemKind};
use crate::syntax::Row;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// The function that signals are sent to.
pub const CALL: &str = "cargo_paste_probe";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Signal {
    Always,
    Never,
    Function(NodeId),
    Predicate(usize),
}

impl Signal {
    pub fn numbered(number: usize) -> Signal {
        match (number % 4, number / 4) {
            (0, _) => Signal::Always,
            (1, _) => Signal::Never,
            (2, node) => Signal::Function(node),
            (_, predicate) => Signal::Predicate(predicate),
        }
    }

    fn statement(self) -> String {
        let number = match self {
            Signal::Always => 0,
            Signal::Never => 1,
            Signal::Function(node) => 4 * node + 2,
            Signal::Predicate(predicate) => 4 * predicate + 3,
        };
        format!("crate::{CALL}({number});")
    }
}

#[derive(Default)]
pub struct Marked {
    pub text: String,
    /// The functions and templates that send a signal.
    pub functions: FxHashSet<NodeId>,
    /// The methods and templates that are marked as deprecated.
    pub methods: FxHashSet<NodeId>,
    pub has_rules: bool,
    /// What is added to the bundle, by where.
    insertions: Vec<(usize, String)>,
    /// Where each stretch of the bundle starts, here and there.
    stretches: Vec<(usize, usize)>,
}

impl Marked {
    pub fn of(index: &Index, printed: &Printed, predicates: &[String]) -> Marked {
        let mut marked = Marked::default();
        let exported = marked.plan(index, printed);
        if !printed.code.contains("recursion_limit") && !printed.code.starts_with("#!/") {
            marked.text += "#![recursion_limit = \"512\"] ";
        }
        // rustc tells of unused rules only in a macro that is not exported, so each exported one calls a private twin.
        let mut done = 0;
        for (number, body) in exported.iter().enumerate() {
            marked.copy(printed, done..body.start);
            marked.text += &format!("{{ ($($all:tt)*) => {{ crate::{CALL}_{number}! {{ $($all)* }} }}; }}");
            done = body.end;
        }
        marked.copy(printed, done..printed.code.len());
        for (number, body) in exported.into_iter().enumerate() {
            marked.text += &format!("\nmacro_rules! {CALL}_{number} {{");
            marked.copy(printed, body.start + 1..body.end - 1);
            marked.text += &format!("}} pub(crate) use {CALL}_{number};");
        }
        let held = predicates
            .iter()
            .enumerate()
            .map(|(number, it)| format!("#[cfg({it})] {}", Signal::Predicate(number).statement()));
        marked.text += &format!(
            "\npub const fn {CALL}(_: u64) {{}} fn cargo_paste_never() {{ {} }} #[used] static CARGO_PASTE_ALWAYS: fn() = || {{ {} {} }};",
            Signal::Never.statement(),
            Signal::Always.statement(),
            held.collect::<String>(),
        );
        marked
    }

    /// Notes the insertions, and gives the bodies of the exported macros that have several rules.
    fn plan(&mut self, index: &Index, printed: &Printed) -> Vec<Range<usize>> {
        let solution = index.program.crates[&SOLUTION].start.file;
        let (mut exported, mut begun) = (Vec::<Range<usize>>::new(), FxHashSet::default());
        for mark in &printed.marks {
            let (id, node, tokens) = (mark.owner, &index.nodes[mark.owner], index.tokens(mark.owner));
            let is_library = |id: &NodeId| {
                index.ancestors(*id).all(|it| {
                    let node = &index.nodes[it];
                    index.is_module(it) || index.tokens(it)[node.item.keyword].origin.file != solution
                })
            };
            let Some(at) =
                mark.at.filter(|_| matches!(node.item.kind, ItemKind::Fn | ItemKind::MacroRules) && is_library(&id))
            else {
                continue;
            };
            let body = node.item.body.map_or(0..0, |open| open..tokens.after(open));
            if node.is(ItemKind::MacroRules)
                && (at == body.start || at + 1 == body.end)
                && tokens.text(body.start) == "{"
                && index.rules(id).len() > 1
            {
                self.has_rules = true;
                match exported.last_mut() {
                    _ if !index.is_exported_macro(id) => {}
                    Some(last) if at != body.start => last.end = mark.offset + 1,
                    _ => exported.push(mark.offset..mark.offset),
                }
            } else if node.item.kind == ItemKind::Fn {
                if begun.insert(id) && is_method(index, id) {
                    self.methods.insert(id);
                    self.insertions.push((mark.offset, format!("#[deprecated(note = \"{CALL} {id}\")] ")));
                }
                let is_async = (node.item.visibility.end..node.item.keyword).any(|it| tokens.text(it) == "async");
                if !body.is_empty() && at == body.start && inner_attribute(tokens, at + 1).is_none() && !is_async {
                    self.functions.insert(id);
                    self.insertions.push((mark.offset + 1, Signal::Function(id).statement()));
                }
            }
        }
        exported
    }

    fn copy(&mut self, printed: &Printed, mut range: Range<usize>) {
        let first = self.insertions.partition_point(|it| it.0 < range.start);
        let inside =
            self.insertions[first..].iter().take_while(|it| it.0 < range.end).map(|(at, text)| (*at, text.as_str()));
        for (end, addition) in inside.chain([(range.end, "")]).collect::<Vec<_>>() {
            self.stretches.push((self.text.len(), range.start));
            self.text.extend([&printed.code[range.start..end], addition]);
            range.start = end;
        }
    }

    pub fn offset_in_bundle(&self, offset: usize) -> usize {
        let (here, there) = self.stretches[self.stretches.partition_point(|it| it.0 <= offset).saturating_sub(1)];
        there + offset.saturating_sub(here)
    }
}

/// Whether calls are resolved to it by the types: it is declared by a trait or an inherent impl.
fn is_method(index: &Index, id: NodeId) -> bool {
    let holder = match index.nodes[id].role {
        Role::Member(holder) => Some(holder),
        Role::Template => index.nodes[id].parent,
        _ => None,
    };
    holder.is_some_and(|holder| {
        let item = &index.nodes[holder].item;
        item.kind != ItemKind::Impl || impl_header(index.tokens(holder), item).of_trait.is_none()
    })
}
