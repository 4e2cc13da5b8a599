//! The ready solutions are in `src/bin`. This library only makes the manual's examples run as tests.

macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme "../../README.md"
    architecture "../../docs/architecture.md"
    bundling "../../docs/bundling.md"
    cases "../../docs/cases.md"
    command "../../docs/command.md"
    functions "../../docs/functions.md"
    images "../../docs/images.md"
    judges "../../docs/judges.md"
    performance "../../docs/performance.md"
    solutions "../../docs/solutions.md"
    stress "../../docs/stress.md"
    transforms "../../docs/transforms.md"
    verifying "../../docs/verifying.md"
}
