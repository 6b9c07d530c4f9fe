//! The palette. Colours that stand side by side differ in lightness, so that they stay apart in grey.

use plotters::style::RGBColor;

pub const INK: RGBColor = RGBColor(33, 37, 41);
pub const FAINT_INK: RGBColor = RGBColor(84, 90, 98);
pub const PALE_INK: RGBColor = RGBColor(160, 166, 173);
pub const RULE: RGBColor = RGBColor(222, 226, 230);
pub const SHADE: RGBColor = RGBColor(228, 232, 237);
pub const PAPER: RGBColor = RGBColor(255, 255, 255);

/// Blue and red, as in the 2017 paper.
pub const SUCCESS: RGBColor = RGBColor(16, 68, 160);
pub const FAILURE: RGBColor = RGBColor(236, 88, 62);

/// Within each four, any two differ in lightness by a sixth of the way from black to white.
pub const SERIES: [RGBColor; 8] = [
    RGBColor(0, 76, 150),
    RGBColor(238, 166, 20),
    RGBColor(196, 84, 104),
    RGBColor(24, 24, 24),
    RGBColor(0, 158, 115),
    RGBColor(126, 40, 110),
    RGBColor(120, 198, 240),
    RGBColor(44, 28, 4),
];

/// CIE L*, from 0 for black to 100 for white.
#[cfg(test)]
pub fn lightness(RGBColor(red, green, blue): RGBColor) -> f64 {
    let linear = |channel: u8| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4);
    116.0 * (0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)).cbrt() - 16.0
}
