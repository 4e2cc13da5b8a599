//! Inverse, exponential, logarithm, power and square root of a power series, each judged by its equation.

use crate::problems::kit::*;

pub(super) const PROBLEMS: &[Problem] = &[
    problem!("inv_of_formal_power_series", 10.0, |cases| starting(cases, nonzero), inv_definition, check_inv),
    problem!("exp_of_formal_power_series", 10.0, |cases| starting(cases, |_| Mint::zero()), exp_definition, check_exp),
    problem!("log_of_formal_power_series", 10.0, |cases| starting(cases, |_| Mint::one()), log_definition, check_log),
    problem!("pow_of_formal_power_series", 10.0, pow_cases, pow_definition, check_pow),
    Problem {
        answers: Answers::Many,
        ..problem!("sqrt_of_formal_power_series", 10.0, sqrt_cases, sqrt_definition, check_sqrt)
    },
];

const LENGTHS: (usize, usize) = (1, 500_000);
pub(super) const LARGEST_EXPONENT: u64 = 10u64.pow(18);

/// The standard cases, with the constant term put right by `constant`.
fn starting(cases: &mut Cases, constant: fn(Mint) -> Mint) {
    cases.one_length(LENGTHS, Largest::AndMax, move |draft, n, fill| {
        let mut f = draft.residues(n, fill);
        f[0] = constant(f[0]);
        write(draft, &f);
    });
}

pub(super) fn write(draft: &mut Draft, f: &[Mint]) {
    draft.line([f.len()]);
    draft.line(f);
}

pub(super) fn read(input: &mut Input) -> Result<Vec<Mint>, Fault> {
    let n = input.read()?;
    input.elements(n)
}

/// The sum of `coefficients[k]`·`g`ᵏ, to as many terms as `g` has.
pub(super) fn substitute(coefficients: &[Mint], g: &[Mint]) -> Vec<Mint> {
    coefficients.iter().rev().fold(Vec::new(), |sum, &coefficient| {
        let mut sum = schoolbook(&sum, g, g.len());
        sum[0] += coefficient;
        sum
    })
}

/// The degree of the lowest term that is not zero.
fn order(f: &[Mint]) -> Option<usize> {
    f.iter().position(|term| term.val() != 0)
}

fn zeros(count: usize) -> impl Iterator<Item = Mint> {
    std::iter::repeat_n(Mint::zero(), count)
}

pub(super) fn inv_definition(input: &mut Input) -> Result<String, Fault> {
    let f = read(input)?;
    let mut g = vec![f[0].inv()];
    for k in 1..f.len() {
        g.push(-product_term(&f, &g, k) * g[0]);
    }
    Ok(line(g))
}

pub(super) fn check_inv(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let f = read(input)?;
    answer.expect_solution(f.len(), |g| product_fingerprint(&f, g, g.len()) - 1)
}

pub(super) fn exp_definition(input: &mut Input) -> Result<String, Fault> {
    let f = read(input)?;
    Ok(line(substitute(&factorials(f.len()).1, &f)))
}

/// Zero for a prefix `g` of the series that starts with 1 and has x·g′ = `slope`·g.
pub(super) fn exp_residual(slope: &[Mint], g: &[Mint]) -> Mint {
    fingerprint(&graded(g), g.len()) - product_fingerprint(slope, g, g.len()) + g[0] - 1
}

pub(super) fn check_exp(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let slope = graded(&read(input)?);
    answer.expect_solution(slope.len(), |g| exp_residual(&slope, g))
}

pub(super) fn log_definition(input: &mut Input) -> Result<String, Fault> {
    let mut f = read(input)?;
    f[0] -= 1;
    let mercator = (1..f.len()).map(|k| Mint::new(if k % 2 == 1 { 1 } else { -1 }) / k);
    Ok(line(substitute(&zeros(1).chain(mercator).collect::<Vec<_>>(), &f)))
}

pub(super) fn check_log(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let f = read(input)?;
    let slope = graded(&f);
    answer.expect_solution(f.len(), |g| {
        product_fingerprint(&f, &graded(g), g.len()) - fingerprint(&slope, g.len()) + g[0]
    })
}

/// `n` random terms, of which the first `order` are zero and the next is `lowest`.
fn with_order(draft: &mut Draft, n: usize, order: usize, lowest: Mint) -> Vec<Mint> {
    zeros(order).chain([lowest]).chain(draft.residues(n, Fill::Random)).take(n).collect()
}

fn pow_cases(cases: &mut Cases) {
    cases.one_length(LENGTHS, Largest::Random, |draft, n, fill| {
        let exponent = if fill == Fill::ZeroEnds { 2 } else { draft.rng.u64(..=LARGEST_EXPONENT) };
        draft.line([n as u64, exponent]);
        draft.filled(n, Mint::MAX, fill);
    });
    let p = Mint::MAX + 1;
    let exponents = [0, 1, p - 1, p, p * (p - 1), LARGEST_EXPONENT].map(|exponent| ("exponent", 9, 0, exponent));
    // The order times the exponent lands on each side of the length, then wraps to 0 modulo 2³², 2⁶⁴ and p.
    let orders =
        [(9, 9, 0), (9, 2, 0), (9, 2, 4), (8, 2, 4), (9, 1, 1 << 32), (40, 32, 1 << 59), (9, 1, p), (40_000, 7, 1000)];
    for (kind, n, order, exponent) in
        exponents.into_iter().chain(orders.map(|(n, order, m)| ("leading_zeros", n, order, m)))
    {
        cases.sized(kind, n, move |draft| {
            draft.line([n as u64, exponent]);
            let f = with_order(draft, n, order, Mint::new(3));
            draft.line(f);
        });
    }
}

