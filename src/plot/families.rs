//! Component usage on each family of instances, as shaded tables.

use plotters::style::RGBColor;

use super::drawing::geometry::{Point, Rectangle, point};
use super::drawing::{Font, INK, PAPER, Scene, Series, Style};
use super::figure::{Figure, activities_measured_in};
use super::measures::{self, MEASURES, Measure, component_names};
use crate::evaluate::Activity;
use crate::text::Table;

const CELL: Point = point(28.0, 17.0);
/// The room between two tables.
const GAP: f64 = 16.0;

pub struct UsageByFamily(pub Vec<Activity>);

/// One measure, on as many of the families as fit a line.
struct Block<'a> {
    measure: &'a Measure,
    families: &'a [(&'a str, Activity)],
}

impl Figure for UsageByFamily {
    fn scene(&self, style: &Style) -> Scene {
        let merged = Vec::from_iter(self.0.iter().map(Activity::merged));
        let names = component_names(&merged);
        let most_families = self.0.iter().map(|activity| activity.families.0.len()).max().unwrap_or(0);
        let wanted =
            Font::BODY.widest(&names).min(170.0) + 3.0 * (GAP + (CELL.x + 6.0) * most_families.clamp(4, 11) as f64);
        let mut scene = style.scene(wanted, "Component usage by family");
        let label_room = scene.body().widest(&names).min(0.3 * scene.room()).min(170.0);
        let room = scene.room() - label_room - 6.0;
        for (activity, all) in self.0.iter().zip(&merged) {
            let families = Vec::from_iter(activity.by_family());
            let columns = ((room / CELL.x) as usize).min(families.len()).max(1);
            let blocks = MEASURES
                .iter()
                .flat_map(|measure| families.chunks(columns).map(move |families| Block { measure, families }));
            let narrowest = (CELL.x * columns as f64).max(72.0);
            let in_a_line = (((room + GAP) / (narrowest + GAP)) as usize).clamp(1, 3);
            let width = (room + GAP) / in_a_line as f64 - GAP;
            scene.extend(4.0);
            scene.paragraph(&activity.config, Font::BODY, 2);
            for line in Vec::from_iter(blocks).chunks(in_a_line) {
                draw_line(&mut scene, line, &component_names(std::slice::from_ref(all)), label_room, width);
            }
        }
        style.finish(scene, &format!("Figures are in percent. {}", activities_measured_in(&self.0)))
    }

    fn data(&self) -> Table {
        measures::table(self.0.iter().flat_map(Activity::by_family).map(|(family, own)| (Some(family), own)), true)
    }
}

/// Blocks of one `width`, beside the components' names.
fn draw_line(scene: &mut Scene, blocks: &[Block<'_>], names: &[&str], label_room: f64, width: f64) {
    let font = scene.body();
    let columns = blocks.iter().map(|block| block.families.len()).max().unwrap_or(1);
    let cell = point((width / columns as f64).min(80.0), CELL.y);
    let titles = Vec::from_iter(blocks.iter().map(|block| font.wrap(block.measure.title, width, 2)));
    let families = || blocks.iter().flat_map(|block| block.families).map(|(family, _)| *family);
    // Names lie level if each fits its column in two lines.
    let is_level =
        families().all(|name| !Font::SMALL.wrap(name, cell.x - 3.0, 2).concat().contains('…')) && cell.x > 48.0;
    let (heading, turn) = if is_level { (cell.x - 3.0, Font::SMALL.centred()) } else { (80.0, Font::SMALL.turned()) };
    let heading = |family: &str| Font::SMALL.wrap(family, heading, 2);
    let headings = Vec::from_iter(families().map(heading));
    let heading_height = match is_level {
        true => Font::SMALL.leading() * headings.iter().map(Vec::len).max().unwrap_or(1) as f64,
        false => Font::SMALL.widest(headings.iter().flatten()),
    };
    let title_height = font.leading() * titles.iter().map(Vec::len).max().unwrap_or(1) as f64;
    let title_top = scene.extend(title_height + heading_height + 6.0 + cell.y * names.len() as f64 + 8.0);
    let (left, top) = (scene.margin + label_room + 6.0, title_top + title_height + heading_height + 6.0);
    for (row, name) in names.iter().enumerate() {
        scene.text(point(left - 6.0, top + cell.y * (row as f64 + 0.5)), &font.fit(name, label_room), font.right());
    }
    for (index, (block, title)) in blocks.iter().zip(&titles).enumerate() {
        let left = left + (width + GAP) * index as f64;
        let middle = left + cell.x * block.families.len() as f64 / 2.0;
        scene.lines(
            point(middle.max(left + font.widest(title) / 2.0), title_top + title_height / 2.0),
            title,
            font.centred(),
        );
        for (column, (family, activity)) in block.families.iter().enumerate() {
            let x = left + cell.x * (column as f64 + 0.5);
            scene.lines(
                point(x, top - 3.0 - if is_level { heading_height / 2.0 } else { 0.0 }),
                &heading(family),
                turn,
            );
            for (row, name) in names.iter().enumerate() {
                let centre = point(x, top + cell.y * (row as f64 + 0.5));
                draw_cell(scene, Rectangle { centre, size: cell, radius: 0.0 }, block.measure.of(activity, name));
            }
        }
    }
}

fn draw_cell(scene: &mut Scene, bounds: Rectangle, share: Option<f64>) {
    let depth = 0.04 + 0.96 * share.unwrap_or(0.0).clamp(0.0, 1.0);
    let RGBColor(red, green, blue) = Series(0).colour();
    let [red, green, blue] = [red, green, blue].map(|channel| (255.0 - depth * f64::from(255 - channel)) as u8);
    scene.rectangle(bounds.grown(-0.5), RGBColor(red, green, blue), None);
    let text = match share.map(|share| 100.0 * share) {
        None => "–".to_owned(),
        Some(value) if value > 0.0 && value < 0.5 => "<1".to_owned(),
        Some(value) => format!("{value:.0}"),
    };
    scene.text(bounds.centre, &text, Font::LABEL.centred().coloured(if depth > 0.58 { PAPER } else { INK }));
}
