//! Integers modulo a constant, or modulo a number read from the input.

mod lanewise;
mod operators;
mod runtime;

pub(crate) use self::lanewise::Lanewise;
pub use self::runtime::{ModRuntime, RUNTIME};

/// An integer modulo `M`, for any `M` from 1 to 2³¹ − 1, prime or not. [`ModRuntime`] takes its modulus at run time.
///
/// It converts from every integer type, and parses a decimal integer of any length. Either side of an operator may be a
/// reference. The right side may be any plain integer, and the left side of a `ModInt` value an `i64`.
///
/// # Panics
/// Making any value but the default 0 panics when `M` is out of range. Division panics as [`inv`](Self::inv) does.
///
/// # Cost
/// Four bytes. Division is O(log M), and the other operators O(1).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let x = ModInt::<7>::from(-2);
/// assert_eq!((x * x + 1).value(), 5);
/// assert_eq!((1 - x / 3).to_string(), "4");
/// ```
///
/// From the residues of ac-library-rs, and back:
/// ```
/// # use fftkit::prelude::*;
/// let theirs = vec![ac_library::ModInt998244353::new(-1)];
/// let ours: Vec<Mod998244353> = theirs.iter().map(|x| x.val().into()).collect();
/// let back: Vec<ac_library::ModInt998244353> = ours.iter().map(|x| x.value().into()).collect();
/// assert_eq!(back, theirs);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C)]
pub struct ModInt<const M: u32>(u32);

/// Integers modulo 998244353 = 119·2²³ + 1, for which a product takes one transform's prime.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(Mod998244353::from(-1).value(), 998_244_352);
/// ```
pub type Mod998244353 = ModInt<998244353>;

/// Integers modulo the prime 10⁹ + 7, for which a long product takes three primes.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(Mod1000000007::from(-1).value(), 1_000_000_006);
/// ```
pub type Mod1000000007 = ModInt<1000000007>;

impl<const M: u32> ModInt<M> {
    /// The modulus `M`. For [`ModRuntime`] it does not compile: call [`modulus`](Self::modulus).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Mod998244353::MODULUS, 998_244_353);
    /// ```
    pub const MODULUS: u32 = {
        assert!(!Self::IS_RUNTIME, "ModRuntime has no constant MODULUS: call modulus()");
        M
    };

    /// Whether this is [`ModRuntime`], whose `M` is no modulus.
    pub(crate) const IS_RUNTIME: bool = M == RUNTIME;

    /// 0, also for a `const` or a `static`.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// static TABLE: [Mod998244353; 4] = [ModInt::ZERO; 4];
    /// assert_eq!(TABLE[3].value(), 0);
    /// ```
    pub const ZERO: Self = Self(0);

    /// 1, which is 0 when `M` is 1. With `M` out of range it does not compile.
    ///
    /// A constant cannot see the modulus of [`ModRuntime`]: where that may be 1, write `ModRuntime::from(1)`.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(ModInt::<7>::ONE, ModInt::from(8));
    /// ```
    pub const ONE: Self = {
        assert!(M as i32 > 0 || Self::IS_RUNTIME, "ModInt: the modulus is out of range");
        Self(1 % M)
    };

    /// The modulus: `M`, or what this thread has set for [`ModRuntime`].
    ///
    /// # Panics
    /// When `M` is not from 1 to 2³¹ − 1, or the modulus of `ModRuntime` is not set.
    ///
    /// # Cost
    /// O(1), and free for a constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// ModRuntime::set_modulus(10);
    /// assert_eq!((ModInt::<7>::modulus(), ModRuntime::modulus()), (7, 10));
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn modulus() -> u32 {
        if Self::IS_RUNTIME {
            return runtime::current().0;
        }
        assert!(M as i32 > 0, "ModInt: modulus {} is out of range", M);
        M
    }

    /// Gives a worker thread the `modulus` of the thread that started it.
    pub(crate) fn adopt_modulus(modulus: u32) {
        if Self::IS_RUNTIME {
            ModRuntime::set_modulus(modulus);
        }
    }

