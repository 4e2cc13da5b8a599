//! Tiny projects in which a name changes its meaning if the bundler is careless. Each starts at a line `# what it is`.

use crate::project::{read, Project};
use cargo_paste::{Options, Target};

fn all_agree_with_cargo(file: &str) {
    let text = read(format!("{}/tests/bundling/traps/{file}.txt", env!("CARGO_MANIFEST_DIR"))).replace("\r\n", "\n");
    for case in text.split("\n\n# ") {
        let project = Project::new(case);
        // With the check, its remedies would hide a miss.
        let bundle = project.bundle(&Target::Only, &Options { check: false, ..project.options() });
        assert_eq!(bundle.warnings, Vec::<String>::new(), "{case}");
        assert_eq!(Project::run(&bundle.code, bundle.edition), project.cargo_run(), "{case}\n{}", bundle.code);
    }
}

#[test]
fn crate_private_items_stay_private() {
    all_agree_with_cargo("crate_private");
}

#[test]
fn forwarded_fragments_choose_the_rule_that_rustc_does() {
    all_agree_with_cargo("forwarded_fragments");
}

#[test]
fn names_that_are_reached_indirectly_keep_their_meaning() {
    all_agree_with_cargo("indirect_names");
}

#[test]
fn names_in_a_macro_mean_what_its_caller_sees() {
    all_agree_with_cargo("macro_callers");
}

#[test]
fn a_macro_can_be_given_the_name_of_a_crate() {
    all_agree_with_cargo("crate_names");
}

#[test]
fn a_macro_is_settled_by_its_caller() {
    all_agree_with_cargo("callers_settings");
}

#[test]
fn conditions_in_macros_keep_their_editions_meaning() {
    all_agree_with_cargo("conditions_in_macros");
}

#[test]
fn a_name_with_two_meanings_gets_a_warning() {
    let project = Project::new(
        "
=== solution/src/main.rs
const MOD: u32 = 5;
fn main() { println!(\"{} {}\", lib::reduce!(9), lib::f()); }
=== lib/src/lib.rs
const MOD: u32 = 7;
#[macro_export] macro_rules! reduce { ($e:expr) => { $e % crate::MOD }; }
pub fn f() -> u32 { reduce!(9) }",
    );
    let warnings = project.bundle(&Target::Only, &project.options()).warnings;
    assert!(
        matches!(&warnings[..], [it] if it.contains("different things") && it.contains("lib.rs:2")),
        "{warnings:?}"
    );
}

#[test]
fn a_greek_name_raises_no_warning() {
    let project = Project::new(
        "
=== solution/src/main.rs
fn main() { println!(\"{}\", lib::next(3)); }
=== lib/src/lib.rs
#![allow(mixed_script_confusables)]
pub fn next(α: u32) -> u32 { α + 1 }",
    );
    let bundle = project.bundle(&Target::Only, &project.options());
    assert_eq!(Project::run(&bundle.code, bundle.edition), "4\n");
}

#[test]
fn joined_imports_mean_what_they_did_apart() {
    all_agree_with_cargo("joined_imports");
}
