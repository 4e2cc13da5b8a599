//! One project for each kind of input. Its bundle must print what `cargo run` prints, raise no warning, and hold no
//! name with "idle" in it.

use crate::project::{read, Project};
use cargo_paste::{Options, Target};

fn agrees_with_cargo(project: &Project) -> String {
    let expected = project.cargo_run();
    assert_ne!(expected, "");
    let bundle = project.bundle(&Target::Only, &project.options());
    // That a feature chose the solution's code is news, not a doubt.
    let doubts: Vec<&String> = bundle.warnings.iter().filter(|it| !it.starts_with("the feature `loud`")).collect();
    assert_eq!(doubts, Vec::<&String>::new());
    assert_eq!(Project::run(&bundle.code, bundle.edition), expected, "{}", bundle.code);
    assert!(!bundle.code.to_lowercase().contains("idle"), "{}", bundle.code);
    let whole = project.bundle(&Target::Only, &Options { prune: false, minify: true, ..project.options() });
    assert_eq!(Project::run(&whole.code, whole.edition), expected, "{}", whole.code);
    bundle.code
}

fn text(name: &str) -> String {
    read(format!("{}/tests/bundling/projects/{name}.txt", env!("CARGO_MANIFEST_DIR"))).replace("\r\n", "\n")
}

macro_rules! projects {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            let bundle = agrees_with_cargo(&Project::new(&text(stringify!($name))));
            insta::assert_snapshot!(bundle);
        }
    )*};
}

projects! {
    arithmetic
    crate_graph
    edition_2015_under_2024
    edition_2021_under_2018
    edition_2024_under_2021
    features
    files_and_variables
    inferred_types
    lists_in_macros
    macros_among_items
    macros_by_name
    old_macros
    procedural_macros
    procedural_variables
    shadowing
    solution_modules
    turned_off
    unnamed_effects
    variables
}

