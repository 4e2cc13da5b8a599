//! What each impl is about, as far as its header tells.

use super::Pruning;
use crate::resolve::{Index, Meaning, Node, NodeId, Role, Space};
use crate::syntax::items::{generic_parameters, impl_header, is_invocation, skip_generics, ItemKind};
use crate::syntax::paths::{paths_in, Path};
use crate::syntax::standard::Trait;
use crate::syntax::Row;
use rustc_hash::FxHashMap;
use std::ops::Range;

pub enum ImplKind {
    /// With the types it may be for; none if that cannot be told.
    Inherent(Vec<NodeId>),
    /// Of one of these traits of the bundle.
    Local(Vec<NodeId>),
    Foreign,
}

/// Each entry lists the meanings of one name. The node can only matter if one of each is kept.
type Conditions = Vec<Vec<NodeId>>;

/// How many aliases of aliases are seen through.
const ALIAS_LIMIT: usize = 8;

#[derive(Default)]
pub struct Impls {
    /// Whether an impl may go because no kept code uses it. Code that the bundle does not hold may use any.
    pub wait_for_use: bool,
    kinds: FxHashMap<NodeId, ImplKind>,
    conditions: FxHashMap<NodeId, Conditions>,
    cues: FxHashMap<NodeId, Trait>,
}

impl Impls {
    pub fn of(index: &Index, pruning: Pruning) -> Impls {
        let project = &index.program.project;
        let is_all_seen = project.stand_in.is_none() && !project.packages.iter().any(|package| package.is_excluded);
        let mut impls = Impls { wait_for_use: is_all_seen && pruning == Pruning::Close, ..Impls::default() };
        let writers = impl_writers(index);
        for (id, node) in index.nodes.iter().enumerate() {
            let item = &node.item;
            if node.is(ItemKind::Impl) {
                let header = impl_header(index.tokens(id), item);
                let mut conditions = types_in(index, id, header.subject.clone(), ALIAS_LIMIT);
                if pruning == Pruning::Wide {
                    conditions.truncate(1);
                }
                let kind = match header.of_trait {
                    None => ImplKind::Inherent(local_subjects(index, id).unwrap_or_default()),
                    Some(of_trait) => {
                        if pruning == Pruning::Wide {
                            conditions.extend(heads(index, id, of_trait.clone(), 0));
                        } else {
                            conditions.extend(types_in(index, id, of_trait.clone(), ALIAS_LIMIT));
                        }
                        impls.cues.extend(
                            cues(index, id, of_trait.clone()).filter(|_| impls.wait_for_use).map(|cues| (id, cues)),
                        );
                        heads(index, id, of_trait, 0).map_or(ImplKind::Foreign, ImplKind::Local)
                    }
                };
                impls.kinds.insert(id, kind);
                impls.conditions.insert(id, conditions);
            } else if node.is(ItemKind::Const) && node.name == "_" && node.children.is_empty() {
                let paths = paths_in(index.tokens(id), item.keyword..item.range.end);
                let named = paths.filter_map(|path| local_meanings(index, id, &path, Space::TYPE | Space::VALUE));
                impls.conditions.insert(id, named.collect());
            } else if node.is(ItemKind::Fn) && !writers.is_empty() {
                let about = written_impls(index, id, &writers);
                impls.conditions.extend((!about.is_empty()).then(|| (id, vec![about])));
            }
        }
        impls
    }

    pub fn kind(&self, node: NodeId) -> Option<&ImplKind> {
        self.kinds.get(&node)
    }

    /// The words and operators, one of which kept code must have for the impl to matter; none if any code may use it.
    pub fn cues(&self, node: NodeId) -> impl Iterator<Item = &'static str> + use<> {
        self.cues.get(&node).copied().into_iter().flat_map(Trait::cues)
    }

    /// For an impl, an assertion in a `const _`, or a function in which a macro writes an impl.
    pub fn conditions(&self, node: NodeId) -> Option<&Conditions> {
        self.conditions.get(&node)
    }
}

/// By name, the macros that write an impl for a type that they do not declare, themselves or through others.
fn impl_writers<'a>(index: &'a Index) -> FxHashMap<&'a str, NodeId> {
    let declares = |id: NodeId| index.text(id).iter().any(|token| matches!(token.text.as_str(), "struct" | "enum"));
    let macros: Vec<NodeId> =
        (0..index.nodes.len()).filter(|&id| index.nodes[id].is(ItemKind::MacroRules) && !declares(id)).collect();
    let mut writers: FxHashMap<&str, NodeId> = FxHashMap::default();
    loop {
        let writes = |template: &Node| template.item.kind == ItemKind::Impl || writers.contains_key(&template.name[..]);
        let is_new = |&&id: &&NodeId| {
            !writers.contains_key(&index.nodes[id].name[..])
                && index.nodes[id].children.iter().any(|&it| writes(&index.nodes[it]))
        };
        let Some(&new) = macros.iter().find(is_new) else { return writers };
        writers.insert(&index.nodes[new].name, new);
    }
}

