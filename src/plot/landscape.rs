//! The fitness-distance scatter of Glover, Ye, Punnen and Kochenberger (2015), section 3.3.

use plotters::style::Color;

use super::drawing::geometry::point;
use super::drawing::{Axis, Chart, Font, Scene, series_colour};

/// Each point is a solution's distance from the best one, and its gap.
pub fn scatter(title: &str, points: &[(f64, f64)], counts_variables: bool) -> Scene {
    const TOP: f64 = 58.0;
    let mut scene = Scene::new(Chart::WIDTH, TOP + Chart::HEIGHT, title);
    let fit = correlation(points)
        .map_or("no correlation can be given".to_owned(), |value| format!("fitness-distance correlation {value:.2}"));
    scene.text(point(Scene::MARGIN, 48.0), &format!("{} runs; {fit}", points.len()), Font::SMALL);
    let measure = if counts_variables { "Variables that differ" } else { "Distance" };
    let x = Axis::linear(&format!("{measure} from the best solution found"), points.iter().map(|point| point.0));
    let chart = Chart::draw(&mut scene, TOP, x, Axis::linear("Gap (%)", points.iter().map(|point| point.1)));
    points.iter().for_each(|&point| scene.disc(chart.place(point), 2.6, series_colour(0).mix(0.45)));
    scene
}

/// Pearson's, unless one of the two does not vary.
pub(super) fn correlation(points: &[(f64, f64)]) -> Option<f64> {
    let mean = |value: &dyn Fn(&(f64, f64)) -> f64| points.iter().map(value).sum::<f64>() / points.len() as f64;
    let (x, y) = (mean(&|point| point.0), mean(&|point| point.1));
    let spread = (mean(&|point| (point.0 - x).powi(2)) * mean(&|point| (point.1 - y).powi(2))).sqrt();
    (spread > 0.0).then(|| mean(&|point| (point.0 - x) * (point.1 - y)) / spread)
}
