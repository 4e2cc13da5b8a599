//! Problems of Library Checker, <https://judge.yosupo.jp>.

/// The problem with this id and time limit in seconds. All have the same memory limit.
macro_rules! problem {
    ($id:literal, $seconds:literal, $cases:expr, $definition:expr, $check:expr) => {
        Problem {
            id: $id,
            url: concat!("https://judge.yosupo.jp/problem/", $id),
            limits: Limits::new($seconds, 1024),
            answers: Answers::One,
            cases: $cases,
            definition: $definition,
            check: $check,
        }
    };
}

mod big_integer;
mod bitwise;
mod composition;
mod convolution;
mod counting;
mod divisor;
mod evaluation;
mod factorial;
mod factorization;
mod grid;
mod increasing;
mod matching;
mod min_plus;
mod modular_inverse;
mod multiplicative;
mod multivariate;
mod number_tables;
mod polynomial;
mod power_sums;
mod prime_field;
mod primitive_root;
mod recurrence;
mod series;
mod set_series;
mod shift;
mod sparse;

use super::Problem;

pub(super) const GROUPS: &[&[Problem]] = &[
    big_integer::PROBLEMS,
    bitwise::PROBLEMS,
    composition::PROBLEMS,
    convolution::PROBLEMS,
    counting::PROBLEMS,
    divisor::PROBLEMS,
    evaluation::PROBLEMS,
    factorial::PROBLEMS,
    factorization::PROBLEMS,
    increasing::PROBLEMS,
    matching::PROBLEMS,
    min_plus::PROBLEMS,
    modular_inverse::PROBLEMS,
    multiplicative::PROBLEMS,
    multivariate::PROBLEMS,
    number_tables::PROBLEMS,
    polynomial::PROBLEMS,
    power_sums::PROBLEMS,
    primitive_root::PROBLEMS,
    recurrence::PROBLEMS,
    series::PROBLEMS,
    set_series::PROBLEMS,
    shift::PROBLEMS,
    sparse::PROBLEMS,
];