pub(super) fn pow_definition(input: &mut Input) -> Result<String, Fault> {
    let (n, exponent): (usize, u64) = (input.read()?, input.read()?);
    let f: Vec<Mint> = input.elements(n)?;
    Ok(line((0..u64::BITS).rev().fold(vec![Mint::one()], |power, bit| {
        let square = schoolbook(&power, &power, n);
        if exponent >> bit & 1 == 1 {
            schoolbook(&square, &f, n)
        } else {
            square
        }
    })))
}

pub(super) fn check_pow(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (n, exponent): (usize, u64) = (input.read()?, input.read()?);
    let f: Vec<Mint> = input.elements(n)?;
    let Some(order) = order(&f) else { return answer.expect((0..n).map(|k| u8::from(k == 0 && exponent == 0))) };
    let shift = (order as u64).saturating_mul(exponent).min(n as u64) as usize;
    answer.expect(zeros(shift))?;
    answer.expect_solution(n - shift, power_residual(&f[order..], exponent))
}

/// Zero for a prefix of the power of `f`, whose constant term is not zero.
pub(super) fn power_residual(f: &[Mint], exponent: u64) -> impl Fn(&[Mint]) -> Mint {
    let (slope, constant) = (graded(f), f[0].pow(exponent));
    move |g| {
        product_fingerprint(f, &graded(g), g.len()) - product_fingerprint(&slope, g, g.len()) * exponent + g[0]
            - constant
    }
}

fn sqrt_cases(cases: &mut Cases) {
    cases.one_length(LENGTHS, Largest::AndMax, |draft, n, fill| {
        let mut f = draft.residues(n, fill);
        if let Some(order) = order(&f) {
            f[order - order % 2] = f[order].pow(2);
        }
        write(draft, &f);
    });
    // 3 is no square.
    let shapes =
        [(1, 0, 3), (6, 0, 3), (6, 2, 3), (6, 1, 4), (6, 5, 1), (5000, 1001, 9)].map(|shape| ("no_root", shape));
    for (kind, (n, order, lowest)) in
        shapes.into_iter().chain([(7, 6, 2), (8, 2, 9), (40_000, 1000, 2)].map(|shape| ("leading_zeros", shape)))
    {
        cases.sized(kind, n, move |draft| {
            let f = with_order(draft, n, order, Mint::new(lowest));
            write(draft, &f);
        });
    }
}

/// Tonelli and Shanks's method, for 998244353 = 119·2²³ + 1.
fn square_root(value: Mint) -> Option<Mint> {
    let (mut root, mut unit) = (value.pow(60), Mint::new(3).pow(119));
    for bit in (0..22).rev() {
        if (root * root / value).pow(1 << bit).val() != 1 {
            root *= unit;
        }
        unit *= unit;
    }
    (root * root == value).then_some(root)
}

pub(super) fn sqrt_definition(input: &mut Input) -> Result<String, Fault> {
    let f = read(input)?;
    let Some(order) = order(&f) else { return Ok(line(f)) };
    let Some(lowest) = square_root(f[order]).filter(|_| order % 2 == 0) else { return Ok(line([-1])) };
    let mut g = vec![lowest];
    for (k, &term) in f[order..].iter().enumerate().skip(1) {
        g.push((term - product_term(&g, &g, k)) / (lowest + lowest));
    }
    Ok(line(resized(zeros(order / 2).chain(g).collect(), f.len())))
}

pub(super) fn check_sqrt(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let f = read(input)?;
    let order = order(&f).unwrap_or(f.len());
    if f.get(order).is_some_and(|&lowest| order % 2 == 1 || square_root(lowest).is_none()) {
        return answer.expect([-1]);
    }
    answer.expect(zeros(order.div_ceil(2)))?;
    if let Some((&lowest, rest)) = f[order..].split_first() {
        let position = answer.position();
        let root = answer.elements::<Mint>(1)?[0];
        if root * root != lowest {
            return Err(Fault::at(position, format!("a square root of {lowest}")));
        }
        // (root + x·g)² = lowest + x·rest.
        answer.expect_solution(rest.len(), |g| {
            fingerprint(g, g.len()) * root * 2 + product_fingerprint(g, g, g.len() - 1) * Mint::point()
                - fingerprint(rest, g.len())
        })?;
    }
    // The square does not show the last terms, so they may be anything.
    answer.elements::<Mint>(order / 2).map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_square_root_and_nothing_else_is_accepted() {
        let accepts = |input: &str, output: &str| PROBLEMS[4].check(input.as_bytes(), output.as_bytes()).is_ok();
        for root in ["0 3 2 0", "0 3 2 77", "0 998244350 998244351 5"] {
            assert!(accepts("4 0 0 9 12", root), "{root}");
        }
        for other in ["-1", "0 3 3 0", "1 3 2 0", "0 3 998244351 0", "0 3 2 998244353", "0 3 2"] {
            assert!(!accepts("4 0 0 9 12", other), "{other}");
        }
        assert!(accepts("3 0 0 0", "0 0 5") && !accepts("3 0 0 0", "0 5 0"));
        assert!(accepts("2 3 0", "-1") && !accepts("2 3 0", "0 0"));
    }
}
