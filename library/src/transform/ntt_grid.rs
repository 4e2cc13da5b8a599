//! The number-theoretic transform in two dimensions.

use super::grid::{grid_shape, rows_then_columns};
use super::ntt::natural::{generator, intt, ntt};
use crate::modint::ModInt;

/// Applies [`ntt`] to every row and every column. It can use [several threads](super::with_threads).
///
/// # Panics
/// If the grid is ragged, `P` is not prime, or the height or the width does not divide P − 1. The grid is then unchanged.
///
/// # Cost
/// O(n log n) for n cells.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut grid = [[1, 2], [3, 4]].map(|row| row.map(ModInt::<17>::from).to_vec());
/// ntt_2d(&mut grid);
/// assert_eq!(grid.concat(), [10, -2, -4, 0].map(ModInt::from));
/// ```
#[track_caller]
pub fn ntt_2d<const P: u32>(grid: &mut [Vec<ModInt<P>>]) {
    require_roots("ntt_2d", grid);
    along_both_axes(grid, ntt);
}

/// The inverse of [`ntt_2d`].
///
/// # Panics
/// As [`ntt_2d`] does.
///
/// # Cost
/// That of [`ntt_2d`].
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut grid = [[10, -2], [-4, 0]].map(|row| row.map(ModInt::<17>::from).to_vec());
/// intt_2d(&mut grid);
/// assert_eq!(grid.concat(), [1, 2, 3, 4].map(ModInt::from));
/// ```
#[track_caller]
pub fn intt_2d<const P: u32>(grid: &mut [Vec<ModInt<P>>]) {
    require_roots("intt_2d", grid);
    along_both_axes(grid, intt);
}

fn along_both_axes<const P: u32>(grid: &mut [Vec<ModInt<P>>], transform: fn(&mut [ModInt<P>])) {
    let modulus = ModInt::<P>::modulus();
    let along_line = |line: &mut [ModInt<P>]| {
        ModInt::<P>::adopt_modulus(modulus);
        transform(line)
    };
    rows_then_columns(grid, along_line, along_line);
}

#[track_caller]
fn require_roots<const P: u32>(caller: &str, grid: &[Vec<ModInt<P>>]) {
    let (height, width) = grid_shape(caller, grid);
    generator::<P>(caller, width);
    generator::<P>(caller, if width == 0 { 0 } else { height });
}
