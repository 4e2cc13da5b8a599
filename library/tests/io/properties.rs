//! Seeded random texts and lists, on which the vector reader and writer must agree with the standard library.

use crate::reader::Pipe;
use fastrand::Rng;
use fftkit::prelude::*;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::{fmt::Debug, str::FromStr};

/// The buffers of the reader and of the writer hold so many bytes.
const BUFFER: usize = 1 << 16;

/// `FFTKIT_FUZZ_ROUNDS=1000000` turns the second test into a long fuzz of the reader.
fn rounds() -> u64 {
    std::env::var("FFTKIT_FUZZ_ROUNDS").map_or(1500, |rounds| rounds.parse().expect("a number of rounds"))
}

/// A number of up to `bits` bits, often beside a power of ten or of two.
fn magnitude(rng: &mut Rng, bits: u32) -> u128 {
    let near = match rng.u8(..8) {
        0 => 10u128.pow(rng.u32(..21)),
        1 => 1 << rng.u32(..=bits),
        2 => 1 << bits,
        _ => return rng.u128(..1 << bits) >> if rng.bool() { 0 } else { rng.u32(..bits) },
    };
    (near + rng.u128(..3)).saturating_sub(2).min((1 << bits) - 1)
}

/// Tokens of one style, in a text that starts so that they straddle the end of the first buffer.
fn text(rng: &mut Rng, count: usize) -> Vec<u8> {
    let (bits, has_signs) = ([3, 7, 30, 32, 53, 63, 64, 66][rng.usize(..8)], rng.bool());
    let gaps: &[&str] = [&[" "][..], &["\r\n"], &[" ", "\n", "\t", "  ", "\x0c"]][rng.usize(..3)];
    let (oddness, decimals) = ([20, 500, u32::MAX][rng.usize(..3)], rng.u8(..6) == 0);
    let mut text = " ".repeat(if rng.u8(..8) == 0 { BUFFER - rng.usize(..2000) } else { rng.usize(..70) });
    for _ in 0..count {
        text += if has_signs && rng.bool() { "-" } else { "" };
        if rng.u32(..oddness) == 0 {
            text += ["+", "000", "0000000000000000", "                     "][rng.usize(..4)];
        }
        let digits = magnitude(rng, bits).to_string();
        let (whole, fraction) = digits.split_at(rng.usize(..=digits.len()));
        text += &[whole, if decimals { "." } else { "" }, fraction, gaps[rng.usize(..gaps.len())]].concat();
    }
    text.into_bytes()
}

/// Reads `text` in runs of random lengths. Each gives what `parse` gives, up to the first token that is refused, which
/// must panic. Returns how many tokens agreed.
fn agrees<T: Readable + PartialEq + Debug>(rng: &mut Rng, text: &[u8], parse: impl Fn(&str) -> Option<T>) -> usize {
    let tokens: Vec<&[u8]> = text.split(u8::is_ascii_whitespace).filter(|token| !token.is_empty()).collect();
    let expected: Vec<T> = tokens.iter().map_while(|token| parse(std::str::from_utf8(token).ok()?)).collect();
    let longest = [40, 3000, usize::MAX - 1][rng.usize(..3)];
    let (mut input, mut done, mut reused) = (Reader::new(Pipe { text, longest, rng: rng.fork() }), 0, Vec::new());
    while done < expected.len() {
        let count = rng.usize(1..=[3, 400][rng.clone().usize(..2)]).min(expected.len() - done);
        match count {
            1 if rng.bool() => assert_eq!(input.token(), tokens[done]),
            1 => assert_eq!(input.read::<T>(), expected[done]),
            _ if rng.bool() => {
                input.refill::<T>(&mut reused, count);
                assert_eq!(reused, expected[done..done + count], "from token {done}");
            }
            _ => assert_eq!(input.vec::<T>(count), expected[done..done + count], "from token {done}"),
        }
        done += count;
    }
    assert_eq!(input.has_next(), done < tokens.len());
    let rest = catch_unwind(AssertUnwindSafe(|| input.vec::<T>(20))).expect_err("a bad token or the end was accepted");
    let message = rest.downcast_ref::<String>().map_or_else(|| *rest.downcast_ref::<&str>().unwrap(), String::as_str);
    assert!(message.starts_with(if done < tokens.len() { "Reader: cannot read" } else { "Reader: unexpected end" }));
    done
}

fn standard<T: FromStr>(token: &str) -> Option<T> {
    token.parse().ok()
}

/// Compared by its bits, so that 0 and −0 differ.
#[derive(PartialEq, Debug)]
struct Bits(u64);

impl Readable for Bits {
    fn read(input: &mut Reader) -> Self {
        Self(input.read::<f64>().to_bits())
    }
}

