//! Proper colourings of a small graph.

use crate::modint::ModInt;
use crate::poly::sets::{upper_halves, weighted_partitions};
use crate::poly::terms::padded;
use crate::poly::Poly;

/// So many take gigabytes already.
const MOST_VERTICES: usize = 28;

/// The polynomial of `vertices` + 1 terms whose value at k counts the ways to give each vertex one of k colours, so that
/// the ends of each edge differ. Vertices count from 0. A loop makes it zero. Any modulus works.
///
/// # Panics
/// When there are more than 28 vertices, or an edge names a missing one.
///
/// # Cost
/// O(2ⁿ·n²) for n vertices: about one [`convolve_subset`](crate::convolution::convolve_subset) of 2ⁿ terms.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let triangle = chromatic_polynomial::<998244353>(3, &[(0, 1), (1, 2), (2, 0)]);
/// assert_eq!(triangle.evaluate_at(4).value(), 24);
/// ```
#[track_caller]
pub fn chromatic_polynomial<const M: u32>(vertices: usize, edges: &[(usize, usize)]) -> Poly<M> {
    assert!(vertices <= MOST_VERTICES, "chromatic_polynomial: {} vertices are more than {}", vertices, MOST_VERTICES);
    let mut neighbours = vec![0usize; vertices];
    for &(u, v) in edges {
        assert!(u.max(v) < vertices, "chromatic_polynomial: there is no vertex {} among {}", u.max(v), vertices);
        neighbours[u.max(v)] |= 1 << u.min(v);
    }
    let mut independent = padded(&[1.into()], 1 << vertices);
    for (vertex, earlier) in neighbours.into_iter().enumerate() {
        for set in 1 << vertex..2 << vertex {
            independent[set] = if set & earlier == 0 { independent[set - (1 << vertex)] } else { ModInt::ZERO };
        }
    }
    // The last vertex's class takes any of x colours, and k further classes (x − 1)…(x − k).
    let mut halves = upper_halves("chromatic_polynomial", &independent);
    halves.next_back().map_or(Poly::from([1]), |last_class| {
        let by_classes = weighted_partitions(halves, last_class.to_vec());
        let with_class = |later: Poly<M>, (k, &ways)| (later + ways) * Poly::from([-ModInt::from(k), 1.into()]);
        by_classes.iter().enumerate().rev().fold(Poly::default(), with_class)
    })
}
