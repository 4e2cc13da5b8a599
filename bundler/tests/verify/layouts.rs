//! The cases of a whole round, as people and their tools lay them out.

use crate::sandbox::{program, Sandbox, SUM};

const PRODUCT: &str = r#"println!("{}", numbers.iter().product::<u64>());"#;

fn round() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.package("").write("src/bin/a.rs", program(SUM)).write("src/bin/b.rs", program(PRODUCT));
    sandbox
}

#[test]
fn each_letter_gets_its_own_cases() {
    let sandbox = round();
    for (input, answer) in [
        ("test/?/1.in", "test/?/1.out"),
        ("tests/?/1.in", "tests/?/1.ans"),
        ("samples/!/in_1.txt", "samples/!/out_1.txt"),
        ("?/test/input/input01.txt", "?/test/output/output01.txt"),
        ("test/?-1.in", "test/?-1.out"),
        ("tests/!1.in", "tests/!1.out"),
    ] {
        let mut written = Vec::new();
        for (letter, right) in [("a", "7"), ("b", "12")] {
            for (pattern, text) in [(input, "3 4"), (answer, right)] {
                written.push(pattern.replace('?', letter).replace('!', &letter.to_uppercase()));
                sandbox.write(&written[written.len() - 1], text);
            }
        }
        let report = sandbox.verify("a b --json").exits(0).json();
        for result in [&report["results"][0], &report["results"][1]] {
            assert!(
                result["found"] == 1 && result["cases"][0]["verdict"] == "AC" && result["notes"][0].is_null(),
                "{result}"
            );
        }
        written.iter().for_each(|file| std::fs::remove_file(sandbox.path(file)).unwrap());
    }
}

#[test]
fn a_shared_folder_is_not_used_in_silence_nor_beside_a_solutions_own() {
    let sandbox = round();
    sandbox.case("test/a/1", "3 4", "7").verify("b").exits(2).says("no cases");
    sandbox.case("test/1", "1 1", "2").verify("b").exits(1).says("test is shared with other solutions, such as `a`");
    let own = sandbox.verify("a --json").exits(0).result();
    assert!(own["found"] == 1 && own["notes"][0].is_null(), "{own}");
}

const COMPETE: &str = "---
type: Batch
timelimit: 1s 500ms
match:
  Float:
    relative_error: ~
    absolute_error: 0.01

cases:
  - name: near
    in: |
      3 4
    out: |
      7.005
  - in: 1000
    out: 1000.5
  - name: open
    in: 1 1
    out: ~

extend:
  - type: Text
    path: \"./a\"
    in: /in/*.txt
    out: /out/*.txt
  - type: SystemTestCases
";

#[test]
fn cargo_competes_aliases_cases_limit_and_tolerance_are_read() {
    let sandbox = Sandbox::new();
    sandbox.package(
        "[package.metadata.cargo-compete.bin]\nround-first = { alias = \"a\" }\n[[bin]]\nname = \"round-first\"\npath = \"x.rs\"",
    );
    sandbox.write("x.rs", program(SUM)).write("testcases/a/in/more.txt", "5").write("testcases/a/out/more.txt", "5");
    sandbox.write("testcases/a.yml", format!("\u{feff}{}", COMPETE.replace('\n', "\r\n")));
    for target in ["a", "round-first", "x.rs"] {
        let outcome = sandbox.verify(&format!("{target} --json")).exits(1);
        assert_eq!(outcome.verdicts(), "near=AC 2=WA open=RAN more=AC");
        assert_eq!(outcome.result()["time_limit_ms"], 1500);
    }
    assert!(sandbox.run(&mut sandbox.paste("a --no-check")).exits(0).stdout().starts_with("fn main"));
    for (text, cause) in [
        ("type: Interactive\ncases: [{in: '1'}]", "pass --interactor"),
        ("type: Batch\nmatch:\n  Checker: {cmd: x, shell: Bash}", "pass --checker"),
        ("type: Batch\ntimelimit: soon", "`soon` is no time limit"),
        ("type: Batch\ncases:\n  - out: 1", "line 3"),
    ] {
        sandbox.write("testcases/a.yml", text).verify("a").exits(2).says(cause);
    }
}

#[test]
fn an_interactive_problem_without_cases_is_told_what_to_add() {
    let sandbox = round();
    sandbox.write("testcases/a.yml", "type: Interactive\ntimelimit: 2s");
    sandbox.verify("a").exits(2).says("add the interactor's input as NAME.in");
}
