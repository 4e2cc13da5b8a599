//! The edges of a graph: proposing random ones, and mending any proposal into a valid graph.

use super::format::Shape;
use fastrand::Rng;
use std::collections::HashSet;

/// Its ends, numbered from 0.
pub(super) type Edge = [usize; 2];

/// Whether a graph of this shape can have so many edges.
pub(super) fn is_possible(shape: Shape, vertices: usize, edges: usize) -> bool {
    edges as u128 <= vertices as u128 * vertices.saturating_sub(1) as u128 / 2
        && (shape != Shape::Connected || edges + 1 >= vertices)
}

/// A connected graph starts from a path, a star, or a tree between the two.
pub(super) fn propose(shape: Shape, vertices: usize, count: usize, rng: &mut Rng) -> Vec<Edge> {
    let mut edges = Vec::with_capacity(count);
    if shape == Shape::Connected {
        let mut labels: Vec<usize> = (0..vertices).collect();
        rng.shuffle(&mut labels);
        let style = rng.u8(..6);
        for child in 1..vertices {
            let parent = match style {
                0 => child - 1,
                1 => 0,
                2 => rng.usize(child.saturating_sub(3)..child),
                _ => rng.usize(..child),
            };
            edges.push(if rng.bool() { [labels[parent], labels[child]] } else { [labels[child], labels[parent]] });
        }
    }
    edges.resize_with(count, || [rng.usize(..vertices), rng.usize(..vertices)]);
    rng.shuffle(&mut edges);
    edges
}

/// Moves the edges that the shape does not allow. Their count must be possible, and their ends in range.
pub(super) fn mend(shape: Shape, vertices: usize, edges: &mut [Edge]) {
    if shape == Shape::Connected {
        connect(vertices, edges);
    }
    let mut taken = HashSet::new();
    let mut take = |[u, v]: Edge| u != v && taken.insert((u.min(v), u.max(v)));
    let clashing: Vec<usize> = (0..edges.len()).filter(|&i| !take(edges[i])).collect();
    let mut all = (0..vertices).flat_map(|v| (0..v).map(move |u| [u, v]));
    for i in clashing {
        let [u, v] = edges[i];
        let near = (1..vertices.min(8)).map(|step| [u, (v + step) % vertices]);
        edges[i] = near.chain(&mut all).find(|&edge| take(edge)).unwrap_or(edges[i]);
    }
    if shape == Shape::Acyclic {
        edges.iter_mut().for_each(|edge| edge.sort_unstable());
    }
}

/// Spends the edges that close a cycle on joining what is apart.
fn connect(vertices: usize, edges: &mut [Edge]) {
    let mut parts = ac_library::Dsu::new(vertices);
    let mut spare = Vec::new();
    for edge in edges {
        if parts.same(edge[0], edge[1]) {
            spare.push(edge);
        } else {
            parts.merge(edge[0], edge[1]);
        }
    }
    for vertex in 1..vertices {
        if let Some(edge) = (!parts.same(0, vertex)).then(|| spare.pop()).flatten() {
            *edge = [if parts.same(0, edge[0]) { edge[0] } else { 0 }, vertex];
            parts.merge(0, vertex);
        }
    }
}
