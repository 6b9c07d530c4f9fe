//! The arrow of one transition.

use plotters::style::RGBColor;

use crate::plot::drawing::geometry::Curve;
use crate::plot::drawing::{Dash, FAILURE, Path, SUCCESS, Scene};

/// In proportion to the square root of the share of all steps, down to a hairline.
pub fn width(share: f64) -> f64 {
    (11.0 * share.sqrt()).max(0.6)
}

pub fn head_width(width: f64) -> f64 {
    4.5 + 1.35 * width
}

pub fn head_length(width: f64) -> f64 {
    5.5 + 0.9 * width
}

pub fn colour(is_success: bool) -> RGBColor {
    if is_success { SUCCESS } else { FAILURE }
}

/// Failures are dashed as well as red, for readers without colour.
pub fn draw(scene: &mut Scene, curve: Curve, width: f64, is_success: bool) {
    let shaft = curve.short_of_end(head_length(width));
    let (base, tip) = (shaft.0[3], curve.0[3]);
    let along = (tip - base).unit();
    let wing = along.perpendicular() * (head_width(width) / 2.0);
    let dash = (!is_success).then_some(Dash { on: 4.0 + 0.7 * width, off: 1.8 + 0.1 * width });
    scene.stroke(Path::Curved(shaft), width, colour(is_success), dash);
    scene.area([tip, base - along * 0.8 + wing, base - along * 0.8 - wing], colour(is_success));
}
