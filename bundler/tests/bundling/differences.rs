//! What the bundle cannot keep of a program's meaning gets a warning at its line, and what it can keep gets none.

use crate::project::Project;
use cargo_paste::{Edition, Options, Target};

/// Each line that ends in `// here` is warned of, with a message that has `words`, and nothing else is.
fn assert_warns(text: &str, edition: Edition, words: &str) {
    let project = Project::new(text);
    let warnings = project.bundle(&Target::Only, &Options { edition: Some(edition), ..project.options() }).warnings;
    assert!(warnings.iter().all(|warning| warning.contains(words)), "{warnings:#?}");
    let shown = warnings.join("\n");
    let lines = text.lines().filter(|line| line.len() > 2 && !line.starts_with("==="));
    let (marked, plain): (Vec<&str>, Vec<&str>) = lines.partition(|line| line.ends_with("// here"));
    assert!(!marked.is_empty() && marked.iter().all(|line| shown.contains(line)), "{shown}");
    let is_pointed_at =
        |line: &str| shown.split(line).skip(1).any(|rest| rest.lines().nth(1).is_some_and(|it| it.contains('^')));
    assert!(!plain.into_iter().any(is_pointed_at), "{shown}");
}

#[test]
fn asking_for_a_name_or_a_place() {
    let text = r#"
=== solution/src/main.rs
fn main() { println!("{} {} {}", lib::all::<u8>(), lib::spot!(), file!()); }
=== lib/src/lib.rs
#[macro_export] macro_rules! spot { () => { line!() }; }
macro_rules! place { () => { module_path!() }; } // here
fn name<T>() -> &'static str { std::any::type_name::<T>() } // here
#[track_caller] fn line() -> u32 { std::panic::Location::caller().line() } // here
fn source() -> &'static str { file!() } // here
fn check<T>() { assert!(true, "{} {}", std::any::type_name::<T>(), file!()); }
pub fn unused<T>() -> usize { std::any::type_name::<T>().len() }
pub fn all<T>() -> String { check::<T>(); format!("{} {} {} {}", place!(), name::<T>(), line(), source()) }"#;
    assert_warns(text, Edition::E2021, "not what it gives under Cargo");
}

#[test]
fn a_solution_that_is_newer_than_the_bundle() {
    let text = r#"
=== solution/Cargo.toml
edition = "2024"
=== solution/src/main.rs
struct Loud(Option<u8>);
impl Drop for Loud { fn drop(&mut self) { println!("dropped"); } }
fn make() -> Loud { Loud(None) }
fn tail() -> bool {
    let _first = make();
    make().0.is_some() // here
}
fn main() {
    if let Some(_) = make().0 {} else { println!("{}", tail()); } // here
    for item in vec![1u8].into_boxed_slice().into_iter() { println!("{}", size_of_val(&item)); } // here
    for item in [1u8].into_iter() { println!("{}", size_of_val(&item)); }
}"#;
    assert_warns(text, Edition::E2021, "before edition 2024");
}

#[test]
fn a_newer_macro_in_edition_2018() {
    let text = r#"
=== solution/src/main.rs
fn main() { println!("{} {} {}", lib::kind!(1 | 2), lib::one!(1), lib::width!([1u8])); }
=== lib/src/lib.rs
#[macro_export] macro_rules! kind { ($p:pat) => { 1 }; ($e:expr) => { 2 }; } // here
#[macro_export] macro_rules! one { ($p:pat) => { 1 }; }
#[macro_export] macro_rules! width { ($a:expr) => { std::mem::size_of_val(&$a.into_iter().next()) }; } // here"#;
    assert_warns(text, Edition::E2018, "edition 20");
}

#[test]
fn an_older_macro_that_may_be_given_an_array() {
    let text = r#"
=== solution/src/main.rs
fn main() { println!("{}", lib::width!([1u8])); }
=== lib/Cargo.toml
edition = "2018"
=== lib/src/lib.rs
#[macro_export] macro_rules! width { ($a:expr) => { std::mem::size_of_val(&$a.into_iter().next()) }; } // here"#;
    assert_warns(text, Edition::E2021, "given an array");
}

#[test]
fn drop_order_in_a_published_crate_if_a_destructor_could_show_it() {
    let text = r#"
=== solution/.cargo/config.toml
source.crates-io.replace-with = "vendor"
source.vendor.directory = "../vendor"
=== solution/Cargo.toml
[dependencies]
pairs = "1"
=== vendor/pairs/.cargo-checksum.json
{"files":{}}
=== vendor/pairs/Cargo.toml
=== vendor/pairs/src/lib.rs
pub fn has_two<I: Iterator>(mut items: I) -> bool {
    let _first = items.next();
    items.next().is_some() // here
}
=== solution/src/main.rs
struct Item(u8);
fn main() { println!("{}", pairs::has_two((0..2).map(Item))); }"#;
    let project = Project::new(text);
    assert!(!project.paste("--edition 2024").1.contains("warning"));
    let loud = "impl Drop for Item { fn drop(&mut self) { println!(\"{}\", self.0); } }";
    assert_warns(&format!("{text}\n{loud}"), Edition::E2024, "in another order");
}
