//! What `-o` replaces, and what it leaves alone.

use crate::project::{read, Project};

const WORKSPACE: &str = r#"
=== all/rounds/one/Cargo.toml
build = "tools/prepare.rs"
[[bin]]
name = "a"
path = "a.rs"
[[bin]]
name = "far"
path = "../../far.rs"
=== all/rounds/one/a.rs
mod util;
mod outer { pub mod inner; }
=== all/rounds/one/src/bin/b.rs
#[path = "../../../../common/io.rs"]
mod io;
const TABLE: &str = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/table.txt"));
fn unfinished( {
=== all/common/io.rs
include!(r"macros.rs");
=== all/rounds/broken/Cargo.toml
[[bin]]
path = "c.rs"
[dependencies
=== solution/lone.rs
fn main() {}"#;

fn workspace() -> Project {
    let project = Project::new(WORKSPACE);
    project.write("all/Cargo.toml", "[workspace]\nmembers = [\"rounds/*\"]");
    project
}

const WORK: &str = "// an hour of work\n";

const TWO_SOLUTIONS: &str = "
=== solution/src/bin/a.rs
fn main() { println!(\"{}\", line!()); }
=== solution/src/bin/b.rs
fn main() { println!(\"{}\", fftkit::prelude::is_prime(7)); }";

fn assert_spared(project: &Project, arguments: &str, file: &str) -> String {
    let before = std::fs::read(project.path(file)).unwrap();
    let message = project.refusal(project.command(arguments).args(["--no-check", "-o"]).arg(project.path(file)));
    assert!(message.contains("so it is not overwritten"), "{file}: {message}");
    assert_eq!(std::fs::read(project.path(file)).unwrap(), before, "{file}");
    message
}

#[test]
fn the_sources_of_a_package_that_is_not_the_targets_are_spared() {
    let project = workspace();
    let in_package = "src/main.rs src/data.txt examples/e.rs tests/t.rs benches/b.rs build.rs Cargo.lock \
        .cargo/config.toml tools/prepare.rs util.rs util/deep.rs outer/inner.rs table.txt ../broken/c.rs";
    let files = in_package.split(' ').map(|file| format!("rounds/one/{file}"));
    for file in files.chain(["far.rs", "common/macros.rs"].map(String::from)) {
        project.write(&format!("all/{file}"), WORK);
        assert_spared(&project, "lone.rs", &format!("all/{file}"));
    }
    for file in ["Cargo.toml", "rounds/one/Cargo.toml", "rounds/one/a.rs", "common/io.rs"] {
        assert_spared(&project, "lone.rs", &format!("all/{file}"));
    }
}

#[test]
fn a_ready_solution_does_not_replace_the_projects_own() {
    let project = Project::new(TWO_SOLUTIONS);
    let message = assert_spared(&project, "convolution_mod", "solution/src/bin/a.rs");
    assert!(message.contains("if it is only an older bundle, delete it"), "{message}");
    project.write("solution/src/bin/c.rs", b"// \x83\x65\x83\x58\x83\x67 in Shift JIS");
    assert_spared(&project, "a", "solution/src/bin/c.rs");
}

#[test]
fn any_other_file_is_replaced_by_the_plain_bundle() {
    let project = workspace();
    let (code, _) = project.paste("lone.rs --no-check");
    for file in ["main.rs", "src/main.rs", "common/out.rs", "rounds/one/main.rs", "rounds/one/tools/out.rs"] {
        let file = format!("all/{file}");
        project.write(&file, "earlier");
        project.paste(&format!("lone.rs --no-check -o ../{file}"));
        assert_eq!(read(project.path(&file)), code, "{file}");
    }
}

#[cfg(unix)]
#[test]
fn links_are_followed_both_ways() {
    let project = Project::new(TWO_SOLUTIONS);
    project.write("archive/c.rs", WORK);
    let links = [
        ("to_file.rs", "solution/src/bin/b.rs"),
        ("to_folder", "solution/src"),
        ("solution/src/bin/c.rs", "archive/c.rs"),
    ];
    for (link, target) in links {
        std::os::unix::fs::symlink(project.path(target), project.path(link)).unwrap();
    }
    for file in ["to_file.rs", "to_folder/bin/b.rs", "solution/src/bin/c.rs", "archive/c.rs"] {
        assert_spared(&project, "a", file);
    }
}

#[test]
fn a_solution_with_a_snippet_under_it_is_spared() {
    let project = Project::new(TWO_SOLUTIONS);
    let solution = read(project.path("solution/src/bin/b.rs"));
    project.paste("snippet fftkit::prelude::is_prime --no-check -o src/snippet.rs");
    let printed = project.paste("snippet fftkit::prelude::is_prime --no-check").0;
    for snippet in [printed, read(project.path("solution/src/snippet.rs"))] {
        project.write("solution/src/bin/b.rs", format!("{solution}{snippet}"));
        assert_spared(&project, "a", "solution/src/bin/b.rs");
    }
}

#[test]
fn a_bundle_among_the_sources_is_replaced_until_it_is_edited() {
    let project = Project::new(TWO_SOLUTIONS);
    let file = "solution/src/bin/submit.rs";
    project.write(file, "\n");
    for target in ["a", "b", "a"] {
        let (_, summary) = project.paste(&format!("{target} --no-check -o src/bin/submit.rs"));
        let code = read(project.path(file));
        assert!(summary.starts_with(&format!("{target}: {} bytes", code.len())), "{summary}");
        project.write(file, format!("\u{feff}{}", code.replace('\n', "\r\n")));
    }
    let code = read(project.path(file));
    assert_eq!(Project::run(&code, 2021), "1\n");
    project.write(file, code.replace("line!()", "42"));
    assert!(assert_spared(&project, "a", file).contains("has changed since"));
}

#[test]
fn the_seal_counts_against_the_limit() {
    let project = Project::new(TWO_SOLUTIONS);
    let exact = format!("a --no-check --size-limit {}", project.paste("a --no-check").0.len());
    project.paste(&format!("{exact} -o submit.rs"));
    let message = project.refusal(&mut project.command(&format!("{exact} -o src/bin/submit.rs")));
    assert!(message.contains("over the limit") && !project.path("solution/src/bin/submit.rs").exists(), "{message}");
}

#[test]
fn a_vscode_snippet_gets_its_folder() {
    let project = Project::new("");
    project.paste("snippet fftkit::prelude::is_prime --no-check --vscode -o .vscode/prime.code-snippets");
    let file: serde_json::Value =
        serde_json::from_str(&read(project.path("solution/.vscode/prime.code-snippets"))).unwrap();
    assert_eq!(file["fftkit::prelude::is_prime"]["prefix"], "is_prime");
}

#[test]
fn the_projects_template_is_spared() {
    let project = Project::new(
        "
=== solution/Cargo.toml
[package.metadata.paste]
version = 1
template = \"template.rs\"
=== solution/template.rs
fn main() { /* mine */ }
=== solution/src/main.rs
fn main() {}",
    );
    assert_spared(&project, "", "solution/template.rs");
}
