//! Procedural macros. The judge cannot run them, so each use is replaced by its output.

use super::placing::under_cfg;
use super::uses;
use crate::diagnostic::{Diagnostic, Result};
use crate::project::{PackageId, SOLUTION};
use crate::resolve::{Index, NodeId};
use crate::syntax::items::outer_attribute;
use crate::syntax::lex::without_doc_comments;
use crate::syntax::paths::path_at;
use crate::syntax::{link, Kind, Row, Token};
use crate::toolchain::{Call, Server};
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Procedural {
    server: Server,
    /// The built library of each package, or why there is none.
    libraries: BTreeMap<PackageId, Result<PathBuf>>,
}

impl Procedural {
    /// Runs the macro `function`, used at the token `site`. `arguments` are those of an attribute.
    pub fn run(
        &mut self,
        index: &Index,
        function: NodeId,
        site: &Token,
        input: &[Token],
        arguments: Option<&[Token]>,
    ) -> Result<Vec<Token>> {
        let (project, maker, user) = (&index.program.project, index.package_of(function), index.author(site));
        let build = || match project.cargo.as_ref().zip(project.packages[maker].unit()) {
            Some((cargo, unit)) => cargo.macro_library(unit),
            None => Err(Diagnostic::new("there is no Cargo project")),
        };
        let call = Call {
            library: &self.libraries.entry(maker).or_insert_with(build).clone()?,
            name: &index.nodes[function].name,
            site: site.origin,
            input,
            arguments,
            env: &index.program.crates[&user].setting.env,
            folder: project.packages[user].manifest.as_deref().and_then(Path::parent).unwrap_or(Path::new(".")),
            crates: project.packages[user].dependencies.keys().map(String::as_str).collect(),
            breaks_lines: user != SOLUTION,
        };
        self.server.expand(&project.rustc, &call)
    }

    /// The item after its first attribute macro, or else after all its derives.
    pub fn attributes(&mut self, index: &Index, id: NodeId, is_kept: bool) -> Result<Option<Vec<Token>>> {
        let (node, tokens) = (&index.nodes[id], index.tokens(id));
        for meta in node.item.attributes(tokens) {
            let path = path_at(tokens, meta.start);
            if let Some(function) = uses::procedural(index, node.sheet, &path, node.site, "proc_macro_attribute") {
                let arguments =
                    if tokens.is(path.end(), Kind::Open) { &tokens[tokens.inside(path.end())] } else { &[] };
                let is_cfg = |at: usize| tokens.text(at + 2) == "cfg";
                let input = without_attributes(tokens, node.range.clone(), |at| {
                    at + 2 == meta.start || at < meta.start && is_cfg(at)
                });
                let input = without_doc_comments(&input);
                let output = self.run(index, function, &tokens[meta.start], &input, Some(arguments))?;
                return Ok(Some(under_cfg(index, id, output)));
            }
        }
        let derives = uses::derives(index, id);
        // A derive of the user's own may make items that are used without the type.
        let is_own = |derive: &uses::Derive| !index.program.package(index.package_of(derive.function)).is_fetched;
        if derives.is_empty() || !is_kept && !derives.iter().any(is_own) {
            return Ok(None);
        }
        let input =
            without_doc_comments(&without_attributes(tokens, node.range.clone(), |at| tokens.text(at + 2) == "derive"));
        let mut output = without_derives(index, id, &derives);
        for derive in &derives {
            let mut made = self.run(index, derive.function, &tokens[derive.range.start], &input, None)?;
            if index.package_of(id) == SOLUTION {
                made.iter_mut().filter(|token| !token.gap.is_empty()).for_each(|token| token.gap = " ".into());
            }
            output.extend(under_cfg(index, id, made));
        }
        Ok(Some(output))
    }
}

/// The tokens of `range` without the attributes, at any depth, whose `#` stands where `goes` says.
fn without_attributes(tokens: &[Token], range: Range<usize>, goes: impl Fn(usize) -> bool) -> Vec<Token> {
    let ends = range.clone().filter(|&at| tokens.text(at) == "#" && goes(at));
    let cuts: Vec<Range<usize>> = ends.filter_map(|at| Some(at..outer_attribute(tokens, at)?)).collect();
    without(tokens, range, &cuts)
}

/// What is cut leaves its line ends and comments behind.
fn without(tokens: &[Token], range: Range<usize>, cuts: &[Range<usize>]) -> Vec<Token> {
    let (mut left, mut owed) = (Vec::new(), String::new());
    for at in range {
        if cuts.iter().any(|cut| cut.contains(&at)) {
            owed += tokens[at].gap.trim_end_matches([' ', '\t']);
        } else {
            left.push(Token { gap: (std::mem::take(&mut owed) + &tokens[at].gap).into(), ..tokens[at].clone() });
        }
    }
    link(&mut left);
    left
}

/// The item without these derives and their helper attributes.
fn without_derives(index: &Index, id: NodeId, derives: &[uses::Derive]) -> Vec<Token> {
    let (node, tokens) = (&index.nodes[id], index.tokens(id));
    let helpers: Vec<&str> = derives.iter().flat_map(|derive| uses::helpers(index, derive.function)).collect();
    let with_comma = |derive: &uses::Derive| {
        derive.range.start..derive.range.end + usize::from(tokens.text(derive.range.end) == ",")
    };
    let mut cuts: Vec<Range<usize>> = derives.iter().map(with_comma).collect();
    for at in node.range.clone().filter(|&at| tokens.text(at) == "#") {
        let is_emptied =
            tokens.text(at + 2) == "derive" && tokens.inside(at + 3).all(|at| cuts.iter().any(|cut| cut.contains(&at)));
        if is_emptied || helpers.contains(&tokens.text(at + 2)) {
            cuts.extend(outer_attribute(tokens, at).map(|end| at..end));
        }
    }
    without(tokens, node.range.clone(), &cuts)
}
