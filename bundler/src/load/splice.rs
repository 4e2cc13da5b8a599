//! Putting what a macro has made in the place of its use.

use super::edition::Migration;
use super::place::Place;
use super::settle::Settler;
use super::{load_mentioned, Program};
use crate::diagnostic::{Diagnostic, Origin, Result};
use crate::project::{PackageId, Sources, SOLUTION};
use crate::syntax::{line_ends, link, Kind, Row, Token};
use smol_str::SmolStr;
use std::ops::Range;

/// New tokens for a range of a crate.
pub struct Splice {
    pub package: PackageId,
    pub range: Range<usize>,
    pub tokens: Vec<Token>,
    /// The modules around it, from the root: each one's name and opening brace.
    pub modules: Vec<(SmolStr, Origin)>,
}

/// Writes the splices, which are in the order of the text, into their crates, and loads what they mention.
pub fn splice(program: &mut Program, sources: &mut Sources, splices: &[Splice]) -> Result<()> {
    for group in splices.chunk_by(|a, b| a.package == b.package) {
        let package = group[0].package;
        let old = program.crates[&package].tokens.clone();
        let (mut new, mut at) = (Vec::with_capacity(old.len()), 0);
        for splice in group {
            let (first, (mut output, doubts)) = (&old[splice.range.start], settle(program, sources, splice)?);
            program.crates.entry(package).or_default().doubts.extend(doubts);
            // The first token may have brought the line ends of a cut attribute along.
            if let Some(head) =
                output.first_mut().filter(|head| head.gap.matches('\n').count() <= first.gap.matches('\n').count())
            {
                let touches_word = first.gap.is_empty() && old.is(splice.range.start.wrapping_sub(1), Kind::Word);
                head.gap = if touches_word { " ".into() } else { first.gap.clone() };
            }
            let missing = line_ends(&old[splice.range.clone()]).saturating_sub(line_ends(&output));
            if package == SOLUTION && missing > 0 {
                // The lines after the expansion keep their numbers.
                let last = output.pop().unwrap_or_else(|| Token::new(Kind::Inert, "", "", first.origin));
                output.push(Token { gap: (last.gap.to_string() + &"\n".repeat(missing)).into(), ..last });
            }
            new.extend_from_slice(&old[at..splice.range.start]);
            new.extend(output);
            at = splice.range.end;
        }
        new.extend_from_slice(&old[at..]);
        link(&mut new);
        program.crates.entry(package).or_default().tokens = new.into();
    }
    load_mentioned(program, sources);
    Ok(())
}

/// Settles the new tokens as the text around them was, and gives what that raised doubts about.
fn settle(program: &Program, sources: &mut Sources, splice: &Splice) -> Result<(Vec<Token>, Vec<Diagnostic>)> {
    let id = splice.package;
    let package = program.package(id);
    let mut place = Place { is_crate_root: false, ..Place::root(&package.root, &package.crate_name, id == SOLUTION) };
    for (name, brace) in &splice.modules {
        place = place.inside(name, &place.folder.join(name.as_str()), false);
        place.path_base = place.folder.clone();
        // The brace of a module that has a file stands for that file's start.
        if brace.offset == 0 {
            let file = &sources.file(*brace).path;
            place.path_base = file.parent().unwrap_or(file).into();
            place.is_verbatim = false;
            if *file != place.folder.with_extension("rs") {
                place.folder = place.path_base.clone();
            }
        }
    }
    let (settings, migration) = ([id, SOLUTION].map(|id| &program.crates[&id].setting), Migration::default());
    let mut settler = Settler::new(&program.project, sources, id, settings, &migration);
    settler.row(&splice.tokens, 0..splice.tokens.len(), &place)?;
    Ok((settler.out, settler.doubts))
}
