//! The eighth pass: tokens to text, with a map from the text back to the sources.

mod imports;
mod licence;
mod notice;

use crate::diagnostic::{Diagnostic, Origin};
use crate::edition::Edition;
use crate::options::Options;
use crate::project::{Sources, SOLUTION};
use crate::relocate::{Inlined, Placed, Relocated};
use crate::resolve::{Index, NodeId};
use crate::syntax::items::inner_attribute;
use crate::syntax::{spacing, Kind, Row, Token};
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};

/// The share of one module in a bundle.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// The module's path, or the name of the solution.
    pub name: String,
    /// Its bytes, without those of the modules inside it.
    pub bytes: usize,
}

/// What the compile check has shown the inlined code to need.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Remedies {
    /// Lints to allow on the inlined modules.
    pub inlined_lints: BTreeSet<String>,
    /// Lints that inlined or procedural macros raise where the solution invokes them.
    pub macro_lints: BTreeSet<String>,
    pub raises_recursion_limit: bool,
    /// The types that need a `dyn` before them.
    pub bare_traits: FxHashSet<Origin>,
}

#[derive(Default)]
pub struct Printed {
    pub code: String,
    /// Where the inlined crates start.
    pub inlined_start: usize,
    /// The largest first.
    pub parts: Vec<Part>,
    pub warnings: Vec<Diagnostic>,
    /// One for each token, in order.
    pub marks: Vec<Mark>,
}

/// Where a token of the bundle is from.
#[derive(Clone, Copy)]
pub struct Mark {
    /// Its start in the text.
    pub offset: usize,
    pub origin: Origin,
    pub owner: NodeId,
    /// Its position in its owner's sheet, unless it is made up.
    pub at: Option<usize>,
}

impl Printed {
    /// Whether the token at a byte of the bundle is a macro's work, and so not what stands at its origin.
    pub fn is_made_up(&self, offset: usize, sources: &Sources) -> bool {
        fn first_word(text: &str) -> &str {
            let end = text.char_indices().find(|&(at, c)| at > 0 && !c.is_alphanumeric() && c != '_');
            &text[..end.map_or(text.len(), |(at, _)| at)]
        }
        let written = self.origin(offset).and_then(|it| sources.file(it).text.get(it.offset as usize..));
        let printed = self.code.get(offset..).map(first_word).filter(|&word| word != "crate");
        written.zip(printed).is_some_and(|(written, printed)| first_word(written) != printed)
    }

    /// The source of the token at a byte of the bundle.
    pub fn origin(&self, offset: usize) -> Option<Origin> {
        self.mark(offset).map(|mark| mark.origin)
    }

    /// The token at a byte of the bundle.
    pub fn mark(&self, offset: usize) -> Option<Mark> {
        self.marks.get(self.marks.partition_point(|mark| mark.offset <= offset).saturating_sub(1)).copied()
    }
}

struct Printer<'a> {
    index: &'a Index<'a>,
    options: &'a Options,
    remedies: &'a Remedies,
    out: Printed,
    /// By the node of the module.
    bytes: BTreeMap<NodeId, usize>,
}

pub fn print(index: &Index, relocated: &Relocated, options: &Options, remedies: &Remedies) -> Printed {
    let mut printer = Printer { index, options, remedies, out: Printed::default(), bytes: BTreeMap::new() };
    if index.program.project.stand_in.is_none() {
        printer.solution(relocated);
    }
    printer.out.inlined_start = printer.out.code.len();
    let mut notices = notice::Notices::default();
    for inlined in &relocated.crates {
        let notice = notices.write(index.program.package(inlined.package), options, &mut printer.out.warnings);
        printer.inlined(inlined, &notice);
    }
    let Printer { mut out, bytes, .. } = printer;
    out.parts = bytes.into_iter().map(|(module, bytes)| Part { name: index.path(module), bytes }).collect();
    out.parts.sort_by(|a, b| b.bytes.cmp(&a.bytes).then_with(|| a.name.cmp(&b.name)));
    out
}

