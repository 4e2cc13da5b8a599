//! The judge's limit on size.

use crate::diagnostic::{Diagnostic, ErrorKind};
use crate::options::Options;
use crate::print::Part;

const PARTS_SHOWN: usize = 5;

/// The refusal of a bundle that is too large.
pub fn excess(code: &str, parts: &[Part], options: &Options) -> Option<Diagnostic> {
    let limit = options.limit().filter(|limit| limit.measure(code) > limit.most())?;
    let whose =
        options.judge.filter(|_| options.size_limit.is_none()).map_or("the".into(), |it| format!("{}'s", it.name));
    let parts: Vec<String> =
        parts.iter().take(PARTS_SHOWN).map(|it| format!("{} ({} bytes)", it.name, it.bytes)).collect();
    let help = match (options.minify, options.prune) {
        (false, _) => "`--minify` shrinks the inlined code, and `--explain` shows why each item is in it",
        (true, true) => "it is over even with `--minify`; `--explain` shows why each item is in it",
        (true, false) => "it is over even with `--minify`; leave out `--no-prune`",
    };
    let error =
        Diagnostic::new(format!("the bundle's size, {}, is over {whose} limit of {limit}", limit.measure(code)));
    Some(error.of_kind(ErrorKind::TooLarge).note(format!("the largest parts are {}", parts.join(", "))).help(help))
}
