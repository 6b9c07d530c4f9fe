//! The palette.

use plotters::style::RGBColor;

pub const INK: RGBColor = RGBColor(33, 37, 41);
pub const FAINT_INK: RGBColor = RGBColor(96, 103, 112);
pub const RULE: RGBColor = RGBColor(222, 226, 230);

/// After Okabe and Ito, whose colours stay distinct with every common kind of colour blindness.
pub fn series_colour(index: usize) -> RGBColor {
    const COLOURS: [(u8, u8, u8); 8] = [
        (0, 114, 178),
        (230, 159, 0),
        (0, 158, 115),
        (213, 94, 0),
        (204, 121, 167),
        (86, 180, 233),
        (60, 60, 60),
        (170, 160, 40),
    ];
    let (red, green, blue) = COLOURS[index % COLOURS.len()];
    // Each further round of the colours is paler.
    let pale = |channel: u8| 255 - ((255 - usize::from(channel)) / (1 + index / COLOURS.len())) as u8;
    RGBColor(pale(red), pale(green), pale(blue))
}
