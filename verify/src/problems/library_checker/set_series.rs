//! Power series of sets, and the chromatic polynomial.

use super::bitwise::{by_pairs, UNION};
use super::evaluation::interpolate_from_zero;
use crate::problems::kit::*;

pub(super) const PROBLEMS: &[Problem] = &[
    problem!("exp_of_set_power_series", 10.0, |cases| starting(cases, 0), exp_definition, check_exp),
    problem!("log_of_set_power_series", 10.0, |cases| starting(cases, 1), log_definition, check_log),
    problem!("polynomial_composite_set_power_series", 10.0, composite_cases, composite_definition, check_composite),
    problem!("power_projection_of_set_power_series", 10.0, projection_cases, projection_definition, check_projection),
    problem!("chromatic_polynomial", 10.0, graph_cases, chromatic_definition, check_chromatic),
];

/// The kind of a case, its number of bits, its number of powers where it has one, and its fill.
const SHAPES: [(&str, usize, usize, Fill); 13] = [
    ("smallest", 0, 0, Fill::Random),
    ("small", 0, 3, Fill::Random),
    ("small", 1, 1, Fill::Random),
    ("small", 2, 0, Fill::Random),
    ("small", 3, 9, Fill::Random),
    ("small", 5, 3, Fill::Random),
    ("all_zero", 3, 4, Fill::Zeros),
    ("zero_ends", 4, 7, Fill::ZeroEnds),
    ("random", 7, 100, Fill::Random),
    ("random", 10, 5, Fill::Random),
    ("random", 13, 3000, Fill::Random),
    ("all_max", 12, 40, Fill::Max),
    ("max_random", 20, 100_000, Fill::Random),
];

/// Past so many sets a series that [`compose`] has to judge is thin.
const DENSE_SETS: usize = 1 << 13;

fn each_shape(cases: &mut Cases, write: impl Fn(&mut Draft, usize, usize, Fill) + Copy + 'static) {
    for (kind, bits, count, fill) in SHAPES {
        cases.sized(kind, 1 << bits, move |draft| write(draft, bits, count, fill));
    }
}

fn starting(cases: &mut Cases, constant: u64) {
    each_shape(cases, move |draft, bits, _, fill| {
        let rest = draft.values((1 << bits) - 1, Mint::MAX, fill);
        draft.line([bits]);
        draft.line([constant].into_iter().chain(rest));
    });
}

fn read(input: &mut Input) -> Result<Vec<Mint>, Fault> {
    let bits: u8 = input.read()?;
    input.elements(1 << bits)
}

/// f(s) by Horner's rule.
fn substitute(f: &[Mint], s: &[Mint]) -> Vec<Mint> {
    f.iter().rev().fold(vec![Mint::zero(); s.len()], |sum, coefficient| {
        let mut sum = by_pairs(&sum, s, UNION);
        sum[0] += coefficient;
        sum
    })
}

fn exp_definition(input: &mut Input) -> Result<String, Fault> {
    let s = read(input)?;
    Ok(line(substitute(&factorials(s.len()).1, &s)))
}

fn log_definition(input: &mut Input) -> Result<String, Fault> {
    let mut s = read(input)?;
    s[0] -= 1;
    let mercator = (1..s.len()).map(|k| Mint::new(if k % 2 == 1 { 1 } else { -1 }) / k);
    Ok(line(substitute(&[Mint::zero()].into_iter().chain(mercator).collect::<Vec<_>>(), &s)))
}

/// Whether `e` is exp `s`: in a partition of a set, one part holds the highest element.
fn is_exponential(s: &[Mint], e: &[Mint]) -> bool {
    let holds_at = |half: usize| {
        let mut within = termwise(&e[..half], powers(Mint::point()));
        for bit in (0..half.ilog2()).map(|bit| 1 << bit) {
            for block in within.chunks_mut(2 * bit) {
                let (without, with) = block.split_at_mut(bit);
                with.iter_mut().zip(without).for_each(|(sum, term)| *sum += *term);
            }
        }
        dot(&termwise(&s[half..2 * half], powers(Mint::point())), &reversed(&within)) == fingerprint(&e[half..], half)
    };
    s[0].val() == 0 && e[0].val() == 1 && (0..s.len().ilog2()).all(|bit| holds_at(1 << bit))
}

fn check_exp(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let s = read(input)?;
    require(is_exponential(&s, &answer.elements(s.len())?), "the exponential of s")
}

fn check_log(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let s = read(input)?;
    require(is_exponential(&answer.elements(s.len())?, &s), "a series whose exponential is s")
}

/// Full on the first sets, and with a few small sets for each further element.
fn thinned(draft: &mut Draft, bits: usize, fill: Fill) -> Vec<Mint> {
    let mut s = resized(draft.residues(DENSE_SETS.min(1 << bits), fill), 1 << bits);
    for top in (DENSE_SETS.ilog2() as usize..bits).flat_map(|bit| [1 << bit; 8]) {
        let others = (0..draft.rng.u32(..5)).fold(0, |set, _| set | top >> draft.rng.u32(..=usize::ilog2(top)));
        s[top | others] = draft.residue(fill);
    }
    s
}

