//! What the compiler's answer lets go, and what stays although it never runs here.

use crate::project::{succeed, Project};
use cargo_paste::{Options, Target};

fn project(library: &str, main: &str) -> Project {
    Project::new(&format!("\n=== lib/src/lib.rs\n{library}\n=== solution/src/main.rs\nfn main() {{ {main} }}"))
}

/// The bundle, which must hold no name with "idle" in it.
fn lean(library: &str, main: &str) -> String {
    let project = project(library, main);
    let code = project.bundle(&Target::Only, &project.options()).code;
    assert!(!code.to_lowercase().contains("idle"), "{code}");
    code
}

const NUMBERS: &str = "
use std::ops::{Add, Div};
pub struct Poly(pub u8);
pub struct IdleQuotient;
pub struct Grid(pub u8);
impl Poly {
    pub fn get(&self) -> u8 { self.0 }
    pub fn len(&self) -> IdleQuotient { IdleQuotient }
}
impl Grid {
    pub fn get(&self) -> u8 { idle(self.0) }
}
impl Add for Poly { type Output = Poly; fn add(self, other: Poly) -> Poly { Poly(self.0 + other.0) } }
impl Div for Poly { type Output = IdleQuotient; fn div(self, _: Poly) -> IdleQuotient { IdleQuotient } }
pub trait Ring { fn one() -> Self; }
impl Ring for Poly { fn one() -> Poly { Poly(1) } }
impl Ring for Grid { fn one() -> Grid { Grid(idle(1)) } }
pub struct Matrix<T: Ring>(pub T);
fn idle(n: u8) -> u8 { n }
#[macro_export]
macro_rules! pick { (first $e:expr) => { $e }; (second $e:expr) => { $crate::idle($e) }; }";

