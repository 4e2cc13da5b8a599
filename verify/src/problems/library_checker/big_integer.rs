//! Sums, products and quotients of long numbers.

use crate::problems::kit::*;
use num_bigint::BigInt;

pub(super) const PROBLEMS: &[Problem] = &[
    problem!(
        "multiplication_of_big_integers",
        5.0,
        product_cases::<10, 2_000_000>,
        product_definition::<10>,
        check_products::<10>
    ),
    problem!(
        "multiplication_of_hex_big_integers",
        5.0,
        product_cases::<16, 1_600_000>,
        product_definition::<16>,
        check_products::<16>
    ),
    problem!(
        "division_of_big_integers",
        10.0,
        division_cases::<10, 2_000_000>,
        division_definition::<10>,
        check_divisions::<10>
    ),
    problem!(
        "division_of_hex_big_integers",
        10.0,
        division_cases::<16, 1_600_000>,
        division_definition::<16>,
        check_divisions::<16>
    ),
    problem!("addition_of_big_integers", 5.0, sum_cases::<10, 2_000_000>, sum_definition::<10>, check_sums::<10>),
    problem!("addition_of_hex_big_integers", 5.0, sum_cases::<16, 1_600_000>, sum_definition::<16>, check_sums::<16>),
];

/// A number of `len` digits, or zero.
fn magnitude(draft: &mut Draft, len: usize, radix: u32, fill: Fill) -> String {
    let (digits, top) = (&"0123456789ABCDEF"[..radix as usize], radix as usize);
    let (first, rest) = match fill {
        Fill::Zeros => return "0".to_owned(),
        Fill::ZeroEnds => ("1", "0"),
        Fill::Random => (&digits[1..], digits),
        Fill::Max => (&digits[top - 1..], &digits[top - 1..]),
        // However the digits are grouped, each group is near its largest value, or near half of that.
        Fill::FullHalves => (&digits[top - 2..], &digits[top - 2..]),
        Fill::BalancedHalves => (&digits[top / 2 - 1..=top / 2], &digits[top / 2 - 1..=top / 2]),
    };
    draft.word(1, first) + &draft.word(len - 1, rest)
}

fn signed(draft: &mut Draft, len: usize, radix: u32, fill: Fill) -> String {
    let sign = if fill != Fill::Zeros && draft.rng.bool() { "-" } else { "" };
    sign.to_owned() + &magnitude(draft, len, radix, fill)
}

/// Writes `count` pairs of numbers of up to `longest` digits, of every fill, each made by `number`.
fn write_many(
    draft: &mut Draft,
    count: usize,
    longest: usize,
    number: impl Fn(&mut Draft, usize, Fill, bool) -> String,
) {
    draft.line([count]);
    for _ in 0..count {
        let pair = [false, true].map(|is_second| {
            let (len, fill) = (draft.rng.usize(1..=longest), Fill::SPECIAL.get(draft.rng.usize(..10)));
            number(draft, len, fill.copied().unwrap_or(Fill::Random), is_second)
        });
        draft.line(pair);
    }
}

fn product_cases<const RADIX: u32, const DIGITS: usize>(cases: &mut Cases) {
    signed_pairs::<RADIX, DIGITS>(cases, Largest::AndKillers);
}

fn sum_cases<const RADIX: u32, const DIGITS: usize>(cases: &mut Cases) {
    signed_pairs::<RADIX, DIGITS>(cases, Largest::AndMax);
    // A carry or a borrow runs through every digit, or all of them cancel.
    for len in [13, 16, 32, 52, 64, DIGITS / 8] {
        cases.sized("carry", len, move |draft| {
            let [full, round, any] =
                [Fill::Max, Fill::ZeroEnds, Fill::Random].map(|fill| magnitude(draft, len, RADIX, fill));
            draft.line([4]);
            draft.line([format!("{full} 1"), format!("-1 {round}"), format!("-{full} -1"), format!("-{any} {any}")]);
        });
    }
}

fn signed_pairs<const RADIX: u32, const DIGITS: usize>(cases: &mut Cases, largest: Largest) {
    cases.two_lengths((DIGITS, DIGITS), largest, |draft, n, m, fill| {
        let pair = [n, m].map(|len| signed(draft, len, RADIX, fill));
        draft.line([1]);
        draft.line(pair);
    });
    for (count, longest) in [(12, 3), (60, 45), (300, 3000), (DIGITS / 10, 9)] {
        cases.sized("many", count, move |draft| {
            write_many(draft, count, longest, |draft, len, fill, _| signed(draft, len, RADIX, fill));
        });
    }
}

fn for_each_pair(input: &mut Input, radix: u32, answer: impl Fn(BigInt, BigInt) -> String) -> Result<String, Fault> {
    let count: usize = input.read()?;
    let mut number = || input.parse(|token| BigInt::parse_bytes(token, radix));
    (0..count).map(|_| Ok(answer(number()?, number()?))).collect()
}

fn product_definition<const RADIX: u32>(input: &mut Input) -> Result<String, Fault> {
    for_each_pair(input, RADIX, |a, b| line([spelled::<RADIX>(a * b)]))
}

