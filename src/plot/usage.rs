//! Component usage (Figure 6 of the 2017 paper), by executions and by time.

use super::drawing::geometry::point;
use super::drawing::{Font, INK, Legend, RULE, Scene, percent, series_colour};
use crate::evaluate::{Activity, ComponentActivity};

const PANEL: f64 = 300.0;
const BAR: f64 = 13.0;
const ROW_PADDING: f64 = 6.0;

type Share = fn(&Activity, &ComponentActivity) -> f64;

const PANELS: [(&str, Share); 2] = [
    ("Share of executions", |activity, component| activity.share_of_steps(component.executions)),
    ("Share of time", |activity, component| activity.share_of_time(component.seconds)),
];

/// Components come in the catalogue's order, and renamed ones after those.
pub fn bars(activities: &[Activity]) -> Scene {
    let components = || {
        activities.iter().flat_map(|activity| activity.components.iter().map(move |component| (activity, component)))
    };
    let mut names: Vec<&str> = components().map(|(_, component)| component.name.as_str()).collect();
    let position = |name: &str| components().filter(|(_, one)| one.name == name).find_map(|(_, one)| one.position);
    names.sort_by_key(|name| (position(name).unwrap_or(usize::MAX), *name));
    names.dedup();
    let labels: Vec<String> = names.iter().map(|name| Font::BODY.fit(name, 160.0)).collect();
    let left = Scene::MARGIN + labels.iter().map(|label| Font::BODY.width(label)).fold(0.0, f64::max) + 10.0;
    let width = left + 2.0 * PANEL + Scene::MARGIN;
    let legend = Legend::new(activities.iter().map(|activity| activity.config.as_str()), width);
    let (top, row_height) = (legend.bottom + 32.0, BAR * activities.len() as f64 + 2.0 * ROW_PADDING);
    let bottom = top + row_height * names.len() as f64;
    let mut scene = Scene::new(width, bottom + Scene::MARGIN, "Component usage");
    legend.draw(&mut scene, |scene, index, ends| scene.line(ends, BAR - 2.0, series_colour(index)));

    for (row, label) in labels.iter().enumerate() {
        let y = top + row_height * (row + 1) as f64;
        scene.line([point(Scene::MARGIN, y), point(width - Scene::MARGIN, y)], 0.8, RULE);
        scene.text(point(left - 10.0, y - row_height / 2.0), label, Font::BODY.right());
    }
    // One scale for both panels, so their bars compare.
    let largest = components()
        .flat_map(|(activity, component)| PANELS.map(|(_, share)| share(activity, component)))
        .fold(1e-9, f64::max);
    for (panel, (title, share)) in PANELS.into_iter().enumerate() {
        let x = left + PANEL * panel as f64;
        scene.text(point(x, top - 13.0), title, Font::BODY);
        for ((row, name), (series, activity)) in
            names.iter().enumerate().flat_map(|row| activities.iter().enumerate().map(move |series| (row, series)))
        {
            let y = top + row_height * row as f64 + ROW_PADDING + BAR * series as f64;
            // An unused component keeps its slot, so position tells the series apart without colour.
            let share = activity
                .components
                .iter()
                .find(|component| component.name == *name)
                .map(|component| share(activity, component));
            let length = (PANEL - 55.0) * share.unwrap_or(0.0) / largest;
            scene.rectangle(point(x, y + 1.0), point(length, BAR - 2.0), series_colour(series));
            scene.text(point(x + length + 5.0, y + BAR / 2.0), &share.map_or("–".to_owned(), percent), Font::SMALL);
        }
        scene.line([point(x, top), point(x, bottom)], 1.0, INK);
    }
    scene
}
