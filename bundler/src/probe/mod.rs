//! The ninth pass: asking the compiler what the bundle can run, on stable Rust.
//!
//! A copy of the bundle gets a numbered call at the start of each function. An unoptimized build holds only the
//! functions that the program can reach, with types resolved, so the numbers in its IR name those. The copy's methods
//! are marked as deprecated, so that rustc lists each place that is resolved to one, whether or not it runs.

mod builds;
mod marked;

use crate::print::{Mark, Printed};
use crate::prune::{Evidence, Kept, Presence};
use crate::resolve::{Index, NodeId};
use crate::toolchain::{side_by_side, Compiled};
pub use builds::Builds;
use marked::{Marked, Signal, CALL};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each signal that a build has, the symbols of the functions that send it.
type Heard<'a> = FxHashMap<Signal, Vec<&'a str>>;

/// None if there is nothing to learn, or if the compiler does not give what is expected.
pub fn probe(index: &Index, kept: &Kept, printed: &Printed, builds: &Builds, externs: &[String]) -> Option<Evidence> {
    let copy = Marked::of(index, printed, &builds.untried);
    if copy.functions.is_empty() && !copy.has_rules {
        return None;
    }
    let (rustc, edition, text) = (&index.program.project.rustc, index.program.project.edition, &copy.text);
    let lints =
        ["--cap-lints=allow", "--force-warn=deprecated", "--force-warn=unused_macro_rules", "--json=diagnostic-short"];
    let flags: Vec<Vec<String>> = builds.each().map(|own| [&own, externs, &lints.map(String::from)].concat()).collect();
    let runs =
        side_by_side(&flags, |flags| { rustc.instantiate(text, edition, flags).ok() }.filter(|run| run.0.passed));
    let runs: Vec<(Compiled, Vec<u8>)> = runs.into_iter().collect::<Option<_>>()?;
    let heard: Vec<Heard> = runs.iter().map(|(_, ir)| signals(std::str::from_utf8(ir).ok()?)).collect::<Option<_>>()?;

    let mut evidence = Evidence::default();
    for id in kept.nodes() {
        let (node, text) = (&index.nodes[id], index.nodes[id].template.unwrap_or(id));
        // What is stamped from one template sends one signal, but its symbol has its name.
        let is_own = |symbol: &&str| text == id || !node.name.is_ascii() || symbol.contains(&node.name[..]);
        let runs_in =
            |build: &Heard| build.get(&Signal::Function(text)).is_some_and(|symbols| symbols.iter().any(is_own));
        match heard.iter().filter(|build| runs_in(build)).count() {
            _ if !copy.functions.contains(&text) => {}
            0 => drop(evidence.dead.insert(id)),
            count => evidence.alive.extend((count == heard.len() && text == id).then_some(id)),
        }
    }
    evidence.conditions.extend(builds.tried.iter().map(|predicate| (predicate.clone(), Presence::Tried)));
    let holds =
        |&(number, _): &(usize, &String)| heard.iter().all(|build| build.contains_key(&Signal::Predicate(number)));
    evidence
        .conditions
        .extend(builds.untried.iter().enumerate().filter(holds).map(|(_, it)| (it.clone(), Presence::Here)));
    evidence.references = copy.methods.iter().map(|&method| (method, Vec::new())).collect();
    let unused = runs.iter().map(|(compiled, _)| read_lints(compiled, &copy, printed, &mut evidence));
    evidence.unused_rules = unused.collect::<Vec<_>>().into_iter().reduce(|all, more| &all & &more).unwrap_or_default();
    Some(evidence)
}

/// None unless the two signals that always and never run are as they should be.
fn signals(ir: &str) -> Option<Heard<'_>> {
    let (mut heard, mut function) = (Heard::default(), "");
    for line in ir.lines() {
        if line.starts_with("define ") {
            function = line;
        } else if line.starts_with("  ") && line.contains(CALL) {
            let number = line.split_once(CALL)?.1.split_once(')')?.0.rsplit(' ').next()?.parse().ok()?;
            heard.entry(Signal::numbered(number)).or_default().push(function);
        }
    }
    (heard.contains_key(&Signal::Always) && !heard.contains_key(&Signal::Never)).then_some(heard)
}

/// Adds one build's references, and gives the rules that it leaves unused.
fn read_lints(
    compiled: &Compiled,
    copy: &Marked,
    printed: &Printed,
    evidence: &mut Evidence,
) -> FxHashSet<(NodeId, usize)> {
    let mut unused = FxHashSet::default();
    for message in &compiled.messages {
        let mut marks = compiled
            .places(message)
            .into_iter()
            .filter_map(|it| printed.mark(copy.offset_in_bundle(it.byte_start as usize)));
        match message.code.as_ref().map_or("", |code| &code.code) {
            "unused_macro_rules" => unused.extend(marks.next().and_then(|mark| Some((mark.owner, mark.at?)))),
            _ => {
                let method = message.message.rsplit_once(CALL).and_then(|(_, number)| number.trim().parse().ok());
                if let Some(references) = method.and_then(|method| evidence.references.get_mut(&method)) {
                    let marks: Vec<Mark> = marks.collect();
                    references.push(marks.iter().map(|mark| mark.owner).collect());
                    evidence.resolved.extend(marks.first().and_then(|mark| Some((mark.owner, mark.at?))));
                }
            }
        }
    }
    unused
}