/// f(s), given f and its derivatives at `s[0]`, by the chain rule. It visits 3ᴺ pairs of sets, or fewer for a thin s.
fn compose(derivatives: impl Iterator<Item = Mint>, s: &[Mint]) -> Vec<Mint> {
    let derivatives: Vec<Mint> = derivatives.take(s.len().ilog2() as usize + 1).collect();
    derivatives.iter().rev().fold(Vec::new(), |next, &constant| {
        let mut series = resized(vec![constant], (2 * next.len()).max(1));
        for part in (1..series.len()).filter(|&part| s[part].val() != 0) {
            let free = !part & ((1 << part.ilog2()) - 1);
            for rest in std::iter::successors(Some(free), |&rest| Some(rest.checked_sub(1)? & free)) {
                series[part | rest] += s[part] * next[rest];
            }
        }
        series
    })
}

fn compose_polynomial(f: &[Mint], s: &[Mint]) -> Vec<Mint> {
    let derivatives = std::iter::successors(Some(f.to_vec()), |f| Some(graded(f).into_iter().skip(1).collect()));
    compose(derivatives.map(|f| evaluate(&f, s[0])), s)
}

fn composite_cases(cases: &mut Cases) {
    each_shape(cases, |draft, bits, count, fill| {
        let s = thinned(draft, bits, fill);
        draft.line([count, bits]);
        draft.filled(count, Mint::MAX, Fill::Random);
        draft.line(s);
    });
}

fn read_composite(input: &mut Input) -> Result<(Vec<Mint>, Vec<Mint>), Fault> {
    let (count, bits): (usize, u8) = (input.read()?, input.read()?);
    Ok((input.elements(count)?, input.elements(1 << bits)?))
}

fn composite_definition(input: &mut Input) -> Result<String, Fault> {
    let (f, s) = read_composite(input)?;
    Ok(line(substitute(&f, &s)))
}

fn check_composite(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (f, s) = read_composite(input)?;
    answer.expect(compose_polynomial(&f, &s))
}

fn projection_cases(cases: &mut Cases) {
    each_shape(cases, |draft, bits, count, fill| {
        let s = thinned(draft, bits, fill);
        draft.line([bits, count]);
        draft.line(s);
        draft.filled(1 << bits, Mint::MAX, Fill::Random);
    });
}

fn read_projection(input: &mut Input) -> Result<(usize, Vec<Mint>, Vec<Mint>), Fault> {
    let bits: u8 = input.read()?;
    Ok((input.read()?, input.elements(1 << bits)?, input.elements(1 << bits)?))
}

fn projection_definition(input: &mut Input) -> Result<String, Fault> {
    let (count, s, weights) = read_projection(input)?;
    let powers =
        std::iter::successors(Some(resized(vec![Mint::one()], s.len())), |power| Some(by_pairs(power, &s, UNION)));
    Ok(line(powers.take(count).map(|power| dot(&power, &weights))))
}

fn check_projection(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (count, s, weights) = read_projection(input)?;
    let geometric: Vec<Mint> = powers(Mint::point()).take(count).collect();
    answer.expect_solution(count, |sums| {
        dot(sums, &geometric) - dot(&compose_polynomial(&geometric[..sums.len()], &s), &weights)
    })
}

fn graph_cases(cases: &mut Cases) {
    let small = [(1, 0), (2, 3), (4, 0), (5, 4), (6, 9)].map(|shape| ("small", shape));
    let large = [(9, 12), (13, 0), (14, 20), (17, 90)].map(|shape| ("random", shape));
    for (kind, (n, m)) in small.into_iter().chain(large).chain([("max", (20, 150)), ("max", (20, 500))]) {
        cases.sized(kind, 1 << n, move |draft| {
            draft.line([n, m]);
            for _ in 0..m {
                let (from, step) = (draft.rng.usize(..n), draft.rng.usize(1..n));
                draft.line([from, (from + step) % n]);
            }
        });
    }
    cases.small("loop", |draft| [[3, 2], [0, 1], [2, 2]].into_iter().for_each(|pair| draft.line(pair)));
}

fn read_graph(input: &mut Input) -> Result<(u32, Vec<[u32; 2]>), Fault> {
    let (n, m): (u32, usize) = (input.read()?, input.read()?);
    Ok((n, (0..m).map(|_| Ok([input.read()?, input.read()?])).collect::<Result<_, Fault>>()?))
}

/// Tries every colouring with 0 to N colours.
fn chromatic_definition(input: &mut Input) -> Result<String, Fault> {
    let (n, edges) = read_graph(input)?;
    let count = |colours: u32| {
        let is_proper =
            |all: &u32| edges.iter().all(|&[u, v]| all / colours.pow(u) % colours != all / colours.pow(v) % colours);
        Mint::new((0..colours.pow(n)).filter(is_proper).count())
    };
    Ok(line(interpolate_from_zero(&(0..=n).map(count).collect::<Vec<_>>())))
}

/// The value at z is the last entry of sᶻ, where s marks the independent sets.
fn check_chromatic(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (n, edges) = read_graph(input)?;
    let is_independent = |set: u32| edges.iter().all(|&[u, v]| set >> u & set >> v & 1 == 0);
    let s: Vec<Mint> = (0..1 << n).map(|set| Mint::raw(is_independent(set).into())).collect();
    let value = evaluate(&answer.elements(n as usize + 1)?, Mint::point());
    require(compose(falling_powers(Mint::point()), &s).last() == Some(&value), "the chromatic polynomial")
}
