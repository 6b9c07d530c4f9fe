//! Gives each arc a curve with its own two ports, clear of the boxes that it passes.

use std::f64::consts::TAU;

use super::ring::{Arc, Ring};
use crate::order::Order;
use crate::plot::drawing::geometry::{self, Curve, Point, Rectangle};

/// How far a loop reaches from its box.
pub fn loop_reach(room: f64) -> f64 {
    16.0 + 0.75 * room
}

/// One end of an arc.
struct Port {
    arc: usize,
    is_head: bool,
    /// Ports go round a box in this order, which keeps its arcs from crossing near it.
    order: (usize, isize),
    /// The distance along the rim.
    at: f64,
}

/// A box's edge, clockwise from the point that faces outwards.
struct Rim {
    bounds: Rectangle,
    outward: Point,
    points: Vec<Point>,
}

impl Rim {
    const POINTS: usize = 120;

    fn new(bounds: Rectangle, outward: Point) -> Self {
        let on_edge = |index: usize| {
            let direction = Point::towards(outward.y.atan2(outward.x) + TAU * index as f64 / Self::POINTS as f64);
            // A step back by the distance to the edge never overshoots.
            (0..40).fold(bounds.centre + direction * bounds.size.length(), |at, _| at - direction * bounds.distance(at))
        };
        Self { bounds, outward, points: (0..=Self::POINTS).map(on_edge).collect() }
    }

    /// The distance along it of the point that faces this one.
    fn facing(&self, target: Point) -> f64 {
        let direction = target - self.bounds.centre;
        let angle = direction.dot(self.outward.perpendicular()).atan2(direction.dot(self.outward)).rem_euclid(TAU);
        geometry::length(&self.points[..=(angle / TAU * Self::POINTS as f64).round() as usize])
    }

    /// The point at this distance along it, and its normal.
    fn at(&self, distance: f64) -> (Point, Point) {
        let part = geometry::stretch(&self.points, distance - 1.5, distance + 1.5);
        let ends = part.first().zip(part.last()).map_or((self.points[0], self.points[1]), |(from, to)| (*from, *to));
        let normal = (ends.0 - ends.1).unit().perpendicular();
        let middle = (ends.0 + ends.1) * 0.5;
        (middle - normal * (self.bounds.distance(middle) - 0.2), normal)
    }
}

/// A curve for each arc, from rim to rim. `boxes` has one for each place on the ring.
pub fn route(ring: &Ring, boxes: &[Rectangle], arcs: &[Arc]) -> Vec<Curve> {
    let aims = Vec::from_iter(arcs.iter().map(|arc| aims(boxes, arc)));
    let mut ends = vec![[(Point::default(), Point::default()); 2]; arcs.len()];
    for (node, (&bounds, &outward)) in boxes.iter().zip(&ring.outwards).enumerate() {
        let rim = Rim::new(bounds, outward);
        let mut ports = wanted_ports(node, &rim, &ring.places, arcs, &aims);
        spread(&mut ports, geometry::length(&rim.points), |port| arcs[port.arc].room);
        ports.iter().for_each(|port| ends[port.arc][usize::from(port.is_head)] = rim.at(port.at));
    }
    let curve = |(arc, ends): (&Arc, [(Point, Point); 2])| match arc.from == arc.to {
        true => looped(arc, ends),
        false => chord(boxes, arc, ends),
    };
    arcs.iter().zip(ends).map(curve).collect()
}

/// The direction across a line that leads to the ring's centre.
fn inwards(from: Point, to: Point) -> Point {
    let across = (to - from).unit().perpendicular();
    if across.dot(from + to) > 0.0 { across * -1.0 } else { across }
}

/// How far to bow each end of a curve: as little as keeps its distance from the boxes, or comes near to that.
fn least_bows(boxes: &[Rectangle], arc: &Arc, bowed: impl Fn([f64; 2]) -> Curve) -> [f64; 2] {
    let margin = margin(boxes, arc);
    let clearance = |bows: [f64; 2]| {
        let points = bowed(bows).points();
        let distances = |(node, bounds): (usize, &Rectangle)| {
            let least = points.iter().map(|&at| bounds.distance(at)).fold(margin, f64::min);
            // Its own boxes count only if it goes deeper into them than its ends lie.
            let at_ends = bounds.distance(points[0]).min(bounds.distance(points[points.len() - 1]));
            if [arc.from, arc.to].contains(&node) && least > at_ends - 0.3 { margin } else { least }
        };
        boxes.iter().enumerate().map(distances).fold(margin, f64::min)
    };
    // A wide detour must gain more than a hair, unless it is needed to miss a box.
    let worth = |bows: [f64; 2], clearance: f64| {
        clearance + 10.0 * (clearance - arc.room / 2.0).min(0.0) - 0.03 * (bows[0].abs() + bows[1].abs())
    };
    let steps = || (-3..16).map(|step| 18.0 * f64::from(step));
    let even = (0..50).map(|step| [6.0 * f64::from(step); 2]);
    let uneven = steps().flat_map(|tail| steps().map(move |head| [tail, head]));
    let (mut best, mut most) = ([0.0; 2], f64::MIN);
    for bows in even.chain(uneven) {
        if worth(bows, margin) > most && worth(bows, clearance(bows)) > most {
            (best, most) = (bows, worth(bows, clearance(bows)));
        }
    }
    best
}

