//! The roots and the irreducible factors of a polynomial, in any order.

use super::prime_field::{terms_of, PrimeField, Terms, USUAL};
use crate::problems::kit::*;
use std::collections::HashSet;

pub(super) const PROBLEMS: &[Problem] = &[
    Problem {
        answers: Answers::Many,
        ..problem!("polynomial_root_finding", 10.0, root_cases, root_definition, check_roots)
    },
    Problem {
        answers: Answers::Many,
        ..problem!("factorization_of_polynomials", 10.0, factor_cases, factor_definition, check_factors)
    },
];

fn root_cases(cases: &mut Cases) {
    // The count of linear factors, the largest root, and the degree of a further random factor.
    let shapes = [
        ("smallest", 0, 0, 0),
        ("small", 1, 0, 0),
        ("small", 2, Mint::MAX, 0),
        ("small", 0, 0, 6),
        ("small", 5, Mint::MAX, 4),
        ("repeated", 9, 3, 2),
        ("power_of_two", 128, Mint::MAX, 0),
        ("power_of_two", 200, Mint::MAX, 57),
        ("repeated", 900, 200, 30),
        ("max_distinct", 4000, Mint::MAX, 0),
        ("max_same", 4000, 0, 0),
        ("max_random", 3, Mint::MAX, 3997),
    ];
    for (kind, count, largest, degree) in shapes {
        cases.sized(kind, count + degree, move |draft| {
            let rest = draft.polynomial(degree + 1, Fill::Random);
            let roots = draft.values(count, largest, Fill::Random);
            draft.line([count + degree]);
            draft.line(roots.fold(rest, |f, root| multiply(&f, &[-Mint::new(root), Mint::one()])));
        });
    }
}

fn read_polynomial(input: &mut Input) -> Result<Vec<Mint>, Fault> {
    let degree: usize = input.read()?;
    input.elements(degree + 1)
}

fn root_definition(input: &mut Input) -> Result<String, Fault> {
    let mut factors = USUAL.factors(&terms_of(&read_polynomial(input)?));
    factors.dedup();
    factors.retain(|factor| factor.len() == 2);
    Ok(line([factors.len()]) + &line(factors.iter().map(|factor| -Mint::new(factor[0]))))
}

/// The roots are as many as the degree of the gcd with xᵖ − x.
fn check_roots(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let f = read_polynomial(input)?;
    let frobenius = (0..=USUAL.0.ilog2()).rev().fold(vec![Mint::one()], |power, bit| {
        let shift = vec![Mint::zero(); (USUAL.0 >> bit & 1) as usize];
        remainder(&[shift, multiply(&power, &power)].concat(), &f)
    });
    let count = USUAL.gcd(&terms_of(&f), &USUAL.minus(&terms_of(&frobenius), &[0, 1])).len() - 1;
    answer.expect([count])?;
    let mut seen = HashSet::new();
    match answer.elements::<Mint>(count)?.iter().position(|&root| evaluate(&f, root).val() != 0 || !seen.insert(root)) {
        Some(wrong) => Err(Fault::at(1 + wrong, "a root that is not listed yet")),
        None => Ok(()),
    }
}

fn factor_cases(cases: &mut Cases) {
    // Random monic factors: their count, their degree, and the power of each.
    let small = [("smallest", 0, 1, 1), ("small", 1, 1, 1), ("small", 3, 2, 1), ("repeated", 2, 2, 3)];
    let large =
        [("max_random", 1, 100, 1), ("max_linear", 100, 1, 1), ("max_cubic", 33, 3, 1), ("max_repeated", 2, 8, 6)];
    for p in [2, 3, 101, USUAL.0] {
        for (is_small, (kind, count, degree, power)) in
            small.map(|it| (true, it)).into_iter().chain(large.map(|it| (false, it)))
        {
            let write = move |draft: &mut Draft| {
                let f = (0..count).fold(vec![1], |f, _| {
                    let factor: Terms = draft.values(degree, p - 1, Fill::Random).chain([1]).collect();
                    (0..power).fold(f, |f, _| PrimeField(p).times(&f, &factor))
                });
                draft.line([f.len() as u64 - 1, p]);
                draft.line(f);
            };
            if is_small {
                cases.small(kind, write)
            } else {
                cases.large(kind, write)
            }
        }
    }
}

fn read_monic(input: &mut Input) -> Result<(PrimeField, Terms), Fault> {
    let degree: usize = input.read()?;
    Ok((PrimeField(input.read()?), input.list(degree + 1)?))
}

fn factor_definition(input: &mut Input) -> Result<String, Fault> {
    let (field, f) = read_monic(input)?;
    let row = |same: &[Terms]| line([same.len() as u64, same[0].len() as u64 - 1].iter().chain(&same[0]));
    let rows: Vec<String> = field.factors(&f).chunk_by(|a, b| a == b).map(row).collect();
    Ok(line([rows.len()]) + &rows.concat())
}

fn check_factors(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (field, mut rest) = read_monic(input)?;
    let (most, mut seen) = (rest.len() as u64 - 1, HashSet::new());
    for _ in 0..answer.number(0..=most)? {
        let position = answer.position();
        let (power, degree) = (answer.number(1..=most)?, answer.number(1..=most)?);
        let mut factor = (0..degree).map(|_| answer.number(0..=field.0 - 1)).collect::<Result<Terms, Fault>>()?;
        factor.push(answer.number(1..=1)?);
        let divides = (0..power).all(|_| {
            let (quotient, remainder) = field.divide(&rest, &factor);
            rest = quotient;
            remainder.is_empty()
        });
        if !divides || field.lowest_factors(&factor).is_some() || !seen.insert(factor) {
            return Err(Fault::at(position, "the multiplicity, degree and terms of a further irreducible factor"));
        }
    }
    require(rest == [1], "factors whose product is the polynomial")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_come_once_each_in_any_order() {
        // x²(x − 1).
        let accepts = |output: &str| PROBLEMS[0].check(&b"3 0 0 998244352 1"[..], output.as_bytes()).is_ok();
        assert!(accepts("2 0 1") && accepts("2 1 0") && !["1 0", "2 0 0", "2 0 2", "3 0 0 1"].into_iter().any(accepts));
    }

    #[test]
    fn factors_are_irreducible_distinct_and_complete() {
        // x(x + 1)² modulo 2.
        let accepts = |output: &str| PROBLEMS[1].check(&b"3 2 0 1 0 1"[..], output.as_bytes()).is_ok();
        assert!(accepts("2 1 1 0 1 2 1 1 1") && accepts("2 2 1 1 1 1 1 0 1"));
        let wrong = ["2 1 1 0 1 1 2 1 0 1", "3 1 1 0 1 1 1 1 1 1 1 1 1", "2 1 1 0 1 1 1 1 1", "2 2 1 0 1 1 1 1 1"];
        assert!(!wrong.into_iter().any(accepts));
    }
}
