//! Builds a project from the parts in `parts/`.
//!
//! A part is a line `=== what it shows`, the text of a module, a line `---`, and one use of that module per line. Each `@`
//! becomes a statement that prints a number of its own, and now and then goes on to a use of an earlier module. So any
//! kind of code comes to be reached only through any other. `INT` becomes an integer type.

use crate::trial::{one_in, pick, Files};
use fastrand::Rng;

const PARTS: [&str; 3] =
    [include_str!("parts/dispatch.txt"), include_str!("parts/standard.txt"), include_str!("parts/conditions.txt")];

const MODULES: usize = 7;

/// Not generic, so that printing costs the compiler little.
const TRACE: &str = "pub fn trace(number: u64) { print!(\"{} \", number); }\n";

struct Part {
    module: &'static str,
    uses: Vec<&'static str>,
}

fn parts() -> Vec<Part> {
    let part = |text: &'static str| {
        let (_title, rest) = text.split_once('\n').unwrap();
        let (module, uses) = rest.split_once("---").unwrap();
        Part { module, uses: uses.lines().filter(|line| !line.trim().is_empty()).collect() }
    };
    PARTS.iter().flat_map(|file| file.split("=== ").skip(1)).map(part).collect()
}

pub fn project(rng: &mut Rng) -> Files {
    let mut parts = parts();
    rng.shuffle(&mut parts);
    parts.truncate(MODULES);
    let mut library = String::from(TRACE);
    let mut numbers = 1000..;
    for (index, part) in parts.iter().enumerate() {
        let mut pieces = part.module.split('@');
        let mut text = pieces.next().unwrap().to_owned();
        for (piece, number) in pieces.zip(&mut numbers) {
            let onward =
                if index > 0 && one_in(rng, 3) { some_use(rng, "crate", &parts[..index]) } else { String::new() };
            text += &format!("crate::trace({number});{onward}{piece}");
        }
        library += &format!("pub mod part{index} {{\nuse crate::trace;\n{text}}}\n");
    }
    let calls: String = (0..rng.usize(3..8)).map(|_| format!("   {}\n", some_use(rng, "kit", &parts))).collect();
    let solution = format!("use kit::trace;\nfn main() {{\n    trace(0);\n{calls}}}\n");

    let integer = pick(rng, &["u32", "u64", "i64"]);
    let edition = pick(rng, &[2021, 2024]);
    let header = |name: &str| format!("[package]\nname = \"{name}\"\nversion = \"1.0.0\"\nedition = \"{edition}\"\n");
    Files::from([
        ("kit/Cargo.toml".into(), header("kit")),
        ("kit/src/lib.rs".into(), library.replace("INT", integer)),
        ("solution/Cargo.toml".into(), header("solution") + "[workspace]\n[dependencies]\nkit.path = \"../kit\"\n"),
        ("solution/src/main.rs".into(), solution.replace("INT", integer)),
    ])
}

/// A block that uses one of `parts`, more often a late one, since that leads on to the others.
fn some_use(rng: &mut Rng, root: &str, parts: &[Part]) -> String {
    let index = rng.usize(..parts.len()).max(rng.usize(..parts.len()));
    format!(" {{ use {root}::part{index}::*; {} }}", pick(rng, &parts[index].uses))
}

#[test]
fn every_part_has_code_and_several_uses() {
    let parts = parts();
    assert!(parts.len() > MODULES && parts.iter().all(|part| part.module.contains('@') && part.uses.len() > 1));
}
