//! Embeds fftkit and the ready solutions, so that the binary works from any folder.

use std::path::{Path, PathBuf};
use std::{env, fs, io};
use walkdir::WalkDir;

fn main() -> io::Result<()> {
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("Cargo sets CARGO_MANIFEST_DIR"));
    // `cargo package` follows the links in carried/. A checkout without links has the sibling folders.
    let linked = root.join("carried/library").is_dir();
    let find = |link: &str, sibling: &str| {
        let path = root.join(if linked { link } else { sibling });
        println!("cargo:rerun-if-changed={}", path.display());
        path
    };
    let manifest = find("carried/library.toml", "../library/Cargo.toml");
    let mut code = format!("const MANIFEST: &str = include_str!({manifest:?});\n");
    code += &table("LIBRARY", &find("carried/library", "../library/src"))?;
    code += &table("SOLUTIONS", &find("carried/solutions", "../snippets/src/bin"))?;
    fs::write(Path::new(&env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")).join("carried.rs"), code)
}

/// A constant that lists the relative path and the text of each Rust file under `folder`.
fn table(name: &str, folder: &Path) -> io::Result<String> {
    let mut code = format!("const {name}: &[(&str, &str)] = &[\n");
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        if let Some(relative) = path.strip_prefix(folder).ok().and_then(Path::to_str).filter(|it| it.ends_with(".rs")) {
            code += &format!("({:?}, include_str!({path:?})),\n", relative.replace('\\', "/"));
        }
    }
    Ok(code + "];\n")
}
