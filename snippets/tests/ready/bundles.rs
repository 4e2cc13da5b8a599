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

fn codeforces_limit() -> usize {
    Judge::named("codeforces").unwrap().limit.unwrap().most()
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
    let limited = Options { judge: Some(Judge::named("codeforces").unwrap()), minify: true, ..Options::default() };
    let by_name = Options { check: false, size_limit: Some(usize::MAX), ..limited.clone() };
    let row = |id: &String| {
        let large = bundle(id, &by_name);
        // Pruning by types only takes away, and takes a run of the compiler.
        if large.code.len() > codeforces_limit() {
            bundle(id, &limited);
        }
        format!("{id}: {}\n", modules(&large))
    };
    let (ids, threads) = (ids(), std::thread::available_parallelism().map_or(1, usize::from));
    let rows: String = std::thread::scope(|scope| {
        let parts = ids.chunks(ids.len().div_ceil(threads));
        let workers: Vec<_> = parts.map(|part| scope.spawn(|| part.iter().map(row).collect::<String>())).collect();
        workers.into_iter().map(|worker| worker.join().unwrap()).collect()
    });
    snapshot("bundles", "layers", &rows);
}

#[test]
fn convolution_mod_leaves_room_on_codeforces_without_minifying() {
    const ROOM: usize = 16_000;
    let size = bundle("convolution_mod", &Options::default()).code.len();
    assert!(size + ROOM <= codeforces_limit(), "{size} bytes");
}
