//! The packages that one target depends on, with the features that its own build gives them.

use crate::diagnostic::{Context, Result};
use crate::options::Options;
use crate::project::{Hints, Package, PackageId, Project, SOLUTION};
use crate::toolchain::{Cargo, Rustc};
use cargo_metadata::{self as meta, DependencyKind, Metadata};
use std::collections::{BTreeMap, BTreeSet};

/// The enabled features of each package, by `name vVERSION`, with the rest of its line in `cargo tree`.
type Features = BTreeMap<String, Vec<(String, BTreeSet<String>)>>;

pub fn project(member: &meta::Package, target: &meta::Target, options: &Options) -> Result<Project> {
    let mut cargo = Cargo::new(member.manifest_path.as_ref());
    cargo.select_features(options, &target.required_features);
    let rustc = Rustc { folder: member.manifest_path.with_file_name("").into() };
    let (metadata, features) = survey(&cargo, &rustc, target.is_example())?;
    cargo.workspace_root = metadata.workspace_root.clone().into();
    cargo.target_folder = metadata.target_directory.clone().into();
    let nodes: BTreeMap<_, _> = metadata.resolve.iter().flat_map(|it| &it.nodes).map(|node| (&node.id, node)).collect();
    let libraries = metadata.packages.iter().filter_map(|package| Some((package, library_of(package)?)));
    let crates: Vec<_> = [(member, target)].into_iter().chain(libraries).collect();
    let ids: BTreeMap<_, PackageId> = crates.iter().enumerate().skip(1).map(|(id, (it, _))| (&it.id, id)).collect();

    let mut packages = Vec::new();
    for (id, &(source, target)) in crates.iter().enumerate() {
        let mut package = describe(source, target)?;
        let node = nodes.get(&source.id);
        let unified = || node.iter().flat_map(|node| &node.features).map(ToString::to_string).collect();
        package.features = enabled(&features, source).unwrap_or_else(unified);
        for dependency in node.iter().flat_map(|node| &node.deps) {
            let counts =
                |kind| kind == DependencyKind::Normal || kind == DependencyKind::Development && target.is_example();
            if dependency.dep_kinds.iter().any(|info| counts(info.kind)) {
                package.dependencies.extend(ids.get(&dependency.pkg).map(|&id| (dependency.name.clone(), id)));
            }
        }
        if let Some(&own) = ids.get(&source.id).filter(|_| id == SOLUTION) {
            package.dependencies.insert(crates[own].1.name.replace('-', "_"), own);
        }
        packages.push(package);
    }
    Ok(Project { edition: packages[SOLUTION].edition, packages, cargo: Some(cargo), rustc, stand_in: None })
}

/// `cargo metadata` unifies features over the workspace and with dev-dependencies; `cargo tree` does not.
fn survey(cargo: &Cargo, rustc: &Rustc, with_dev: bool) -> Result<(Metadata, Features)> {
    let edges = if with_dev { "normal,dev,no-proc-macro" } else { "normal,no-proc-macro" };
    let (tree, metadata) = std::thread::scope(|scope| {
        let tree = scope.spawn(|| cargo.output("tree", &["--edges", edges, "--prefix", "none", "--format", "{p}|{f}"]));
        let metadata = cargo.metadata(&["--frozen"]);
        (tree.join().expect("running a command does not panic"), metadata)
    });
    let mut features = Features::new();
    for (package, list) in tree?.lines().filter_map(|line| line.trim_end_matches(" (*)").rsplit_once('|')) {
        let (name, place) = package.split_once(" (").unwrap_or((package, ""));
        let list = list.split(',').filter(|feature| !feature.is_empty()).map(String::from).collect();
        features.entry(name.into()).or_default().push((place.trim_end_matches(')').into(), list));
    }
    // Packages for other systems are welcome if they are at hand, but not worth a download.
    let metadata = metadata
        .or_else(|_| cargo.metadata(&["--offline"]))
        .or_else(|_| cargo.metadata(&["--filter-platform", &rustc.host()?]))?;
    Ok((metadata, features))
}

fn enabled(features: &Features, package: &meta::Package) -> Option<BTreeSet<String>> {
    let found = features.get(&format!("{} v{}", package.name, package.version))?;
    let folder = package.manifest_path.parent().map(|folder| folder.as_str());
    found.iter().find(|(place, _)| Some(place.as_str()) == folder).or(found.first()).map(|(_, list)| list.clone())
}

