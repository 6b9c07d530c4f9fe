//! Component usage (Figure 6 of the 2017 paper), by executions and by time, with success rates.

use super::drawing::geometry::point;
use super::drawing::{Axis, Font, INK, RULE, Scene, Series, Style, percent};
use super::figure::{Figure, activities_measured_in};
use super::measures::{self, MEASURES, component_names};
use crate::evaluate::Activity;
use crate::text::Table;

/// The room that a panel takes on a screen.
const PANEL: f64 = 220.0;
/// A narrower panel leaves the values to its axis.
const FOR_VALUES: f64 = 170.0;

pub struct Usage(pub Vec<Activity>);

impl Figure for Usage {
    fn scene(&self, style: &Style) -> Scene {
        let (Self(activities), names) = (self, component_names(&self.0));
        let mut scene = style.scene(Font::BODY.widest(&names).min(170.0) + 8.0 + 3.0 * PANEL, "Component usage");
        let font = scene.body();
        let labels = Vec::from_iter(names.iter().map(|name| font.wrap(name, (0.27 * scene.room()).min(170.0), 2)));
        let left = scene.margin + font.widest(labels.iter().flatten()) + 8.0;
        let panel = (scene.width - scene.margin - left) / 3.0;
        let has_values = panel >= FOR_VALUES;
        let (bar, length) = if has_values { (12.5, panel - 52.0) } else { (8.0, panel - 17.0) };
        scene.legend(activities.iter().map(|activity| activity.config.as_str()), |scene, index, ends| {
            Series(index).bar(scene, ends, 9.0);
        });

        let titles = MEASURES.map(|measure| font.wrap(&format!("{} (%)", measure.title), panel - 2.0, 3));
        let title_height = font.leading() * titles.iter().map(Vec::len).max().unwrap_or(1) as f64;
        let row_height =
            |label: &Vec<String>| (bar * activities.len() as f64 + 8.0).max(font.leading() * label.len() as f64 + 2.0);
        let height: f64 = labels.iter().map(row_height).sum();
        let top = scene.extend(6.0 + height + 22.0 + title_height) + 6.0;
        let (bottom, mut middles, mut y) = (top + height, Vec::new(), top);
        for label in &labels {
            middles.push(y + row_height(label) / 2.0);
            scene.lines(point(left - 6.0, y + row_height(label) / 2.0), label, font.right());
            scene.line([point(scene.margin, y), point(scene.width - scene.margin, y)], 0.7, RULE);
            y += row_height(label);
        }

        // The two shares have one scale, so that their bars compare.
        let values = |measure: usize| {
            let names = &names;
            activities.iter().flat_map(move |one| names.iter().filter_map(move |name| MEASURES[measure].of(one, name)))
        };
        let largest_share = values(0).chain(values(1)).fold(0.0, f64::max);
        for (index, (measure, title)) in MEASURES.iter().zip(&titles).enumerate() {
            let most = if index < 2 { (10.0 * largest_share).ceil() * 10.0 } else { 100.0 };
            let (axis, x) = (Axis::linear("", std::iter::once(most)), left + panel * index as f64);
            for (share, label) in axis.ticks(length, true) {
                let foot = point(x + length * share, bottom);
                // Values would be crossed by a grid.
                if !has_values {
                    scene.line([point(foot.x, top), foot], 0.7, RULE);
                }
                scene.line([foot, foot + point(0.0, 4.0)], 0.8, INK);
                scene.text(foot + point(0.0, 13.0), &label, Font::SMALL.centred());
            }
            for ((name, middle), (series, activity)) in names
                .iter()
                .zip(&middles)
                .flat_map(|row| activities.iter().enumerate().map(move |series| (row, series)))
            {
                // An unused component keeps its slot, so position tells the series apart without colour.
                let start = point(x, middle + bar * (series as f64 - (activities.len() as f64 - 1.0) / 2.0));
                let value = measure.of(activity, name);
                let end = start + point(length * axis.share(100.0 * value.unwrap_or(0.0)), 0.0);
                Series(series).bar(&mut scene, [start, end], bar - 1.5);
                if has_values {
                    scene.text(end + point(4.0, 0.0), &value.map_or("–".to_owned(), percent), Font::SMALL);
                }
            }
            scene.line([point(x, top), point(x, bottom), point(x + length, bottom)], 0.9, INK);
            let middle = bottom + 22.0 + font.leading() * title.len() as f64 / 2.0;
            scene.lines(point(x + length / 2.0, middle), title, font.centred());
        }
        let caption = format!(
            "An execution succeeds if it improves the solution. Time is real time. {}",
            activities_measured_in(activities)
        );
        style.finish(scene, &caption)
    }

    fn data(&self) -> Table {
        measures::table(self.0.iter().map(|activity| (None, activity.clone())), false)
    }
}
