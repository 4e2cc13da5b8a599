//! Work follows what the solution reaches, and what is kept between runs is never stale.

#![cfg(unix)]

use crate::project::{read, succeed, Project};
use cargo_paste::Target;

const BEHIND_A_FRONT: &str = "
=== solution/src/main.rs
fn main() { println!(\"{}\", lib::first()); }
=== lib/Cargo.toml
[dependencies]
used.path = \"../used\"
idle.path = \"../idle\"
=== lib/src/lib.rs
pub use used::*;
pub use idle::*;
=== used/Cargo.toml
edition = \"2018\"
=== used/src/lib.rs
mod inner;
pub use inner::first;
=== used/src/inner.rs
pub fn first() -> u8 { *[1].into_iter().next().unwrap() }
=== idle/Cargo.toml
edition = \"2018\"
=== idle/src/lib.rs
pub fn second() {}";

/// What the bundle prints, and the crates that rustc was asked to migrate for it.
fn bundle(project: &Project) -> (String, Vec<String>) {
    project.write("log", "");
    let (code, _) = succeed(project.command("--no-check").env("RUSTC", project.path("rustc")));
    let log = read(project.path("log"));
    let names = log.lines().filter(|line| line.contains("--force-warn")).flat_map(str::split_whitespace);
    (Project::run(&code, 2021), names.filter_map(|word| Some(word.strip_prefix("--crate-name=")?.to_owned())).collect())
}

#[test]
fn only_a_reached_crate_is_migrated_and_only_when_it_or_its_record_has_changed() {
    let project = Project::new(BEHIND_A_FRONT);
    project.script("rustc", &format!("echo \"$*\" >>'{}'; exec rustc \"$@\"", project.path("log").display()));
    let migrated = |printed: &str| (format!("{printed}\n"), vec!["used".to_owned()]);
    assert_eq!(bundle(&project), migrated("1"));
    assert_eq!(bundle(&project), ("1\n".into(), Vec::new()));

    // An edit that keeps the file's time and size.
    let inner = project.path("used/src/inner.rs");
    let saved = inner.metadata().unwrap().modified().unwrap();
    project.write("used/src/inner.rs", "pub fn first()->u8 { *[2].into_iter().next().unwrap()   }\n");
    std::fs::File::options().write(true).open(&inner).unwrap().set_modified(saved).unwrap();
    assert_eq!(bundle(&project), migrated("2"));

    let records: Vec<_> =
        project.path("solution/target/paste").read_dir().unwrap().map(|it| it.unwrap().path()).collect();
    let [record] = &records[..] else { panic!("{records:?}") };
    for damaged in [read(record).replace("\"iter\"", "\"item\""), read(record)[..100].to_owned(), String::new()] {
        assert_ne!(damaged, read(record));
        std::fs::write(record, damaged).unwrap();
        assert_eq!(bundle(&project), migrated("2"));
    }
}

#[test]
fn a_published_crate_is_read_only_if_the_library_that_names_it_is_reached() {
    let project = Project::new(
        r#"
=== solution/.cargo/config.toml
source.crates-io.replace-with = "vendor"
source.vendor.directory = "../vendor"
=== solution/src/bin/a.rs
use lib::all::*;
fn main() { println!("{} {}", seven(), Made::EIGHT); }
=== solution/src/bin/b.rs
fn main() { println!("{}", lib::plain()); }
=== lib/Cargo.toml
[dependencies]
by_glob.path = "../by_glob"
by_macro.path = "../by_macro"
=== lib/src/lib.rs
pub mod all { pub use {by_glob::*, by_macro::*}; }
pub fn plain() -> u8 { 1 }
=== by_glob/Cargo.toml
[dependencies]
numbers = "1"
=== by_glob/src/lib.rs
pub use numbers::*;
=== by_macro/Cargo.toml
[dependencies]
maker = "1"
=== by_macro/src/lib.rs
maker::make!();
=== vendor/numbers/.cargo-checksum.json
{"files":{}}
=== vendor/numbers/Cargo.toml
=== vendor/numbers/src/lib.rs
pub fn seven() -> u8 { 7 }
=== vendor/maker/.cargo-checksum.json
{"files":{}}
=== vendor/maker/Cargo.toml
=== vendor/maker/src/lib.rs
#[macro_export] macro_rules! make { () => { pub struct Made; impl Made { pub const EIGHT: u8 = 8; } }; }"#,
    );
    let [through, apart] = ["a", "b"].map(|name| project.bundle(&Target::Bin(name.into()), &project.options()));
    assert_eq!([&through, &apart].map(|bundle| Project::run(&bundle.code, 2021)), ["7 8\n", "1\n"]);
    let has_read = |bundle: &cargo_paste::Bundle| bundle.sources.iter().any(|it| it.ends_with("numbers/src/lib.rs"));
    assert_eq!((has_read(&through), has_read(&apart)), (true, false));
}
