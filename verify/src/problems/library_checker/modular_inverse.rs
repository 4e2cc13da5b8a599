//! Inverses modulo a polynomial, and modulo powers of two variables.

use super::prime_field::{terms_of, USUAL};
use crate::problems::kit::*;
use crate::tokens::natural;

pub(super) const PROBLEMS: &[Problem] = &[
    problem!("inv_of_polynomials", 10.0, cases, definition, check),
    problem!("inv_of_formal_power_series_2d", 10.0, grid_cases, grid_definition, check_grid),
];

fn write(draft: &mut Draft, f: &[Mint], g: &[Mint]) {
    draft.line([f.len(), g.len()]);
    draft.line(f);
    draft.line(g);
}

fn cases(cases: &mut Cases) {
    cases.two_lengths((50_000, 50_000), Largest::Random, |draft, n, m, fill| {
        let (f, g) = (draft.polynomial(n, fill), draft.polynomial(m, fill));
        write(draft, &f, &g);
    });
    // Euclid's algorithm run backwards from a gcd, with quotients of uneven degrees.
    for (gcd_len, steps, longest) in [(1, 4, 5), (2, 3, 3), (1, 200, 9), (1, 12, 700), (2, 300, 4), (600, 40, 30)] {
        cases.sized("uneven", gcd_len + steps * longest, move |draft| {
            let (mut f, mut g) = (Vec::new(), draft.polynomial(gcd_len, Fill::Random));
            for _ in 0..steps {
                let len = draft.rng.usize(2..=longest);
                add_scaled(&mut f, &multiply(&g, &draft.polynomial(len, Fill::Random)), Mint::one(), 0);
                std::mem::swap(&mut f, &mut g);
            }
            write(draft, &f, &g);
        });
    }
}

fn read(input: &mut Input) -> Result<(Vec<Mint>, Vec<Mint>), Fault> {
    let (n, m) = (input.read()?, input.read()?);
    Ok((input.elements(n)?, input.elements(m)?))
}

fn definition(input: &mut Input) -> Result<String, Fault> {
    let (f, g) = read(input)?;
    // Each remainder, and the multiple of f that it is modulo g.
    let (mut earlier, mut later) = ((terms_of(&f), vec![1]), (terms_of(&g), vec![]));
    while !later.0.is_empty() {
        let (quotient, rest) = USUAL.divide(&earlier.0, &later.0);
        let multiple = USUAL.minus(&earlier.1, &USUAL.times(&quotient, &later.1));
        (earlier, later) = (later, (rest, multiple));
    }
    if earlier.0.len() > 1 {
        return Ok(line([-1]));
    }
    let inverse = USUAL.divide(&earlier.1, &earlier.0).0;
    Ok(line([inverse.len()]) + &line(inverse))
}

/// An inverse proves itself. Only the claim that there is none takes quadratic time.
fn check(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    const LENGTH: &str = "-1, or a number of terms below the modulus's";
    let (f, g) = read(input)?;
    let token = answer.word(LENGTH)?;
    if token == b"-1" {
        return require(USUAL.gcd(&terms_of(&f), &terms_of(&g)).len() > 1, "an inverse, since there is one");
    }
    let len = natural(token).filter(|&len| len < g.len() as u64).ok_or_else(|| Fault::at(0, LENGTH))?;
    let inverse: Vec<Mint> = answer.elements(len as usize)?;
    let is_one = remainder(&multiply(&f, &inverse), &g) == resized(vec![Mint::one()], g.len() - 1);
    require(is_one && inverse.last() != Some(&Mint::zero()), "an inverse whose last term is not zero")
}

fn grid_cases(cases: &mut Cases) {
    let mut add = |kind: &str, (n, m): (usize, usize), fill: Fill| {
        cases.sized(kind, n * m, move |draft| {
            let mut f = draft.residues(n * m, fill);
            f[0] = nonzero(f[0]);
            draft.line([n, m]);
            f.chunks(m).for_each(|row| draft.line(row));
        });
    };
    add("smallest", (1, 1), Fill::Random);
    [(1, 6), (6, 1), (2, 2), (3, 5), (9, 7)].into_iter().for_each(|shape| add("small", shape, Fill::Random));
    [(16, 16), (17, 33), (64, 65), (129, 8)].into_iter().for_each(|shape| add("power_of_two", shape, Fill::Random));
    [(1, 9000), (9000, 1), (2, 20_000), (3, 5000)].into_iter().for_each(|shape| add("lopsided", shape, Fill::Random));
    Fill::SPECIAL.into_iter().for_each(|fill| add(fill.name(), (50, 60), fill));
    [(707, 707), (250_000, 2)].into_iter().for_each(|shape| add("max_random", shape, Fill::Random));
}

/// The cells, row after row, and the width.
fn read_grid(input: &mut Input) -> Result<(Vec<Mint>, usize), Fault> {
    let (height, width): (usize, usize) = (input.read()?, input.read()?);
    Ok((input.elements(height * width)?, width))
}

fn grid_definition(input: &mut Input) -> Result<String, Fault> {
    let (f, width) = read_grid(input)?;
    let mut g = vec![f[0].inv()];
    for cell in 1..f.len() {
        let known: Mint = (0..cell).filter(|i| i % width <= cell % width).map(|i| g[i] * f[cell - i]).sum();
        g.push(-known * g[0]);
    }
    Ok(line(g))
}

/// In the cut product, each cell of the answer meets one corner of f.
fn check_grid(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (f, width) = read_grid(input)?;
    let mut corners = termwise(&f, powers(Mint::point()));
    for cell in (0..f.len()).filter(|cell| cell % width > 0) {
        corners[cell] = corners[cell] + corners[cell - 1];
    }
    (width..f.len()).for_each(|cell| corners[cell] = corners[cell] + corners[cell - width]);
    let g = termwise(&answer.elements(f.len())?, powers(Mint::point()));
    require(dot(&g, &reversed(&corners)) == Mint::one(), "a series whose product with f is 1")
}
