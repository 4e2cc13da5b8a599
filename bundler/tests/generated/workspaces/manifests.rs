//! A plan's manifests and Cargo configuration.

use super::plan::{Edge, Home, Package, Plan, Role, Table, Target};
use crate::trial::Files;

pub fn files(plan: &Plan) -> Files {
    let mut files = Files::new();
    let mut config = plan.settings.config.clone();
    for package in &plan.packages {
        let folder = plan.folder(package);
        files.insert(format!("{folder}/Cargo.toml"), manifest(plan, package));
        if package.home == Home::Vendored {
            files.insert(format!("{folder}/.cargo-checksum.json"), r#"{"files":{}}"#.into());
        }
    }
    if plan.packages.iter().any(|package| package.home == Home::Vendored) {
        config.push("source.crates-io.replace-with = \"vendor\"\nsource.vendor.directory = \"../vendor\"".into());
    }
    files.entry("contest/Cargo.toml".into()).or_default().push_str(&workspace(plan));
    files.insert("contest/.cargo/config.toml".into(), config.join("\n"));
    files
}

fn workspace(plan: &Plan) -> String {
    let at = |home: Home| -> Vec<&str> {
        let inside = plan.packages.iter().filter(|it| it.home == home && plan.folder(it) != "contest");
        inside.map(|it| it.name.as_str()).collect()
    };
    let resolver = plan.resolver.map(|version| format!("resolver = \"{version}\"\n")).unwrap_or_default();
    format!(
        "[workspace]\nmembers = {:?}\nexclude = {:?}\n{resolver}[profile.dev]\ndebug = false\n{}\n",
        at(Home::Member),
        at(Home::Excluded),
        plan.settings.profile
    )
}

fn manifest(plan: &Plan, package: &Package) -> String {
    let Package { name, edition, default_features, edges, .. } = package;
    let mut text =
        format!("[package]\nname = \"{name}\"\nversion = \"1.0.0\"\nedition = \"{edition}\"\nlicense = \"CC0-1.0\"\n");
    if package.is_custom || package.role == Role::Macro {
        let (name, path, is_macro) = (package.crate_name(name), package.library_path(), package.role == Role::Macro);
        text += &format!("[lib]\nname = \"{name}\"\npath = \"{path}\"\nproc-macro = {is_macro}\n");
    }
    if package.role == Role::Solution && plan.requires_red {
        text += match plan.target {
            Target::Main => "[[bin]]\nname = \"round\"\n",
            Target::Bin => "[[bin]]\nname = \"a\"\n",
            Target::Example => "[[example]]\nname = \"a\"\n",
        };
        text += "required-features = [\"red\"]\n";
    }
    let keys = |table: Table| edges.iter().filter(move |edge| edge.table == table).map(|edge| &edge.key);
    let green: Vec<String> = (keys(Table::Normal).map(|key| format!("{key}/red")))
        .chain(keys(Table::Optional).map(|key| format!("{key}?/red")))
        .collect();
    let blue: Vec<String> = keys(Table::Optional).map(|key| format!("dep:{key}")).collect();
    text += &format!("[features]\ndefault = {default_features:?}\nred = []\ngreen = {green:?}\nblue = {blue:?}\n");
    text + &edges.iter().map(|edge| dependency(plan, package, edge)).collect::<String>()
}

fn dependency(plan: &Plan, from: &Package, edge: &Edge) -> String {
    let Edge { key, features, default_features, .. } = edge;
    let to = &plan.packages[edge.to];
    let table = match edge.table {
        Table::Normal | Table::Optional => "dependencies",
        Table::Dev => "dev-dependencies",
        Table::Build => "build-dependencies",
        Table::ThisTarget => "target.'cfg(any(unix, windows))'.dependencies",
        Table::OtherTarget => "target.'cfg(target_os = \"none\")'.dependencies",
    };
    let source = match to.home {
        Home::Vendored => "version = \"1\"".into(),
        _ => format!("path = \"{}{}\"", "../".repeat(plan.folder(from).split('/').count()), plan.folder(to)),
    };
    let mut text =
        format!("[{table}.{key}]\n{source}\nfeatures = {features:?}\ndefault-features = {default_features}\n");
    if *key != to.name {
        text += &format!("package = \"{}\"\n", to.name);
    }
    if edge.table == Table::Optional {
        text += "optional = true\n";
    }
    text
}
