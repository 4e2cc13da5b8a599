//! A polynomial modulo xⁿ − 1 and any modulus, as its spectra. Every algorithm on series is written over it.

use super::basis::Basis;
use super::plan::Prime;
use super::spectrum::Spectrum;
use crate::modint::ModInt;
use crate::simd::int::LANES;
use std::{borrow::Cow, ops::Range};

/// The shared primes leave room for a sum of so many products.
const MOST_PAIRS: usize = 64;

/// A polynomial modulo x^size − 1 and `M`, where the size is a power of two from [`size_for`](super::size_for), up to 2²⁶.
///
/// When `M` has the roots for that size, this is its one spectrum. Otherwise it is the spectra modulo the shared primes,
/// which hold a product over the integers. Such a product goes through its terms before it is used again.
#[derive(Clone)]
pub struct Cyclic<const M: u32> {
    basis: Basis,
    spectra: Vec<Spectrum>,
    is_product: bool,
}

impl<const M: u32> Cyclic<M> {
    /// The residue of the polynomial with these `terms`, however many.
    pub fn new(terms: &[ModInt<M>], size: usize) -> Self {
        if terms.len() > size {
            return Self::new(&folded(terms, size), size);
        }
        Self::over(Self::basis_for(size), terms, size)
    }

    fn basis_for(size: usize) -> Basis {
        let own = ModInt::<M>::prime();
        if ModInt::<M>::SUFFICES {
            return Basis::Own(own.unwrap());
        }
        Basis::for_residues(
            ModInt::<M>::modulus(),
            own.filter(|prime| size <= prime.longest()),
            size.saturating_mul(MOST_PAIRS),
        )
    }

    fn over(basis: Basis, terms: &[ModInt<M>], size: usize) -> Self {
        let spectrum = |prime| Spectrum::new(prime, size, ModInt::words(terms).iter().copied());
        // The constant condition keeps the table of shared primes out of a bundle.
        let spectra = if ModInt::<M>::SUFFICES {
            ModInt::<M>::prime().into_iter().map(spectrum).collect()
        } else {
            basis.primes().iter().copied().map(spectrum).collect()
        };
        Self { basis, spectra, is_product: false }
    }

