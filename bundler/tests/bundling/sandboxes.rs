//! A system call stays only where the judge is known to tolerate it.

use crate::project::Project;

#[test]
fn the_library_makes_no_system_call_under_an_unknown_sandbox() {
    let project = Project::new("");
    let calls = |flags: &str| project.paste(&format!("convolution_mod --no-check {flags}")).0.contains("\"syscall\"");
    assert!(calls("") && calls("--judge library-checker") && calls("--judge dmoj --minify"));
    assert!(!calls("--judge luogu") && !calls("--judge kattis") && !calls("--features fftkit/strict-sandbox"));
}

#[test]
fn any_library_can_ask_whether_the_sandbox_is_strict() {
    let project = Project::new(
        "
=== solution/src/main.rs
fn main() { println!(\"{}\", lib::IS_STRICT); }
=== lib/Cargo.toml
[features]
strict-sandbox = []
=== lib/src/lib.rs
pub const IS_STRICT: bool = cfg!(feature = \"strict-sandbox\");",
    );
    let answer = |flags| Project::run(&project.paste(flags).0, 2021);
    assert_eq!([answer("--judge kattis"), answer("--judge dmoj")], ["true\n", "false\n"]);
}
