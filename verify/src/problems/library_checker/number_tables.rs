//! Stirling, Bell and Bernoulli numbers, and Newton's basis, of which Stirling's numbers are a case.

use super::series::{exp_residual, power_residual};
use crate::problems::kit::*;

pub(super) const PROBLEMS: &[Problem] = &[
    problem!("stirling_number_of_the_first_kind", 10.0, cases, |input| row_definition(input, FIRST), check_first_row),
    problem!(
        "stirling_number_of_the_second_kind",
        10.0,
        cases,
        |input| row_definition(input, SECOND),
        check_second_row
    ),
    problem!(
        "stirling_number_of_the_first_kind_fixed_k",
        10.0,
        column_cases,
        |input| column_definition(input, FIRST),
        |input, answer| check_column(input, answer, FIRST)
    ),
    problem!(
        "stirling_number_of_the_second_kind_fixed_k",
        10.0,
        column_cases,
        |input| column_definition(input, SECOND),
        |input, answer| check_column(input, answer, SECOND)
    ),
    problem!("bell_number", 10.0, cases, bell_definition, check_bell),
    problem!("bernoulli_number", 10.0, cases, bernoulli_definition, check_bernoulli),
    problem!("conversion_from_monomial_basis_to_newton_basis", 10.0, newton_cases, newton_definition, check_newton),
];

const LARGEST: usize = 500_000;

/// In a triangle, entry (n + 1, k) is entry (n, k − 1) plus this multiple of entry (n, k).
type Kind = fn(usize, usize) -> Mint;

const FIRST: Kind = |n, _| -Mint::new(n);
const SECOND: Kind = |_, k| Mint::new(k);

fn cases(cases: &mut Cases) {
    let kinds: [(&str, &[usize]); 5] = [
        ("smallest", &[0]),
        ("small", &[1, 2, 3, 10, 33]),
        ("power_of_two", &[63, 64, 127, 128, 4095, 4096, 4097]),
        ("random", &[1000, 38_461]),
        ("max", &[LARGEST]),
    ];
    for (kind, n) in kinds.into_iter().flat_map(|(kind, sizes)| sizes.iter().map(move |&n| (kind, n))) {
        cases.sized(kind, n, move |draft| draft.line([n]));
    }
}

fn column_cases(cases: &mut Cases) {
    let kinds: [(&str, &[[usize; 2]]); 5] = [
        ("smallest", &[[0, 0]]),
        ("small", &[[1, 0], [1, 1], [6, 0], [9, 1], [9, 4], [40, 17]]),
        ("power_of_two", &[[4095, 2], [4196, 100], [4197, 100]]),
        ("random", &[[3000, 0], [3000, 14], [38_461, 20_000]]),
        ("max", &[[LARGEST, LARGEST], [LARGEST, 777]]),
    ];
    for (kind, pair) in kinds.into_iter().flat_map(|(kind, pairs)| pairs.iter().map(move |&pair| (kind, pair))) {
        cases.sized(kind, pair[0], move |draft| draft.line(pair));
    }
}

/// Rows 0 to `last`.
fn triangle(last: usize, kind: Kind) -> Vec<Vec<Mint>> {
    let mut rows = vec![vec![Mint::one()]];
    for n in 0..last {
        let mut next = termwise(&rows[n], (0..).map(|k| kind(n, k)));
        add_scaled(&mut next, &rows[n], Mint::one(), 1);
        rows.push(next);
    }
    rows
}

fn row_definition(input: &mut Input, kind: Kind) -> Result<String, Fault> {
    let n = input.read()?;
    Ok(line(&triangle(n, kind)[n]))
}

fn check_first_row(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let n: usize = input.read()?;
    let value = evaluate(&answer.elements(n + 1)?, Mint::point());
    require(Some(value) == falling_powers(Mint::point()).nth(n), "the coefficients of x(x − 1)…(x − N + 1)")
}

fn check_second_row(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let n: usize = input.read()?;
    let value: Mint = termwise(&answer.elements(n + 1)?, falling_powers(Mint::point())).iter().sum();
    require(value == Mint::point().pow(n as u64), "the coefficients of x^N in the basis of falling powers")
}

fn column_definition(input: &mut Input, kind: Kind) -> Result<String, Fault> {
    let (n, k): (usize, usize) = (input.read()?, input.read()?);
    Ok(line(triangle(n, kind)[k..].iter().map(|row| row[k])))
}

/// The exponential generating function of column k is that of column 1 to the power k, over k!.
fn check_column(input: &mut Input, answer: &mut Answer, kind: Kind) -> Result<(), Fault> {
    let (n, k): (usize, usize) = (input.read()?, input.read()?);
    let (factorials, inverses) = factorials(n + 2);
    let first_column = (1..).scan(Mint::one(), |entry, n| Some(std::mem::replace(entry, *entry * kind(n, 1))));
    let base = termwise(&inverses[1..], first_column);
    let residual = power_residual(&base, k as u64);
    answer.expect_solution(n - k + 1, |column| {
        residual(&termwise(column, inverses[k..].iter().map(|x| x * factorials[k])))
    })
}

fn bell_definition(input: &mut Input) -> Result<String, Fault> {
    Ok(line(triangle(input.read()?, SECOND).iter().map(|row| row.iter().sum::<Mint>())))
}

fn check_bell(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let inverses = factorials(input.read::<usize>()? + 1).1;
    let slope = graded(&inverses);
    answer.expect_solution(inverses.len(), |numbers| exp_residual(&slope, &termwise(numbers, inverses.iter().copied())))
}

/// Worpitzky's sum over the Stirling numbers of the second kind.
fn bernoulli_definition(input: &mut Input) -> Result<String, Fault> {
    let weights = || falling_powers(-Mint::one()).zip(1..).map(|(signed_factorial, next)| signed_factorial / next);
    Ok(line(triangle(input.read()?, SECOND).iter().map(|row| termwise(row, weights()).iter().sum::<Mint>())))
}

/// Their exponential generating function is x/(eˣ − 1).
fn check_bernoulli(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let len = input.read::<usize>()? + 1;
    let inverses = factorials(len + 1).1;
    answer.expect_solution(len, |numbers| {
        product_fingerprint(&inverses[1..], &termwise(numbers, inverses.iter().copied()), numbers.len()) - 1
    })
}

fn newton_cases(cases: &mut Cases) {
    cases.one_length((0, 1 << 17), Largest::Random, |draft, n, fill| {
        draft.line([n]);
        draft.filled(n, Mint::MAX, Fill::Random);
        draft.filled(n, Mint::MAX, fill);
    });
}

/// Divides by each x − p in turn, which leaves the remainder in the lowest place.
fn newton_definition(input: &mut Input) -> Result<String, Fault> {
    let (mut f, points) = super::divisor::read(input)?;
    for (done, &point) in points.iter().enumerate() {
        (done + 1..f.len()).rev().for_each(|i| f[i - 1] = f[i - 1] + f[i] * point);
    }
    Ok(line(f))
}

fn check_newton(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (f, points) = super::divisor::read(input)?;
    let terms: Vec<Mint> = answer.elements(f.len())?;
    let value = terms
        .iter()
        .zip(&points)
        .rev()
        .fold(Mint::zero(), |value, (term, point)| value * (Mint::point() - point) + term);
    require(value == evaluate(&f, Mint::point()), "the coefficients of f in Newton's basis")
}