    /// The polynomial `this`, fit to be multiplied over `basis`.
    fn factor(this: Cow<'_, Self>, basis: Basis) -> Cow<'_, Self> {
        if this.basis == basis && (matches!(basis, Basis::Own(_)) || !this.is_product) {
            return this;
        }
        let size = this.size();
        Cow::Owned(Self::over(basis, &this.into_owned().terms(0..size), size))
    }

    fn from_products(basis: Basis, spectra: Vec<Spectrum>) -> Self {
        Self { basis, spectra, is_product: true }
    }

    /// The product that `multiply` makes of each pair of spectra.
    fn product(self, other: &Self, multiply: impl Fn(&mut Spectrum, &Spectrum)) -> Self {
        let basis = Self::basis_for(self.size());
        let mut spectra = Self::factor(Cow::Owned(self), basis).into_owned().spectra;
        let other = Self::factor(Cow::Borrowed(other), basis);
        spectra.iter_mut().zip(&other.spectra).for_each(|(own, other)| multiply(own, other));
        Self::from_products(basis, spectra)
    }

    /// The one spectrum, if `M` has the roots for `size`.
    fn own_spectrum(&mut self, size: usize) -> Option<&mut Spectrum> {
        matches!(self.basis, Basis::Own(prime) if size <= prime.longest()).then(move || &mut self.spectra[0])
    }

    pub fn size(&self) -> usize {
        self.spectra[0].size()
    }

    /// The coefficients of the degrees in `range`.
    pub fn terms(mut self, range: Range<usize>) -> Vec<ModInt<M>> {
        let spectra = &mut self.spectra;
        spectra.iter_mut().for_each(Spectrum::tighten);
        Self::recombined(self.basis, |prime, weight| {
            spectra.remove(0).into_terms(range.clone(), prime.over_radix(weight))
        })
    }

    /// The terms that have these `residues`, as for [`Basis::shares`].
    fn recombined(basis: Basis, mut residues: impl FnMut(Prime, u32) -> Vec<u32>) -> Vec<ModInt<M>> {
        if ModInt::<M>::SUFFICES {
            return ModInt::from_words(residues(ModInt::<M>::prime().unwrap(), 1));
        }
        ModInt::from_words(basis.terms_modulo(ModInt::<M>::modulus(), residues))
    }

    pub fn times(self, other: &Self) -> Self {
        self.product(other, Spectrum::multiply)
    }

    /// The products of eight polynomials in x⁸, one in each lane.
    pub fn times_by_lanes(self, other: &Self) -> Self {
        self.product(other, Spectrum::multiply_lanes)
    }

    /// The sum of two products.
    pub fn plus(mut self, other: &Self) -> Self {
        self.spectra.iter_mut().zip(&other.spectra).for_each(|(own, other)| own.add(other));
        self
    }

    /// The first `count` coefficients of the product with a polynomial of up to size `terms`.
    pub fn low_product(&self, terms: &[ModInt<M>], count: usize) -> Vec<ModInt<M>> {
        self.product_terms(terms, 0..count)
    }

    /// The coefficients of the degrees in `range`, of the product with a polynomial of up to size `terms`.
    pub fn product_terms(&self, terms: &[ModInt<M>], range: Range<usize>) -> Vec<ModInt<M>> {
        let (size, basis) = (self.size(), Self::basis_for(self.size()));
        assert!(terms.len() <= size);
        let own = Self::factor(Cow::Borrowed(self), basis);
        let mut spectra = own.spectra.iter();
        Self::recombined(basis, |prime, weight| {
            let mut product = Spectrum::over_radix(prime, size, ModInt::words(terms).iter().copied());
            product.multiply(spectra.next().unwrap());
            product.into_terms(range.clone(), weight)
        })
    }

    /// The sum of the products of `pairs`, of which there are from 1 to [`MOST_PAIRS`].
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Self, &'a Self)>) -> Self {
        let pairs: Vec<_> = pairs.into_iter().collect();
        assert!(pairs.len() <= MOST_PAIRS, "a sum has too many products");
        let basis = Self::basis_for(pairs[0].0.size());
        let factor = |polynomial| Self::factor(Cow::Borrowed(polynomial), basis);
        let pairs: Vec<_> = pairs.into_iter().map(|(a, b)| (factor(a), factor(b))).collect();
        let sum =
            |i: usize| Spectrum::dot(&pairs.iter().map(|(a, b)| (&a.spectra[i], &b.spectra[i])).collect::<Vec<_>>());
        Self::from_products(basis, (0..pairs[0].0.spectra.len()).map(sum).collect())
    }

    /// The same polynomial, which is no product, as a factor for [`dot_of_points`](Self::dot_of_points) and nothing else.
    pub fn into_points(mut self) -> Self {
        self.spectra.iter_mut().for_each(Spectrum::split_into_points);
        self
    }

    /// As [`dot`](Self::dot), for up to eight `pairs` from [`into_points`](Self::into_points).
    pub fn dot_of_points(pairs: &[(&Self, &Self)]) -> Self {
        let Self { basis, spectra, .. } = pairs[0].0;
        let sum = |i: usize| {
            Spectrum::dot_of_points(&pairs.iter().map(|(a, b)| (&a.spectra[i], &b.spectra[i])).collect::<Vec<_>>())
        };
        Self::from_products(*basis, (0..spectra.len()).map(sum).collect())
    }

    /// A copy that can be [`doubled`](Self::doubled) where it lies.
    pub fn clone_with_room(&self) -> Self {
        let spectra = self.spectra.iter().map(|spectrum| spectrum.copy_with_room(2 * self.size())).collect();
        Self { spectra, ..*self }
    }

    /// The same polynomial at twice the size, given its terms from x^size on: up to eight `tops`.
    pub fn doubled(mut self, tops: &[ModInt<M>]) -> Self {
        let size = 2 * self.size();
        match self.own_spectrum(size) {
            Some(spectrum) => spectrum.double(ModInt::words(tops)),
            None => return Self::new(&self.unwrapped(tops), size),
        }
        self
    }

