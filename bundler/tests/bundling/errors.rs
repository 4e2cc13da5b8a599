//! Each thing that stops the work gets one message, exit code 2 and no output.

use crate::project::{read, Project};

const USES_LIB: &str = "\n=== solution/src/main.rs\nfn main() {\n    lib::f();\n}";

fn refusal(text: &str, arguments: &str) -> String {
    let project = Project::new(text);
    project.refusal(&mut project.command(arguments))
}

fn with_library(files: &str) -> String {
    refusal(&format!("{USES_LIB}\n=== lib/src/lib.rs\n{files}"), "")
}

macro_rules! messages {
    ($($name:ident: $message:expr;)*) => {$(
        #[test]
        fn $name() {
            insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!($message) });
        }
    )*};
}

messages! {
    syntax_error: refusal("\n=== solution/a.rs\nfn main() {\n    let x = ;\n}", "a.rs --no-check");
    unclosed_delimiter: with_library("pub fn f() {\n    (1, 2;\n}");
    missing_module: with_library("pub fn f() {}\nmod absent;");
    module_cycle: with_library("mod a;\n=== lib/src/a.rs\n#[path = \"lib.rs\"]\nmod again;");
    missing_include: with_library("pub fn f() -> &'static str { include_str!(\"absent.txt\") }").replace(
        &std::fs::read("absent.txt").unwrap_err().to_string(), "NOT FOUND");
    deep_nesting: with_library(&format!("pub fn f() {{ {}1{} }}", "(".repeat(100_000), ")".repeat(100_000)));
    native_code: with_library("pub fn f() {}\n=== lib/build.rs\nfn main() {}\n=== lib/Cargo.toml\nlinks = \"z\"");
    linked_block: with_library("#[link(name = \"z\")]\nextern \"C\" { fn zlibVersion(); }\npub fn f() { unsafe { zlibVersion() } }");
    type_error_in_the_library: with_library("/// Docs.\npub fn idle() {}\n\npub fn f() -> u8 {\n    \"text\"\n}");
    unknown_target: refusal("", "convolution_mdo");
    unknown_judge: refusal("", "convolution_mod --judge codefroces");
    unknown_item: refusal("", "snippet fftkit::prelude::convolv");
    item_in_another_module: refusal("", "snippet fftkit::convolve");
    item_without_a_path: refusal("", "snippet convolve");
    no_project: refusal("", "");
    several_binaries: refusal("\n=== solution/src/bin/a.rs\nfn main() {}\n=== solution/src/bin/b.rs\nfn main() {}", "");
    over_the_limit: refusal(&format!("{USES_LIB}\n=== lib/src/lib.rs\npub fn f() {{}}"), "--size-limit 50");
}

#[test]
fn a_source_that_is_not_utf8() {
    let project = Project::new("");
    project.write("solution/latin.rs", b"fn main() {}\n// caf\xe9\n");
    project.write("solution/wide.rs", b"\xff\xfef\0n\0");
    insta::assert_snapshot!(["latin.rs", "wide.rs"].map(|file| project.refusal(&mut project.command(file))).concat());
}

#[test]
fn a_missing_toolchain() {
    let project = Project::new("\n=== solution/a.rs\nfn main() {}");
    let message = project.refusal(project.command("a.rs").env("RUSTC", project.path("absent")));
    assert!(message.starts_with("error: cannot run rustc") && message.contains("--no-check"), "{message}");
}

#[test]
fn a_long_chain_of_operators_does_not_overflow_the_stack() {
    let project = Project::new(&format!("\n=== solution/a.rs\nfn main() {{ {}1; }}", "- ".repeat(200_000)));
    assert!(project.paste("a.rs --no-check").0.ends_with("- 1; }\n"));
}

#[test]
fn no_source_is_overwritten_and_a_failure_leaves_the_output_alone() {
    let project = Project::new(&format!("{USES_LIB}\n=== lib/src/lib.rs\npub fn f() {{}}"));
    for source in ["src/main.rs", "../lib/src/../src/lib.rs", "Cargo.toml", "Cargo.lock"] {
        let before = read(project.path("solution").join(source));
        let message = project.refusal(&mut project.command(&format!("--no-check -o {source}")));
        assert!(message.contains("is one of the sources"), "{message}");
        assert_eq!(read(project.path("solution").join(source)), before);
    }
    project.write("solution/examples/other.rs", "fn main() {}");
    let message = project.refusal(&mut project.command("--no-check -o examples/other.rs"));
    assert!(message.contains("is a source of a package"), "{message}");
    assert_eq!(read(project.path("solution/examples/other.rs")), "fn main() {}");
    // An earlier bundle may be replaced, wherever it is.
    for flags in ["--minify", "", "--minify"] {
        project.paste(&format!("--no-check -o examples/submit.rs {flags}"));
    }
    project.write("solution/out.rs", "earlier");
    project.refusal(&mut project.command("--no-check -o out.rs --size-limit 1"));
    assert_eq!(read(project.path("solution/out.rs")), "earlier");
}

#[test]
fn a_mistyped_subcommand_is_recognised() {
    let project = Project::new("");
    for (typed, meant) in [("verfy convolution_mod", "verify"), ("nwe x", "new"), ("lst", "list")] {
        let message = project.refusal(&mut project.command(typed));
        assert!(message.contains(&format!("did you mean `cargo paste {meant}`?")), "{message}");
    }
}
