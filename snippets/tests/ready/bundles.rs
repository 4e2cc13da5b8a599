//! What the solutions' bundles hold, so that a change in pruning shows as a diff.

use crate::{ids, snapshot};
use cargo_paste::{Bundle, Judge, Options, Target};
use std::collections::BTreeSet;

fn bundle(id: &str, options: &Options) -> Bundle {
    let bundle =
        cargo_paste::bundle(&Target::Ready(id.into()), options).unwrap_or_else(|error| panic!("{id}: {error}"));
    assert!(!bundle.fell_back, "{id}: {:?}", bundle.warnings);
    bundle
}

/// The library's layers that a bundle has code of.
fn modules(bundle: &Bundle) -> String {
    let names = bundle.parts.iter().filter_map(|part| part.name.strip_prefix("fftkit::"));
    let layers: BTreeSet<&str> = names.filter_map(|name| name.split("::").next()).collect();
    layers.into_iter().collect::<Vec<&str>>().join(" ")
}

#[test]
fn each_bundle_fits_codeforces_minified_and_draws_on_the_same_layers() {
    // Over the judge's limit there is no bundle. `cargo paste verify --all` is what compiles them all.
    let options =
        Options { judge: Some(Judge::named("codeforces").unwrap()), minify: true, check: false, ..Options::default() };
    let rows: String = ids().iter().map(|id| format!("{id}: {}\n", modules(&bundle(id, &options)))).collect();
    snapshot("bundles", "layers", &rows);
}

#[test]
fn convolution_mod_leaves_room_on_codeforces_without_minifying() {
    const ROOM: usize = 16_000;
    let limit = Judge::named("codeforces").unwrap().limit.unwrap().most();
    let size = bundle("convolution_mod", &Options::default()).code.len();
    assert!(size + ROOM <= limit, "{size} bytes");
}
