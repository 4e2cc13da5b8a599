//! Counting the sequences that never fall, between two bounds.

use crate::problems::kit::*;

pub(super) const PROBLEMS: &[Problem] =
    &[problem!("number_of_increasing_sequences_between_two_sequences", 10.0, cases, definition, check)];

const LARGEST: usize = 1 << 17;

/// From so many equal bounds in a row, the check takes them in one product.
const LONG_RUN: usize = 300;

fn cases(cases: &mut Cases) {
    // The bounds lie up to `slack` from a hidden sequence, and change once in `run` places.
    let shapes = [
        ("smallest", 1, 1, 0, 1),
        ("small", 1, 6, 3, 1),
        ("small", 6, 1, 0, 1),
        ("small", 5, 7, 4, 1),
        ("small", 8, 6, 6, 2),
        ("power_of_two", 128, 129, 200, 1),
        ("power_of_two", 2048, 2049, 4000, 1),
        ("lopsided", 20_000, 90, 60, 1),
        ("lopsided", 90, 20_000, 9000, 1),
        ("steps", 5000, 5000, 1500, 100),
        ("narrow", 9000, 9000, 4, 1),
        ("max_band", LARGEST, LARGEST, 400, 1),
        ("max_steps", LARGEST, LARGEST, LARGEST / 2, LARGEST / 5),
    ];
    for (kind, n, m, slack, run) in shapes {
        let write = move |draft: &mut Draft| {
            let mut hidden: Vec<usize> = (0..n).map(|_| draft.rng.usize(..m)).collect();
            hidden.sort_unstable();
            let mut gap = || draft.rng.usize(slack / 2..=slack);
            let bounds = hidden
                .chunks(run)
                .map(|part| ((part[0].saturating_sub(gap()), m.min(part[part.len() - 1] + 1 + gap())), part.len()));
            let (lower, upper): (Vec<usize>, Vec<usize>) =
                bounds.flat_map(|(pair, len)| std::iter::repeat_n(pair, len)).unzip();
            [vec![n, m], lower, upper].into_iter().for_each(|list| draft.line(list));
        };
        cases.sized(kind, n.max(m), write);
    }
    cases.small("none", |draft| [&[3, 5][..], &[3, 0, 0], &[5, 5, 3]].into_iter().for_each(|list| draft.line(list)));
}

/// Each place's bounds, and the bound of them all.
fn read(input: &mut Input) -> Result<(Vec<(usize, usize)>, usize), Fault> {
    let (n, m) = (input.read()?, input.read()?);
    Ok((input.list(n)?.into_iter().zip(input.list(n)?).collect(), m))
}

fn definition(input: &mut Input) -> Result<String, Fault> {
    fn count(bounds: &[(usize, usize)], least: usize) -> u64 {
        let Some((&(lower, upper), rest)) = bounds.split_first() else { return 1 };
        (lower.max(least)..upper).map(|value| count(rest, value)).sum()
    }
    Ok(line([Mint::new(count(&read(input)?.0, 0))]))
}

/// Keeps the number of ways to end at each value. It is quick for a narrow band, or for one of few steps.
fn check(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let (mut bounds, m) = read(input)?;
    (1..bounds.len()).for_each(|i| bounds[i].0 = bounds[i].0.max(bounds[i - 1].0));
    (1..bounds.len()).rev().for_each(|i| bounds[i - 1].1 = bounds[i - 1].1.min(bounds[i].1));
    if bounds.iter().any(|(lower, upper)| lower >= upper) {
        return answer.expect([0]);
    }
    let (factorials, inverses) = factorials(bounds.len() + m);
    let (mut ways, mut start) = (resized(vec![Mint::one()], m), 0);
    for run in bounds.chunk_by(|a, b| a == b) {
        let (lower, upper) = run[0];
        ways[lower] = ways[start..=lower].iter().sum();
        start = lower;
        let open = &mut ways[lower..upper];
        if run.len() < LONG_RUN {
            for _ in run {
                let mut total = Mint::zero();
                for count in open.iter_mut() {
                    total += *count;
                    *count = total;
                }
            }
        } else {
            let rises: Vec<Mint> = (0..open.len())
                .map(|x| factorials[run.len() - 1 + x] * inverses[x] * inverses[run.len() - 1])
                .collect();
            open.copy_from_slice(&multiply(open, &rises)[..rises.len()]);
        }
    }
    answer.expect([ways[start..].iter().sum::<Mint>()])
}
