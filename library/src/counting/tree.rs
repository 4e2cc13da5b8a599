//! Distances in a tree.
//!
//! The tree is cut into long paths: each vertex continues into its deepest child. A *profile* counts vertices by their
//! distance from some vertex. Two vertices either hang from one vertex of a path or from two, and both kinds of pair are
//! counted by products of profiles, whose lengths add up to O(n).

use crate::convolution::convolve_i64;
use crate::memory::reserved;

/// A profile of at most this many entries is multiplied by the definition.
const DIRECT_TERMS: usize = 32;
/// A stretch of path whose profiles hold at most this many entries is swept instead of halved.
const SWEPT_ENTRIES: usize = 128;

/// Entry d is the number of pairs u ≤ v of vertices that are d edges apart, for d below n; so entry 0 is n.
///
/// The tree has n = `edges.len() + 1` vertices, numbered from 0.
///
/// # Panics
/// If an edge names a vertex of n or more, or the edges do not form a tree; or if n reaches 2³¹.
///
/// # Cost
/// O(n log² n), and O(n) for a bushy tree. The stack stays shallow.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(tree_distance_counts(&[(0, 1), (1, 2), (1, 3)]), [4, 3, 3, 0]);
/// ```
#[track_caller]
pub fn tree_distance_counts(edges: &[(usize, usize)]) -> Vec<u64> {
    let vertices = by_height(edges);
    let mut counts = vec![0; vertices.len()];
    counts[0] = vertices.len() as i64;
    // The profile of each vertex and of the paths that hang from it, once there is one.
    let mut hanging: Vec<Option<Box<[i64]>>> = vec![None; vertices.len()];
    // A path comes before the one that it hangs from, and never meets a profile longer than its own.
    for (top, &Vertex { parent, height, .. }) in vertices.iter().enumerate() {
        let parent = Some(parent as usize).filter(|&parent| parent != top);
        if parent.map_or(false, |parent| vertices[parent].deepest_child as usize == top) {
            continue;
        }
        let (profile, mut next) = (|v: usize| hanging[v].as_deref().unwrap_or(&[1]), top);
        let step_down = |_| {
            let v = next;
            next = vertices[v].deepest_child as usize;
            profile(v)
        };
        let profiles: Vec<&[i64]> = (0..height + 1).map(step_down).collect();
        count_along(&profiles, &mut counts);
        if let Some(parent) = parent {
            let mut branch = seen_from_before(profiles.iter());
            add_product(&mut counts[1..], &branch[1..], profile(parent));
            add_scaled(&mut branch, profile(parent), 1);
            hanging[parent] = Some(branch.into());
        }
    }
    counts.into_iter().map(|count| count as u64).collect()
}

#[derive(Clone, Copy, Default)]
struct Vertex {
    /// Until the vertex is a leaf, the xor of the `degree` neighbours that remain.
    parent: u32,
    degree: u32,
    height: u32,
    deepest_child: u32,
}

/// The vertices, renumbered in order of height, which also keeps a walk down the paths in the cache. Leaves are plucked
/// until one vertex is left: that is the root, and its own parent.
#[track_caller]
fn by_height(edges: &[(usize, usize)]) -> Vec<Vertex> {
    let n = edges.len() + 1;
    assert!(n >> 31 == 0, "tree_distance_counts: {} vertices are too many", n);
    let mut vertices = reserved(n);
    vertices.resize(n, Vertex::default());
    for &(u, v) in edges {
        assert!(u.max(v) < n, "tree_distance_counts: vertex {} is outside a tree of {} vertices", u.max(v), n);
        for (end, other) in [(u, v), (v, u)] {
            vertices[end].degree += 1;
            vertices[end].parent ^= other as u32;
        }
    }
    let mut order: Vec<u32> = (0..n as u32).filter(|&v| vertices[v as usize].degree < 2).collect();
    let mut number = vec![n as u32 - 1; n];
    for plucked in 0..n - 1 {
        let leaf = order.get(plucked).copied().filter(|&leaf| vertices[leaf as usize].degree == 1);
        let leaf = leaf.expect("tree_distance_counts: the edges hold a cycle, so they are not a tree");
        number[leaf as usize] = plucked as u32;
        let Vertex { parent, height, .. } = vertices[leaf as usize];
        let above = &mut vertices[parent as usize];
        *above = Vertex {
            parent: above.parent ^ leaf,
            degree: above.degree - 1,
            height: height + 1,
            deepest_child: plucked as u32,
        };
        if above.degree == 1 {
            order.push(parent);
        }
    }
    vertices[order[n - 1] as usize].parent = order[n - 1];
    let renumbered = |vertex: Vertex| Vertex { parent: number[vertex.parent as usize], ..vertex };
    order.iter().map(|&v| renumbered(vertices[v as usize])).collect()
}

/// The profile of a stretch of path, from the vertex just before its first.
fn seen_from_before<'a>(profiles: impl Iterator<Item = &'a &'a [i64]> + Clone) -> Vec<i64> {
    let placed = profiles.zip(1..);
    let mut merged = vec![0; placed.clone().map(|(profile, step)| step + profile.len()).max().unwrap_or(0)];
    placed.for_each(|(profile, step)| add_scaled(&mut merged[step..], profile, 1));
    merged
}

/// Counts the pairs that hang from two different vertices of a stretch of path.
fn count_along(profiles: &[&[i64]], counts: &mut [i64]) {
    if profiles.len() < 2 {
        return;
    }
    let entries: usize = profiles.iter().map(|profile| profile.len()).sum();
    if entries <= SWEPT_ENTRIES {
        // From `behind[i]` on is the profile of the later vertices, as vertex i sees them.
        let behind = &mut [0; SWEPT_ENTRIES][..entries];
        for (i, profile) in profiles.iter().enumerate().rev() {
            add_product(counts, &behind[i..], profile);
            add_scaled(&mut behind[i..], profile, 1);
        }
        return;
    }
    let (front, back) = profiles.split_at(profiles.len() / 2);
    add_product(&mut counts[1..], &seen_from_before(front.iter().rev())[1..], &seen_from_before(back.iter())[1..]);
    count_along(front, counts);
    count_along(back, counts);
}

fn add_product(counts: &mut [i64], a: &[i64], b: &[i64]) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.len() > DIRECT_TERMS {
        return add_scaled(counts, &convolve_i64(long, short), 1);
    }
    short.iter().enumerate().for_each(|(i, &factor)| add_scaled(&mut counts[i..], long, factor));
}

fn add_scaled(sums: &mut [i64], terms: &[i64], factor: i64) {
    // Most factors are 1, and only sums of 64-bit lanes are fast.
    if factor == 1 {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
    } else {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term * factor);
    }
}
