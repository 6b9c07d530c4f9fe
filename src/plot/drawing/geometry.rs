//! Points, curves and rectangles in the plane. The y axis points down.

use std::f64::consts::FRAC_PI_2;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub fn towards(angle: f64) -> Self {
        point(angle.cos(), angle.sin())
    }

    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-9))
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn perpendicular(self) -> Self {
        point(-self.y, self.x)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// A cubic Bézier curve, by its control points.
#[derive(Clone, Copy, Debug)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    const PIECES: u32 = 32;

    /// The part up to `t`, of 1, by de Casteljau's construction.
    pub fn until(self, t: f64) -> Self {
        let (Self([a, b, c, d]), between) = (self, |from: Point, to: Point| from + (to - from) * t);
        let (ab, bc, cd) = (between(a, b), between(b, c), between(c, d));
        Self([a, ab, between(ab, bc), between(between(ab, bc), between(bc, cd))])
    }

    pub fn at(self, t: f64) -> Point {
        self.until(t).0[3]
    }

    pub fn points(self) -> Vec<Point> {
        (0..=Self::PIECES).map(|piece| self.at(f64::from(piece) / f64::from(Self::PIECES))).collect()
    }

    /// The part that ends this far from the end.
    pub fn short_of_end(self, distance: f64) -> Self {
        let shares = (1..200).rev().map(|step| f64::from(step) / 200.0);
        self.until(shares.into_iter().find(|&t| (self.at(t) - self.0[3]).length() >= distance).unwrap_or(0.3))
    }

    pub fn moved(self, by: Point) -> Self {
        Self(self.0.map(|at| at + by))
    }
}

/// An upright rectangle, with corners of some radius.
#[derive(Clone, Copy, Debug)]
pub struct Rectangle {
    pub centre: Point,
    pub size: Point,
    pub radius: f64,
}

impl Rectangle {
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let widen = |(least, most): (Point, Point), (low, high): (Point, Point)| {
            (point(least.x.min(low.x), least.y.min(low.y)), point(most.x.max(high.x), most.y.max(high.y)))
        };
        let (least, most) = points.into_iter().map(|at| (at, at)).reduce(widen).unwrap_or_default();
        Self { centre: (least + most) * 0.5, size: most - least, radius: 0.0 }
    }

    /// The upper left, and the lower right.
    pub fn corners(self) -> [Point; 2] {
        [self.centre - self.size * 0.5, self.centre + self.size * 0.5]
    }

    pub fn moved(self, by: Point) -> Self {
        Self { centre: self.centre + by, ..self }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { size: self.size + point(margin, margin) * 2.0, radius: (self.radius + margin).max(0.0), ..self }
    }

    /// Negative inside.
    pub fn distance(self, to: Point) -> f64 {
        let (offset, core) = (to - self.centre, self.size * 0.5 - point(self.radius, self.radius));
        let beyond = point(offset.x.abs(), offset.y.abs()) - core;
        point(beyond.x.max(0.0), beyond.y.max(0.0)).length() + beyond.x.max(beyond.y).min(0.0) - self.radius
    }

    /// As if the corners of both were square.
    pub fn overlaps(self, other: Self) -> bool {
        let (offset, reach) = (other.centre - self.centre, (self.size + other.size) * 0.5);
        offset.x.abs() < reach.x && offset.y.abs() < reach.y
    }

    /// The centre of each corner's arc, and the angle at which that begins, clockwise.
    pub fn arcs(self) -> [(Point, f64); 4] {
        let core = self.size * 0.5 - point(self.radius, self.radius);
        [(1.0, 1.0, 0.0), (-1.0, 1.0, 1.0), (-1.0, -1.0, 2.0), (1.0, -1.0, 3.0)]
            .map(|(x, y, quarter)| (self.centre + point(x * core.x, y * core.y), quarter * FRAC_PI_2))
    }

    pub fn outline(self) -> Vec<Point> {
        let pieces = if self.radius > 0.0 { 8 } else { 0 };
        let arc = |(centre, first): (Point, f64)| {
            (0..=pieces)
                .map(move |piece| centre + Point::towards(first + FRAC_PI_2 * f64::from(piece) / 8.0) * self.radius)
        };
        self.arcs().into_iter().flat_map(arc).collect()
    }
}

pub fn length(path: &[Point]) -> f64 {
    path.windows(2).map(|ends| (ends[1] - ends[0]).length()).sum()
}

/// The part of the path between two distances along it.
pub fn stretch(path: &[Point], from: f64, to: f64) -> Vec<Point> {
    let (mut part, mut start) = (Vec::new(), 0.0);
    for ends in path.windows(2) {
        let step = ends[1] - ends[0];
        let end = start + step.length();
        if end > from && start < to {
            if part.is_empty() {
                part.push(ends[0] + step.unit() * (from - start));
            }
            part.push(ends[0] + step.unit() * (to.min(end) - start));
        }
        start = end;
    }
    part
}