fn sum_definition<const RADIX: u32>(input: &mut Input) -> Result<String, Fault> {
    for_each_pair(input, RADIX, |a, b| line([spelled::<RADIX>(a + b)]))
}

fn spelled<const RADIX: u32>(number: BigInt) -> String {
    number.to_str_radix(RADIX).to_uppercase()
}

fn check_sums<const RADIX: u32>(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    for _ in 0..input.read::<usize>()? {
        let mut term = || input.parse(|token| Residue::parse(token, RADIX));
        answer.expect_long(term()?.plus(term()?), RADIX, "the sum of its pair")?;
    }
    Ok(())
}

fn check_products<const RADIX: u32>(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    for _ in 0..input.read::<usize>()? {
        let mut factor = || input.parse(|token| Residue::parse(token, RADIX));
        answer.expect_long(factor()?.times(factor()?), RADIX, "the product of its pair")?;
    }
    Ok(())
}

fn divisor(draft: &mut Draft, len: usize, radix: u32, fill: Fill) -> String {
    magnitude(draft, len, radix, if fill == Fill::Zeros { Fill::Random } else { fill })
}

fn division_cases<const RADIX: u32, const DIGITS: usize>(cases: &mut Cases) {
    cases.two_lengths((DIGITS, DIGITS / 2), Largest::AndMax, |draft, n, m, fill| {
        let pair = [magnitude(draft, n, RADIX, fill), divisor(draft, m, RADIX, fill)];
        draft.line([1]);
        draft.line(pair);
    });
    for (count, longest) in [(12, 3), (60, 45), (300, 3000), (DIGITS / 20, 20)] {
        cases.sized("many", count, move |draft| {
            write_many(draft, count, longest, |draft, len, fill, is_divisor| match is_divisor {
                true => divisor(draft, len, RADIX, fill),
                false => magnitude(draft, len, RADIX, fill),
            });
        });
    }
    for longest in [40, 400, 4000] {
        cases.sized("near_multiple", longest, move |draft| write_near_multiples::<RADIX>(draft, longest));
    }
}

/// Dividends at and beside a multiple of the divisor, where an estimate of the quotient is off by one.
fn write_near_multiples<const RADIX: u32>(draft: &mut Draft, longest: usize) {
    let fills = [Fill::Random, Fill::Max, Fill::ZeroEnds];
    let mut pairs = Vec::new();
    for (quotient_fill, divisor_fill) in fills.into_iter().flat_map(|first| fills.map(|second| (first, second))) {
        for (nudge, offset) in [(0, -1), (0, 0), (0, 1), (1, -1), (1, 0)] {
            let [quotient, divisor] = [quotient_fill, divisor_fill].map(|fill| {
                let len = draft.rng.usize(1..=longest);
                BigInt::parse_bytes(magnitude(draft, len, RADIX, fill).as_bytes(), RADIX).unwrap_or_default()
            });
            let divisor: BigInt = divisor + nudge;
            pairs.push([quotient * &divisor + offset, divisor].map(spelled::<RADIX>));
        }
    }
    draft.line([pairs.len()]);
    pairs.into_iter().for_each(|pair| draft.line(pair));
}

fn division_definition<const RADIX: u32>(input: &mut Input) -> Result<String, Fault> {
    for_each_pair(input, RADIX, |a, b| line([&a / &b, a % b].map(spelled::<RADIX>)))
}

fn check_divisions<const RADIX: u32>(input: &mut Input, answer: &mut Answer) -> Result<(), Fault> {
    const EQUATION: &str = "a quotient q, and after it a remainder r, with A = q·B + r";
    const REMAINDER: &str = "a remainder from 0 to below the divisor";
    let natural = |token: &[u8]| Residue::parse(token, RADIX).filter(|_| token[0] != b'-');
    for _ in 0..input.read::<usize>()? {
        let (a, (b, digits)) = (input.parse(natural)?, input.parse(|token| Some((natural(token)?, token.to_vec())))?);
        let position = answer.position();
        let quotient = natural(answer.word(EQUATION)?).ok_or_else(|| Fault::at(position, EQUATION))?;
        let remainder =
            Some(answer.word(REMAINDER)?).filter(|token| (token.len(), *token) < (digits.len(), &digits[..]));
        let remainder = remainder.and_then(natural).ok_or_else(|| Fault::at(position + 1, REMAINDER))?;
        if quotient.times(b).plus(remainder) != a {
            return Err(Fault::at(position, EQUATION));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_remainder_is_natural_and_below_the_divisor() {
        let accepts = |output: &str| PROBLEMS[2].check(&b"1 47 10"[..], output.as_bytes()).is_ok();
        assert!(accepts("4 7") && !["3 17", "5 -3", "04 7", "4 +7"].into_iter().any(accepts));
    }

    #[test]
    fn a_product_has_one_spelling() {
        let accepts = |output: &str| PROBLEMS[1].check(&b"2 -5 0 -5 2"[..], output.as_bytes()).is_ok();
        assert!(accepts("0 -A") && !["-0 -A", "0 -a", "0 A", "0 -0A", "0 -"].into_iter().any(accepts));
    }
}