impl Printer<'_> {
    fn write(&mut self, text: &str, module: NodeId) {
        self.out.code += text;
        *self.bytes.entry(module).or_default() += text.len();
    }

    fn token(&mut self, gap: &str, placed: &Placed) {
        let module =
            self.index.ancestors(placed.owner).find(|&node| self.index.is_module(node)).unwrap_or(placed.owner);
        self.write(gap, module);
        let &Placed { owner, at, .. } = placed;
        self.out.marks.push(Mark { offset: self.out.code.len(), origin: placed.token.origin, owner, at });
        if self.remedies.bare_traits.contains(&placed.token.origin) {
            self.write(if self.out.code.ends_with(char::is_alphanumeric) { " dyn " } else { "dyn " }, module);
        }
        self.write(&placed.token.text, module);
    }

    fn end_line(&mut self, module: NodeId) {
        if !self.out.code.is_empty() && !self.out.code.ends_with('\n') {
            self.write("\n", module);
        }
    }

    fn solution(&mut self, relocated: &Relocated) {
        let (root, remedies) = (self.index.roots[&SOLUTION].node, self.remedies);
        if !remedies.macro_lints.is_empty() {
            self.write(&format!("#![allow({})] ", join(&remedies.macro_lints)), root);
        }
        let limit = self.index.program.crates.values().filter_map(|it| it.recursion_limit).max();
        if let Some(limit) = limit.filter(|_| remedies.raises_recursion_limit) {
            self.write(&format!("#![recursion_limit = \"{limit}\"] "), root);
        }
        relocated.solution.iter().for_each(|placed| self.token(&placed.token.gap, placed));
        self.end_line(root);
        if self.options.minify {
            self.minified(&relocated.modules);
        } else {
            relocated.modules.iter().for_each(|placed| self.token(&placed.token.gap, placed));
        }
        self.end_line(root);
    }

    fn inlined(&mut self, inlined: &Inlined, notice: &str) {
        let root = self.index.roots[&inlined.package].node;
        let blank_line = if self.out.code.is_empty() { "" } else { "\n" };
        let (lints, visibility) = (self.lints(inlined), if inlined.is_public { "pub " } else { "" });
        self.write(&format!("{blank_line}{notice}#[allow({lints})]\n{visibility}mod {} {{", inlined.module), root);
        let tokens = imports::joined(&inlined.tokens);
        if self.options.minify {
            self.minified(&tokens);
        } else {
            self.readable(&tokens);
            self.write("\n", root);
        }
        self.write("}\n", root);
    }

    /// `warnings`, and whatever would be an error in the module although it was none in the crate.
    fn lints(&self, inlined: &Inlined) -> String {
        let mut lints = self.remedies.inlined_lints.clone();
        let solution = &self.index.program.crates[&SOLUTION].tokens[..];
        let attributes = std::iter::successors(Some(0), |&at| inner_attribute(solution, at));
        for at in
            attributes.filter(|&at| solution.text(at + 1) == "!" && matches!(solution.text(at + 3), "deny" | "forbid"))
        {
            let named = solution.split_commas(solution.inside(at + 4)).into_iter().filter(|lint| lint.len() == 1);
            lints.extend(named.map(|lint| solution.text(lint.start).to_owned()));
        }
        let is_static_mut = |pair: &[Placed]| pair[0].token.text == "static" && pair[1].token.text == "mut";
        if self.index.program.project.edition >= Edition::E2024 && inlined.tokens.windows(2).any(is_static_mut) {
            lints.insert("static_mut_refs".into());
        }
        lints.insert("warnings".into());
        join(&lints)
    }

    fn readable(&mut self, tokens: &[Placed]) {
        let mut last: Option<&Token> = None;
        for placed in tokens {
            let gap = spacing::readable(last, &placed.token, placed.is_quoted);
            self.token(&gap, placed);
            last = Some(&placed.token);
        }
    }

    /// Where a space is needed anyway, a line end costs no more and keeps editors happy.
    fn minified(&mut self, tokens: &[Placed]) {
        const LINE: usize = 200;
        let (mut last, mut line_start): (Option<&Token>, _) = (None, self.out.code.len());
        for placed in tokens {
            let is_spaced = placed.is_quoted && !placed.token.gap.is_empty();
            let is_full = self.out.code.len() - line_start > LINE;
            let gap = match last {
                Some(doc) if doc.kind == Kind::Doc => "\n",
                Some(last) if is_spaced || spacing::is_needed(last, &placed.token) => {
                    if is_full {
                        "\n"
                    } else {
                        " "
                    }
                }
                _ => "",
            };
            if gap == "\n" {
                line_start = self.out.code.len();
            }
            self.token(gap, placed);
            last = Some(&placed.token);
        }
    }
}

fn join(lints: &BTreeSet<String>) -> String {
    lints.iter().map(String::as_str).collect::<Vec<_>>().join(", ")
}
