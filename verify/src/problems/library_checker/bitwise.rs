//! Convolutions over an operation on the bits of the indices.

use super::grid::expect_grid;
use crate::problems::kit::*;

pub(super) const PROBLEMS: &[Problem] = &[
    problem!("bitwise_xor_convolution", 5.0, cases, |input| definition(input, XOR), |input, answer| check(
        input, answer, XOR
    )),
    problem!("bitwise_and_convolution", 5.0, cases, |input| definition(input, AND), |input, answer| check(
        input, answer, AND
    )),
    problem!("subset_convolution", 10.0, cases, |input| definition(input, UNION), |input, answer| check(
        input, answer, UNION
    )),
];

/// Where the product of two terms goes, if anywhere.
pub(super) type Operation = fn(usize, usize) -> Option<usize>;

const XOR: Operation = |i, j| Some(i ^ j);
const AND: Operation = |i, j| Some(i & j);
pub(super) const UNION: Operation = |i, j| (i & j == 0).then_some(i | j);

/// For any problem whose input is N and two lists of 2ᴺ residues.
pub(super) fn cases(cases: &mut Cases) {
    let mut add = |kind: &str, bits: usize, fill: Fill| {
        cases.sized(kind, 1 << bits, move |draft| {
            draft.line([bits]);
            draft.filled(1 << bits, Mint::MAX, fill);
            draft.filled(1 << bits, Mint::MAX, fill);
        });
    };
    add("smallest", 0, Fill::Random);
    for bits in 1..=15 {
        add(if bits <= 6 { "small" } else { "random" }, bits, Fill::Random);
    }
    for fill in Fill::SPECIAL {
        add(fill.name(), 3, fill);
        add(fill.name(), 12, fill);
    }
    add("all_max", 17, Fill::Max);
    add("max_random", 20, Fill::Random);
}

pub(super) fn read(input: &mut Input) -> Result<(Vec<Mint>, Vec<Mint>), Fault> {
    let len = 1 << input.read::<u8>()?;
    Ok((input.elements(len)?, input.elements(len)?))
}

/// Sends the product of each pair of terms where `operation` says, if that is within the list.
pub(super) fn by_pairs(a: &[Mint], b: &[Mint], operation: impl Fn(usize, usize) -> Option<usize>) -> Vec<Mint> {
    let mut c = vec![Mint::zero(); a.len()];
    for (i, &a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            if let Some(sum) = operation(i, j).and_then(|k| c.get_mut(k)) {
                *sum += a * b;
            }
        }
    }
    c
}

fn definition(input: &mut Input, operation: Operation) -> Result<String, Fault> {
    let (a, b) = read(input)?;
    Ok(line(by_pairs(&a, &b, operation)))
}

fn check(input: &mut Input, answer: &mut Answer, operation: Operation) -> Result<(), Fault> {
    let (a, b) = read(input)?;
    expect_grid(answer, &vec![2; a.len().ilog2() as usize], |weights| {
        // One bit at a time, b[i] becomes the sum over j of b[j] times the weight of the place where i and j meet.
        let mut b = b.clone();
        for (bit, weights) in weights.iter().enumerate() {
            let weight =
                |i, j| operation(i, j).and_then(|k| weights.get(k)).map_or(0, |weight| u64::from(weight.val()));
            let rows = [0, 1].map(|i| [weight(i, 0), weight(i, 1)]);
            for block in b.chunks_mut(2 << bit) {
                let (clear, set) = block.split_at_mut(1 << bit);
                for (x, y) in clear.iter_mut().zip(set) {
                    let mix = |[u, v]: [u64; 2]| Mint::new(u * u64::from(x.val()) + v * u64::from(y.val()));
                    (*x, *y) = (mix(rows[0]), mix(rows[1]));
                }
            }
        }
        dot(&a, &b)
    })
}
