//! `cargo paste stress`.

use crate::sandbox::{program, Outcome, Sandbox, SUM};

const LARGEST: &str = r#"println!("{}", numbers[1..].iter().max().unwrap());"#;
const LIST: &str = "n=1..9; a[n]=0..1000";

fn pair(solution: &str, brute: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", program(solution)).write("slow.rs", program(brute));
    sandbox
}

fn stress(sandbox: &Sandbox, flags: &str, format: &str) -> Outcome {
    sandbox.run(sandbox.paste(&format!("stress {flags} --input")).arg(format))
}

/// The input and the answer of the one case that was saved for `a`.
fn saved(sandbox: &Sandbox) -> Vec<String> {
    let mut files: Vec<_> = sandbox.path("test/a").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect()
}

#[test]
fn a_difference_is_shrunk_and_saved_beside_the_samples() {
    let sandbox = pair(r#"println!("{}", numbers[1..].iter().map(|&x| x as u8).max().unwrap());"#, LARGEST);
    sandbox.case("test/1", "1 5", "5");
    for _ in 0..2 {
        stress(&sandbox, "a.rs --brute slow.rs --seed 7", LIST).exits(1).snapshot("stress");
        assert_eq!(saved(&sandbox), ["1\n256\n", "256\n"]);
    }
    let verdicts = sandbox.verify("a.rs --json").exits(1).verdicts();
    assert!(verdicts.starts_with("stress-") && verdicts.ends_with("=WA 1=AC"), "{verdicts}");
    stress(&sandbox, "slow.rs --brute slow.rs --runs 50", LIST).exits(0).says("no input failed, of 50");
    stress(&sandbox, "a.rs --brute slow.rs", "n=1..9; a[m]=0..9").exits(2).says("column 11");
}

#[test]
fn a_crash_is_shrunk_too_and_that_of_the_brute_force_is_not_the_solutions() {
    let crashing = format!("assert!(numbers.len() < 4); {LARGEST}");
    let sandbox = pair(&crashing, LARGEST);
    stress(&sandbox, "a.rs --brute slow.rs", LIST).exits(1).says("RE on stress-").says("a.rs:4:");
    assert_eq!(saved(&sandbox), ["3\n0 0 0\n", "0\n"]);
    stress(&sandbox, "slow.rs --brute a.rs", LIST).exits(2).says("the brute force crashed").says("a.rs:4:");
    assert!(!sandbox.path("test/slow").exists());
}

#[cfg(unix)]
#[test]
fn helpers_may_be_rust_or_any_program() {
    let sandbox = pair(&format!("if numbers[0] != 3 {{ {SUM} }}"), SUM);
    sandbox.script("make", r#"printf '%s 5\r\n' $(($1 % 7))"#).write("add.sh", "read a b; echo $((a + b))");
    sandbox.run(sandbox.paste("stress a.rs --gen make --brute").arg("sh add.sh")).exits(1).says("seed 3 fails");
    assert_eq!(saved(&sandbox), ["3 5\n", "8\n"]);
    sandbox.write("make.rs", r#"fn main() { println!("{} 1", std::env::args().nth(1).unwrap()); }"#);
    sandbox.run(&mut sandbox.paste("stress a.rs --gen make.rs --brute slow.rs")).exits(1).says("on stress-3-2");
    sandbox.script("any", "exit 0").script("broken", "echo no dice >&2; exit 1");
    stress(&sandbox, "a.rs --brute slow.rs --checker any --runs 9", "x=3").exits(0);
    sandbox
        .run(&mut sandbox.paste("stress a.rs --gen broken --brute slow.rs"))
        .exits(2)
        .says("on seed 1")
        .says("no dice");
}

#[cfg(unix)]
#[test]
fn it_shows_progress_until_ctrl_c_and_leaves_nothing() {
    let sandbox = pair(SUM, SUM);
    let mut search = crate::sandbox::Running::start(&mut sandbox.paste("stress a.rs --brute a.rs --input x=1..9"));
    search.until("inputs passed so far");
    assert_eq!(search.interrupt(), Some(2));
    search.until("interrupted, after");
    assert_eq!((sandbox.path("tmp").read_dir().unwrap().count(), sandbox.path("test").exists()), (0, false));
}

#[test]
fn the_readmes_round_prints_what_its_picture_shows() {
    let read = |name| std::fs::read_to_string(format!("{}/../{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let (readme, picture) = (read("README.md"), read("docs/images/shrinking.svg"));
    let programs: Vec<&str> = readme.split("```").filter_map(|block| block.strip_prefix("rust,no_run")).collect();
    let format = readme.split("--input '").nth(1).unwrap().split('\'').next().unwrap();
    let sandbox = Sandbox::new();
    sandbox.run(&mut sandbox.paste("new . --judge codeforces")).exits(0);
    sandbox.write("src/bin/a.rs", programs[0]).write("src/bin/slow.rs", programs[1]);
    let said = stress(&sandbox, "a --brute slow", format).exits(1).stderr().replace('\\', "/");
    let rows = picture.lines().filter(|row| row.starts_with("<text"));
    let text = |row: &str| row.split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect::<String>();
    let shown: Vec<String> = rows.skip(1).map(|row| text(row).replace("&gt;", ">")).collect();
    assert_eq!(shown, Vec::from_iter(said.lines().filter(|line| !line.ends_with("so far"))));
}
