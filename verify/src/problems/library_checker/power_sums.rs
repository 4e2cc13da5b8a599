//! Sums of rⁱ·iᵈ, to a bound and without one.

use crate::problems::kit::*;

pub(super) const PROBLEMS: &[Problem] = &[
    problem!("sum_of_exponential_times_polynomial", 5.0, cases, definition, check),
    problem!("sum_of_exponential_times_polynomial_limit", 5.0, limit_cases, limit_definition, check_limit),
];

const LARGEST: u64 = 10_000_000;
const RATIO: u64 = 271_828_182;

fn cases(cases: &mut Cases) {
    let (p, far) = (Mint::MAX + 1, 10u64.pow(18));
    for ratio in [0, 1, Mint::MAX, RATIO] {
        for (degree, count) in [(0, 0), (0, 5), (3, 1), (3, 4), (3, 5), (12, 900)] {
            cases.small("small", move |draft| draft.line([ratio, degree, count]));
        }
        // The count falls on a sample, or just beside one, modulo p.
        for (degree, count) in [(4096, far), (0, far), (70_000, p), (9, 5 * p + 9), (9, p - 1)] {
            cases.large("far", move |draft| draft.line([ratio, degree, count]));
        }
    }
    cases.large("max", move |draft| draft.line([RATIO, LARGEST, far]));
}

fn limit_cases(cases: &mut Cases) {
    for ratio in [RATIO, 0, Mint::MAX] {
        [0, 1, 2, 30].into_iter().for_each(|degree| cases.small("small", move |draft| draft.line([ratio, degree])));
        [4095, 70_000].into_iter().for_each(|degree| cases.large("random", move |draft| draft.line([ratio, degree])));
    }
    cases.large("max", |draft| draft.line([RATIO, LARGEST]));
}

fn definition(input: &mut Input) -> Result<String, Fault> {
    let (ratio, degree, count): (Mint, u64, u64) = (input.element()?, input.read()?, input.read()?);
    Ok(line([(0..count).map(|i| ratio.pow(i) * Mint::new(i).pow(degree)).sum::<Mint>()]))
}

/// Moving the index by one gives each degree's sum from the lower ones.
fn limit_definition(input: &mut Input) -> Result<String, Fault> {
    let (ratio, degree): (Mint, usize) = (input.element()?, input.read()?);
    let (factorials, inverses) = factorials(degree + 1);
    let mut sums = vec![(Mint::one() - ratio).inv()];
    for d in 1..=degree {
        let lower: Mint = (0..d).map(|j| factorials[d] * inverses[j] * inverses[d - j] * sums[j]).sum();
        sums.push(lower * ratio * sums[0]);
    }
    Ok(line([sums[degree]]))
}

/// The sums of the first 0, 1, …, `degree` + 1 terms.
fn partial_sums(ratio: Mint, degree: usize) -> Vec<Mint> {
    let mut least_factors = vec![0u16; degree + 1];
    for factor in (2..=degree.isqrt()).rev().filter(|&factor| primal_check::miller_rabin(factor as u64)) {
        least_factors[factor * factor..].iter_mut().step_by(factor).for_each(|least| *least = factor as u16);
    }
    let mut terms: Vec<Mint> = Vec::with_capacity(degree + 2);
    for (i, factor) in least_factors.into_iter().map(usize::from).enumerate() {
        terms.push(if factor == 0 { Mint::new(i).pow(degree as u64) } else { terms[factor] * terms[i / factor] });
    }
    terms.push(Mint::zero());
    let mut sum = Mint::zero();
    for (term, power) in terms.iter_mut().zip(powers(ratio)) {
        (*term, sum) = (sum, sum + *term * power);
    }
    terms
}

/// A partial sum is the limit plus rⁿ times a polynomial in n, which enough differences remove.
fn limit(sums: &[Mint], ratio: Mint, inverses: &[Mint]) -> Mint {
    let order = sums.len() - 1;
    let differences =
        (0..=order).fold(Mint::zero(), |all, i| all * -ratio + sums[i] * inverses[i] * inverses[order - i]);
    differences / inverses[order] / (Mint::one() - ratio).pow(order as u64)
}

fn check_limit(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (ratio, degree) = (input.element()?, input.read()?);
    answer.expect([limit(&partial_sums(ratio, degree), ratio, &factorials(degree + 2).1)])
}

fn check(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (ratio, degree, count): (Mint, usize, u64) = (input.element()?, input.read()?, input.read()?);
    let (sums, inverses) = (partial_sums(ratio, degree), factorials(degree + 2).1);
    if ratio.val() == 0 {
        return answer.expect([sums[count.min(1) as usize]]);
    }
    let constant = if ratio.val() == 1 { Mint::zero() } else { limit(&sums, ratio, &inverses) };
    // Lagrange's formula, with the product of the gaps so far carried along.
    let (mut value, mut gaps, mut gap) = (Mint::zero(), Mint::one(), Mint::new(count));
    for (i, (sum, power)) in sums.iter().zip(powers(ratio.inv())).enumerate() {
        value = (sum - constant) * power * inverses[i] * inverses[degree + 1 - i] * gaps - value * gap;
        gaps *= gap;
        gap -= 1;
    }
    answer.expect([constant + ratio.pow(count) * value])
}
