//! The sixth pass: each crate becomes a module of the solution. What was pruned is cut, and every path, macro and
//! visibility is respelled to mean what it did.

mod callers;
mod cut;
mod macros;
mod names;
mod paths;
mod solution;
mod visibility;

use crate::diagnostic::Origin;
use crate::project::{PackageId, SOLUTION};
use crate::prune::Kept;
use crate::resolve::{Index, NodeId, Role, Sheet, SheetId};
use crate::syntax::items::{is_invocation, ItemKind};
use crate::syntax::{standard, Kind, Row, Token};
use rustc_hash::FxHashSet;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// The body of a function that cannot run.
const STUB: &str = "unreachable!()";

/// A token of the bundle. Its text may by now be a whole path.
#[derive(Clone)]
pub struct Placed {
    pub token: Token,
    pub owner: NodeId,
    /// Its position in its owner's sheet, unless it is made up.
    pub at: Option<usize>,
    /// Whether `stringify!` may see its gap.
    pub is_quoted: bool,
}

pub struct Inlined {
    pub package: PackageId,
    pub module: String,
    /// Whether another crate exports it, which a private module does not allow.
    pub is_public: bool,
    pub tokens: Vec<Placed>,
}

pub struct Relocated {
    pub solution: Vec<Placed>,
    /// The solution's own module files, which go after it so that its lines stay where they are.
    pub modules: Vec<Placed>,
    pub crates: Vec<Inlined>,
    /// The names in macros that mean different things to different callers.
    pub doubts: Vec<Origin>,
}

impl Relocated {
    /// The crates that the bundle uses but leaves for the judge to provide.
    pub fn provided(&self, index: &Index) -> BTreeSet<PackageId> {
        let (program, own) = (index.program, [(SOLUTION, &self.solution), (SOLUTION, &self.modules)]);
        let mut used = BTreeSet::new();
        for (package, tokens) in own.into_iter().chain(self.crates.iter().map(|it| (it.package, &it.tokens))) {
            for &id in program.package(package).dependencies.values().filter(|&&id| program.package(id).is_excluded) {
                let words = tokens.iter().filter(|placed| placed.token.kind == Kind::Word);
                let mut names = words.flat_map(|placed| placed.token.text.split([':', ' ']));
                used.extend(names.any(|name| name == program.package(id).crate_name).then_some(id));
            }
        }
        used
    }
}

/// What all crates' rewriting shares.
struct Plan<'a> {
    index: &'a Index<'a>,
    kept: &'a Kept,
    /// The module of each crate that is inlined.
    modules: BTreeMap<PackageId, String>,
    /// The words of each crate's kept code.
    words: BTreeMap<PackageId, FxHashSet<&'a str>>,
    habits: macros::Habits<'a>,
    doubts: RefCell<Vec<Origin>>,
}

/// The rewriting of one crate.
struct Editor<'a> {
    plan: &'a Plan<'a>,
    index: &'a Index<'a>,
    package: PackageId,
    sheet_id: SheetId,
    sheet: &'a Sheet,
    tokens: &'a [Token],
    /// For each token, the name of the innermost macro, not of the standard library, that it is an argument of.
    given_to: Vec<Option<usize>>,
    is_quoted: Vec<bool>,
    removed: Vec<bool>,
    replaced: BTreeMap<usize, String>,
    /// Where the bodies start that give way to [`STUB`].
    stubs: BTreeSet<usize>,
    /// What takes the place of the solution's `#[macro_use]`.
    late_imports: BTreeSet<String>,
}

pub fn relocate(index: &Index, kept: &Kept) -> Relocated {
    let words: BTreeMap<_, _> =
        index.roots.keys().map(|&package| (package, kept_words(index, kept, package))).collect();
    let (modules, habits) = (names::choose(index, kept, &words[&SOLUTION]), macros::Habits::of(index, kept));
    let plan = Plan { index, kept, modules, words, habits, doubts: RefCell::default() };
    let (solution, modules) = Editor::edit(&plan, SOLUTION).split_solution();
    let inline = |(&package, module): (&PackageId, &String)| {
        let editor = Editor::edit(&plan, package);
        let mut tokens = editor.placed(0..editor.tokens.len());
        editor.restore_standard_macros(&mut tokens);
        tokens.extend(editor.macro_exports());
        Inlined { package, module: module.clone(), is_public: names::is_exported(index, kept, package), tokens }
    };
    let mut crates: Vec<Inlined> = plan.modules.iter().map(inline).collect();
    crates.sort_by(|a, b| a.module.cmp(&b.module));
    Relocated { solution, modules, crates, doubts: plan.doubts.take() }
}

fn kept_words<'a>(index: &'a Index, kept: &Kept, package: PackageId) -> FxHashSet<&'a str> {
    let sheet = &index.sheets[index.nodes[index.roots[&package].node].sheet];
    let words =
        sheet.tokens.iter().zip(&sheet.owners).filter(|&(token, &owner)| token.kind == Kind::Word && kept.has(owner));
    words.map(|(token, _)| token.name()).collect()
}

