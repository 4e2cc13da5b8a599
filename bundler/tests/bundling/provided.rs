//! Crates that are left for the judge to provide.

use crate::project::{succeed, Project};
use cargo_paste::{ErrorKind, Judge, Options, Target};

const THROUGH_ANOTHER_CRATE: &str = "
=== solution/src/main.rs
fn main() { println!(\"{}\", lib::seven()); }
=== solution/test/1.in
=== solution/test/1.out
7
=== lib/Cargo.toml
[dependencies]
inner.path = \"../inner\"
=== lib/src/lib.rs
pub use inner::seven;
=== inner/Cargo.toml
=== inner/src/lib.rs
pub fn seven() -> u32 { 7 }";

#[test]
fn they_link_under_the_judges_lto_whatever_the_profile_and_the_build_folder() {
    let project = Project::new(THROUGH_ANOTHER_CRATE);
    let configuration = "[build]\nbuild-dir = \"scratch\"\n[profile.release]\npanic = \"abort\"\nlto = \"thin\"";
    project.write("solution/.cargo/config.toml", configuration);
    let (stdout, stderr) = project.paste("verify --judge atcoder --exclude lib --json");
    assert!(stdout.contains("\"AC\""), "{stdout}{stderr}");
}

/// The script stands for rustup, which picks a toolchain by the folder that it runs in.
#[cfg(unix)]
#[test]
fn verify_compiles_with_the_toolchain_that_the_project_pins() {
    let project = Project::new(&format!("{THROUGH_ANOTHER_CRATE}\n=== solution/pinned"));
    let choose = "if [ -e pinned ]; then exec rustc \"$@\"; fi; [ \"$1\" = --print=sysroot ] && echo /elsewhere";
    let proxy = project.script("proxy", choose);
    let (stdout, stderr) = succeed(project.command("verify --json").env("RUSTC", proxy));
    assert!(stdout.contains("\"AC\""), "{stdout}{stderr}");
}

#[test]
fn an_own_crate_with_the_name_of_one_is_inlined() {
    let project = Project::new(
        "\n=== solution/Cargo.toml\n[dependencies]\nnum.path = \"../num\"\n=== solution/src/main.rs\nfn main() { num::f(); }
=== num/Cargo.toml\n=== num/src/lib.rs\npub fn f() {}",
    );
    assert!(project.paste("--judge yukicoder --no-check").0.contains("fn f()"));
}

#[test]
fn a_published_one_is_left_out_and_another_version_gets_a_warning() {
    let project = Project::new(
        "\n=== solution/Cargo.toml\n[dependencies]\nrustc-hash = \"1\"
=== solution/src/main.rs\nfn main() { rustc_hash::FxHashSet::<u8>::default(); }",
    );
    let (code, stderr) = project.paste("--judge atcoder --no-check");
    assert!(!code.contains("mod ") && stderr.contains("atcoder provides rustc-hash 2"), "{stderr}");
}

#[test]
fn a_wrong_name_is_an_error_and_only_a_missing_crate_goes_unchecked() {
    let project = Project::new(THROUGH_ANOTHER_CRATE);
    let options = Options { judge: Judge::named("atcoder").ok(), exclude: vec!["lib".into()], ..project.options() };
    let outcome = |code: &str| {
        project.write("solution/src/main.rs", format!("{code}\nfn main() {{}}"));
        cargo_paste::bundle(&Target::Only, &options).map(|bundle| bundle.missing_crates).map_err(|error| error.kind)
    };
    for wrong in [
        "use lib::sevn;",
        "mod num {} use num::gcd;",
        "use crate::num::gcd;",
        "use proconio::input; use std::colections;",
    ] {
        assert_eq!(outcome(wrong), Err(ErrorKind::Code), "{wrong}");
    }
    for right in ["use proconio::input;", "use proconio::marker::Chars;", "extern crate proconio;"] {
        assert_eq!(outcome(right), Ok(vec!["proconio".to_owned()]), "{right}");
    }
}