/// Longer arcs keep further from the boxes, so that those which pass the same ones lie side by side.
fn margin(boxes: &[Rectangle], arc: &Arc) -> f64 {
    arc.room / 2.0 + 6.0 + 0.045 * (boxes[arc.to].centre - boxes[arc.from].centre).length()
}

/// The point that each end of an arc would head for, if it ran from centre to centre.
fn aims(boxes: &[Rectangle], arc: &Arc) -> [Point; 2] {
    let (from, to) = (boxes[arc.from].centre, boxes[arc.to].centre);
    let bowed = |[tail, head]: [f64; 2]| {
        let control = |end: Point, other: Point, bow: f64| end + heading(end, other, inwards(from, to) * bow);
        Curve([from, control(from, to, tail), control(to, from, head), to])
    };
    let Curve([_, first, second, _]) = bowed(least_bows(boxes, arc, bowed));
    [first, second]
}

/// From one end of a curve to its control point.
fn heading(end: Point, other: Point, bow: Point) -> Point {
    (other - end + bow * 2.0) * (1.0 / 3.0)
}

fn chord(boxes: &[Rectangle], arc: &Arc, [(tail, out), (head, back)]: [(Point, Point); 2]) -> Curve {
    let (length, inwards) = ((head - tail).length(), inwards(boxes[arc.from].centre, boxes[arc.to].centre));
    let control = |end: Point, normal: Point, other: Point, bow: f64| {
        let step = heading(end, other, inwards * bow);
        // It meets its box at an angle that leaves room for its head.
        end + step + normal * (0.55 * step.length().min(0.4 * length).min(60.0) - step.dot(normal)).max(0.0)
    };
    let bowed =
        |bows: [f64; 2]| Curve([tail, control(tail, out, head, bows[0]), control(head, back, tail, bows[1]), head]);
    bowed(least_bows(boxes, arc, bowed))
}

fn looped(arc: &Arc, [(tail, out), (head, back)]: [(Point, Point); 2]) -> Curve {
    // A curve goes three quarters of the way to its control points.
    let (reach, splay) = (loop_reach(arc.room) / 0.75, (head - tail).unit() * 7.0);
    let middle = (out + back).unit();
    let direction = |normal: Point| (normal + middle).unit() * reach;
    Curve([tail, tail + direction(out) - splay, head + direction(back) + splay, head])
}

/// Where the box's arcs would leave it if they had no width.
fn wanted_ports(node: usize, rim: &Rim, places: &[usize], arcs: &[Arc], aims: &[[Point; 2]]) -> Vec<Port> {
    let (count, length) = (places.len(), geometry::length(&rim.points));
    let loops: Vec<usize> = (0..arcs.len()).filter(|&arc| (arcs[arc].from, arcs[arc].to) == (node, node)).collect();
    let mut ports = Vec::new();
    for (index, arc) in arcs.iter().enumerate() {
        for (is_head, _, other) in
            [(false, arc.from, arc.to), (true, arc.to, arc.from)].into_iter().filter(|end| end.1 == node)
        {
            let (order, at) = if other == node {
                // Loops point outwards, side by side if there are two.
                let half = 4.0 + 0.45 * arc.room;
                let sides = [0.0, half + 0.5 * arc.room, -half - 0.5 * arc.room];
                let side = loops.iter().position(|&one| one == index).unwrap_or(0) + usize::from(loops.len() > 1);
                let at = sides[side.min(2)] + if is_head { half } else { -half };
                ((if at > 0.0 { 0 } else { count }, at as isize), at.rem_euclid(length))
            } else {
                let lane = (index + if arc.from < arc.to { 0 } else { arcs.len() }) as isize;
                let ahead = (places[other] + count - places[node]) % count;
                ((ahead, if node < other { lane } else { -lane }), rim.facing(aims[index][usize::from(is_head)]))
            };
            ports.push(Port { arc: index, is_head, order, at });
        }
    }
    ports.order_by_key(|port| port.order);
    ports
}

/// Pushes neighbouring ports apart until each has the room that it needs, or its share of the rim.
fn spread(ports: &mut [Port], length: f64, needs: impl Fn(&Port) -> f64) {
    let scale = (0.9 * length / ports.iter().map(&needs).sum::<f64>()).min(1.0);
    let half = |port: &Port| scale * needs(port) / 2.0;
    for _ in 0..400 {
        for right in 1..ports.len() {
            let overlap = half(&ports[right - 1]) + half(&ports[right]) - (ports[right].at - ports[right - 1].at);
            ports[right - 1].at -= overlap.max(0.0) / 2.0;
            ports[right].at += overlap.max(0.0) / 2.0;
        }
        ports.iter_mut().for_each(|port| port.at = port.at.clamp(half(port), length - half(port)));
    }
}
