//! The packages that one target depends on, with the features that its own build gives them.

use crate::diagnostic::{Context, Result};
use crate::options::Options;
use crate::project::{Hints, Package, PackageId, Project, SOLUTION};
use crate::toolchain::Cargo;
use cargo_metadata::{self as meta, DependencyKind};
use std::collections::BTreeMap;

/// The solution is `target`, and has the dependencies and features that Cargo gives to `like`.
pub fn project(
    member: &meta::Package,
    target: &meta::Target,
    like: &meta::Target,
    options: &Options,
) -> Result<Project> {
    let (cargo, metadata, features) = Cargo::survey(member, like, options)?;
    let nodes: BTreeMap<_, _> = metadata.resolve.iter().flat_map(|it| &it.nodes).map(|node| (&node.id, node)).collect();
    let libraries = metadata.packages.iter().filter_map(|package| Some((package, library_of(package)?)));
    let crates: Vec<_> = [(member, target)].into_iter().chain(libraries).collect();
    let ids: BTreeMap<_, PackageId> = crates.iter().enumerate().skip(1).map(|(id, (it, _))| (&it.id, id)).collect();

    let mut packages = Vec::new();
    for (id, &(source, target)) in crates.iter().enumerate() {
        let mut package = describe(source, target)?;
        let node = nodes.get(&source.id);
        let unified = || node.iter().flat_map(|node| &node.features).map(ToString::to_string).collect();
        package.features = features.of(source).cloned().unwrap_or_else(unified);
        package.is_built = features.of(source).is_some();
        let counts = |info: &meta::DepKindInfo| {
            info.kind == DependencyKind::Normal || info.kind == DependencyKind::Development && target.is_example()
        };
        let mut dependencies: Vec<(String, PackageId)> = (node.iter().flat_map(|node| &node.deps))
            .filter(|dependency| dependency.dep_kinds.iter().any(counts))
            .filter_map(|dependency| Some((dependency.name.clone(), *ids.get(&dependency.pkg)?)))
            .collect();
        // One name may stand for another version on another system.
        dependencies.sort_by_key(|&(_, id)| features.of(crates[id].0).is_some());
        package.dependencies.extend(dependencies);
        if let Some(&own) = ids.get(&source.id).filter(|_| id == SOLUTION) {
            package.dependencies.insert(crates[own].1.name.replace('-', "_"), own);
        }
        packages.push(package);
    }
    Ok(Project {
        edition: packages[SOLUTION].edition,
        packages,
        rustc: cargo.rustc(),
        cargo: Some(cargo),
        stand_in: None,
    })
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
        is_from_crates_io: source.source.as_ref().is_some_and(meta::Source::is_crates_io),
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
