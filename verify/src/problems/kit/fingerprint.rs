//! Judging a long list by its value, as a polynomial, at one point.
//!
//! The point is a unit, so one wrong term always changes that value. Several cancel only if the point happens to be a
//! root of their polynomial. The values of prefixes then lead to the first wrong term.

use super::{evaluate, powers, product_term, Answer, Fault, Mint, Ring};

/// The value at the ring's point of the first `len` terms of `f`.
pub(crate) fn fingerprint<R: Ring>(f: &[R], len: usize) -> R {
    evaluate(&f[..len.min(f.len())], R::point())
}

/// The fingerprint of the first `len` terms of `a`·`b`, in linear time.
pub(crate) fn product_fingerprint<R: Ring>(a: &[R], b: &[R], len: usize) -> R {
    if len + 1 >= a.len() + b.len() {
        return fingerprint(a, len) * fingerprint(b, len);
    }
    // Horner's rule over `a`, whose term i meets the first `len - i` terms of `b`.
    let mut b_terms = b.iter().zip(powers(R::point()));
    let (mut value, mut b_prefix) = (R::zero(), R::zero());
    for i in (0..len).rev() {
        if let Some((&term, power)) = b_terms.next() {
            b_prefix = b_prefix + term * power;
        }
        if let Some(&term) = a.get(i) {
            value = value * R::point() + term * b_prefix;
        }
    }
    value
}

/// The index of the first wrong one of `len` terms, given a test of whether so many from the start are right.
pub(crate) fn first_wrong(len: usize, mut is_right: impl FnMut(usize) -> bool) -> Option<usize> {
    if is_right(len) {
        return None;
    }
    let (mut right, mut wrong) = (0, len);
    while wrong - right > 1 {
        let middle = right.midpoint(wrong);
        *(if is_right(middle) { &mut right } else { &mut wrong }) = middle;
    }
    Some(right)
}

/// For a check that can only judge the output as a whole, which `description` names.
pub(crate) fn require(holds: bool, description: &str) -> Result<(), Fault> {
    holds.then_some(()).ok_or_else(|| Fault::overall(description))
}

impl Answer<'_> {
    /// The next tokens must be the terms of `a`·`b`, which are returned.
    pub(crate) fn expect_product<R: Ring>(&mut self, a: &[R], b: &[R]) -> Result<Vec<R>, Fault> {
        let start = self.position();
        let c = self.elements(a.len() + b.len() - 1)?;
        match first_wrong(c.len(), |len| fingerprint(&c, len) == product_fingerprint(a, b, len)) {
            Some(k) => Err(Fault::differs(start + k, product_term(a, b, k))),
            None => Ok(c),
        }
    }

    /// The next `len` tokens must solve an equation that fixes each term from those before it.
    ///
    /// `residual(terms)` is the fingerprint of the difference of its two sides, for any prefix of the tokens.
    pub(crate) fn expect_solution(&mut self, len: usize, residual: impl Fn(&[Mint]) -> Mint) -> Result<(), Fault> {
        let start = self.position();
        let mut terms: Vec<Mint> = self.elements(len)?;
        let Some(k) = first_wrong(len, |len| len == 0 || residual(&terms[..len]).val() == 0) else { return Ok(()) };
        // The residual is linear in the last term, so two values of it give the right one.
        let [at_zero, at_one] = [0, 1].map(|value| {
            terms[k] = Mint::new(value);
            residual(&terms[..=k])
        });
        Err(match at_zero - at_one {
            slope if slope.val() == 0 => Fault::at(start + k, "another value"),
            slope => Fault::differs(start + k, at_zero / slope),
        })
    }
}
