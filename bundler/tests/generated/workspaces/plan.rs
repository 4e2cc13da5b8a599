//! The random choices that make a workspace.

use crate::trial::{one_in, pick};
use fastrand::Rng;

/// Every package has these. `green` passes `red` on to its dependencies, and `blue` turns on the optional ones.
pub const FEATURES: [&str; 3] = ["red", "green", "blue"];

pub struct Plan {
    /// The solution, a member that it does not use, perhaps a procedural macro, then libraries. Edges point forward.
    pub packages: Vec<Package>,
    pub is_virtual: bool,
    pub resolver: Option<&'static str>,
    pub target: Target,
    pub has_own_library: bool,
    pub requires_red: bool,
    pub feature_flags: &'static [&'static str],
    pub minify: bool,
    pub settings: Settings,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Main,
    Bin,
    Example,
}

pub struct Package {
    pub name: String,
    pub role: Role,
    pub home: Home,
    pub edition: u16,
    pub default_features: Vec<&'static str>,
    pub has_script: bool,
    /// Whether its library has a name and a path of its own choosing.
    pub is_custom: bool,
    pub edges: Vec<Edge>,
    /// A number in its code and its script, for an edit to change.
    pub revision: u8,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Solution,
    Bystander,
    Macro,
    Library,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    Member,
    Excluded,
    Outside,
    /// A folder that stands in for the registry.
    Vendored,
}

pub struct Edge {
    pub to: usize,
    /// The name in the manifest, which may not be the package's.
    pub key: String,
    pub table: Table,
    pub features: Vec<&'static str>,
    pub default_features: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    Normal,
    Optional,
    Dev,
    Build,
    ThisTarget,
    OtherTarget,
}

/// What comes from outside the packages.
pub struct Settings {
    /// Lines of `.cargo/config.toml`.
    pub config: Vec<String>,
    /// What `[profile.dev]` sets.
    pub profile: &'static str,
    pub variable: Option<(&'static str, &'static str)>,
}

impl Plan {
    pub fn draw(rng: &mut Rng, host: &str) -> Plan {
        let mut packages =
            vec![Package::draw(rng, "round", Role::Solution), Package::draw(rng, "idle", Role::Bystander)];
        if one_in(rng, 3) {
            packages.push(Package::draw(rng, "stamp", Role::Macro));
        }
        for name in &["kit", "my-math", "base"][rng.usize(..3)..] {
            packages.push(Package::draw(rng, name, Role::Library));
        }
        // What is published can depend only on what is published.
        let published = packages.iter().position(|it| it.home == Home::Vendored).unwrap_or(packages.len());
        packages[published..].iter_mut().for_each(|package| package.home = Home::Vendored);
        for from in 0..packages.len() {
            packages[from].edges = draw_edges(rng, &packages, from);
        }
        let mut plan = Plan {
            packages,
            is_virtual: rng.bool(),
            resolver: pick(rng, &[None, Some("1"), Some("2"), Some("3")]),
            target: pick(rng, &[Target::Main, Target::Bin, Target::Example]),
            has_own_library: one_in(rng, 3),
            requires_red: one_in(rng, 4),
            feature_flags: &[],
            minify: one_in(rng, 4),
            settings: Settings::draw(rng, host),
        };
        plan.draw_flags(rng);
        plan
    }

    fn draw_flags(&mut self, rng: &mut Rng) {
        let flags: [&[&str]; 6] = [
            &[],
            &[],
            &["--no-default-features"],
            &["--all-features"],
            &["--features", "green"],
            &["--features", "blue"],
        ];
        self.feature_flags = pick(rng, &flags);
    }

    /// One change of the kind that comes between two runs.
    pub fn edit(&mut self, rng: &mut Rng, host: &str) {
        let editable = self.packages.iter_mut().filter(|it| it.home != Home::Vendored && it.role != Role::Bystander);
        let mut editable: Vec<&mut Package> = editable.collect();
        let package = editable.swap_remove(rng.usize(..editable.len()));
        match rng.u8(..5) {
            0 => package.revision += 1,
            1 => package.edition = pick(rng, &[2018, 2021, 2024]),
            2 => package.edges.iter_mut().for_each(|edge| edge.features = some_features(rng)),
            3 => self.settings = Settings::draw(rng, host),
            _ => self.draw_flags(rng),
        }
    }

    pub fn solution(&self) -> &Package {
        &self.packages[0]
    }

    pub fn folder(&self, package: &Package) -> String {
        match package.home {
            Home::Member if package.role == Role::Solution && !self.is_virtual => "contest".into(),
            Home::Member | Home::Excluded => format!("contest/{}", package.name),
            Home::Outside => format!("elsewhere/{}", package.name),
            Home::Vendored => format!("vendor/{}", package.name),
        }
    }