const USES_NUMBERS: &str = "let sum = <lib::Poly as lib::Ring>::one() + lib::Poly(5);
    println!(\"{} {}\", lib::pick!(first sum.get() / 2), [lib::Matrix(lib::Grid(1)).0.0].len());";

#[test]
fn methods_operators_and_rules_that_share_a_name_with_needed_ones_go() {
    let code = lean(NUMBERS, USES_NUMBERS);
    assert_eq!(Project::run(&code, 2021), "3 1\n");
    insta::assert_snapshot!(code);
}

#[test]
fn explain_tells_a_stub_from_code_for_another_target() {
    let library = "pub fn f() { if false { never() } if cfg!(windows) { elsewhere() } }
fn never() { print!(\"a\") }
fn elsewhere() { print!(\"b\") }
pub fn g() { if false { stub() } }
fn stub() { print!(\"c\") }";
    let explanation = project(library, "lib::f(); lib::g();").paste("--explain").1;
    assert!(
        explanation.contains("lib::stub: never runs, so only its signature stays; named by lib::g"),
        "{explanation}"
    );
    assert!(explanation.contains("lib::elsewhere: does not run here, but may in a judge's build"), "{explanation}");
}

#[test]
fn code_that_only_a_judges_build_runs_keeps_its_body() {
    let library = "#![allow(unexpected_cfgs)]
pub trait Step { fn step(); }
macro_rules! steps { ($($name:ident)*) => { $(pub struct $name;)* }; }
steps!(A B C D E F G);
impl Step for G { fn step() { print!(\"given_cfg\") } }
macro_rules! under { ($m:meta, $e:expr) => { #[$m] { $e } }; }
fn when_given() { under!(cfg(windows), G::step()); }
impl Step for A { fn step() { print!(\"released\") } }
impl Step for B { fn step() { print!(\"judged\") } }
impl Step for C { fn step() { print!(\"narrow_type\") } }
impl Step for D { fn step() { print!(\"narrow_constant\") } }
impl Step for E { fn step() { print!(\"after_return\") } }
impl Step for F { fn step() {} }
#[cfg(target_pointer_width = \"32\")] type Word = C;
#[cfg(target_pointer_width = \"64\")] type Word = F;
const IS_NARROW: bool = size_of::<usize>() == 4;
fn when_narrow<T: Step>() { if IS_NARROW { T::step() } }
fn when_released() { debug_assert!(false); A::step() }
fn when_judged() { if cfg!(ONLINE_JUDGE) { B::step() } }
#[allow(unreachable_code)]
fn leave() { #[cfg(unix)] return; E::step() }
pub fn all() { when_released(); when_judged(); Word::step(); when_narrow::<D>(); leave(); when_given() }";
    let code = lean(library, "lib::all()");
    for body in ["released", "judged", "narrow_type", "narrow_constant", "after_return", "given_cfg"] {
        assert!(code.contains(&format!("\"{body}\"")), "{body} is lost:\n{code}");
    }
}

#[test]
fn a_method_that_another_version_of_the_standard_library_may_call_keeps_its_body() {
    let library = "use std::cmp::Ordering;
#[derive(PartialEq, Eq)]
pub struct Key(pub u8);
impl PartialOrd for Key { fn partial_cmp(&self, other: &Key) -> Option<Ordering> { self.0.partial_cmp(&other.0) } }
impl Ord for Key { fn cmp(&self, other: &Key) -> Ordering { total(self.0, other.0) } }
fn total(a: u8, b: u8) -> Ordering { a.cmp(&b) }";
    assert!(lean(library, "[lib::Key(1), lib::Key(2)].sort();").contains("a.cmp(&b)"));
}

#[test]
fn an_impl_that_never_runs_still_steers_resolution_and_inference() {
    let library = "pub struct Probe<T>(pub T);
pub struct A;
impl std::ops::Neg for A { type Output = A; fn neg(self) -> A { idle(); A } }
pub trait Signed { fn kind(&self) -> &str { \"signed\" } }
pub trait Plain { fn kind(&self) -> &str { \"plain\" } }
impl<T: std::ops::Neg> Signed for Probe<T> {}
impl<T> Plain for &Probe<T> {}
pub trait Width { fn width(&self); }
impl Width for u8 { fn width(&self) { print!(\"byte \") } }
impl Width for i32 { fn width(&self) { idle() } }
pub fn size<T: Width>(_: T) -> usize { size_of::<T>() }
fn idle() {}";
    let main = "use lib::*; 1u8.width(); println!(\"{} {}\", (&Probe(A)).kind(), size(1));";
    assert_eq!(Project::run(&lean(library, main), 2021), "byte signed 4\n");
}

#[test]
fn a_derived_trait_is_asked_of_the_types_own_fields_alone() {
    let library = "use std::hash::{Hash, Hasher};
pub struct Field;
pub struct Aliased;
pub struct Other;
type Alias = Aliased;
impl Hash for Field { fn hash<H: Hasher>(&self, _: &mut H) {} }
impl Hash for Aliased { fn hash<H: Hasher>(&self, _: &mut H) {} }
impl Hash for Other { fn hash<Idle: Hasher>(&self, _: &mut Idle) {} }
#[derive(Hash)]
pub struct Key<const N: usize>(pub Field);
#[derive(Hash)]
pub struct Veiled(pub Alias);";
    let main = "use lib::*; print!(\"{}\", size_of::<(Key<1>, Other)>());";
    assert_eq!(Project::run(&lean(library, main), 2021), "0");
    // Behind an alias, it takes the check to notice the field.
    let project = project(library, "print!(\"{}\", size_of::<lib::Veiled>());");
    assert_eq!(Project::run(&project.bundle(&Target::Only, &project.options()).code, 2021), "0");
}

#[test]
fn a_stub_keeps_the_types_of_its_parameters_without_their_names() {
    let library = "pub struct Pair<A, B>(pub A, pub B);
impl Pair<u8, u8> {
    fn stub(self: &Self, mut idle: Pair<u8, fn(u8, u8) -> u8>, (a, b): (u8, u8), idle_too: u8) { idle.0 = a + b + idle_too }
}
pub fn f() { if false { Pair(1, 2).stub(Pair(3, u8::max), (4, 5), 6) } print!(\"done\") }";
    assert_eq!(Project::run(&lean(library, "lib::f()"), 2021), "done");
}

#[cfg(unix)]
#[test]
fn names_decide_where_the_compiler_gives_something_unexpected() {
    let project = project(NUMBERS, USES_NUMBERS);
    let by_name = project.paste("--no-check").0;
    assert!(by_name.contains("fn div"), "{by_name}");
    for (name, answer) in [("silent", "exit 0"), ("failing", "exit 101")] {
        let rustc = project.script(name, &format!("case \"$*\" in *llvm-ir*) {answer};; esac; exec rustc \"$@\""));
        assert_eq!(succeed(project.command("").env("RUSTC", rustc)).0, by_name);
    }
}

#[test]
fn a_recursive_macro_may_invoke_itself_inside_an_impl() {
    let library = "pub struct Sum;
macro_rules! ones { () => {}; ($first:ident $($rest:ident)*) => { pub fn $first() -> u8 { 1 } ones!($($rest)*); }; }
macro_rules! nothing { () => {}; ($first:tt $($rest:tt)*) => { nothing!($($rest)*); }; }
macro_rules! sums { ($($all:ident)*) => { impl Sum { ones!(one); nothing!($($all $all $all $all)*); } }; }
sums!(a b c d);";
    assert_eq!(Project::run(&lean(library, "println!(\"{}\", lib::Sum::one());"), 2021), "1\n");
}

#[test]
fn a_recursive_macro_is_written_out_only_where_that_leaves_less_than_its_source() {
    let library = "macro_rules! bodies {
    () => {};
    (fn $name:ident = $real:ident; $($more:tt)*) => { fn $name(self) -> u32 { Self::$real(self) } bodies! { $($more)* } };
}
macro_rules! each {
    (; $($list:tt)*) => {};
    ($first:ty $(, $others:ty)*; $($list:tt)*) => {
        impl Bits for $first { bodies! { $($list)* } }
        each! { $($others),*; $($list)* }
    };
}
pub trait Bits { fn ones(self) -> u32; fn idle(self) -> u32; }
each! { u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize; fn ones = count_ones; fn idle = count_zeros; }";
    let code = lean(library, "println!(\"{}\", lib::Bits::ones(7u32));");
    assert!(!code.contains("macro_rules") && Project::run(&code, 2021) == "3\n", "{code}");
    // By name, all twelve impls stay.
    let project = project(library, "lib::Bits::ones(7u32);");
    let by_name = project.bundle(&Target::Only, &Options { check: false, ..project.options() }).code;
    assert_eq!(by_name.matches("impl Bits").count(), 1, "{by_name}");
}

#[test]
fn a_type_may_end_in_the_first_half_of_a_token() {
    let library = "pub fn f() {}
pub struct Idle<T>(pub T);
macro_rules! idle_negation { (<$t:ty>) => { impl<T> std::ops::Neg for $t { type Output = (); fn neg(self) {} } }; }
macro_rules! idle_default { ($t:ty = $e:expr) => { impl Default for $t { fn default() -> $t { $e } } }; }
idle_negation!(<Idle<T>>);
idle_default!(Idle<u8>= Idle(1));";
    assert_eq!(Project::run(&lean(library, "lib::f()"), 2021), "");
}

#[test]
fn a_bundle_that_fits_only_minified_is_refused_with_that_size() {
    let project = project(NUMBERS, USES_NUMBERS);
    let size = project.paste("--minify --no-check").0.len();
    let message = project.refusal(&mut project.command(&format!("--no-check --size-limit {size}")));
    assert!(message.contains(&format!("pass `--minify`: it then comes to {size}, which fits")), "{message}");
}

#[test]
fn what_another_target_or_an_older_rust_would_call_keeps_its_body() {
    let cases = [
        (
            "pub trait Roots { fn isqrt(self) -> Self; } impl Roots for u64 { fn isqrt(self) -> u64 { needed(); self } }",
            "use lib::Roots; 50u64.isqrt();",
        ),
        (
            "fn either(a: impl Fn(), b: impl Fn()) { #[cfg(unix)] a(); #[cfg(not(unix))] b(); }
pub fn f() { either(|| {}, || needed()) }",
            "lib::f()",
        ),
        (
            "fn lazily() -> impl Iterator<Item = ()> { (0..1).map(|_| needed()) }
pub fn f() { let all = lazily(); #[cfg(windows)] all.count(); }",
            "lib::f()",
        ),
        ("type Word = usize; const WIDE: bool = Word::BITS == 64; pub fn f() { if !WIDE { needed() } }", "lib::f()"),
        ("macro_rules! on { ($n:expr) => { match $n { 64 => {} _ => needed() } } } pub fn f() { on!(usize::BITS) }", "lib::f()"),
        ("const W: u32 = usize::BITS; pub fn f() { match 64 { W => {} _ => needed() } }", "lib::f()"),
        ("const W: u32 = usize::BITS; const FULL: u32 = 64; pub fn f() { if let FULL = W {} else { needed() } }", "lib::f()"),
        ("const WIDE: bool = u64::MAX as usize as u64 == u64::MAX; pub fn f() { if !WIDE { needed() } }", "lib::f()"),
        ("const W: u32 = 0usize.trailing_zeros(); pub fn f() { match W { 64 => {} _ => needed() } }", "lib::f()"),
        ("const W: u32 = usize::MAX.count_ones(); pub fn f() { match W { 64 => {} _ => needed() } }", "lib::f()"),
        (
            "#[cfg(unix)] type W = u64; #[cfg(not(unix))] type W = u32;
pub trait Low { fn low(self); } impl Low for u64 { fn low(self) {} } impl Low for u32 { fn low(self) { needed() } }
pub struct Set; impl Iterator for Set { type Item = W; fn next(&mut self) -> Option<Self::Item> { None } }",
            "use lib::*; for word in Set { word.low() }",
        ),
        (
            "pub trait Kernel { fn run(&self); } pub struct Slow; pub struct Fast(pub Slow);
impl Kernel for Slow { fn run(&self) { needed() } }
impl std::ops::Deref for Fast { type Target = Slow; fn deref(&self) -> &Slow { &self.0 } }
#[cfg(unix)] impl Kernel for Fast { fn run(&self) {} }",
            "use lib::*; Fast(Slow).run()",
        ),
    ];
    let project = project("", "");
    for (library, main) in cases {
        project.write("lib/src/lib.rs", format!("{library}\nfn needed() {{ print!(\"its body\") }}"));
        project.write("solution/src/main.rs", format!("fn main() {{ {main} }}"));
        let code = project.bundle(&Target::Only, &project.options()).code;
        assert!(code.contains("its body"), "{code}");
    }
}

/// Holds each bundle to Cargo's build. The solution shows the type that `code` gives to a variable `x`.
fn assert_types_stay(cases: &[(&str, &str)]) {
    let project = project("", "");
    for (library, code) in cases {
        project.write("lib/src/lib.rs", library);
        let main = format!(
            "#![allow(unused)] use lib::*; fn main() {{ let mut x = 0; {code} println!(\"{{}}\", size_of_val(&x)); }}"
        );
        project.write("solution/src/main.rs", main);
        let code = project.bundle(&Target::Only, &project.options()).code;
        assert_eq!(Project::run(&code, 2021), project.cargo_run(), "{code}");
    }
}

#[test]
fn an_impl_that_never_runs_still_settles_the_type_of_a_literal() {
    assert_types_stay(&[
        (
            "pub struct Mint; type Int = i32;
impl From<Int> for Mint { fn from(_: Int) -> Mint { Mint } }
impl From<usize> for Mint { fn from(_: usize) -> Mint { Mint } }",
            "if false { let _ = Mint::from(x); } let _ = Mint::from(9usize);",
        ),
        (
            "pub trait Show { fn show(&self) {} } pub trait Unsigned {} impl Unsigned for u8 {}
impl Show for i32 { fn show(&self) {} } impl<T: Unsigned> Show for T { fn show(&self) {} }
pub fn trace<T: Show>(_: &T) {}",
            "trace(&x); 1u8.show();",
        ),
    ]);
}

#[test]
fn an_impl_that_never_runs_still_ends_a_lookup() {
    const WRAPPER: &str = "pub struct Bits(pub Vec<u64>);
impl std::ops::Deref for Bits { type Target = [u64]; fn deref(&self) -> &[u64] { &self.0 } }";
    assert_types_stay(&[
        (
            &format!("{WRAPPER} impl std::ops::Index<usize> for Bits {{ type Output = u8; fn index(&self, _: usize) -> &u8 {{ &1 }} }}"),
            "let bits = Bits(vec![1]); bits.first(); if false { x = bits[0]; }",
        ),
        (
            &format!("{WRAPPER} pub trait Short {{ fn len(&self) -> u8; }} impl Short for Bits {{ fn len(&self) -> u8 {{ 1 }} }}"),
            "let bits = Bits(vec![1]); bits.first(); let _never = || x = bits.len();",
        ),
        (
            "pub struct Point; pub trait Narrow { fn width(self) -> u8; } pub trait Wide { fn width(&self) -> u16; }
impl Narrow for Point { fn width(self) -> u8 { 1 } } impl<T> Wide for T { fn width(&self) -> u16 { 2 } }",
            "0u8.width(); if false { x = Point.width(); }",
        ),
    ]);
}
