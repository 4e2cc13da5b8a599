//! What the report gives after a failure, and the flags that help to find the bug.

use crate::sandbox::{Sandbox, SUM};

#[test]
fn a_small_case_is_shown_whole() {
    let sandbox =
        Sandbox::with_solution(r#"eprintln!("saw \x1b]0;{numbers:?}"); println!("1\n{} 5\n4\n7", numbers[0]);"#);
    sandbox.case("cases/one", "31 27", "1\n58 5\n4\n8").verify("a.rs --data cases").exits(1).snapshot("small_case");
}

#[test]
fn a_near_miss_names_the_flag_that_accepts_it() {
    let sandbox = Sandbox::with_solution(r#"println!("Yes {:.7}", numbers[0] as f64 / 3.0);"#);
    sandbox.case("cases/one", "1", "YES 0.3333333").case("cases/two", "2", "Yes 0.666666667");
    sandbox.verify("a.rs --data cases").exits(1).says("`--ignore-case` accepts").says("`--tolerance 1e-7` accepts");
    assert_eq!(sandbox.verify("a.rs --data cases --json --ignore-case").exits(1).verdicts(), "one=AC two=WA");
    sandbox.verify("a.rs --data cases --ignore-case --tolerance 1e-7").exits(0);
    sandbox
        .case("cases/one", "1", "Yes\n0.3333333")
        .verify("a.rs --data cases --case one")
        .exits(0)
        .says("not on the expected lines");
}

#[test]
fn cases_can_be_run_alone_and_test_is_verify() {
    let sandbox = Sandbox::with_solution(SUM);
    sandbox.case("cases/two", "2 2", "5").case("cases/three", "3", "3");
    let chosen = sandbox.run(&mut sandbox.paste("test a.rs --data cases --json --case one --case cases/three.in"));
    assert_eq!(chosen.exits(0).verdicts(), "one=AC three=AC");
    sandbox.verify("a.rs --data cases --case two").exits(1).says("1 of 3 folder cases");
    sandbox.verify("a.rs --data cases --case four").exits(2).says("no case `four`: the cases are one, three, two");
}

#[test]
fn an_input_with_no_answer_runs_and_is_not_called_accepted() {
    let sandbox = Sandbox::with_solution(SUM);
    sandbox.write("cases/largest.in", "1000000 1000000");
    assert_eq!(sandbox.verify("a.rs --data cases --json").exits(0).verdicts(), "largest=RAN one=AC");
    sandbox.verify("a.rs --data cases --case largest").exits(0).snapshot("ran");
    assert_eq!(
        sandbox.write("cases/largest.in", "x").verify("a.rs --data cases --json").exits(1).verdicts(),
        "largest=RE one=AC"
    );
}

#[test]
fn debug_finds_an_overflow_and_a_failed_assertion_at_the_authors_line() {
    let sandbox = Sandbox::with_solution(r#"debug_assert!(numbers[0] > 0); println!("{}", numbers[0] * numbers[1]);"#);
    sandbox.case("cases/one", "4294967296 4294967296", "0").case("cases/zero", "0 1", "0");
    sandbox.verify("a.rs --data cases").exits(0);
    sandbox.verify("a.rs --data cases --debug").exits(1).says("a.rs:4:").says("with overflow").says("assertion failed");
}

#[test]
fn debug_traces_a_panic_in_any_library_to_the_solutions_line() {
    let sandbox = Sandbox::new();
    sandbox.package("").write("src/lib.rs", "pub fn third(all: &[u64]) -> u64 { all[2] }").case("test/1", "1 2", "3");
    sandbox.write("src/main.rs", crate::sandbox::program(r#"println!("{}", round::third(&numbers));"#));
    sandbox.verify("--debug").exits(1).says("panicked at main.rs:").says("main.rs:4:").says("called from src");
}
