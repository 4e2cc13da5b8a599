//! What would never end is refused.

use crate::project::Project;

fn refusal(code: &str, arguments: &str) -> String {
    let project = Project::new(&format!("\n=== solution/a.rs\n{code}"));
    project.refusal(&mut project.command(&format!("a.rs {arguments}")))
}

#[test]
fn a_macro_that_multiplies_among_items_or_in_code() {
    let halving = "macro_rules! m { () => { 1 }; (x $($t:tt)*) => { m!($($t)*) + m!($($t)*) }; }";
    let codes = [
        "macro_rules! m { () => { m! {} m! {} }; }\nm! {}\nfn main() {}".to_owned(),
        format!("{halving}\nfn main() {{ println!(\"{{}}\", m!({})); }}", "x ".repeat(40)),
    ];
    for code in codes {
        let message = refusal(&code, "");
        assert!(message.contains("this macro expands to more than") && message.contains("a.rs:2:"), "{message}");
    }
}

#[test]
fn a_macro_without_an_end_is_refused_even_unchecked() {
    let message = refusal("macro_rules! m { () => { m!() }; }\nfn main() { m!() }", "--no-check");
    assert!(message.contains("recursion limit"), "{message}");
}

#[test]
fn modules_or_includes_that_fan_out() {
    for line in ["#[path = \"NEXT\"] mod a;\n#[path = \"NEXT\"] mod b;", "include!(\"NEXT\");\ninclude!(\"NEXT\");"] {
        let project = Project::new("\n=== solution/30.rs");
        (0..30).for_each(|at| {
            project.write(&format!("solution/{at}.rs"), line.replace("NEXT", &format!("{}.rs", at + 1)))
        });
        let message = project.refusal(&mut project.command("0.rs --no-check"));
        assert!(message.contains("more than 10000 files"), "{message}");
    }
}

#[cfg(unix)]
#[test]
fn an_include_of_a_device() {
    assert!(refusal("fn main() { include_bytes!(\"/dev/zero\"); }", "").contains("it is not a plain file"));
}
