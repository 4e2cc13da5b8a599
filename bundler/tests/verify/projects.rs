//! What a project remembers, and what its programs may be called.

use crate::sandbox::{program, Sandbox, SUM};

#[test]
fn a_project_has_its_letters_template_and_judge() {
    let (sandbox, template) = (Sandbox::new(), program(r#"println!("{}", cfg!(ONLINE_JUDGE));"#));
    sandbox.write("mine.rs", format!("\u{feff}{}", template.replace('\n', "\r\n")));
    sandbox.run(&mut sandbox.paste("new round --judge codeforces --template mine.rs --letters A-B,c1,ex")).exits(0);
    assert_eq!(sandbox.path("round/src/bin").read_dir().unwrap().count(), 4);
    assert_eq!(sandbox.read("round/src/bin/ex.rs"), template);
    sandbox.case("round/test/c1/1", "", "true").verify("round/src/bin/c1.rs").exits(0);
    sandbox.verify("c1 --manifest-path round/Cargo.toml --judge kattis").exits(1);
    let later = sandbox.read("round/Cargo.toml").replace("version = 1\n", "version = 2\n");
    sandbox.write("round/Cargo.toml", later).verify("round/src/bin/c1.rs").exits(2).says("its version is 2");
    for letters in ["g-a", "../a", "1-9999", "build"] {
        sandbox.run(&mut sandbox.paste(&format!("new other --letters {letters}"))).exits(2).says("--letters");
    }
    assert!(!sandbox.path("other").exists());
}

#[test]
fn a_project_depends_on_its_judges_crates_at_the_judges_versions() {
    let sandbox = Sandbox::new();
    sandbox
        .write("mine.rs", "use petgraph as _;")
        .run(&mut sandbox.paste("new . --judge atcoder --template mine.rs"))
        .exits(0);
    let (text, judge) = (sandbox.read("Cargo.toml"), cargo_paste::Judge::named("atcoder").unwrap());
    let manifest: toml::Table = text.parse().unwrap();
    for name in ["itertools", "ac-library-rs", "petgraph"] {
        assert_eq!(manifest["dependencies"][name].as_str().unwrap(), format!("={}", judge.crates[name]));
    }
    assert!(manifest["dependencies"].get("proconio").is_some() && text.contains("\n# nalgebra = \"="));
    assert_eq!(manifest["profile"]["dev"]["package"]["fftkit"]["opt-level"].as_integer(), Some(3));
}

#[test]
fn a_later_subcommand_hides_no_program() {
    let sandbox = Sandbox::new();
    sandbox.package("").case("test/test/1", "1 2", "3");
    for name in ["test", "stress", "listen"] {
        sandbox.write(&format!("src/bin/{name}.rs"), format!("// {name}\n{}", program(SUM)));
        let bundle = sandbox.run(&mut sandbox.paste(&format!("{name} --no-check"))).exits(0).stdout();
        assert!(bundle.starts_with(&format!("// {name}\n")), "{bundle}");
    }
    sandbox.run(&mut sandbox.paste("test test")).exits(0).says("1 of 1 passed");
}