/// The types and traits outside a function that the impls which macros write inside it may be about.
fn written_impls(index: &Index, function: NodeId, writers: &FxHashMap<&str, NodeId>) -> Vec<NodeId> {
    let (node, tokens) = (&index.nodes[function], index.tokens(function));
    let invocations = node.range.clone().filter(|&at| is_invocation(tokens, at));
    let texts = invocations.filter_map(|at| Some((at, *writers.get(tokens[at].name())?))).flat_map(|(at, writer)| {
        let site = index.sheets[node.sheet].sites[at];
        [(function, tokens.inside(at + 2), site), (writer, index.nodes[writer].range.clone(), site)]
    });
    let mut about = Vec::new();
    for (holder, range, site) in texts {
        for path in paths_in(index.tokens(holder), range) {
            about.extend(index.resolve(index.nodes[holder].sheet, &path, site, Space::TYPE).nodes());
        }
    }
    about.retain(|&it| !index.is_module(it) && index.nodes[it].role != Role::Local);
    about
}

fn cues(index: &Index, node: NodeId, of_trait: Range<usize>) -> Option<Trait> {
    let (tokens, node) = (index.tokens(node), &index.nodes[node]);
    let path = paths_in(tokens, of_trait).next()?;
    let is_standard =
        index.resolve(node.sheet, &path, node.site, Space::TYPE).meanings.iter().all(|&it| it == Meaning::Standard);
    Trait::named(tokens.text(path.end() - 1)).filter(|known| is_standard && known.needs_cue)
}

/// What a path in the text of `node` means, if that is surely in the bundle.
fn local_meanings(index: &Index, node: NodeId, path: &Path, space: Space) -> Option<Vec<NodeId>> {
    let (tokens, node) = (index.tokens(node), &index.nodes[node]);
    if generic_parameters(tokens, &node.item).contains(&tokens[path.segments[0]].name()) {
        return None;
    }
    let found = index.resolve(node.sheet, path, node.site, space);
    let is_whole = found.length == path.segments.len() && !found.meanings.is_empty();
    found.meanings.iter().map(Meaning::node).collect::<Option<_>>().filter(|_| is_whole)
}

/// The types and traits of the bundle without which the type in `range` cannot exist.
fn types_in(index: &Index, node: NodeId, range: Range<usize>, aliases: usize) -> Conditions {
    let tokens = index.tokens(node);
    // A projection or a macro may stand for a type that holds none of the names written.
    if range.clone().any(|at| matches!(tokens.text(at), "as" | "!" | "{")) {
        return Vec::new();
    }
    let mut conditions = Vec::new();
    for meanings in paths_in(tokens, range).filter_map(|path| local_meanings(index, node, &path, Space::TYPE)) {
        let is_nominal = |&it: &NodeId| {
            [ItemKind::Struct, ItemKind::Enum, ItemKind::Trait].iter().any(|&kind| index.nodes[it].is(kind))
        };
        match (&meanings[..], aliased(index, meanings[0])) {
            (&[alias], Some(value)) if aliases > 0 => conditions.extend(types_in(index, alias, value, aliases - 1)),
            _ if meanings.iter().all(is_nominal) => conditions.push(meanings),
            _ => {}
        }
    }
    conditions
}

/// The right side of a type alias.
fn aliased(index: &Index, alias: NodeId) -> Option<Range<usize>> {
    let (tokens, item) = (index.tokens(alias), Some(&index.nodes[alias].item).filter(|it| it.kind == ItemKind::Alias)?);
    let equals = skip_generics(tokens, item.keyword + 2, item.range.end);
    Some(equals + usize::from(tokens.text(equals) == "=")..item.range.end - 1)
}

/// The outermost type or trait of `range`, if that is surely in the bundle.
fn heads(index: &Index, node: NodeId, range: Range<usize>, aliases: usize) -> Option<Vec<NodeId>> {
    let path = paths_in(index.tokens(node), range.clone()).next()?;
    let starts_it = path.segments[0] == range.start + usize::from(path.global);
    let meanings = local_meanings(index, node, &path, Space::TYPE).filter(|_| starts_it)?;
    let each = meanings.into_iter().map(|meaning| behind(index, meaning, aliases));
    each.collect::<Option<Vec<_>>>().map(|all| all.concat())
}

/// The types of the bundle that an impl may be for; none if it is for a reference, a parameter or a standard type.
pub fn local_subjects(index: &Index, node: NodeId) -> Option<Vec<NodeId>> {
    let subject = impl_header(index.tokens(node), &index.nodes[node].item).subject;
    heads(index, node, subject, ALIAS_LIMIT)
}

/// The types that `node` is, or is an alias of.
pub fn behind_aliases(index: &Index, node: NodeId) -> Option<Vec<NodeId>> {
    behind(index, node, ALIAS_LIMIT)
}

fn behind(index: &Index, node: NodeId, aliases: usize) -> Option<Vec<NodeId>> {
    match aliased(index, node) {
        Some(value) => heads(index, node, value, aliases.checked_sub(1)?),
        None => Some(vec![node]),
    }
}

/// Where the trait of an impl is named, without its arguments.
pub fn trait_path(index: &Index, id: NodeId) -> Range<usize> {
    let (node, tokens) = (&index.nodes[id], index.tokens(id));
    let header = node.is(ItemKind::Impl).then(|| impl_header(tokens, &node.item));
    let range = header.and_then(|header| header.of_trait).unwrap_or_default();
    range.start..range.clone().find(|&at| tokens.text(at).starts_with('<')).unwrap_or(range.end)
}