    /// All the coefficients, given those from x^size on.
    pub fn unwrapped(self, tops: &[ModInt<M>]) -> Vec<ModInt<M>> {
        let size = self.size();
        let mut terms = self.terms(0..size);
        terms.iter_mut().zip(tops).for_each(|(term, &top)| *term -= top);
        terms.extend_from_slice(tops);
        terms
    }

    /// Reduces the polynomial modulo x^size − 1, for a `size` that is no larger.
    pub fn fold(&mut self, size: usize) {
        self.spectra.iter_mut().for_each(|spectrum| spectrum.fold(size));
    }

    /// The upper half of the coefficients, at half the size.
    pub fn upper_half(mut self) -> Self {
        let size = self.size();
        match self.own_spectrum(size) {
            Some(spectrum) => spectrum.keep_upper_half(),
            None => return Self::new(&self.terms(size / 2..size), size / 2),
        }
        self
    }

    /// The terms of self(x)·other(−x) whose degrees have this `parity`, at half the size.
    pub fn times_mirror_halved(&self, other: &Self, parity: usize) -> Self {
        let basis = Self::basis_for(self.size());
        let [own, other] = [self, other].map(|factor| Self::factor(Cow::Borrowed(factor), basis));
        let pairs = own.spectra.iter().zip(&other.spectra);
        Self::from_products(basis, pairs.map(|(a, b)| a.times_mirror_halved(b, parity)).collect())
    }

    /// self(−x)·other(x²)·x^`shift`, where `other` has half the size and the shift is 0 or 1.
    pub fn mirror_times_stretched(self, other: Self, shift: usize) -> Self {
        self.product(&other, |own, other| own.mirror_times_stretched(other, shift))
    }

    /// Twice the size, with the upper half of each row of `stride` terms cleared. If `wrapped`, the first row is really
    /// 1, and what else it holds belongs to one more row at the end.
    pub fn cut_and_doubled(mut self, stride: usize, wrapped: bool) -> Self {
        let size = 2 * self.size();
        match self.own_spectrum(size).filter(|_| stride > LANES) {
            Some(spectrum) => spectrum.cut_rows_and_double(stride, wrapped),
            None => return Self::new(&self.cut_rows(stride, wrapped), size),
        }
        self
    }

    /// The coefficients that [`cut_and_doubled`](Self::cut_and_doubled) stands for.
    pub fn cut_rows(self, stride: usize, wrapped: bool) -> Vec<ModInt<M>> {
        let size = self.size();
        let mut rows = without_upper_halves(self.terms(0..size), stride);
        if wrapped {
            rows[0] -= 1;
            rows.extend_from_within(..stride);
            rows[..stride].fill(ModInt::ZERO);
            rows[0] += 1;
        }
        rows
    }

    /// The [`upper_half`](Self::upper_half), with the upper half of each row of `stride` terms cleared.
    pub fn cut_upper_half(mut self, stride: usize) -> Self {
        let size = self.size();
        match self.own_spectrum(size).filter(|_| stride > LANES) {
            Some(spectrum) => spectrum.cut_rows_of_upper_half(stride),
            None => return Self::new(&without_upper_halves(self.terms(size / 2..size), stride), size / 2),
        }
        self
    }
}

/// The `size` coefficients of the residue modulo x^size − 1.
pub fn folded<const M: u32>(terms: &[ModInt<M>], size: usize) -> Vec<ModInt<M>> {
    let mut sums = vec![ModInt::ZERO; size];
    for part in terms.chunks(size) {
        sums.iter_mut().zip(part).for_each(|(sum, &term)| *sum += term);
    }
    sums
}

fn without_upper_halves<const M: u32>(mut rows: Vec<ModInt<M>>, stride: usize) -> Vec<ModInt<M>> {
    // One loop serves every stride, where a fill for each row would crawl on the narrow ones.
    for (i, term) in rows.iter_mut().enumerate() {
        *term = ModInt::raw(if i as u32 & (stride / 2) as u32 == 0 { term.value() } else { 0 });
    }
    rows
}
