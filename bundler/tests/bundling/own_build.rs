//! Features, build scripts, variables and flags are those of the solution's own build.

use crate::project::{succeed, Project};
use cargo_paste::{Edition, Options, Target};

const PRINTS_M: &str = "\n=== solution/src/main.rs\nfn main() { println!(\"{}\", kit::M); }";

const CHOOSES_BY_SCRIPT: &str = "
=== solution/kit/Cargo.toml
[features]
big = []
=== solution/kit/build.rs
fn main() {
    let m = if std::env::var(\"CARGO_FEATURE_BIG\").is_ok() { 1000000007 } else { 998244353 };
    std::fs::write(std::env::var(\"OUT_DIR\").unwrap() + \"/m.rs\", format!(\"pub const M: u32 = {m};\")).unwrap();
}
=== solution/kit/src/lib.rs
include!(concat!(env!(\"OUT_DIR\"), \"/m.rs\"));";

/// Prints `true` as edition 2021, and `false` as 2024.
const HOLDS_A_BORROW: &str = "pub fn held() -> bool {
    let cell = std::cell::RefCell::new(None::<u8>);
    let held;
    if let Some(_) = *cell.borrow() { held = false } else { held = cell.try_borrow_mut().is_err() };
    held
}";

fn printed(project: &Project, arguments: &str) -> String {
    Project::run(&project.paste(arguments).0, 2021)
}

#[test]
fn a_members_build_script_gets_the_features_that_the_solution_asks_for() {
    let manifest =
        "\n=== solution/Cargo.toml\n[workspace]\n[dependencies]\nkit = { path = \"kit\", features = [\"big\"] }";
    assert_eq!(printed(&Project::new(&format!("{manifest}{PRINTS_M}{CHOOSES_BY_SCRIPT}")), ""), "1000000007\n");
}

#[test]
fn a_script_that_also_runs_for_a_build_dependency_counts_as_it_ran_for_the_program() {
    for (normal, build, expected) in [("\"big\"", "", "1000000007\n"), ("", "\"big\"", "998244353\n")] {
        let project = Project::new(&format!(
            "\n=== solution/Cargo.toml\n[dependencies]\nkit = {{ path = \"kit\", features = [{normal}] }}
[build-dependencies]\nkit = {{ path = \"kit\", features = [{build}] }}
=== solution/build.rs\nfn main() {{}}{PRINTS_M}{CHOOSES_BY_SCRIPT}"
        ));
        assert_eq!(printed(&project, ""), expected);
    }
}

#[test]
fn the_env_table_yields_to_a_set_variable_unless_it_is_forced() {
    let project = Project::new(
        "
=== solution/.cargo/config.toml
[env]
PLAIN = \"table\"
YIELDS = \"table\"
FORCED = { value = \"table\", force = true }
=== solution/src/main.rs
fn main() { println!(\"{} {} {:?}\", env!(\"PLAIN\"), env!(\"YIELDS\"), option_env!(\"FORCED\")); }",
    );
    let (code, stderr) = succeed(project.command("").env("YIELDS", "shell").env("FORCED", "shell"));
    assert_eq!(Project::run(&code, 2021), "table shell Some(\"table\")\n");
    assert!(stderr.contains("`FORCED` is set here") && !stderr.contains("`PLAIN`"), "{stderr}");
}

#[test]
fn a_cfg_among_the_flags_is_settled_and_reported() {
    let project = Project::new(
        "
=== solution/.cargo/config.toml
[target.'cfg(all())']
rustflags = [\"--cfg\", \"local\"]
=== solution/src/main.rs
fn main() { println!(\"{}\", cfg!(local)); }",
    );
    let (code, stderr) = succeed(project.command("").env_remove("RUSTFLAGS"));
    assert!(
        code.contains("\"{}\", true") && stderr.contains("`--cfg local`") && stderr.contains("main.rs:1:"),
        "{stderr}"
    );
    let (code, stderr) = succeed(project.command("").env("RUSTFLAGS", ""));
    assert!(code.contains("cfg!(local)") && !stderr.contains("warning"), "{stderr}");
}

#[test]
fn a_configuration_that_includes_others_gets_a_warning() {
    let project = Project::new(
        "\n=== solution/.cargo/config.toml\ninclude = [\"more.toml\"]\n=== solution/.cargo/more.toml
=== solution/src/main.rs\nfn main() {}",
    );
    assert!(project.paste("--no-check").1.contains("the files that Cargo's configuration includes"));
}

#[test]
fn a_feature_that_chose_the_solutions_code_is_named() {
    let project = Project::new(
        "
=== solution/Cargo.toml
[features]
default = [\"local\", \"idle\"]
local = []
idle = []
=== solution/src/main.rs
#[cfg(not(feature = \"local\"))]
fn main() {}
#[cfg(feature = \"local\")]
fn main() { unreachable!() }",
    );
    insta::assert_snapshot!(project.paste("--no-check").1);
    assert!(!project.paste("--no-check --no-default-features").1.contains("warning"));
}

#[test]
fn an_older_library_keeps_its_meaning_whatever_the_flags_and_however_it_is_a_dependency() {
    let project = Project::new(&format!(
        "\n=== solution/Cargo.toml\nedition = \"2024\"\n[features]\nlocal = []\n[dev-dependencies]\nlib.path = \"../lib\"
=== solution/src/lib.rs
=== solution/examples/e.rs\nfn main() {{ println!(\"{{}}\", lib::held()); }}
=== lib/src/lib.rs\n{HOLDS_A_BORROW}"
    ));
    let (code, _) = succeed(project.command("e --features local").env("RUSTFLAGS", "-Cdebuginfo=0"));
    assert_eq!(Project::run(&code, 2024), "true\n");
}

#[test]
fn a_solution_that_a_newer_edition_changes_gets_a_warning_at_the_line() {
    let project = Project::new(&format!("\n=== solution/src/main.rs\n{HOLDS_A_BORROW}\nfn main() {{ held(); }}"));
    let options = Options { edition: Some(Edition::E2024), ..project.options() };
    let warnings = project.bundle(&Target::Only, &options).warnings;
    assert!(
        matches!(&warnings[..], [it] if it.contains("something else as 2024") && it.contains("main.rs:4:")),
        "{warnings:?}"
    );
}

#[cfg(unix)]
#[test]
fn an_old_cargo_gets_no_flag_that_it_lacks_or_is_told_what_is_needed() {
    let manifest = "\n=== solution/Cargo.toml\n[dependencies]\nkit.path = \"kit\"";
    let project = Project::new(&format!("{manifest}{PRINTS_M}{CHOOSES_BY_SCRIPT}"));
    let old = |minor: u32, refused: &str| {
        let body = format!(
            "case \"$*\" in -V) echo cargo 1.{minor}.0;; {refused}) exit 1;; *) exec '{}' \"$@\";; esac",
            env!("CARGO")
        );
        project.script(&format!("cargo-{minor}"), &body)
    };
    assert!(succeed(project.command("").env("CARGO", old(70, "*--keep-going*"))).0.contains("998244353"));
    assert!(project.refusal(project.command("").env("CARGO", old(50, "*"))).contains("needs 1.63 or later"));
}

#[cfg(unix)]
#[test]
fn a_compiler_that_is_too_old_for_the_edition_says_so() {
    let project = Project::new("\n=== solution/a.rs\nfn main() {}");
    let rustc = project.script("rustc", "[ \"$1\" = -vV ] && echo rustc 1.70.0");
    assert!(project.refusal(project.command("a.rs").env("RUSTC", rustc)).contains("2024 needs Rust 1.85 or later"));
}

#[test]
fn a_script_that_runs_twice_still_gets_the_users_flags() {
    let project = Project::new(
        r#"
=== solution/.cargo/config.toml
build.rustflags = ["--cfg", "big"]
=== solution/Cargo.toml
[dependencies]
lib = { path = "../lib", features = ["on"] }
[build-dependencies]
lib.path = "../lib"
=== solution/build.rs
fn main() {}
=== solution/src/main.rs
fn main() { println!("{:?}", lib::MADE); }
=== lib/Cargo.toml
[features]
on = []
=== lib/build.rs
fn main() {
    let made = format!("{:?}", (cfg!(big), cfg!(feature = "on")));
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/made.rs", made).unwrap();
}
=== lib/src/lib.rs
pub const MADE: (bool, bool) = include!(concat!(env!("OUT_DIR"), "/made.rs"));"#,
    );
    assert_eq!(Project::run(&project.paste("").0, 2021), "(true, true)\n");
}

#[test]
fn code_that_only_a_judge_compiles_keeps_its_editions_meaning() {
    let project = Project::new(
        r#"
=== lib/Cargo.toml
[package]
name = "lib"
edition = "2018"
=== lib/src/lib.rs
#[cfg(all(ONLINE_JUDGE, not(debug_assertions)))]
pub fn f() -> usize { [1u8].into_iter().map(|x| std::mem::size_of_val(&x)).sum() }
#[cfg(not(all(ONLINE_JUDGE, not(debug_assertions))))]
pub fn f() -> usize { 0 }
=== solution/src/main.rs
fn main() { println!("{}", lib::f()); }"#,
    );
    let code = project.paste("").0;
    assert!(code.contains("[1u8].iter()"), "{code}");
}
