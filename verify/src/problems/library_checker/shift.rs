//! From f(x) to f(x + c), by coefficients and by values.

use super::evaluation::interpolate_from_zero;
use crate::problems::kit::*;

pub(super) const PROBLEMS: &[Problem] = &[
    problem!("polynomial_taylor_shift", 5.0, taylor_cases, taylor_definition, check_taylor),
    problem!("shift_of_sampling_points_of_polynomial", 5.0, sampling_cases, sampling_definition, check_sampling),
];

const LARGEST: usize = 1 << 19;

fn write(draft: &mut Draft, lengths: &[usize], shift: Mint, fill: Fill) {
    draft.line(lengths.iter().map(|&len| Mint::new(len)).chain([shift]));
    draft.filled(lengths[0], Mint::MAX, fill);
}

fn taylor_cases(cases: &mut Cases) {
    cases.one_length((1, LARGEST), Largest::AndMax, |draft, n, fill| {
        let shift = draft.residue(fill);
        write(draft, &[n], shift, fill);
    });
    for n in [5, 3000] {
        cases.sized("no_shift", n, move |draft| write(draft, &[n], Mint::zero(), Fill::Random));
    }
}

fn taylor_definition(input: &mut Input) -> Result<String, Fault> {
    let (n, shift) = (input.read()?, input.element()?);
    Ok(line(super::series::substitute(&input.elements(n)?, &resized(vec![shift, Mint::one()], n))))
}

fn check_taylor(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (n, shift) = (input.read()?, input.element()?);
    answer.expect(binomial_shift(&input.elements(n)?, powers(shift)))
}

/// Shifts `f` by c in a basis that obeys the binomial theorem, given that basis's values at c.
fn binomial_shift(f: &[Mint], basis_at_shift: impl Iterator<Item = Mint>) -> Vec<Mint> {
    let (factorials, inverses) = factorials(f.len());
    let product = multiply(&reversed(&termwise(f, factorials)), &termwise(&inverses, basis_at_shift));
    termwise(&reversed(&product[..f.len()]), inverses)
}

fn sampling_cases(cases: &mut Cases) {
    cases.two_lengths((LARGEST, LARGEST), Largest::Random, |draft, n, m, fill| {
        let shift = draft.residue(fill);
        write(draft, &[n, m], shift, fill);
    });
    // The new points start among the old ones, or wrap around the modulus into them or past them.
    for scale in [1, 700] {
        for (m, shift) in [(3, 0), (9, 0), (2, 1), (6, 3), (4, 5), (3, -3), (4, -2), (9, -2)] {
            let (lengths, shift) = ([5 * scale, m * scale], Mint::new(shift) * scale);
            cases.sized("overlap", lengths[0], move |draft| write(draft, &lengths, shift, Fill::Random));
        }
    }
}

fn sampling_definition(input: &mut Input) -> Result<String, Fault> {
    let (n, m, shift): (_, usize, Mint) = (input.read()?, input.read()?, input.element()?);
    let f = interpolate_from_zero(&input.elements(n)?);
    Ok(line((0..m).map(|i| evaluate(&f, shift + i))))
}

fn check_sampling(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (n, m, shift): (usize, usize, Mint) = (input.read()?, input.read()?, input.element()?);
    answer.expect(shifted_samples(&input.elements(n)?, shift, m))
}

/// The `m` values from `shift` on. Goes through the basis of falling factorials, in which no point is special.
pub(super) fn shifted_samples(samples: &[Mint], shift: Mint, m: usize) -> Vec<Mint> {
    let n = samples.len();
    let (factorials, inverses) = factorials(n.max(m));
    let scaled = termwise(samples, inverses.iter().copied());
    let f = resized(multiply(&scaled, &termwise(&inverses[..n], powers(-Mint::one()))), n);
    termwise(&multiply(&binomial_shift(&f, falling_powers(shift)), &inverses[..m])[..m], factorials)
}