    /// What both commands are given.
    pub fn arguments(&self) -> Vec<&'static str> {
        let target: &[&str] = match self.target {
            Target::Main => &[],
            Target::Bin => &["--bin", "a"],
            Target::Example => &["--example", "a"],
        };
        let required: &[&str] = if self.requires_red { &["--features", "red"] } else { &[] };
        [target, self.feature_flags, required].concat()
    }
}

impl Package {
    pub fn library_path(&self) -> &'static str {
        if self.is_custom {
            "code/root.rs"
        } else {
            "src/lib.rs"
        }
    }

    /// What code calls the library, where a manifest depends on it as `key`.
    pub fn crate_name(&self, key: &str) -> String {
        key.replace('-', "_") + if self.is_custom && key == self.name { "_core" } else { "" }
    }

    fn draw(rng: &mut Rng, name: &str, role: Role) -> Package {
        let is_dependency = matches!(role, Role::Macro | Role::Library);
        let homes = [Home::Member, Home::Member, Home::Member, Home::Excluded, Home::Outside, Home::Vendored];
        Package {
            name: name.into(),
            role,
            home: if is_dependency { pick(rng, &homes) } else { Home::Member },
            edition: pick(rng, &[2015, 2018, 2021, 2021, 2024, 2024][usize::from(!is_dependency)..]),
            default_features: some_features(rng),
            has_script: role != Role::Bystander && one_in(rng, 4),
            is_custom: is_dependency && one_in(rng, 4),
            edges: Vec::new(),
            revision: 0,
        }
    }
}

fn some_features(rng: &mut Rng) -> Vec<&'static str> {
    FEATURES.into_iter().filter(|_| one_in(rng, 3)).collect()
}

/// One package may be named in several tables, with other features in each.
fn draw_edges(rng: &mut Rng, packages: &[Package], from: usize) -> Vec<Edge> {
    let (package, mut edges) = (&packages[from], Vec::new());
    for (to, other) in packages.iter().enumerate().skip(from + 1).filter(|(_, it)| it.role != Role::Bystander) {
        let key = if one_in(rng, 4) { format!("{}-{from}", other.name) } else { other.name.clone() };
        let is_needed = package.role == Role::Solution && edges.is_empty();
        let mut tables = Vec::new();
        if is_needed || !one_in(rng, 3) {
            tables.push(pick(rng, &[Table::Normal, Table::Normal, Table::Optional, Table::ThisTarget]));
        }
        tables.extend([Table::Dev, Table::OtherTarget].into_iter().filter(|_| one_in(rng, 3)));
        tables.extend((package.has_script && rng.bool()).then_some(Table::Build));
        for table in tables {
            edges.push(Edge {
                to,
                key: key.clone(),
                table,
                features: some_features(rng),
                default_features: rng.bool(),
            });
        }
    }
    edges
}

impl Settings {
    fn draw(rng: &mut Rng, host: &str) -> Settings {
        let config = [
            format!("env.SEED = \"{}\"", rng.u8(..)),
            "env.FORCED = { value = \"by config\", force = true }".into(),
            "build.rustflags = [\"--cfg\", \"from_build\"]".into(),
            format!("target.{}.rustflags = \"--cfg from_target\"", pick(rng, &["'cfg(all())'", host])),
            format!("build.target = \"{host}\""),
            "build.rustc-wrapper = \"env\"".into(),
            "build.build-dir = \"scratch\"".into(),
            "build.target-dir = \"made\"".into(),
        ];
        let profile = ["panic = \"abort\"", "panic = \"abort\"\nlto = \"thin\"", "lto = true", "opt-level = 1"];
        let variables = [
            ("RUSTFLAGS", "--cfg from_variable"),
            ("RUSTFLAGS", "-Cdebuginfo=0"),
            ("CARGO_ENCODED_RUSTFLAGS", "--cfg\x1flevel=\"2\""),
            ("CARGO_BUILD_RUSTFLAGS", "--cfg=from_variable"),
            ("RUSTFLAGS", "-Awarnings --cap-lints=allow"),
            ("CARGO_TARGET_DIR", "built"),
            ("SEED", "by variable"),
            ("FORCED", "by variable"),
        ];
        Settings {
            config: config.into_iter().filter(|_| one_in(rng, 4)).collect(),
            profile: if one_in(rng, 3) { pick(rng, &profile) } else { "" },
            variable: rng.bool().then(|| pick(rng, &variables)),
        }
    }
}
