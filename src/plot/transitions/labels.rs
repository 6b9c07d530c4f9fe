//! Finds a place on each arc for its label.

use std::collections::HashMap;

use crate::order::Order;
use crate::plot::drawing::Font;
use crate::plot::drawing::geometry::{self, Curve, Point, Rectangle, point};

/// The side of the squares in which lines are counted.
const SQUARE: f64 = 4.0;
/// What covering a square of an arrow's head costs, beside one of its shaft.
const FOR_HEADS: f64 = 6.0;
/// And a square of a shaft in the label's own colour, which might be taken for its arc.
const FOR_LIKE_ARCS: f64 = 3.0;
/// A label's middle is nearer to its arc than to any other of its colour, by this much.
const CLEARLY: f64 = 5.0;

/// An arc that wants a label.
pub struct Labelled<'a> {
    pub curve: Curve,
    pub head_length: f64,
    pub is_success: bool,
    pub text: &'a str,
}

/// A point on an arc.
#[derive(Clone, Copy)]
struct Passage {
    arc: usize,
    at: Point,
    is_head: bool,
}

fn square(at: Point) -> (i32, i32) {
    ((at.x / SQUARE).floor() as i32, (at.y / SQUARE).floor() as i32)
}

/// Each label's bounds, if it has a place inside `room` that is clear of the boxes and of the other labels, and where it
/// cannot be taken for another arc's.
///
/// A label lies on its arc or touches it, near the tail, where it hides least of the others.
pub fn place(arcs: &[Labelled<'_>], boxes: &[Rectangle], room: f64) -> Vec<Option<Rectangle>> {
    let paths = Vec::from_iter(arcs.iter().map(|arc| arc.curve.points()));
    let mut passages: HashMap<(i32, i32), Vec<Passage>> = HashMap::new();
    for (index, (arc, path)) in arcs.iter().zip(&paths).enumerate() {
        let length = geometry::length(path);
        for distance in (1..=(length / 2.0) as u32).map(|step| 2.0 * f64::from(step)) {
            if let Some(&at) = geometry::stretch(path, distance - 0.1, distance).last() {
                let is_head = length - distance < arc.head_length + 2.0;
                passages.entry(square(at)).or_default().push(Passage { arc: index, at, is_head });
            }
        }
    }
    let beneath = |bounds: Rectangle| {
        let [from, to] = bounds.corners().map(square);
        let squares = (from.0..=to.0).flat_map(move |x| (from.1..=to.1).map(move |y| (x, y)));
        squares.filter_map(|square| passages.get(&square)).flatten().copied()
    };
    let are_alike = |first: usize, second: usize| first != second && arcs[first].is_success == arcs[second].is_success;
    let hidden = |index: usize, bounds: Rectangle| {
        // Little would be left of a short arc.
        let own = if geometry::length(&paths[index]) < 70.0 { 0.6 } else { 0.0 };
        let cost = |Passage { arc, is_head, .. }| match arc {
            _ if is_head => FOR_HEADS,
            _ if arc == index => own,
            _ if are_alike(arc, index) => FOR_LIKE_ARCS,
            _ => 1.0,
        };
        beneath(bounds).map(cost).sum::<f64>()
    };
    let is_unmistakable = |index: usize, bounds: Rectangle, to_own: f64| {
        let is_too_near = |at: Point| (at - bounds.centre).length() < to_own + CLEARLY;
        !beneath(bounds.grown(2.0)).any(|Passage { arc, at, .. }| are_alike(arc, index) && is_too_near(at))
    };

    // Short arcs have the fewest places, so they choose first.
    let mut order = Vec::from_iter(0..arcs.len());
    order.order_by_key(|&index| geometry::length(&paths[index]) as u64);
    let mut placed: Vec<Option<Rectangle>> = vec![None; arcs.len()];
    for index in order.iter().chain(&order).copied() {
        placed[index] = None;
        let Labelled { curve, text, .. } = arcs[index];
        let size = point(Font::LABEL.width(text) + 4.0, 13.0);
        let candidates = (2..=36).map(|step| f64::from(step) / 40.0).flat_map(|t| {
            let across = (curve.at(t + 0.01) - curve.at(t - 0.01)).unit().perpendicular();
            let reach = (across.x.abs() * size.x + across.y.abs() * size.y) / 2.0;
            [0.0, 0.45, -0.45, 0.9, -0.9].map(|offset: f64| {
                let bounds = Rectangle { centre: curve.at(t) + across * (offset * reach), size, radius: 3.0 };
                (bounds, offset.abs() * reach, 8.0 * (t - 0.35).abs() + 5.0 * offset.abs())
            })
        });
        let is_free = |bounds: Rectangle| {
            bounds.centre.x.abs() + size.x / 2.0 <= room / 2.0
                && !boxes.iter().chain(placed.iter().flatten()).any(|other| other.overlaps(bounds.grown(1.0)))
        };
        let costs = candidates
            .filter(|&(bounds, to_own, _)| is_free(bounds) && is_unmistakable(index, bounds, to_own))
            .map(|(bounds, _, cost)| (bounds, cost + hidden(index, bounds)));
        placed[index] = costs.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(bounds, _)| bounds);
    }
    placed
}
