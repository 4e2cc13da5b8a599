//! A plan's Rust files. Each crate has a `report` of its own build and of the crates below it.

use super::plan::{Package, Plan, Role, Table, Target, FEATURES};
use crate::trial::Files;

const FLAGS: [&str; 4] = ["from_build", "from_target", "from_variable", "level = \"2\""];

/// Means one thing before edition 2021, and another from then on.
const ARRAY_ITEM: &str = "for item in [0u8].into_iter() { say(\"item\", &std::mem::size_of_val(&item)); }\n";

/// Means one thing before edition 2024, and another from then on.
const IF_LET: &str = "let cell = std::cell::RefCell::new(None::<u8>);
if let Some(_) = *cell.borrow() {} else { say(\"held\", &cell.try_borrow_mut().is_err()); };\n";

const SCRIPT: &str = r#"
fn main() {
    let is_on = |name: &str| std::env::var(format!("CARGO_FEATURE_{}", name)).is_ok();
    if is_on("RED") { println!("cargo:rustc-cfg=scripted"); }
    println!("cargo:rustc-env=SCRIPTED={}-{}", is_on("GREEN"), std::env::var("SEED").unwrap_or_default());
    let file = std::path::Path::new(&std::env::var("OUT_DIR").unwrap()).join("made.rs");
    std::fs::write(file, format!("const MADE: &str = {:?};", report())).unwrap();
}
"#;

const SCRIPTED: &str = r#"say("scripted", &cfg!(scripted)); say("variable", &env!("SCRIPTED")); say("script", &MADE);
"#;

const MACROS: &str = r#"
extern crate proc_macro;
use proc_macro::TokenStream;
#[proc_macro]
pub fn report_of_host(_: TokenStream) -> TokenStream { format!("{:?}", report()).parse().unwrap() }
#[proc_macro_derive(Stamped)]
pub fn stamped(item: TokenStream) -> TokenStream {
    let name = item.into_iter().nth(1).unwrap();
    format!("impl {} {{ const IS_RED: bool = {}; }}", name, cfg!(feature = "red")).parse().unwrap()
}
"#;

pub fn files(plan: &Plan) -> Files {
    let mut files = Files::new();
    let linked = [Table::Normal, Table::Optional, Table::ThisTarget];
    for package in &plan.packages {
        let mut add = |path: &str, text: String| files.insert(format!("{}/{path}", plan.folder(package)), text);
        if package.has_script {
            add("build.rs", report(plan, package, &[Table::Build]) + SCRIPT);
        }
        let own = report(plan, package, &linked);
        match package.role {
            Role::Library | Role::Bystander => add(package.library_path(), own.replace("fn report", "pub fn report")),
            Role::Macro => add(package.library_path(), own + MACROS),
            Role::Solution => {
                let mut main = String::from("fn main() {\nprintln!(\"{}\", report());\n");
                if plan.has_own_library {
                    add("src/lib.rs", own.replace("fn report", "pub fn report"));
                    main += "println!(\"{}\", round::report());\n";
                }
                main += "}\n";
                match plan.target {
                    Target::Main => add("src/main.rs", own + &main),
                    Target::Bin => add("src/bin/a.rs", own + &main),
                    Target::Example => {
                        add("examples/a.rs", report(plan, package, &[&linked[..], &[Table::Dev]].concat()) + &main)
                    }
                }
            }
        };
    }
    files
}

/// A crate root with a function `report`, which calls on the dependencies of these tables.
fn report(plan: &Plan, package: &Package, tables: &[Table]) -> String {
    let (mut items, mut body) = (String::new(), String::new());
    for feature in FEATURES {
        body += &format!("#[cfg(feature = \"{feature}\")]\nsay(\"feature\", &\"{feature}\");\n");
    }
    for flag in FLAGS {
        body += &format!("if cfg!({flag}) {{ say(\"cfg\", &{flag:?}); }}\n");
    }
    for name in ["SEED", "FORCED"] {
        body += &format!("if let Some(value) = option_env!(\"{name}\") {{ say(\"{name}\", &value); }}\n");
    }
    let keyword = [(2018, "async"), (2024, "gen")].into_iter().find(|&(since, _)| package.edition < since);
    let word = keyword.map_or("revision", |(_, word)| word);
    body += &format!("let {word} = {};\nsay(\"revision\", &{word});\n{ARRAY_ITEM}{IF_LET}", package.revision);
    if package.has_script && tables != [Table::Build] {
        items += "include!(concat!(env!(\"OUT_DIR\"), \"/made.rs\"));\n";
        body += SCRIPTED;
    }
    let mut edges: Vec<_> = package.edges.iter().filter(|edge| tables.contains(&edge.table)).collect();
    edges.dedup_by_key(|edge| edge.to);
    for edge in edges {
        let name = plan.packages[edge.to].crate_name(&edge.key);
        let gate = if edge.table == Table::Optional { "#[cfg(feature = \"blue\")]\n" } else { "" };
        if package.edition == 2015 {
            items += &format!("{gate}extern crate {name};\n");
        }
        body += &if plan.packages[edge.to].role == Role::Macro {
            items += &format!("{gate}#[derive({name}::Stamped)]\nstruct Mark;\n");
            format!("{gate}{{ say(\"macro\", &{name}::report_of_host!()); say(\"derived\", &Mark::IS_RED); }}\n")
        } else {
            format!("{gate}say(\"uses\", &{name}::report());\n")
        };
    }
    format!(
        "{items}fn report() -> String {{\nlet mut text = String::from(env!(\"CARGO_PKG_NAME\"));\n\
         let mut say = |what: &str, value: &dyn std::fmt::Display| text += &format!(\" {{}}={{}}\", what, value);\n\
         {body}format!(\"({{}})\", text)\n}}\n"
    )
}