fn agrees_as_some_type(rng: &mut Rng, text: &[u8]) -> usize {
    match rng.u8(..9) {
        0 => agrees(rng, text, standard::<i8>),
        1 => agrees(rng, text, standard::<u32>),
        2 => agrees(rng, text, standard::<i32>),
        3 => agrees(rng, text, standard::<u64>),
        4 => agrees(rng, text, standard::<i64>),
        5 => agrees(rng, text, standard::<u128>),
        6 => agrees(rng, text, standard::<i128>),
        7 => agrees(rng, text, standard::<Mod998244353>),
        _ => agrees(rng, text, |token| standard::<f64>(token).filter(|x| x.is_finite()).map(|x| Bits(x.to_bits()))),
    }
}

#[test]
fn numbers_read_as_the_standard_library_reads_them() {
    let rng = &mut Rng::with_seed(1);
    let agreed: usize =
        (0..500).map(|_| text(rng, 600)).collect::<Vec<_>>().iter().map(|text| agrees_as_some_type(rng, text)).sum();
    assert!(agreed > 50_000, "only {agreed} tokens were compared");
}

#[test]
fn a_token_in_every_other_byte_fits_the_parsers_batch() {
    let rng = &mut Rng::with_seed(3);
    for gap in 0..130 {
        let text = " ".repeat(gap) + &(0..3000).map(|_| format!("{} ", rng.digit(10))).collect::<String>();
        assert_eq!(agrees(rng, text.as_bytes(), standard::<u8>), 3000);
    }
}

#[test]
fn damaged_text_is_read_or_refused_as_the_standard_library_does() {
    let mut agreed = 0;
    for seed in 0..rounds() {
        let rng = &mut Rng::with_seed(seed);
        let mut text = text(rng, 100);
        for _ in 0..rng.usize(1..4) {
            // No byte-order mark can arise, which the reader treats apart.
            let byte = if rng.bool() { b"-- +.e0/:\0\x0b\x1f!"[rng.usize(..13)] } else { rng.u8(..0xef) };
            let at = text.len() - 1 - rng.usize(..text.len().min(1200));
            text[at] = byte;
        }
        text.truncate(text.len() - rng.usize(..3));
        agreed += agrees_as_some_type(rng, &text);
    }
    assert!(agreed as u64 > 5 * rounds(), "only {agreed} tokens were compared");
}

#[test]
fn lists_are_written_as_the_standard_library_writes_them() {
    fn both<T: Writable + ToString>(output: &mut Writer, expected: &mut Vec<String>, list: Vec<T>) {
        output.write(&list);
        expected.extend(list.iter().map(T::to_string));
    }
    let rng = &mut Rng::with_seed(2);
    let (mut text, mut expected) = (Vec::new(), Vec::new());
    let mut output = Writer::new(&mut text);
    for _ in 0..600 {
        let (len, kind) = ([rng.usize(..3), 128, rng.usize(..600)][rng.usize(..3)], rng.u8(..5));
        let numbers = (0..len).map(|_| magnitude(rng, if kind < 3 { 32 } else { 64 }));
        match kind {
            0 => both(&mut output, &mut expected, numbers.map(|x| x as u32).collect()),
            1 => both(&mut output, &mut expected, numbers.map(|x| (x as i32).wrapping_neg()).collect()),
            2 => both(&mut output, &mut expected, numbers.map(ModInt::<2147483647>::from).collect()),
            3 => both(&mut output, &mut expected, numbers.map(|x| x as u64).collect()),
            _ => both(&mut output, &mut expected, numbers.map(|x| (x as i64).wrapping_neg()).collect()),
        }
    }
    drop(output);
    assert!(text.len() > 10 * BUFFER && text == expected.join(" ").as_bytes());
}

#[test]
fn plain_decimals_round_as_the_standard_parser_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let token = |round: usize| {
        // An odd number of 54 bits lies halfway between two floats.
        let tie = (1u64 << 53 | rng.u64(..1 << 53) | 1) << rng.u32(..8);
        let mut digits: String = (0..rng.usize(1..23)).map(|_| rng.digit(10)).collect();
        digits.insert(rng.usize(..=digits.len()), '.');
        [digits.clone(), format!("-{digits}"), tie.to_string(), format!("{}.5", tie >> 1 | 1 << 52)][round % 4].clone()
    };
    let mut tokens: Vec<String> = (0..40_000).map(token).collect();
    tokens.extend(["0.000000000000000000", "-0", "9999999999999999999", ".0000000000000000001"].map(String::from));
    let text = tokens.join(" ");
    for (value, token) in Reader::new(text.as_bytes()).vec::<f64>(tokens.len()).into_iter().zip(&tokens) {
        assert_eq!(value.to_bits(), token.parse::<f64>().unwrap().to_bits(), "{token}");
    }
}
