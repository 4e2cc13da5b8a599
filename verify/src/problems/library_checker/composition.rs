//! Composition of power series, and its inverse.

use super::divisor::read as read_two;
use super::series::{read, substitute, write};
use crate::problems::kit::*;

pub(super) const PROBLEMS: &[Problem] = &[
    problem!("composition_of_formal_power_series_large", 10.0, cases::<LARGE>, definition, check),
    problem!("composition_of_formal_power_series", 10.0, cases::<SMALL>, definition, check),
    problem!(
        "compositional_inverse_of_formal_power_series",
        10.0,
        inverse_cases::<SMALL>,
        inverse_definition,
        check_inverse
    ),
    problem!(
        "compositional_inverse_of_formal_power_series_large",
        10.0,
        inverse_cases::<LARGE>,
        inverse_definition,
        check_inverse
    ),
];

const SMALL: usize = 8000;
const LARGE: usize = 1 << 17;

fn cases<const LARGEST: usize>(cases: &mut Cases) {
    cases.one_length((1, LARGEST), Largest::Random, |draft, n, fill| {
        let f = draft.residues(n, if fill == Fill::Zeros { Fill::Random } else { fill });
        write(draft, &f);
        let g = draft.residues(n - 1, fill);
        draft.line([Mint::zero()].into_iter().chain(g));
    });
}

fn definition(input: &mut Input) -> Result<String, Fault> {
    let (f, g) = read_two(input)?;
    Ok(line(substitute(&f, &g)))
}

fn check(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (f, g) = read_two(input)?;
    answer.expect_solution(f.len(), |h| fingerprint(h, h.len()) - dot(&f, &fingerprints_of_powers(&g[..h.len()])))
}

fn inverse_cases<const LARGEST: usize>(cases: &mut Cases) {
    cases.one_length((2, LARGEST), Largest::Random, |draft, n, fill| {
        let mut f = draft.residues(n, fill);
        (f[0], f[1]) = (Mint::zero(), nonzero(f[1]));
        write(draft, &f);
    });
}

/// Cancels the terms of x − g(f) one by one, each with a power of f.
fn inverse_definition(input: &mut Input) -> Result<String, Fault> {
    let f = read(input)?;
    let mut rest = resized(vec![Mint::zero(), Mint::one()], f.len());
    let mut power = vec![Mint::one()];
    Ok(line((0..f.len()).map(|k| {
        let term = rest[k] / power[k];
        add_scaled(&mut rest, &power, -term, 0);
        power = schoolbook(&power, &f, f.len());
        term
    })))
}

fn check_inverse(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let f = read(input)?;
    let x = [Mint::zero(), Mint::one()];
    answer.expect_solution(f.len(), |g| dot(g, &fingerprints_of_powers(&f[..g.len()])) - fingerprint(&x, g.len()))
}

/// The fingerprints of 1, `g`, `g`², …, each cut to the length of `g`, which has no constant term.
///
/// They are the coefficient of one power of x in P/(1 + y·R), at first with R = −g. Each round of Kinoshita and Li's
/// method halves the terms in x, which run along a row, and doubles the rows.
fn fingerprints_of_powers(g: &[Mint]) -> Vec<Mint> {
    let size = g.len().next_power_of_two();
    let mut p = reversed(&resized(powers(Mint::point()).take(g.len()).collect(), size));
    let mut r = resized(g.iter().map(|&term| -term).collect(), size);
    for width in (1..=size.ilog2()).rev().map(|bits| 1usize << bits) {
        let half = width / 2;
        // The terms of one parity in x, each row padded so that the rows of a product do not overlap.
        let part = |f: &[Mint], parity: usize| -> Vec<Mint> {
            (0..size).map(|i| if i % width < half { f[i + i % width + parity] } else { Mint::zero() }).collect()
        };
        let (p_even, p_odd, r_even, r_odd) = (part(&p, 0), part(&p, 1), part(&r, 0), part(&r, 1));
        let (mut next_p, mut next_r) = (p_odd.clone(), termwise(&r_even, std::iter::repeat(Mint::new(2))));
        add_scaled(&mut next_p, &multiply(&p_odd, &r_even), Mint::one(), width);
        add_scaled(&mut next_p, &multiply(&p_even, &r_odd), -Mint::one(), width);
        add_scaled(&mut next_r, &multiply(&r_even, &r_even), Mint::one(), width);
        add_scaled(&mut next_r, &multiply(&r_odd, &r_odd), -Mint::one(), width + 1);
        [p, r] = [next_p, next_r].map(|f| (0..size).map(|i| f[i / half * width + i % half]).collect());
    }
    p
}
