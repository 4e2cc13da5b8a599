//! Factorials of numbers up to the modulus.

use super::shift::shifted_samples;
use crate::problems::kit::*;

pub(super) const PROBLEMS: &[Problem] = &[
    problem!("factorial", 10.0, cases::<5>, definition, check),
    problem!("many_factorials", 10.0, cases::<100_000>, definition, check),
];

/// The check knows the factorial of each multiple of this.
const BLOCK: usize = 1024;

fn cases<const MOST: usize>(cases: &mut Cases) {
    let write = |draft: &mut Draft, numbers: &[u64]| {
        draft.line([numbers.len()]);
        numbers.iter().for_each(|number| draft.line([number]));
    };
    let random = move |count: usize, largest: u64| {
        move |draft: &mut Draft| {
            let numbers: Vec<u64> = draft.values(count.min(MOST), largest, Fill::Random).collect();
            write(draft, &numbers)
        }
    };
    cases.small("smallest", random(1, 0));
    cases.small("small", random(5, 12));
    cases.small("small", random(12, 5000));
    cases.large("power_of_two", move |draft| write(draft, &[(1 << 20) - 1, 1 << 20, (1 << 20) + 1, 1 << 14, 1]));
    cases.large("random", random(3000, 10_000_000));
    cases.large("max_edges", move |draft| {
        write(draft, &[Mint::MAX, Mint::MAX - 1, Mint::MAX / 2, Mint::MAX / 2 + 1, 0])
    });
    cases.large("max_random", random(MOST, Mint::MAX));
}

fn read(input: &mut Input) -> Result<Vec<usize>, Fault> {
    let count = input.read()?;
    input.list(count)
}

/// The product of the numbers after `done`, up to `last`.
fn product_after(done: usize, last: usize) -> Mint {
    (done + 1..last + 1).map(Mint::new).product()
}

fn definition(input: &mut Input) -> Result<String, Fault> {
    Ok(line(read(input)?.into_iter().map(|n| product_after(0, n))))
}

/// The product of block i is a polynomial in i, so the first blocks give all the others.
fn check(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    let numbers = read(input)?;
    let count = numbers.iter().max().unwrap_or(&0) / BLOCK + 1;
    let first: Vec<Mint> = (0..count.min(BLOCK + 1)).map(|i| product_after(i * BLOCK, (i + 1) * BLOCK)).collect();
    let blocks = shifted_samples(&first, Mint::zero(), count);
    let known: Vec<Mint> =
        blocks.iter().scan(Mint::one(), |all, block| Some(std::mem::replace(all, *all * block))).collect();
    answer.expect(numbers.iter().map(|&n| known[n / BLOCK] * product_after(n - n % BLOCK, n)))
}