fn library_of(package: &meta::Package) -> Option<&meta::Target> {
    package.targets.iter().find(|it| it.is_lib() || it.is_rlib() || it.is_dylib() || it.is_proc_macro())
}

fn describe(source: &meta::Package, target: &meta::Target) -> Result<Package> {
    let crate_name = target.name.replace('-', "_");
    let mut env = environment(source);
    env.insert("CARGO_CRATE_NAME".into(), crate_name.clone());
    if target.is_bin() {
        env.insert("CARGO_BIN_NAME".into(), target.name.clone());
    }
    Ok(Package {
        name: if target.is_bin() || target.is_example() { target.name.clone() } else { source.name.to_string() },
        crate_name,
        version: source.version.to_string(),
        edition: target.edition.as_str().parse().context("read the manifest")?,
        root: target.src_path.clone().into(),
        cargo_id: Some(source.id.repr.clone()),
        manifest: Some(source.manifest_path.clone().into()),
        declared_features: source.features.keys().cloned().collect(),
        env,
        license: source.license.clone(),
        license_file: source.license_file().map(Into::into),
        authors: source.authors.clone(),
        url: public_url(source),
        links: source.links.clone(),
        hints: Hints::read(&source.metadata),
        build_script: source.targets.iter().find(|it| it.is_custom_build()).map(|it| it.src_path.clone().into()),
        is_proc_macro: target.is_proc_macro(),
        is_fetched: source.source.is_some(),
        ..Package::default()
    })
}

fn public_url(package: &meta::Package) -> Option<String> {
    let source = package.source.as_ref();
    let git = source.and_then(|source| source.repr.strip_prefix("git+")).and_then(web_address);
    let page =
        source.filter(|source| source.is_crates_io()).map(|_| format!("https://crates.io/crates/{}", package.name));
    package.repository.clone().or(git).or(package.homepage.clone()).or(page)
}

/// A git remote as a web address, without the revision or anybody's credentials.
fn web_address(remote: &str) -> Option<String> {
    let (scheme, rest) = remote.split(['?', '#']).next()?.split_once("://").filter(|&(scheme, _)| scheme != "file")?;
    let (authority, path) = rest.split_once('/')?;
    let scheme = if scheme == "http" { scheme } else { "https" };
    Some(format!("{scheme}://{}/{path}", authority.rsplit('@').next()?))
}

fn environment(package: &meta::Package) -> BTreeMap<String, String> {
    fn text(value: Option<impl ToString>) -> String {
        value.map(|value| value.to_string()).unwrap_or_default()
    }
    let version = &package.version;
    let variables = [
        ("MANIFEST_DIR", text(package.manifest_path.parent())),
        ("MANIFEST_PATH", package.manifest_path.to_string()),
        ("PKG_NAME", package.name.to_string()),
        ("PKG_VERSION", version.to_string()),
        ("PKG_VERSION_MAJOR", version.major.to_string()),
        ("PKG_VERSION_MINOR", version.minor.to_string()),
        ("PKG_VERSION_PATCH", version.patch.to_string()),
        ("PKG_VERSION_PRE", version.pre.to_string()),
        ("PKG_AUTHORS", package.authors.join(":")),
        ("PKG_DESCRIPTION", text(package.description.as_ref())),
        ("PKG_HOMEPAGE", text(package.homepage.as_ref())),
        ("PKG_REPOSITORY", text(package.repository.as_ref())),
        ("PKG_LICENSE", text(package.license.as_ref())),
        ("PKG_LICENSE_FILE", text(package.license_file.as_ref())),
        ("PKG_README", text(package.readme.as_ref())),
        ("PKG_RUST_VERSION", text(package.rust_version.as_ref())),
    ];
    variables.into_iter().map(|(name, value)| (format!("CARGO_{name}"), value)).collect()
}

#[cfg(test)]
mod tests {
    use super::web_address;

    #[test]
    fn a_git_remote_loses_its_credentials_and_revision() {
        let address = web_address("https://me:secret@example.org/me/kit.git?branch=main#abc");
        assert_eq!(address.as_deref(), Some("https://example.org/me/kit.git"));
        assert_eq!(web_address("ssh://git@example.org/me/kit#abc").as_deref(), Some("https://example.org/me/kit"));
        assert_eq!(web_address("file:///home/me/kit#abc"), None);
    }
}
