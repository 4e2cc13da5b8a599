//! The complaints that only arise because crates and macros' output are now in one file, and what silences them.

use super::{editions, Report};
use crate::diagnostic::Origin;
use crate::edition::Edition;
use crate::print::Remedies;
use cargo_metadata::diagnostic::DiagnosticSpan;

/// These can be allowed only at the root.
const CRATE_WIDE_LINTS: [&str; 3] = ["confusable_idents", "mixed_script_confusables", "uncommon_codepoints"];

/// A trait object without `dyn`. The migration lints miss those in a macro that its own crate never invokes.
const BARE_TRAIT_ERROR: &str = "E0782";

impl Report<'_> {
    pub fn amend(&self, remedies: &mut Remedies) {
        let Report { printed, index, .. } = self;
        let is_inlined = |span: &&DiagnosticSpan| span.byte_start as usize >= printed.inlined_start;
        // Within one crate, `#[non_exhaustive]` no longer calls for the solution's `_ =>`.
        let sees_whole_enum = |lint: &str| {
            lint == "unreachable_patterns" && printed.code[printed.inlined_start..].contains("#[non_exhaustive]")
        };
        for diagnostic in &self.compiled.messages {
            remedies.raises_recursion_limit |=
                diagnostic.children.iter().any(|it| it.message.contains("recursion_limit"));
            let places = self.compiled.places(diagnostic);
            let Some((code, place)) = diagnostic.code.as_ref().map(|it| &it.code).zip(places.first()) else { continue };
            if code == BARE_TRAIT_ERROR {
                let is_older = |&it: &Origin| index.program.is_before(Edition::E2021, it, index.sources);
                let origin = printed.origin(place.byte_start as usize).filter(|_| is_inlined(place));
                remedies.bare_traits.extend(origin.filter(is_older));
            } else if code.starts_with('E') || editions::is_forced(code) {
                continue;
            } else if places.iter().all(is_inlined) && !CRATE_WIDE_LINTS.contains(&&code[..]) {
                remedies.inlined_lints.insert(code.clone());
            } else if is_inlined(place)
                || sees_whole_enum(code)
                || printed.is_made_up(place.byte_start as usize, index.sources)
            {
                remedies.macro_lints.insert(code.clone());
            }
        }
    }
}
