//! The judge's limit on size.

use crate::diagnostic::{Diagnostic, ErrorKind};
use crate::options::Options;
use crate::print::Part;

const PARTS_SHOWN: usize = 5;

/// The refusal of a bundle that is too large.
/// `minified` is the same bundle, if it is not minified already.
pub fn excess(code: &str, parts: &[Part], minified: Option<&str>, options: &Options) -> Option<Diagnostic> {
    let limit = options.limit().filter(|limit| limit.measure(code) > limit.most())?;
    let whose =
        options.judge.filter(|_| options.size_limit.is_none()).map_or("the".into(), |it| format!("{}'s", it.name));
    let parts: Vec<String> =
        parts.iter().take(PARTS_SHOWN).map(|it| format!("{} ({} bytes)", it.name, it.bytes)).collect();
    let advice = if options.prune { "`--explain` shows why each item is in it" } else { "leave out `--no-prune`" };
    let help = match minified.map(|code| limit.measure(code)) {
        Some(size) if size <= limit.most() => format!("pass `--minify`: it then comes to {size}, which fits"),
        Some(size) => format!("it is over even with `--minify`, at {size}; {advice}"),
        None => format!("it is over even with `--minify`; {advice}"),
    };
    let error =
        Diagnostic::new(format!("the bundle's size, {}, is over {whose} limit of {limit}", limit.measure(code)));
    Some(error.of_kind(ErrorKind::TooLarge).note(format!("the largest parts are {}", parts.join(", "))).help(help))
}
