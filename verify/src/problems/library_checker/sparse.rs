//! Series with few terms. Each input is spelled out, and judged as one of the dense problem.

use super::series::{check_exp, check_inv, check_log, check_pow, check_sqrt, LARGEST_EXPONENT};
use super::series::{exp_definition, inv_definition, log_definition, pow_definition, sqrt_definition};
use crate::problems::kit::*;
use std::collections::BTreeMap;

macro_rules! sparse {
    ($id:literal, $kind:expr, $definition:expr, $check:expr) => {
        problem!(
            $id,
            10.0,
            |all| cases(all, $kind),
            |input| $definition(&mut spelled_out(input, $kind)?),
            |input, answer| $check(&mut spelled_out(input, $kind)?, answer)
        )
    };
}

pub(super) const PROBLEMS: &[Problem] = &[
    sparse!("inv_of_formal_power_series_sparse", Kind::Inv, inv_definition, check_inv),
    sparse!("exp_of_formal_power_series_sparse", Kind::Exp, exp_definition, check_exp),
    sparse!("log_of_formal_power_series_sparse", Kind::Log, log_definition, check_log),
    sparse!("pow_of_formal_power_series_sparse", Kind::Pow, pow_definition, check_pow),
    Problem {
        answers: Answers::Many,
        ..sparse!("sqrt_of_formal_power_series_sparse", Kind::Sqrt, sqrt_definition, check_sqrt)
    },
];

const LARGEST: usize = 1_000_000;
const MOST_TERMS: usize = 10;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Inv,
    Exp,
    Log,
    Pow,
    Sqrt,
}

fn cases(cases: &mut Cases, kind: Kind) {
    let mut add = |name: &str, n: usize, count: usize, fill: Fill| {
        cases.sized(name, n, move |draft| {
            // The degrees are of every magnitude, or else the lowest ones.
            let mut degree =
                |k| if fill == Fill::Max { k } else { draft.rng.usize(..n) >> draft.rng.u32(..=n.ilog2()) };
            let degrees: Vec<usize> = (0..count).map(|k| if k == 0 { 0 } else { degree(k) }).collect();
            let mut terms: BTreeMap<usize, Mint> =
                degrees.into_iter().map(|i| (i, nonzero(draft.residue(fill)))).collect();
            match kind {
                Kind::Exp => terms.remove(&0),
                Kind::Log => terms.insert(0, Mint::one()),
                Kind::Sqrt => terms.insert(0, terms[&0].pow(2)),
                Kind::Inv | Kind::Pow => None,
            };
            let exponent = draft.rng.u64(..=LARGEST_EXPONENT);
            write(draft, n, (kind == Kind::Pow).then_some(exponent), &terms);
        });
    };
    add("smallest", 1, 1, Fill::Random);
    [(2, 2), (9, 1), (9, 4), (40, MOST_TERMS)].into_iter().for_each(|(n, count)| add("small", n, count, Fill::Random));
    [255, 256, 257, 4096, 4097].into_iter().for_each(|n| add("power_of_two", n, MOST_TERMS, Fill::Random));
    [(12, MOST_TERMS), (3000, 2), (3000, MOST_TERMS)]
        .into_iter()
        .for_each(|(n, count)| add("low", n, count, Fill::Max));
    add("max_random", LARGEST, MOST_TERMS, Fill::Random);
    add("max_low", LARGEST, MOST_TERMS, Fill::Max);
    if matches!(kind, Kind::Pow | Kind::Sqrt) {
        // An order of n leaves no terms. 3 is no square, and 32 times 2⁵⁹ wraps to 0.
        let shapes = [
            (9, 9, 1, 0),
            (9, 9, 1, 5),
            (9, 2, 4, 4),
            (9, 1, 4, 0),
            (9, 2, 3, 1),
            (40, 32, 9, 1 << 59),
            (9000, 700, 2, 3),
        ];
        for (n, order, lowest, exponent) in shapes {
            let terms = [(order, lowest), (order + 1, 5), (order + 300, 7)].into_iter().filter(|&(i, _)| i < n);
            let terms: BTreeMap<usize, Mint> = terms.map(|(i, value)| (i, Mint::new(value))).collect();
            cases.sized("leading_zeros", n, move |draft| {
                write(draft, n, (kind == Kind::Pow).then_some(exponent), &terms)
            });
        }
    }
}

fn write(draft: &mut Draft, n: usize, exponent: Option<u64>, terms: &BTreeMap<usize, Mint>) {
    draft.line([n as u64, terms.len() as u64].into_iter().chain(exponent));
    terms.iter().for_each(|(&degree, &value)| draft.line([Mint::new(degree), value]));
}

fn spelled_out(input: &mut Input, kind: Kind) -> Result<Input<'static>, Fault> {
    let (n, count): (usize, usize) = (input.read()?, input.read()?);
    let exponent: Vec<u64> = input.list(usize::from(kind == Kind::Pow))?;
    let mut f = vec![Mint::zero(); n];
    for _ in 0..count {
        let degree: usize = input.read()?;
        f[degree] = input.element()?;
    }
    Ok(Input::new(std::io::Cursor::new([line([n]), line(exponent), line(f)].join(" "))))
}
