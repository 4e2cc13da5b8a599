//! Folders of the user's own cases.

use crate::sandbox::{program, Sandbox, SUM};

#[test]
fn other_tools_layouts_are_found_with_or_without_data() {
    let layouts = [
        ("test/sample-1.in", "test/sample-1.out", ""),
        ("testcases/a/in/sample-1.txt", "testcases/a/out/sample-1.txt", ""),
        ("x/testcases/a/in/sample-1.txt", "x/testcases/a/out/sample-1.txt", "--data x"),
        ("x/in/sample-1.in", "x/out/sample-1.out", "--data x"),
    ];
    for (input, output, flags) in layouts {
        let sandbox = Sandbox::new();
        sandbox.write("a.rs", program(SUM)).write(input, "1 2").write(output, "3");
        let outcome = sandbox.verify(&format!("a.rs --json {flags}")).exits(0);
        assert_eq!((outcome.verdicts().as_str(), outcome.result()["source"].as_str()), ("sample-1=AC", Some("folder")));
    }
}

#[test]
fn case_files_are_read_however_they_were_saved() {
    let sandbox = Sandbox::with_solution(&format!(r#"assert_eq!(text, "1 2\n"); {SUM}"#));
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    sandbox.write("cases/2.in", "\u{feff}1 2\r\n").write("cases/2.out", "\u{feff}\r\n3 \r\n\r\n");
    sandbox.write("cases/10.in", utf16("\u{feff}1 2")).write("cases/10.out", utf16("\u{feff}3\r\n"));
    sandbox.write("cases/._2.in", [0, 5, 22, 7]);
    assert_eq!(sandbox.verify("a.rs --data cases --json").exits(0).verdicts(), "2=AC 10=AC one=AC");
    sandbox.write("cases/2.out", utf16("3"));
    sandbox.verify("a.rs --data cases").exits(2).snapshot("unmarked_encoding");
}

#[test]
fn no_cases_is_an_error() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", program(SUM)).write("empty/notes.txt", "");
    let calls = [
        ("no_problem", ""),
        ("no_folder", "--data nowhere"),
        ("empty_folder", "--data empty"),
        ("misspelled_problem", "--problem convolution_mud"),
        ("no_generator", "--problem aplusb --generated"),
        ("foreign_problem", "--problem https://example.org/1 --json"),
    ];
    for (name, flags) in calls {
        sandbox.verify(&format!("a.rs {flags}")).exits(2).snapshot(name);
    }
}

#[test]
fn a_tolerance_comes_from_the_flag_or_the_marker() {
    let sandbox = Sandbox::with_solution("");
    let solution = program(r#"println!("3.0001");"#);
    sandbox.write("a.rs", &solution).write("b.rs", format!("// competitive-verifier: ERROR 1e-4\n{solution}"));
    sandbox.verify("a.rs --data cases").exits(1);
    sandbox.verify("b.rs --data cases").exits(0);
    sandbox.verify("b.rs --data cases --tolerance 1e-6").exits(1);
    sandbox.verify("a.rs --data cases --tolerance lots").exits(2);
}

#[test]
fn a_known_problem_with_many_answers_takes_any_of_them() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", program(r#"println!("5");"#));
    sandbox
        .write("cases/seven.in", "1\n7")
        .write("cases/seven.out", "3")
        .write("cases/eleven.in", "1\n11")
        .write("cases/eleven.out", "2");
    assert_eq!(sandbox.verify("a.rs --data cases --problem primitive_root --json").verdicts(), "eleven=WA seven=AC");
}

#[cfg(unix)]
#[test]
fn the_users_checker_decides() {
    let sandbox = Sandbox::with_solution(r#"println!("{}", numbers[0]);"#);
    sandbox.write("cases/two.in", "2 2").write("cases/two.out", "2").write("cases/bare.in", "1");
    sandbox.script("odd", r#"[ "$(cat "$2")" = 1 ] || { echo "$(cat "$1") / $(cat "$2") / $(cat "$3")"; exit 2; }"#);
    sandbox.verify("a.rs --data cases --checker odd").exits(1).snapshot("checker");
    sandbox.script("broken", "echo 'cannot count' >&2; exit 3");
    sandbox.verify("a.rs --data cases --checker broken").exits(2).snapshot("checker_failed");
}

#[test]
fn no_case_is_left_out_in_silence() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", program(SUM)).case("a_1", "1 2", "3");
    assert_eq!(sandbox.verify("a.rs --json").verdicts(), "a_1=AC");
    sandbox.write("test/a/big.in", "1 2").case("test/1", "1 2", "3");
    assert_eq!(sandbox.verify("a.rs --json").verdicts(), "big=RAN 1=AC");
    let pairs = [("big.in", "big.out.txt"), ("02", "02.a"), ("3.txt", "3.out"), ("secret/4.in", "secret/4.ans")];
    for (number, (input, answer)) in pairs.into_iter().enumerate() {
        sandbox.write(&format!("test/a/{input}"), format!("{number} 1")).write(&format!("test/a/{answer}"), "0");
    }
    sandbox.case("test/a-5", "5 1", "0").write("test/a/lost.out", "0");
    assert_eq!(sandbox.verify("a.rs --json").verdicts(), "big=WA 3=WA 02=WA secret/4=WA a-5=WA");
    sandbox.verify("a.rs").exits(1).says("no input was found for test/a/lost.out");
}

#[test]
fn a_mistyped_key_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", program(SUM)).case("test/a/1", "1 2", "3");
    sandbox
        .write("test/a/problem.toml", "version = 1\ntime_limit_ms = 1")
        .verify("a.rs")
        .exits(2)
        .says("time_limit_ms");
    sandbox.write("test/a/problem.toml", "version = 1");
    sandbox
        .write("testcases/a.yml", "type: Batch\ncases:\n  - in: 1 2\n    output: 3")
        .verify("a.rs")
        .exits(2)
        .says("output");
}

#[cfg(unix)]
#[test]
fn a_script_that_cannot_run_gives_no_verdict() {
    let sandbox = Sandbox::with_solution(SUM);
    sandbox.script("mistyped", "echo 'SyntaxError: invalid syntax' >&2; exit 1");
    for role in ["checker", "interactor"] {
        sandbox.verify(&format!("a.rs --data cases --{role} mistyped")).exits(2).says("cannot run");
    }
}