#[test]
fn impls_that_only_inference_leads_to_are_kept_without_giving_up_pruning() {
    let code = agrees_with_cargo(&Project::new(
        "
=== lib/src/lib.rs
pub struct ByDisplay;
pub trait Print<How> { fn print(&self); }
impl<T: std::fmt::Display> Print<ByDisplay> for T { fn print(&self) { println!(\"{self}\") } }
pub fn idle() {}
=== solution/src/main.rs
use lib::Print;
fn main() { 7.print() }",
    ));
    assert!(code.contains("struct ByDisplay"), "{code}");
}

#[test]
fn conversions_and_formatting_stay_only_where_they_may_be_used() {
    let project = Project::new(
        "
=== lib/src/lib.rs
use std::fmt::{self, Debug as Inspect};
pub struct Value(pub u8);
pub type Outcome = Result<u8, Value>;
pub fn make() -> Value { Value(1) }
pub fn take(value: Value) -> u8 { value.0 }
pub fn attempt() -> Outcome { Ok(2) }
pub fn inspect(_: &dyn Inspect) {}
pub const ORIGIN: Value = Value(0);
pub struct Table<T>(pub T);
impl Table<Value> { pub fn direct() -> Self { Table(make()) } }
type Values = Table<Value>;
impl Values { pub fn aliased() -> Self { Table(Value(1)) } }
#[macro_export]
macro_rules! quiet { () => { #[allow(unused_imports)] use std::io::Read; }; }
impl From<u8> for Value { fn from(converted: u8) -> Self { Value(converted) } }
impl From<Value> for Vec<u8> { fn from(value: Value) -> Self { [value.0].to_vec() } }
impl fmt::Display for Value { fn fmt(&self, shown: &mut fmt::Formatter) -> fmt::Result { shown.pad(\"\") } }
impl fmt::Debug for Value { fn fmt(&self, inspected: &mut fmt::Formatter) -> fmt::Result { inspected.pad(\"\") } }
=== solution/src/main.rs",
    );
    let routes = [
        ("fn main() { lib::take(lib::make()); }", ""),
        ("fn main() { lib::take(3.into()); }", "converted"),
        ("fn main() { let _ = 3.try_into().map(lib::take); }", "converted"),
        ("fn f() -> lib::Outcome { Err(1u8)? } fn main() { let _ = f(); }", "converted"),
        ("fn f<T: From<u8>>() -> T { 1.into() } fn main() { lib::take(f()); }", "converted"),
        ("fn main() { let _ = std::ffi::CString::new(lib::make()); }", "to_vec"),
        ("fn main() { lib::make().to_string(); }", "shown"),
        ("fn main() { let it = lib::make(); print!(\"{it}{it:?}\"); }", "inspected"),
        ("use lib::ORIGIN; fn main() { print!(\"{ORIGIN}\"); }", "shown"),
        ("fn main() { lib::Table::direct().0.to_string(); }", "shown"),
        ("fn main() { lib::Table::aliased().0 = 3.into(); }", "converted"),
        ("fn main() { lib::quiet!(); }", ""),
        ("fn main() { lib::attempt().unwrap(); }", "inspected"),
        ("fn main() { lib::inspect(&lib::make()) }", "inspected"),
        ("fn main() -> Result<(), lib::Value> { Ok(()) }", "inspected"),
    ];
    for (solution, needed) in routes {
        project.write("solution/src/main.rs", solution);
        // With the check, a wider pruning would hide a miss.
        let bundle = project.bundle(&Target::Only, &Options { check: false, ..project.options() });
        assert_eq!(Project::run(&bundle.code, bundle.edition), "");
        assert!(bundle.code.contains(needed), "{}", bundle.code);
        assert_eq!(bundle.code.contains("converted"), needed == "converted", "{}", bundle.code);
        assert!(!needed.is_empty() || !bundle.code.contains("fn fmt"), "{}", bundle.code);
    }
}

#[test]
fn files_as_windows_saves_them_give_the_same_bundle() {
    let project = Project::new(&text("solution_modules"));
    let options = Options { check: false, ..project.options() };
    let clean = project.bundle(&Target::Only, &options);
    for path in clean.sources.iter().filter(|path| path.extension().is_some_and(|it| it == "rs")) {
        std::fs::write(path, format!("\u{feff}{}", read(path).trim_end().replace('\n', "\r\n"))).unwrap();
    }
    assert_eq!(project.bundle(&Target::Only, &options).code, clean.code);
}

#[test]
fn a_git_dependency_carries_its_notice() {
    let project = Project::new(
        "
=== remote/Cargo.toml
license = \"Apache-2.0 OR MIT\"
repository = \"https://example.org/remote\"
=== remote/LICENSE-APACHE
The long one.
=== remote/LICENSE-MIT
Copyright the remote authors */

The short one.
=== remote/src/lib.rs
pub fn answer() -> u32 { 42 }
pub fn idle() {}
=== solution/src/main.rs
fn main() { println!(\"{}\", remote::answer()); }",
    );
    project.commit("remote");
    let url = format!("file:///{}", project.path("remote").display()).replace('\\', "/").replace("////", "///");
    project.write(
        "solution/Cargo.toml",
        format!("{}[dependencies]\nremote.git = {url:?}", read(project.path("solution/Cargo.toml"))),
    );
    let output = project.command("--minify").env("CARGO_HOME", project.path("home")).output().unwrap();
    insta::assert_snapshot!(String::from_utf8([output.stdout, output.stderr].concat()).unwrap());
}

#[test]
fn a_registry_crate_of_an_older_edition_is_pruned() {
    let project = Project::new(
        "
=== solution/Cargo.toml
edition = \"2024\"
[dependencies]
fastrand = \"2\"
=== solution/src/main.rs
fn main() { println!(\"{}\", fastrand::Rng::with_seed(7).u32(..1000)); }",
    );
    let code = agrees_with_cargo(&project);
    assert!(code.contains("Permission is hereby granted") && !code.contains("fn shuffle"), "{code}");
}
