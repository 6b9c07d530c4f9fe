//! Lays a transition diagram out: nodes on a ring, and a curve with its own two ports for each arc.

use std::f64::consts::{PI, TAU};

use super::geometry::{Point, bezier};

#[derive(Clone, Copy)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    /// The room that it needs at each end, its head included.
    pub room: f64,
}

/// Coordinates are relative to the ring's centre.
pub struct Ring {
    pub node_radius: f64,
    pub centres: Vec<Point>,
    /// One for each arc, from rim to rim.
    pub curves: Vec<Vec<Point>>,
}

/// One end of an arc. Angles are measured from the direction of the ring's centre.
struct Port {
    arc: usize,
    is_head: bool,
    angle: f64,
}

impl Ring {
    pub fn new(nodes: usize, arcs: &[Arc], least_radius: f64) -> Self {
        let room_at = |node: usize| {
            arcs.iter()
                .map(|arc| arc.room * f64::from(u8::from(arc.from == node) + u8::from(arc.to == node)))
                .sum::<f64>()
        };
        let node_radius = (0..nodes).map(|node| room_at(node) / 4.2).fold(least_radius, f64::max);
        let spacing = 2.0 * node_radius + if nodes > 8 { 75.0 } else { 125.0 };
        let radius = if nodes == 1 { 0.0 } else { spacing / (2.0 * (PI / nodes as f64).sin()) };
        let places = arrange(nodes, arcs);
        let first =
            if nodes == 2 { PI } else { -PI / 2.0 - if nodes.is_multiple_of(2) { PI / nodes as f64 } else { 0.0 } };
        let bearings: Vec<f64> = places.iter().map(|&place| first + TAU * place as f64 / nodes as f64).collect();
        let centres: Vec<Point> = bearings.iter().map(|&bearing| Point::towards(bearing) * radius).collect();

        let mut directions = vec![[Point::default(); 2]; arcs.len()];
        for (node, bearing) in bearings.iter().enumerate() {
            let mut ports = wanted_ports(node, &places, arcs);
            spread(&mut ports, |port| arcs[port.arc].room / node_radius);
            for port in ports {
                directions[port.arc][usize::from(port.is_head)] = Point::towards(bearing + PI + port.angle);
            }
        }
        let curve = |(arc, [out, back]): (&Arc, [Point; 2])| {
            let (tail, head) = (centres[arc.from] + out * node_radius, centres[arc.to] + back * node_radius);
            let reach = if arc.from == arc.to { 46.0 + 1.2 * arc.room } else { 0.36 * (head - tail).length() };
            // A crowded node pushes its ports aside, so a chord may need pulling inwards, clear of the nodes that it passes.
            let pulled = |pull: u32| {
                let keep = 1.0 - 0.04 * f64::from(pull);
                bezier([tail, (tail + out * reach) * keep, (head + back * reach) * keep, head])
            };
            let others = || (0..nodes).filter(|node| ![arc.from, arc.to].contains(node)).map(|node| centres[node]);
            let is_clear = |curve: &Vec<Point>| {
                curve
                    .iter()
                    .all(|&at| others().all(|centre| (at - centre).length() > node_radius + arc.room / 2.0 + 3.0))
            };
            (0..20).map(pulled).find(is_clear).unwrap_or_else(|| pulled(0))
        };
        Self { node_radius, curves: arcs.iter().zip(directions).map(curve).collect(), centres }
    }
}

/// Each node's place on the ring, found by swaps that shorten the heavy arcs.
fn arrange(nodes: usize, arcs: &[Arc]) -> Vec<usize> {
    let cost = |places: &[usize]| {
        let apart = |arc: &Arc| places[arc.from].abs_diff(places[arc.to]);
        arcs.iter().map(|arc| arc.room * (apart(arc).min(nodes - apart(arc)) as f64).sqrt()).sum::<f64>()
    };
    let mut places: Vec<usize> = (0..nodes).collect();
    loop {
        let before = cost(&places);
        for (first, second) in (1..nodes).flat_map(|first| (first + 1..nodes).map(move |second| (first, second))) {
            let unswapped = cost(&places);
            places.swap(first, second);
            if cost(&places) > unswapped - 1e-9 {
                places.swap(first, second);
            }
        }
        if cost(&places) >= before {
            return places;
        }
    }
}

/// Where the node's arcs would leave it if they had no width, in an order that keeps parallel arcs from crossing.
fn wanted_ports(node: usize, places: &[usize], arcs: &[Arc]) -> Vec<Port> {
    let nodes = places.len();
    let loops: Vec<usize> = (0..arcs.len()).filter(|&arc| (arcs[arc].from, arcs[arc].to) == (node, node)).collect();
    let mut ports = Vec::new();
    for (index, arc) in arcs.iter().enumerate() {
        for (is_head, _, other) in
            [(false, arc.from, arc.to), (true, arc.to, arc.from)].into_iter().filter(|end| end.1 == node)
        {
            let angle = if other == node {
                // Loops point outwards, side by side if there are two.
                let middle = [PI, PI - 0.6, 0.6 - PI]
                    [loops.iter().position(|&one| one == index).unwrap_or(0) + usize::from(loops.len() > 1)];
                let angle = middle + if is_head { 0.36 } else { -0.36 };
                if angle > PI { angle - TAU } else { angle }
            } else {
                let ahead = (places[other] + nodes - places[node]) % nodes;
                let direct = PI * (ahead as f64 / nodes as f64 - 0.5);
                // A chord bows inwards, clear of the nodes that it passes.
                let bow = if ahead == 1 || ahead == nodes - 1 { 1.0 } else { 0.68 };
                let lane = 1e-7 * (index + if arc.from < arc.to { 0 } else { arcs.len() }) as f64;
                direct * bow + if node < other { lane } else { -lane }
            };
            ports.push(Port { arc: index, is_head, angle });
        }
    }
    ports.sort_by(|a, b| a.angle.total_cmp(&b.angle));
    ports
}

/// Pushes neighbouring ports apart until each has the angle that it needs.
fn spread(ports: &mut [Port], needs: impl Fn(&Port) -> f64) {
    for _ in 0..400 {
        for right in 1..ports.len() {
            let overlap =
                (needs(&ports[right - 1]) + needs(&ports[right])) / 2.0 - (ports[right].angle - ports[right - 1].angle);
            ports[right - 1].angle -= overlap.max(0.0) / 2.0;
            ports[right].angle += overlap.max(0.0) / 2.0;
        }
    }
}
