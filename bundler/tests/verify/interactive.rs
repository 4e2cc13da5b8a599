//! Problems in which the solution talks with an interactor.

use crate::sandbox::Sandbox;

/// The case's input tells the solution how to behave, and then the secret.
const INTERACTOR: &str = r#"read mode secret <"$1"; echo $mode
for turn in 1 2 3 4 5 6 7 8 9 10; do
  read guess || { echo "no guess" >&2; exit 1; }
  if [ $guess = $secret ]; then echo =; echo $turn >"$2"; exit 0; elif [ $secret -lt $guess ]; then echo '<'; else echo '>'; fi
done
echo stop; echo "too many guesses" >&2; exit 1"#;

const SOLUTION: &str = r#"fn main() {
    let mut lines = std::io::stdin().lines().map(Result::unwrap);
    let (mode, mut low, mut high) = (lines.next().unwrap(), 1, 1000);
    loop {
        let guess = if mode == "slow" { low } else { (low + high) / 2 };
        match &*mode {
            "crash" => panic!("by itself"),
            "quit" => return,
            "unflushed" => print!("{guess} "),
            _ => println!("{guess}"),
        }
        match &*lines.next().unwrap() {
            "<" => high = guess - 1,
            ">" => low = guess + 1,
            "=" => break,
            other => panic!("{other}"),
        }
    }
    assert_ne!(mode, "late");
}"#;

fn game(modes: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", SOLUTION).script("judge", INTERACTOR);
    modes.iter().for_each(|mode| _ = sandbox.write(&format!("test/{mode}.in"), format!("{mode} 750")));
    sandbox
}

#[test]
fn whoever_fails_first_decides_the_verdict() {
    let sandbox = game(&["crash", "late", "quit", "right", "slow"]);
    let outcome = sandbox.verify("a.rs --interactor judge --json").exits(1);
    assert_eq!(outcome.verdicts(), "crash=RE late=RE quit=WA right=AC slow=WA");
    sandbox.verify("a.rs --interactor judge --case slow").says("interactor: too many guesses").says("solution:   10\n");
}

#[test]
fn when_both_sides_wait_the_hint_is_to_flush() {
    game(&["unflushed"])
        .verify("a.rs --interactor judge --time-limit 0.5")
        .exits(1)
        .says("TLE on")
        .says("flush the output");
}

#[test]
fn a_checker_reads_what_the_interactor_wrote_and_a_broken_interactor_gives_no_verdict() {
    let sandbox = game(&["right"]);
    sandbox.script("count", r#"echo "$(cat "$2") turns"; exit 1"#);
    sandbox.verify("a.rs --interactor judge --checker count").exits(1).says("checker: 2 turns");
    sandbox
        .script("judge", "echo lost >&2; exit 3")
        .verify("a.rs --interactor judge")
        .exits(2)
        .says("with exit code 3\n  lost");
}