    /// The residue of `x`, without a division.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn residue(x: u64) -> Self {
        Self(if Self::IS_RUNTIME { runtime::remainder(x) } else { (x % Self::modulus() as u64) as u32 })
    }

    /// The residue of a sum of few products, which seldom passes 2⁶⁴.
    #[inline(always)]
    pub(crate) fn wide_residue(sum: u128) -> Self {
        Self::residue(if sum >> 64 == 0 { sum as u64 } else { (sum % Self::modulus() as u128) as u64 })
    }

    /// The residue of any integer, negative ones too.
    ///
    /// # Panics
    /// When `M` is not from 1 to 2³¹ − 1.
    ///
    /// # Cost
    /// O(1).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(ModInt::<7>::new(-1), ModInt::new(13u64));
    /// ```
    pub fn new(value: impl Into<Self>) -> Self {
        value.into()
    }

    /// Wraps an `x` that is below `M`.
    pub(crate) const fn raw(x: u32) -> Self {
        Self(x)
    }

    /// The representative from 0 to `M` − 1.
    ///
    /// # Cost
    /// Free.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(ModInt::<7>::from(10).value(), 3);
    /// ```
    pub const fn value(self) -> u32 {
        self.0
    }

    /// Whether this is 0.
    ///
    /// # Cost
    /// O(1).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert!(ModInt::<7>::from(14).is_zero());
    /// ```
    pub const fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// The power, with 0⁰ = 1.
    ///
    /// # Cost
    /// O(log exponent).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(ModInt::<1000>::from(2).pow(10).value(), 24);
    /// ```
    #[must_use]
    pub fn pow(self, exponent: u64) -> Self {
        let (mut power, mut square, mut bits) = (Self::residue(1), self, exponent);
        while bits > 0 {
            if bits % 2 == 1 {
                power *= square;
            }
            (square, bits) = (square * square, bits / 2);
        }
        power
    }

    /// The multiplicative inverse.
    ///
    /// # Panics
    /// When the value shares a factor with `M`; [`checked_inv`](Self::checked_inv) does not.
    ///
    /// # Cost
    /// O(log M).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(ModInt::<10>::from(3).inv().value(), 7);
    /// ```
    #[track_caller]
    pub fn inv(self) -> Self {
        match self.checked_inv() {
            Some(inverse) => inverse,
            None => panic!("inv: {} is not invertible modulo {}", self.0, Self::modulus()),
        }
    }

    /// The multiplicative inverse, or `None` when the value shares a factor with `M`.
    ///
    /// # Cost
    /// O(log M).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(ModInt::<10>::from(4).checked_inv(), None);
    /// ```
    pub fn checked_inv(self) -> Option<Self> {
        // Euclid's algorithm, keeping a ≡ x·self and b ≡ y·self.
        let (mut a, mut b, mut x, mut y) = (Self::modulus(), self.0, 0, 1);
        while b > 0 {
            (a, b, x, y) = (b, a % b, y, x - (a / b) as i64 * y);
        }
        (a == 1).then(|| x.into())
    }

    /// The representatives of `list`, in place.
    pub(crate) fn words(list: &[Self]) -> &[u32] {
        // SAFETY: `ModInt` is laid out as a `u32`.
        unsafe { list.align_to().1 }
    }

    /// The residues whose representatives are `words`, in the same memory.
    pub(crate) fn from_words(words: Vec<u32>) -> Vec<Self> {
        let mut words = std::mem::ManuallyDrop::new(words);
        // SAFETY: `ModInt` is laid out as a `u32`, and the old vector is never used or dropped.
        unsafe { Vec::from_raw_parts(words.as_mut_ptr().cast(), words.len(), words.capacity()) }
    }

    /// The representatives of `list`, in place. The caller leaves each below `M`.
    pub(crate) fn words_mut(list: &mut [Self]) -> &mut [u32] {
        // SAFETY: `ModInt` is laid out as a `u32`, and no unsafe code relies on its range.
        unsafe { list.align_to_mut().1 }
    }
}

/// xᵏ modulo a non-zero `m`.
#[inline]
pub(crate) const fn power(x: u32, mut k: u64, m: u32) -> u32 {
    let (mut x, m) = (x as u64, m as u64);
    let mut y = 1 % m;
    while k > 0 {
        if k % 2 > 0 {
            y = y * x % m;
        }
        (x, k) = (x * x % m, k / 2);
    }
    y as u32
}

/// x modulo p, for x below 2p: when x < p the difference wraps, and loses to x.
#[inline(always)]
pub(crate) fn reduce(x: u32, p: u32) -> u32 {
    x.min(x.wrapping_sub(p))
}
