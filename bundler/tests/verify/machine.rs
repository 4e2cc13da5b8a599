//! What the machine and its compiler do is not held against the solution.

use crate::sandbox::{Outcome, Sandbox, SUM};

/// Verifies with a `rustc` that runs `script` first when it is to link.
fn with_compiler(sandbox: &Sandbox, script: &str) -> Outcome {
    sandbox.script("wrapper", &format!("case \"$*\" in *-Awarnings*main.rs*) {script};; esac\nexec rustc \"$@\""));
    sandbox.run(sandbox.command("a.rs --data cases --json").env("RUSTC", sandbox.path("wrapper")))
}

#[test]
fn a_broken_machine_gets_no_verdict() {
    let full_for_the_solution = "grep -q numbers main.rs && echo 'error: No space left on device' && exit 1";
    for (script, cause) in [
        (r#"exec rustc -Clinker=no-such-linker "$@""#, "no-such-linker"),
        (r#"exec rustc -Clinker=false "$@""#, "linking with `false` failed"),
        (full_for_the_solution, "No space left"),
        ("kill -KILL $$", "SIGKILL"),
        ("exit 101", "exit code 101"),
    ] {
        let outcome = with_compiler(&Sandbox::with_solution(SUM), script).exits(2);
        assert!(outcome.stderr().contains(cause), "{}", outcome.stderr());
        assert_eq!(outcome.json()["results"], serde_json::json!([]));
    }
}

#[test]
fn a_helper_that_is_missing_or_does_not_compile_gets_no_verdict() {
    let sandbox = Sandbox::with_solution(SUM);
    sandbox.verify("a.rs --data cases --checker ./absent").exits(2).says("as the checker: there is no such file");
    sandbox
        .write("check.rs", "fn main() { 1 }")
        .verify("a.rs --data cases --checker check.rs")
        .exits(2)
        .says("check.rs:1");
}

#[test]
fn a_symbol_that_the_solution_lacks_is_a_compile_error() {
    let sandbox = Sandbox::with_solution(r#"unsafe extern "C" { fn nowhere(); } unsafe { nowhere() }"#);
    assert_eq!(sandbox.verify("a.rs --data cases --json").exits(1).verdicts(), "compile=CE");
}

#[test]
fn the_stack_flag_is_that_of_the_compilers_target() {
    for (target, flag) in [
        ("x86_64-pc-windows-msvc", "-Clink-arg=/STACK:268435456"),
        ("x86_64-pc-windows-gnu", "-Clink-arg=-Wl,--stack,268435456"),
        ("aarch64-apple-darwin", "-Clink-arg=-Wl,-stack_size,0x10000000"),
    ] {
        let sandbox = Sandbox::with_solution(SUM);
        let script = format!(
            r#"case "$*" in *--print*cfg*) exec rustc --print cfg --target {target};; *link-arg*) echo "$*"; exit 3;; esac
            exec rustc "$@""#
        );
        sandbox.script("wrapper", &script);
        let mut command = sandbox.command("a.rs --data cases --judge codeforces");
        let said = sandbox.run(command.env("RUSTC", sandbox.path("wrapper"))).exits(2).stderr();
        assert!(said.contains(flag), "{said}");
    }
}
