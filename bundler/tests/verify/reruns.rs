//! Judging again: what is not built twice, and what must be.

use crate::sandbox::{program, Running, Sandbox, SUM};

#[test]
fn an_unchanged_solution_is_not_compiled_again_and_a_changed_one_is() {
    let sandbox = Sandbox::new();
    sandbox.package("").write("src/lib.rs", "pub const ANSWER: u8 = 3;").case("test/1", "", "3");
    sandbox
        .write("src/main.rs", r#"fn main() { println!("{}", round::ANSWER + option_env!("MORE").map_or(0, |_| 1)); }"#);
    sandbox.script("rustc", r#"case "$*" in *--emit*) echo >>"$0.log";; esac; exec rustc "$@""#).write("rustc.log", "");
    // The exit code, and whether anything was compiled.
    let verify = |flags: &str, more: Option<&str>, code| {
        let mut command = sandbox.write("rustc.log", "").command(flags);
        sandbox.run(command.env("RUSTC", sandbox.path("rustc")).envs(more.map(|more| ("MORE", more)))).exits(code);
        !sandbox.read("rustc.log").is_empty()
    };
    assert!(verify("", None, 0));
    assert!(verify("", Some("1"), 1));
    sandbox.write("src/main.rs", r#"fn main() { println!("{}", round::ANSWER); }"#);
    assert!(verify("", None, 0));
    sandbox.case("test/2", "", "3");
    assert!(!verify("", None, 0));
    assert!(verify("--debug", None, 0));
    for entry in sandbox.path("cache/cargo-paste/programs").read_dir().unwrap() {
        let file = std::fs::File::options().write(true).open(entry.unwrap().path()).unwrap();
        file.set_len(file.metadata().unwrap().len() / 2).unwrap();
    }
    assert!(verify("", None, 0));
    sandbox.write("src/lib.rs", "pub const ANSWER: u8 = 4;");
    assert!(verify("", None, 1));
}

#[test]
fn a_watch_judges_on_each_save_of_a_source_or_a_case() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", program("oops")).case("test/1", "1 2", "3");
    let mut watch = Running::start(&mut sandbox.command("a.rs --watch"));
    assert!(watch.until("waiting for a save").contains("CE before"));
    sandbox.write("a.rs", program(SUM));
    watch.until("AC  1 of 1");
    watch.until("waiting for a save");
    sandbox.write("test/1.out", "4");
    watch.until("expected 4, found 3");
    watch.until("waiting for a save");
    sandbox.write("test/new.in", "5");
    watch.until("RAN on new");
    assert_eq!(watch.interrupt(), Some(2));
}
