//! Places boxes on a ring, which grows taller where it may not grow wider.

use std::f64::consts::{PI, TAU};

use crate::order::Order;
use crate::plot::drawing::geometry::{Point, point};

#[derive(Clone, Copy)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    /// The room that it needs at each end, its head included.
    pub room: f64,
}

/// Coordinates are relative to its centre.
pub struct Ring {
    /// Each box's position among the others, clockwise.
    pub places: Vec<usize>,
    pub centres: Vec<Point>,
    /// The direction in which each faces away from the rest.
    pub outwards: Vec<Point>,
}

impl Ring {
    /// For boxes of one width and these heights, with `gap` between neighbours. It is at most `room` wide.
    pub fn new(width: f64, heights: &[f64], arcs: &[Arc], gap: f64, room: f64) -> Self {
        let (count, places) = (heights.len(), arrange(heights.len(), arcs));
        // An even number has two boxes at the top, and an odd one has one.
        let first = -PI / 2.0 - if count.is_multiple_of(2) { PI / count as f64 } else { 0.0 };
        let bearings =
            Vec::from_iter(places.iter().map(|&place| Point::towards(first + TAU * place as f64 / count as f64)));
        let furthest = bearings.iter().map(|bearing| bearing.x.abs()).fold(1e-3, f64::max);
        let level_gap = (1.6 * gap).min(room - 2.0 * width);
        let wanted = (width + level_gap) / (2.0 * (PI / count.max(2) as f64).sin());
        let radius = wanted.min((room - width) / (2.0 * furthest));
        // A squeezed ring is squarer, which leaves more room for the arcs inside it.
        let power = (radius / wanted).clamp(0.1, 1.0).powf(1.5);
        let x = |bearing: Point| match bearing.x.abs() {
            ..1e-6 => 0.0,
            share => (radius * furthest * (share / furthest).powf(power))
                .max((width + level_gap.min(gap.max(0.8 * level_gap))) / 2.0)
                .copysign(bearing.x),
        };

        let mut centres = Vec::from_iter(bearings.iter().map(|&bearing| point(x(bearing), 0.0)));
        let mut from_the_top = Vec::from_iter(0..count);
        from_the_top.order_by(|&a, &b| bearings[a].y.total_cmp(&bearings[b].y));
        let rows = Vec::from_iter(from_the_top.chunk_by(|&a, &b| bearings[b].y - bearings[a].y < 1e-6));
        let height = |row: &[usize]| row.iter().map(|&node| heights[node]).fold(0.0, f64::max);
        for pair in rows.windows(2) {
            let (upper, lower) = (pair[0][0], pair[1][0]);
            let beside = ((centres[upper].x.abs() - centres[lower].x.abs()).abs() - width).max(0.0);
            let clear = (height(pair[0]) + height(pair[1])) / 2.0 + (gap * gap - beside * beside).max(0.0).sqrt();
            let y = centres[upper].y + clear.max(0.62 * radius * (bearings[lower].y - bearings[upper].y));
            pair[1].iter().for_each(|&node| centres[node].y = y);
        }
        let half = centres.iter().map(|centre| centre.y).fold(0.0, f64::max) / 2.0;
        centres.iter_mut().for_each(|centre| centre.y -= half);
        // The normal of the ellipse.
        let outward = |bearing: &Point| point(bearing.x / radius, bearing.y / half.max(0.5 * radius)).unit();
        Self { places, centres, outwards: bearings.iter().map(outward).collect() }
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
