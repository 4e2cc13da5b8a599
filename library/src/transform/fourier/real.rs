//! The Fourier transform of real values, whose upper half mirrors the lower and is left out.

use super::plan::FourierPlan;
use super::roots::Circle;
use crate::complex::Complex;
use crate::memory::reserved;

/// Entries 0 to ⌊n/2⌋ of the [`dft`](super::dft) of n real values. Entry n − k would be the conjugate of entry k.
///
/// # Panics
/// Never: any length works, and no values give no entries.
///
/// # Cost
/// O(n log n): a complex transform of half the length when n is even, and of the whole length otherwise.
///
/// # Accuracy
/// That of [`dft`](super::dft), and 8·2⁻⁵³ more.
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let spectrum = real_dft(&[1.0, 2.0, 3.0, 4.0]);
/// assert_eq!(spectrum, [Complex::new(10.0, 0.0), Complex::new(-2.0, -2.0), Complex::new(-2.0, 0.0)]);
/// ```
#[track_caller]
pub fn real_dft(values: &[f64]) -> Vec<Complex> {
    if values.is_empty() {
        return Vec::new();
    }
    RealPlan::new(values.len()).forward(|j| values[j])
}

/// Undoes [`real_dft`], giving `len` values. Entry 0 is taken as real, and so is the last when `len` is even.
///
/// # Panics
/// Unless `spectrum` has ⌊len/2⌋ + 1 entries, or none when `len` is 0.
///
/// # Cost
/// That of [`real_dft`].
///
/// # Accuracy
/// That of [`real_dft`].
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let values = real_idft(&real_dft(&[1.0, 2.0, 3.0]), 3);
/// assert!((values[2] - 3.0).abs() < 1e-12);
/// ```
#[track_caller]
pub fn real_idft(spectrum: &[Complex], len: usize) -> Vec<f64> {
    let entries = if len == 0 { 0 } else { len / 2 + 1 };
    assert!(
        spectrum.len() == entries,
        "real_idft: a spectrum of {} values must have length {}, not {}",
        len,
        entries,
        spectrum.len()
    );
    let mut values = vec![0.0; len];
    if len > 0 {
        RealPlan::new(len).inverse(|k| spectrum[k], |j, value| values[j] = value);
    }
    values
}

/// What real transforms of one positive length share. An even length packs neighbours into one complex number.
pub(crate) struct RealPlan {
    len: usize,
    complex: FourierPlan,
    circle: Circle,
}

impl RealPlan {
    pub(crate) fn new(len: usize) -> Self {
        let complex = FourierPlan::new(if len % 2 == 1 { len } else { len / 2 });
        Self { len, complex, circle: Circle::new(len, len / 4) }
    }

    /// The spectrum of `value(0)` to `value(len − 1)`.
    pub(crate) fn forward(&self, value: impl Fn(usize) -> f64) -> Vec<Complex> {
        let half = self.len / 2;
        let mut spectrum = reserved(half + 1);
        if self.len % 2 == 1 {
            spectrum.extend((0..self.len).map(|j| Complex::from(value(j))));
            self.complex.forward(&mut spectrum);
            spectrum.truncate(half + 1);
            spectrum[0].im = 0.0;
        } else {
            spectrum.extend((0..half).map(|j| Complex::new(value(2 * j), value(2 * j + 1))));
            self.complex.forward(&mut spectrum);
            let first = spectrum[0];
            spectrum[0] = Complex::from(first.re + first.im);
            spectrum.push(Complex::from(first.re - first.im));
            self.untangle(&mut spectrum, |root| Complex::new(root.im, -root.re));
        }
        spectrum
    }

    /// Calls `emit(j, value)` for each of the values whose spectrum is `entry(0)` to `entry(len / 2)`.
    pub(crate) fn inverse(&self, entry: impl Fn(usize) -> Complex, mut emit: impl FnMut(usize, f64)) {
        let half = self.len / 2;
        let mut packed = reserved(half + 1);
        packed.extend((0..half + 1).map(&entry));
        if self.len % 2 == 1 {
            packed[0].im = 0.0;
            packed.extend((1..half + 1).rev().map(|k| entry(k).conj()));
            self.complex.inverse(&mut packed);
            packed.iter().enumerate().for_each(|(j, z)| emit(j, z.re));
        } else {
            let (first, last) = (packed[0].re, packed[half].re);
            packed[0] = Complex::new(first + last, first - last) * 0.5;
            self.untangle(&mut packed, |root| Complex::new(root.im, root.re));
            self.complex.inverse(&mut packed[..half]);
            for (j, pair) in packed[..half].iter().enumerate() {
                emit(2 * j, pair.re);
                emit(2 * j + 1, pair.im);
            }
        }
    }

    /// Goes between the packed spectrum and the real one. The even and the odd values have mirrored spectra each, so
    /// entries k and n/2 − k tell them apart. `turn` maps the k-th root w to −i·w, or to its inverse for the way back.
    fn untangle(&self, spectrum: &mut [Complex], turn: impl Fn(Complex) -> Complex) {
        let half = self.len / 2;
        for k in 1..half / 2 + 1 {
            let (low, high) = (spectrum[k] * 0.5, spectrum[half - k].conj() * 0.5);
            let (even, odd) = (low + high, (low - high) * turn(self.circle.power(k)));
            (spectrum[k], spectrum[half - k]) = (even + odd, (even - odd).conj());
        }
    }
}
