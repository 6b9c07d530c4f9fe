//! Points and curves in the plane. The y axis points down.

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

/// Points along a cubic Bézier curve.
pub fn bezier([a, b, c, d]: [Point; 4]) -> Vec<Point> {
    const PIECES: u32 = 40;
    let at = |t: f64| {
        a * (1.0 - t).powi(3) + b * (3.0 * t * (1.0 - t).powi(2)) + c * (3.0 * t * t * (1.0 - t)) + d * t.powi(3)
    };
    (0..=PIECES).map(|piece| at(f64::from(piece) / f64::from(PIECES))).collect()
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
