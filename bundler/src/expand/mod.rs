//! The fifth pass: the uses of macros that cannot stay as they are, each with the tokens that take its place. Once those
//! are spliced in, the passes from `resolve` on run again.

mod crate_names;
mod declarative;
mod limits;
mod placing;
mod procedural;
mod recursive;
mod uses;
mod wrappers;

use crate::diagnostic::{Diagnostic, Origin, Result};
use crate::load::Splice;
use crate::prune::Kept;
use crate::resolve::{Index, NodeId, Role, SheetId, TOKEN_LIMIT};
use crate::syntax::items::{is_invocation, ItemKind};
use crate::syntax::lex::without_doc_comments;
use crate::syntax::paths::{is_continuation, path_at};
use crate::syntax::{link, Row, Token};
pub use limits::refuse_runaways;
use placing::{fit, under_cfg};
use procedural::Procedural;
pub use recursive::Trials;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// How many times the output of macros may ask for more.
const ROUND_LIMIT: usize = 128;

/// How many wrappers inside wrappers are opened. Any that are left only make the bundle larger.
const UNWRAP_LIMIT: usize = 16;

/// A use counts for this many tokens besides its output, as each is a call of the server.
const USE_COST: usize = 200;

/// The tokens that take the place of a range.
type Output = Option<(Range<usize>, Vec<Token>)>;

#[derive(Default)]
pub struct Expander {
    pub trials: Trials,
    procedural: Procedural,
    rounds: usize,
    /// The tokens made so far.
    made: usize,
    /// Whether the program has a macro that makes its callers need work.
    has_uses: bool,
    /// Uses that failed in code that nothing needed.
    given_up: FxHashSet<Origin>,
}

impl Expander {
    /// Expands the outermost uses in the crates that the solution reaches.
    pub fn expand(&mut self, index: &Index, kept: &Kept) -> Result<Vec<Splice>> {
        let is_unsettled = |id| kept.crates(index).any(|(caller, _)| uses::unsettled(index, id, caller).is_some());
        self.has_uses = index.nodes.iter().enumerate().any(|(id, node)| {
            node.role == Role::Procedural
                || node.is(ItemKind::MacroRules) && kept.has(id) && (uses::has_include(index, id) || is_unsettled(id))
        });
        self.rounds += 1;
        let (mut splices, mut failure) = (Vec::new(), None);
        for (_, root) in kept.crates(index).filter(|&(package, _)| !index.program.package(package).is_proc_macro) {
            let (sheet, mut at) = (index.nodes[root].sheet, 0);
            while let Some(&owner) = index.sheets[sheet].owners.get(at) {
                let (node, origin) = (&index.nodes[owner], index.sheets[sheet].tokens[at].origin);
                let is_spared = node.is(ItemKind::MacroRules) || !kept.has(owner) && self.given_up.contains(&origin);
                let outcome = if is_spared { Ok(None) } else { self.expand_at(index, kept, sheet, at) };
                at = if node.is(ItemKind::MacroRules) { node.range.end } else { at + 1 };
                match outcome {
                    Ok(Some(_)) if self.rounds > ROUND_LIMIT => {
                        return Err(Diagnostic::in_code(format!("macros expand more than {ROUND_LIMIT} deep"), origin));
                    }
                    Ok(Some(_)) if self.made > TOKEN_LIMIT => {
                        return Err(Diagnostic::in_code(
                            format!("macros expand to more than {TOKEN_LIMIT} tokens"),
                            origin,
                        ));
                    }
                    Ok(Some((range, tokens))) => {
                        (at, self.made) = (range.end, self.made + tokens.len() + USE_COST);
                        splices.push(splice(index, owner, range, tokens));
                    }
                    Ok(None) => {}
                    Err(error) if kept.has(owner) => drop(failure.get_or_insert(error.at(origin))),
                    Err(_) => drop(self.given_up.insert(origin)),
                }
            }
        }
        // Until all else is written out, it is not certain that the code is needed.
        failure.filter(|_| splices.is_empty()).map_or(Ok(splices), Err)
    }

    fn expand_at(&mut self, index: &Index, kept: &Kept, sheet: SheetId, at: usize) -> Result<Output> {
        let (tokens, owner) = (&index.sheets[sheet].tokens[..], index.sheets[sheet].owners[at]);
        let node = &index.nodes[owner];
        if node.range.start == at
            && node.parent.is_some()
            && let Some(output) = self.item(index, kept, owner)?
        {
            return Ok(Some((node.range.clone(), output)));
        }
        let is_read = kept.has(owner) && node.expansions.is_empty();
        if !is_read || !tokens[at].is_name() || is_continuation(tokens, at) {
            return Ok(None);
        }
        let (path, site) = (path_at(tokens, at), index.sheets[sheet].sites[at]);
        if !is_invocation(tokens, path.end() - 1) {
            return Ok(None);
        }
        let open = path.end() + 1;
        let function = self.has_uses.then(|| uses::procedural(index, sheet, &path, site, "proc_macro")).flatten();
        let output = match function {
            Some(function) => {
                let arguments = without_doc_comments(&tokens[tokens.inside(open)]);
                Some(self.procedural.run(index, function, &tokens[at], &arguments, None)?)
            }
            None => declarative::in_code(index, sheet, &path, self.has_uses),
        };
        let is_item = node.is(ItemKind::Invocation) && node.item.body == Some(open);
        Ok(output.map(|output| match is_item {
            true => (node.range.clone(), under_cfg(index, owner, output)),
            false => fit(tokens, at - usize::from(path.global)..tokens.after(open), output),
        }))
    }

    fn item(&mut self, index: &Index, kept: &Kept, id: NodeId) -> Result<Option<Vec<Token>>> {
        let unwraps = kept.is_pruned && self.rounds <= UNWRAP_LIMIT;
        let opened = unwraps.then(|| match recursive::recurses(index, id) {
            true => self.trials.write_out(index, id),
            false => wrappers::unwrapped(index, id),
        });
        let output = match opened.flatten() {
            None if self.has_uses => self.procedural.attributes(index, id, kept.has(id))?,
            output => output,
        };
        Ok(output.or_else(|| declarative::item(index, id, kept.has(id) && self.has_uses)))
    }
}

/// The invocations that only import crates, written out. Until then each keeps all the crates that it names.
pub fn open_imports(index: &Index, kept: &Kept) -> Vec<Splice> {
    let is_import = |&id: &NodeId| {
        let node = &index.nodes[id];
        kept.has(id)
            && !node.expansions.is_empty()
            && index.sheets[node.sheet].depth == 0
            && declarative::only_imports(index, id)
    };
    let opened = |id| Some(splice(index, id, index.nodes[id].range.clone(), declarative::item(index, id, false)?));
    (0..index.nodes.len()).filter(is_import).filter_map(opened).collect()
}

/// `owner` is the innermost node that holds `range`, or the one that it is.
fn splice(index: &Index, owner: NodeId, range: Range<usize>, mut tokens: Vec<Token>) -> Splice {
    let around = index.ancestors(owner).filter_map(|id| {
        let node = &index.nodes[id];
        let body = node.item.body.filter(|&body| node.is(ItemKind::Mod) && body < range.start)?;
        Some((node.name.clone(), index.tokens(id)[body].origin))
    });
    let mut modules: Vec<_> = around.collect();
    modules.reverse();
    link(&mut tokens);
    Splice { package: index.package_of(owner), range, tokens, modules }
}