impl<'a> Editor<'a> {
    fn edit(plan: &'a Plan<'a>, package: PackageId) -> Editor<'a> {
        let index = plan.index;
        let sheet_id = index.nodes[index.roots[&package].node].sheet;
        let sheet = &index.sheets[sheet_id];
        let tokens = &sheet.tokens[..];
        let removed: Vec<bool> = sheet.owners.iter().map(|&owner| !plan.kept.has(owner)).collect();
        let (mut given_to, mut is_quoted) = (vec![None; tokens.len()], vec![false; tokens.len()]);
        for at in (0..tokens.len()).filter(|&at| !removed[at] && is_invocation(tokens, at)) {
            if !standard::is_macro(tokens[at].name()) {
                given_to[tokens.inside(at + 2)].fill(Some(at));
            }
            if plan.habits.quotes.contains(tokens[at].name()) {
                is_quoted[tokens.inside(at + 2)].fill(true);
            }
        }
        let mut editor = Editor {
            plan,
            index,
            package,
            sheet_id,
            sheet,
            tokens,
            given_to,
            is_quoted,
            removed,
            replaced: BTreeMap::new(),
            stubs: BTreeSet::new(),
            late_imports: BTreeSet::new(),
        };
        editor.cut();
        editor.respell_paths();
        editor.respell_imports();
        if package != SOLUTION {
            editor.rename_exported_macros();
            editor.narrow_visibility();
        }
        for start in std::mem::take(&mut editor.stubs) {
            editor.removed[start] = false;
            editor.replaced.insert(start, STUB.into());
        }
        editor
    }

    /// The kept nodes whose text is in this crate.
    fn nodes(&self) -> impl Iterator<Item = NodeId> + use<'a> {
        let (index, kept, sheet) = (self.index, self.plan.kept, self.sheet_id);
        let first = index.roots[&self.package].node;
        (first..index.nodes.len()).take_while(move |&id| index.nodes[id].sheet == sheet).filter(|&id| kept.has(id))
    }

    fn remove(&mut self, range: Range<usize>) {
        self.removed[range].fill(true);
    }

    /// Puts `text` in place of the tokens of `range`.
    fn replace(&mut self, range: Range<usize>, text: String) {
        self.removed[range.start + 1..range.end].fill(true);
        self.replaced.insert(range.start, text);
    }

    fn current_text(&self, at: usize) -> &str {
        self.replaced.get(&at).map_or(self.tokens.text(at), String::as_str)
    }

    /// The macro whose definition holds the token.
    fn definition_around(&self, at: usize) -> Option<NodeId> {
        let owner =
            self.index.ancestors(self.sheet.owners[at]).find(|&node| self.index.nodes[node].role != Role::Template);
        owner.filter(|&node| self.index.nodes[node].is(ItemKind::MacroRules))
    }

    fn is_in_exported_macro(&self, at: usize) -> bool {
        self.definition_around(at).is_some_and(|definition| self.index.is_exported_macro(definition))
    }

    /// Whether a macro may put the token in another module than the one it is written in.
    fn may_move(&self, at: usize) -> bool {
        self.given_to[at].is_some() || self.definition_around(at).is_some()
    }

    fn place(&self, at: usize) -> Placed {
        let mut token = self.tokens[at].clone();
        if let Some(text) = self.replaced.get(&at) {
            (token.text, token.kind) = (text.into(), Kind::Word);
        }
        Placed { token, owner: self.sheet.owners[at], at: Some(at), is_quoted: self.is_quoted[at] }
    }

    /// What is left of `range`. A token that follows a cut takes the cut's place on the line.
    fn placed(&self, range: Range<usize>) -> Vec<Placed> {
        let mut placed = Vec::new();
        let mut cut_from = None;
        for at in range {
            if self.removed[at] {
                // The tail of a path or of a visibility has no place of its own.
                let is_tail = self.replaced.contains_key(&at.wrapping_sub(1)) || self.tokens.before(at, 1) == "pub";
                cut_from.get_or_insert((!is_tail).then(|| &self.tokens[at]));
                continue;
            }
            let mut next = self.place(at);
            let first = cut_from.take().flatten();
            let ends_something = next.token.kind == Kind::Close || matches!(next.token.text.as_str(), ";" | ",");
            if let Some(first) = first.filter(|_| !ends_something) {
                let is_commented = |token: &Token| self.package == SOLUTION && !token.gap.trim().is_empty();
                let keeps_own =
                    next.token.gap.contains('\n') && (self.package == SOLUTION || self.tokens.before(at, 1) != "]");
                if !keeps_own && !is_commented(&next.token) {
                    next.token.gap = first.gap.clone();
                }
            }
            placed.push(next);
        }
        placed
    }
}
