//! Graphs without weights. They use integers alone, so a seed gives the same one on every machine.

use crate::engine::Random;

/// Distinct pairs of different vertices, the lower first, in order.
pub type Edges = Vec<(usize, usize)>;

fn tidied(pairs: impl IntoIterator<Item = (usize, usize)>) -> Edges {
    let pairs = pairs.into_iter().filter(|(first, second)| first != second);
    let mut edges = Vec::from_iter(pairs.map(|(first, second)| (first.min(second), first.max(second))));
    edges.sort_unstable();
    edges.dedup();
    edges
}

/// Half of `vertices` times `degree` edges, all equally likely. The degree is less than the number of vertices.
pub fn random(vertices: usize, degree: usize, random: &mut Random) -> Edges {
    let (wanted, mut edges) = (vertices * degree / 2, Vec::new());
    if 10 * degree >= vertices {
        let pairs = (0..vertices).flat_map(|first| (first + 1..vertices).map(move |second| (first, second)));
        for (pair, left) in pairs.zip((1..=vertices * (vertices - 1) / 2).rev()) {
            edges.extend((random.below(left) < wanted - edges.len()).then_some(pair));
        }
    }
    while edges.len() < wanted {
        let more = (edges.len()..wanted).map(|_| (random.below(vertices), random.below(vertices)));
        edges = tidied(edges.into_iter().chain(more));
    }
    edges
}

/// Each triangulation puts one vertex after another into a random face. So the early ones become hubs, as in Gset.
pub fn planar(vertices: usize, degree: usize, random: &mut Random) -> Edges {
    let mut edges = Vec::from_iter([(0, 1), (0, 2), (1, 2)].into_iter().filter(|edge| edge.1 < vertices));
    for _ in 0..degree.div_ceil(6) {
        let mut faces = vec![[0, 1, 2]; 2];
        for vertex in 3..vertices {
            let [first, second, third] = faces.swap_remove(random.below(faces.len()));
            faces.extend([[first, second, vertex], [first, third, vertex], [second, third, vertex]]);
            edges.extend([first, second, third].map(|corner| (corner, vertex)));
        }
    }
    tidied(edges)
}

/// Each line of the grid runs on into the next, so any number of vertices will do.
pub fn torus(vertices: usize, degree: usize) -> Edges {
    let dimensions = degree.div_ceil(2).clamp(1, vertices.ilog2().max(1) as usize) as u32;
    let side = (1..).take_while(|side: &usize| side.pow(dimensions) <= vertices).last().unwrap_or(1);
    tidied(
        (0..dimensions)
            .flat_map(|axis| (0..vertices).map(move |vertex| (vertex, (vertex + side.pow(axis)) % vertices))),
    )
}

/// Random points of a square, joined if they are near.
pub fn geometric(vertices: usize, degree: usize, random: &mut Random) -> Edges {
    const SIDE: usize = 1 << 20;
    // A circle of this radius holds `degree` points on average, with 22/7 for π.
    let squared_radius = (degree as u128 * (SIDE as u128).pow(2) * 7 / (22 * vertices as u128)) as u64;
    let mut points = Vec::from_iter((0..vertices).map(|_| [(); 2].map(|()| random.below(SIDE) as u64)));
    points.sort_unstable();
    let mut edges = Vec::new();
    for (first, [x, y]) in points.iter().enumerate() {
        let later =
            points.iter().enumerate().skip(first + 1).take_while(|(_, other)| (other[0] - x).pow(2) <= squared_radius);
        let near = later.filter(|(_, other)| (other[0] - x).pow(2) + other[1].abs_diff(*y).pow(2) <= squared_radius);
        edges.extend(near.map(|(second, _)| (first, second)));
    }
    edges
}

/// A square grid of cells, each a complete bipartite graph of four and four. One half of a cell is joined to the cell
/// beside it, and the other to the cell below.
pub fn chimera(vertices: usize) -> Edges {
    let cells_across = vertices.div_ceil(8).isqrt();
    let neighbours = |vertex: usize| {
        let (cell, is_first_half) = (vertex / 8, vertex % 8 < 4);
        let inside = (8 * cell + 4..8 * cell + 8).filter(move |_| is_first_half);
        let beside = ((cell + 1) % cells_across != 0).then_some(vertex + 8);
        let outside = if is_first_half { Some(vertex + 8 * cells_across) } else { beside };
        inside.chain(outside).filter(move |&other| other < vertices).map(move |other| (vertex, other))
    };
    (0..vertices).flat_map(neighbours).collect()
}

/// A square grid with a random diagonal in each square.
pub fn triangulated_grid(vertices: usize, random: &mut Random) -> Edges {
    let (side, mut edges) = (vertices.isqrt(), Vec::new());
    for vertex in 0..vertices {
        edges.push((vertex, vertex + side));
        if (vertex + 1) % side != 0 {
            let diagonals = [(vertex, vertex + side + 1), (vertex + 1, vertex + side)];
            edges.extend([(vertex, vertex + 1), diagonals[random.below(2)]]);
        }
    }
    tidied(edges.into_iter().filter(|edge| edge.1 < vertices))
}
