//! Targets, judges, subcommands and what the command reports.

use crate::project::{read, Project};
use cargo_paste::{Judge, ReadySolution};

const TWO_CRATES: &str = "
=== solution/Cargo.toml
[dependencies]
lib.path = \"../lib\"
rand.path = \"../rand\"
=== solution/src/main.rs
fn main() { println!(\"{} {}\", lib::dice::roll(), rand::four()); }
=== solution/examples/demo.rs
fn main() { println!(\"{}\", lib::Bag::new().0); }
=== lib/Cargo.toml
[dependencies]
chance = { path = \"../rand\", package = \"rand\" }
=== lib/src/lib.rs
pub mod dice { pub fn roll() -> u8 { chance::four() + 1 } }
pub struct Bag(pub char);
impl Bag { pub fn new() -> Bag { Bag('\\\\') } pub fn sign(&self) -> char { '$' } }
=== rand/Cargo.toml
=== rand/src/lib.rs
pub fn four() -> u8 { 4 }";

#[test]
fn a_lone_file_gets_the_carried_library() {
    let solution = "use fftkit::prelude::*;\nfn main() {\n    let a = [1, 2].map(Mod998244353::new);\n    println!(\"{:?}\", convolve(&a, &a));\n}";
    let project = Project::new(&format!("\n=== solution/a.rs\n{solution}"));
    let (stdout, stderr) = project.paste("paste a.rs -o main.rs --judge codeforces --no-check");
    let code = read(project.path("solution/main.rs"));
    assert!(stdout.is_empty() && code.starts_with(solution));
    let percent = (100 * code.len()).div_ceil(64_000);
    assert_eq!(
        stderr,
        format!("a: {} bytes, {percent}% of codeforces's limit of 64000 bytes (edition 2024)\n", code.len())
    );
    assert_eq!(Project::run(&code, 2024), "[1, 4, 4]\n");
}

#[test]
fn a_ready_solution_is_the_same_from_any_folder() {
    let (empty, unrelated) = (Project::new(""), Project::new(TWO_CRATES));
    let [first, second] = [&empty, &unrelated].map(|project| project.paste("convolution_mod --no-check").0);
    assert_eq!(first, second);
    assert!(first.starts_with("// verification-helper: PROBLEM"));
}

#[test]
fn atcoder_wants_to_know_where_the_library_is_published() {
    let project = Project::new("");
    assert!(project.paste("convolution_mod --no-check --judge atcoder").1.contains("warning: fftkit is model-written"));
    let (code, stderr) =
        project.paste("convolution_mod --no-check --judge atcoder --minify --source-url https://example.org/kit");
    assert!(code.contains(", MIT-0, https://example.org/kit\n") && !stderr.contains("warning"), "{stderr}");
}

#[test]
fn a_crate_that_the_judge_provides_is_left_out() {
    let (code, stderr) = Project::new(TWO_CRATES).paste("--exclude rand");
    insta::assert_snapshot!(code + &stderr);
}

#[test]
fn the_check_uses_the_judges_flags() {
    let project = Project::new("\n=== solution/a.rs\n#[cfg(ONLINE_JUDGE)]\nfn main() {}");
    project.paste("a.rs --judge codeforces");
    assert!(project.refusal(&mut project.command("a.rs --judge kattis")).contains("E0601"));
}

#[test]
fn cses_takes_edition_2021() {
    let project = Project::new("\n=== solution/src/main.rs\nfn main() { println!(\"{:?}\", u8::try_from(7u32)); }");
    assert!(project.paste("--judge cses").1.ends_with("(edition 2021)\n"));
}

#[test]
fn an_example_is_found_by_name_by_flag_and_by_path() {
    let project = Project::new(TWO_CRATES);
    let codes =
        ["demo", "--example demo", "examples/demo.rs"].map(|target| project.paste(&format!("{target} --no-check")).0);
    assert!(codes.iter().all(|code| *code == codes[0] && code.contains("struct Bag") && !code.contains("dice")));
}

#[test]
fn explain_gives_bytes_and_reasons() {
    insta::assert_snapshot!(Project::new(TWO_CRATES).paste("--explain --no-check").1);
}

#[cfg(unix)]
#[test]
fn a_pruned_bundle_that_fails_gives_way_to_the_whole() {
    let project = Project::new(TWO_CRATES);
    // This compiler finds fault with any bundle that lacks a function which nothing uses.
    let fault = "for it; do case $it in *main.rs) file=$it;; esac; done; [ -f \"$file\" ] && ! grep -q 'fn sign' \"$file\" && echo 'compile_error!(\"\");' >>\"$file\"";
    let rustc = project.script("rustc", &format!("{fault}; exec rustc \"$@\""));
    let (code, stderr) = crate::project::succeed(project.command("").env("RUSTC", rustc));
    assert!(stderr.starts_with("warning: the pruned bundle does not compile"), "{stderr}");
    assert_eq!(Project::run(&code, 2021), "5 4\n");
}

#[test]
fn a_snippet_works_under_any_file() {
    let (code, _) =
        Project::new("").paste("snippet fftkit::prelude::convolve fftkit::prelude::Mod998244353 --no-check");
    let file = "use fftkit::prelude::*;\nfn main() { let a = [Mod998244353::new(2).pow(3)]; println!(\"{}\", convolve(&a, &a)[0]); }\n";
    assert_eq!(Project::run(&format!("{file}{code}"), 2021), "64\n");
    assert!(!code.contains("struct Reader"));
}

#[test]
fn a_vscode_snippet_keeps_dollars_and_backslashes_as_text() {
    insta::assert_snapshot!(Project::new(TWO_CRATES).paste("snippet lib::Bag --vscode").0);
}

#[test]
fn list_names_every_solution_and_judge() {
    let (listing, _) = Project::new("").paste("list");
    let mut names = ReadySolution::all().map(|it| it.id).chain(Judge::all().iter().map(|it| it.name.as_str()));
    assert!(names.all(|name| listing.contains(&format!("\n  {name} "))), "{listing}");
}

#[test]
fn a_closed_pipe_is_quiet() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Project::new("").command("list").stdout(writer).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
