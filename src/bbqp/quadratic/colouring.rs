//! The two sides of a bipartite graph.

use crate::sides::{Side, Sides};

/// A side for each vertex such that every edge has one end on each, if there is one.
pub fn two_colouring(vertices: usize, edges: impl Iterator<Item = (usize, usize)>) -> Option<Vec<Side>> {
    // A forest in which each vertex knows whether it differs from its parent. The root is the least vertex.
    let mut links: Vec<(usize, bool)> = (0..vertices).map(|vertex| (vertex, false)).collect();
    let root = |links: &mut [(usize, bool)], mut vertex: usize| {
        let mut differs = false;
        while links[vertex].0 != vertex {
            let (parent, step) = links[vertex];
            links[vertex] = (links[parent].0, step ^ links[parent].1);
            (vertex, differs) = (links[vertex].0, differs ^ links[vertex].1);
        }
        (vertex, differs)
    };
    for (first, second) in edges {
        let (first, second) = (root(&mut links, first), root(&mut links, second));
        if first.0 != second.0 {
            links[first.0.max(second.0)] = (first.0.min(second.0), first.1 == second.1);
        } else if first.1 == second.1 {
            return None;
        }
    }
    Some((0..vertices).map(|vertex| Side::BOTH[usize::from(root(&mut links, vertex).1)]).collect())
}

/// Each vertex's position within its side, and the sizes of the sides.
pub fn positions(sides: &[Side]) -> (Vec<usize>, Sides<usize>) {
    let mut size = Sides([0; 2]);
    let next = |&side: &Side| {
        size[side] += 1;
        size[side] - 1
    };
    (sides.iter().map(next).collect(), size)
}
