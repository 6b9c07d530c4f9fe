//! The box of one component.

use crate::evaluate::ComponentActivity;
use crate::plot::drawing::geometry::{Point, Rectangle, point};
use crate::plot::drawing::{Font, INK, PALE_INK, PAPER, SHADE, Scene};

/// Between the text and each side.
const PADDING: Point = point(7.0, 4.0);
const LINE: f64 = 12.5;

/// What a box says.
pub struct Node {
    name: Vec<String>,
    font: Font,
    /// Its share of the steps, and then its parameters.
    details: Vec<String>,
}

impl Node {
    /// The width of a box that would hold the name on one line, and each parameter on one.
    pub fn wanted_width(component: &ComponentActivity, font: Font) -> f64 {
        let parameters = component.parameters.iter().map(|(name, value)| format!("{name} {value}"));
        font.width(&component.name).max(Font::SMALL.widest(parameters)).max(36.0) + 2.0 * PADDING.x
    }

    pub fn new(component: &ComponentActivity, share: String, font: Font, width: f64) -> Self {
        let (room, mut details) = (width - 2.0 * PADDING.x + 0.01, Vec::<String>::new());
        for parameter in component.parameters.iter().map(|(name, value)| format!("{name} {value}")) {
            match details.last_mut() {
                Some(line) if Font::SMALL.width(&format!("{line}, {parameter}")) <= room => {
                    *line += &format!(", {parameter}")
                }
                _ => details.extend(Font::SMALL.wrap(&parameter, room, 2)),
            }
        }
        Self { name: font.wrap(&component.name, room, 3), font, details: [vec![share], details].concat() }
    }

    fn name_height(&self) -> f64 {
        self.font.leading() * self.name.len() as f64
    }

    pub fn height(&self) -> f64 {
        self.name_height() + LINE * self.details.len() as f64 + 2.0 * PADDING.y
    }

    pub fn draw(&self, scene: &mut Scene, bounds: Rectangle, climbs: bool, is_first: bool) {
        draw_box(scene, bounds, climbs, is_first);
        let top = bounds.centre - point(0.0, self.height() / 2.0 - PADDING.y);
        scene.lines(top + point(0.0, self.name_height() / 2.0), &self.name, self.font.centred());
        for (index, line) in self.details.iter().enumerate() {
            let font = if index == 0 { Font::LABEL } else { Font::SMALL };
            scene.text(top + point(0.0, self.name_height() + LINE * (index as f64 + 0.5)), line, font.centred());
        }
    }

    /// Keeps the place of a component that only another configuration has.
    pub fn draw_absent(&self, scene: &mut Scene, centre: Point) {
        scene.lines(centre, &self.name, self.font.centred().coloured(PALE_INK));
    }
}

pub fn corner_radius(climbs: bool) -> f64 {
    if climbs { 1.5 } else { 12.0 }
}

/// A climber's is shaded and square, and a mutation's white and round.
pub fn draw_box(scene: &mut Scene, bounds: Rectangle, climbs: bool, is_first: bool) {
    let bounds = Rectangle { radius: corner_radius(climbs).min(bounds.size.y / 2.0), ..bounds };
    scene.rectangle(bounds, if climbs { SHADE } else { PAPER }, Some((if is_first { 2.4 } else { 0.9 }, INK)));
}
