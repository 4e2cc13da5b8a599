//! What a bundle says about the licences of its crates.

use crate::project::Project;

fn bundle_under(licence: &str) -> String {
    let project = Project::new(
        "
=== solution/src/main.rs
fn main() { println!(\"{}\", lib::SEVEN); }
=== lib/Cargo.toml
license-file = \"TERMS\"
=== lib/src/lib.rs
pub const SEVEN: u32 = 7;",
    );
    project.write("lib/TERMS", spdx::license_id(licence).unwrap().text());
    project.paste("--no-check").0
}

#[test]
fn a_licence_file_that_asks_for_no_notice_is_only_named() {
    let code = bundle_under("CC0-1.0");
    assert!(code.contains("// lib 1.0.0, CC0-1.0\n#["), "{code}");
}

#[test]
fn any_other_licence_file_is_carried() {
    let code = bundle_under("ISC");
    assert!(code.contains("// lib 1.0.0\n") && code.contains("appear in all copies"), "{code}");
}
