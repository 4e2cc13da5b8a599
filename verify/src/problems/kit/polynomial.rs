//! Reference arithmetic on polynomials modulo 998244353, over ac-library-rs's product.

use super::{Mint, Ring};

/// `value`, or 1 in place of 0.
pub(crate) fn nonzero(value: Mint) -> Mint {
    Mint::new(value.val().max(1))
}

pub(crate) fn dot(a: &[Mint], b: &[Mint]) -> Mint {
    a.iter().zip(b).map(|(&a, &b)| a * b).sum()
}

pub(crate) fn reversed<T: Copy>(f: &[T]) -> Vec<T> {
    f.iter().rev().copied().collect()
}

/// `f` cut, or padded with zeros, to `len` terms.
pub(crate) fn resized(mut f: Vec<Mint>, len: usize) -> Vec<Mint> {
    f.resize(len, Mint::zero());
    f
}

/// Adds `factor`·x^`shift`·`g` to `f`, which grows if need be.
pub(crate) fn add_scaled(f: &mut Vec<Mint>, g: &[Mint], factor: Mint, shift: usize) {
    f.resize(f.len().max(shift + g.len()), Mint::zero());
    for (sum, &term) in f[shift..].iter_mut().zip(g) {
        *sum += term * factor;
    }
}

pub(crate) fn multiply(a: &[Mint], b: &[Mint]) -> Vec<Mint> {
    match a.split_last() {
        // One term over a power of two would double the transform.
        Some((&last, rest)) if a.len().min(b.len()) > 60 && (rest.len() + b.len() - 1).is_power_of_two() => {
            let mut product = ac_library::convolution(rest, b);
            add_scaled(&mut product, b, last, rest.len());
            product
        }
        _ => ac_library::convolution(a, b),
    }
}

/// The first `len` terms of 1/`f`.
pub(crate) fn inverse(f: &[Mint], len: usize) -> Vec<Mint> {
    if len <= 1 {
        return vec![f[0].inv(); len];
    }
    let mut g = inverse(f, len.div_ceil(2));
    let error = resized(multiply(&f[..f.len().min(len)], &g), len).split_off(g.len());
    g.extend(multiply(&error, &g)[..error.len()].iter().map(|&term| -term));
    g
}

/// 0!, 1!, … and their inverses, `len` of each.
pub(crate) fn factorials(len: usize) -> (Vec<Mint>, Vec<Mint>) {
    let mut factorials = vec![Mint::one(); len];
    for i in 1..len {
        factorials[i] = factorials[i - 1] * Mint::new(i);
    }
    let mut inverses = vec![factorials[len - 1].inv(); len];
    for i in (1..len).rev() {
        inverses[i - 1] = inverses[i] * Mint::new(i);
    }
    (factorials, inverses)
}

/// 1, `x`, `x`(`x` − 1), …
pub(crate) fn falling_powers(x: Mint) -> impl Iterator<Item = Mint> {
    (0u32..).scan(Mint::one(), move |value, i| Some(std::mem::replace(value, *value * (x - i))))
}

/// `f` modulo `g`, whose last term is not zero, as one term fewer than `g` has.
pub(crate) fn remainder(f: &[Mint], g: &[Mint]) -> Vec<Mint> {
    let (mut rest, len) = (f.to_vec(), (f.len() + 1).saturating_sub(g.len()));
    let quotient = resized(multiply(&reversed(f)[..len], &inverse(&reversed(g), len)), len);
    add_scaled(&mut rest, &multiply(&reversed(&quotient), g), -Mint::one(), 0);
    resized(rest, g.len() - 1)
}

/// Each term times the matching one of `factors`.
pub(crate) fn termwise(f: &[Mint], factors: impl IntoIterator<Item = Mint>) -> Vec<Mint> {
    f.iter().zip(factors).map(|(&term, factor)| term * factor).collect()
}

/// x·`f`′, which unlike the derivative keeps each term in its place.
pub(crate) fn graded(f: &[Mint]) -> Vec<Mint> {
    termwise(f, (0..).map(Mint::raw))
}
