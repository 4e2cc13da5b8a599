//! How long bundling takes, and how time and memory grow with the library:
//! `cargo bench -p cargo-paste --bench bundling`.
//!
//! Exits with 1 if an `fftkit` solution takes more than 0.1 s without the check or 1.5 s with it, or if a library ten
//! times the size costs more than fifteen times as much. A Cargo project is held only to the 1.5 s: it waits for three runs
//! of Cargo, which can take 0.1 s by themselves.

use cargo_paste::{bundle, Options, ReadySolution, Target};
use std::alloc::{GlobalAlloc, Layout, System};
use std::fs;
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

const MODULES: usize = 300;
const GROWTH_LIMIT: f64 = 15.0;
const UNCHECKED_SECONDS: f64 = 0.1;
const CHECKED_SECONDS: f64 = 1.5;

struct Counting;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

// SAFETY: every call is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(IN_USE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static HEAP: Counting = Counting;

/// The best of five runs in seconds, and the peak of the heap in MiB.
fn measure(label: &str, target: &Target, options: &Options) -> [f64; 2] {
    PEAK.store(0, Relaxed);
    let once = |_| {
        let start = Instant::now();
        assert!(!bundle(target, options).unwrap_or_else(|error| panic!("{error}")).fell_back);
        start.elapsed().as_secs_f64()
    };
    let (seconds, mib) = ((0..5).map(once).fold(f64::MAX, f64::min), PEAK.load(Relaxed) as f64 / f64::from(1 << 20));
    println!("{label:50} {seconds:6.3} s {mib:7.1} MiB");
    [seconds, mib]
}

/// A module that imports the prelude, and uses the module before it.
fn module(n: usize) -> String {
    let before = n.saturating_sub(1);
    let methods: String = (0..12)
        .map(|k| format!("    /// Mixes.\n    pub fn mix{k}(&self, x: u64) -> u64 {{\n        (self.0 ^ x).wrapping_mul({k}) + {n}\n    }}\n"))
        .collect();
    format!(
        "use crate::prelude::*;\npub struct Item{n}(pub u64);\nimpl Item{n} {{\n{methods}}}\n\
         impl std::ops::Add for Item{n} {{ type Output = u64; fn add(self, other: Self) -> u64 {{ self.0 | other.0 }} }}\n\
         impl std::ops::Neg for Item{n} {{ type Output = u64; fn neg(self) -> u64 {{ !self.0 }} }}\n\
         impl std::ops::Rem for Item{n} {{ type Output = u64; fn rem(self, other: Self) -> u64 {{ self.0 & other.0 }} }}\n\
         pub trait Score{n} {{ fn score{n}(&self) -> u64; }}\n\
         macro_rules! scores {{ ($($t:ty)*) => {{ $(impl Score{n} for $t {{ fn score{n}(&self) -> u64 {{ 1 }} }})* }}; }}\n\
         scores!(u8 u64 Item{n});\n\
         pub fn step{n}(x: u64) -> u64 {{ if x == 0 {{ 0 }} else {{ step{before}(x - 1) + Item{n}(x).mix3(x.score{n}()) }} }}\n"
    )
}

fn measure_library(modules: usize) -> std::io::Result<[f64; 2]> {
    let folder = tempfile::tempdir()?;
    let write = |path: &str, text: String| fs::write(folder.path().join(path), text);
    fs::create_dir(folder.path().join("src"))?;
    write("Cargo.toml", "[package]\nname = \"wide\"\nedition = \"2021\"".into())?;
    write("src/main.rs", format!("use wide::prelude::*;\nfn main() {{ step{}(1); }}", modules - 1))?;
    let lines = |line: &dyn Fn(usize) -> String| (0..modules).map(line).collect::<String>();
    let (declared, exported) = (lines(&|n| format!("mod m{n};\n")), lines(&|n| format!("pub use crate::m{n}::*;\n")));
    write("src/lib.rs", format!("{declared}pub mod prelude {{\n{exported}}}"))?;
    (0..modules).try_for_each(|n| write(&format!("src/m{n}.rs"), module(n)))?;
    let options = Options { directory: Some(folder.path().into()), check: false, ..Options::default() };
    Ok(measure(&format!("a library of {} lines", modules * module(0).lines().count()), &Target::Only, &options))
}

/// The seconds that bundling takes without the check, and with it.
fn measure_solution(label: &str, target: &Target, options: Options) -> [f64; 2] {
    let [unchecked, _] =
        measure(&format!("{label}, without the check"), target, &Options { check: false, ..options.clone() });
    let [checked, _] = measure(&format!("{label}, with the check"), target, &options);
    [unchecked, checked]
}

/// The ready solution as a contestant has it: in a Cargo project of its own that depends on `fftkit`.
fn project_of(id: &str) -> std::io::Result<tempfile::TempDir> {
    let (folder, root) = (tempfile::tempdir()?, Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    let manifest = format!(
        "[package]\nname = \"{id}\"\nedition = \"2021\"\n[dependencies]\nfftkit.path = {:?}",
        root.join("library")
    );
    fs::write(folder.path().join("Cargo.toml"), manifest)?;
    fs::create_dir(folder.path().join("src"))?;
    let solution = ReadySolution::all().find(|solution| solution.id == id).ok_or(std::io::ErrorKind::NotFound)?;
    fs::write(folder.path().join("src/main.rs"), solution.text)?;
    Ok(folder)
}

fn main() -> std::io::Result<ExitCode> {
    let id = "convolution_mod";
    let project = project_of(id)?;
    let in_project = Options { directory: Some(project.path().into()), ..Options::default() };
    let ready = measure_solution(&format!("{id}, ready"), &Target::Ready(id.into()), Options::default());
    let own = measure_solution(&format!("{id}, in a project"), &Target::Only, in_project);
    let in_time = ready[0] <= UNCHECKED_SECONDS && ready[1].max(own[1]) <= CHECKED_SECONDS;
    let (small, large) = (measure_library(MODULES)?, measure_library(10 * MODULES)?);
    let [time, memory] = [0, 1].map(|kind| large[kind] / small[kind]);
    println!("ten times the library: {time:.1} times the time, {memory:.1} times the memory");
    Ok(ExitCode::from(u8::from(!in_time || time.max(memory) > GROWTH_LIMIT)))
}
