//! The fitness-distance scatter of Glover, Ye, Punnen and Kochenberger (2015), section 3.3.

use plotters::style::Color;

use super::drawing::{Axis, Chart, Scene, Series, Style};
use super::figure::Figure;
use crate::evaluate::Landscape;
use crate::text::{self, Table};

impl Figure for Landscape {
    fn scene(&self, style: &Style) -> Scene {
        let Self { instance, config, points, counts_variables, remarks } = self;
        let mut scene = style.scene(Chart::WIDTH, &format!("Landscape of {instance} under {config}"));
        let measure = if *counts_variables { "Variables that differ" } else { "Distance" };
        let x = Axis::linear(&format!("{measure} from the best solution found"), points.iter().map(|point| point.0));
        let chart = Chart::draw(&mut scene, x, Axis::linear("Gap (%)", points.iter().map(|point| point.1)));
        let radius = if scene.is_narrow() { 1.9 } else { 2.6 };
        points.iter().for_each(|&point| scene.disc(chart.place(point), radius, Series(0).colour().mix(0.4)));
        let fit = correlation(points).map_or("No correlation can be given".to_owned(), |value| {
            format!("The fitness-distance correlation is {value:.2}")
        });
        let ends = format!("The ends of {} of {config} on {instance}. {remarks}", text::counted(points.len(), "run"));
        style.finish(scene, &format!("{} {fit}.", ends.trim_end()))
    }

    fn data(&self) -> Table {
        let mut table = Table::new(0, ["distance", "gap"]);
        self.points.iter().for_each(|&(distance, gap)| table.push([distance, gap]));
        table
    }
}

/// Pearson's, unless one of the two does not vary.
pub(super) fn correlation(points: &[(f64, f64)]) -> Option<f64> {
    let mean = |value: &dyn Fn(&(f64, f64)) -> f64| points.iter().map(value).sum::<f64>() / points.len() as f64;
    let (x, y) = (mean(&|point| point.0), mean(&|point| point.1));
    let spread = (mean(&|point| (point.0 - x).powi(2)) * mean(&|point| (point.1 - y).powi(2))).sqrt();
    (spread > 0.0).then(|| mean(&|point| (point.0 - x) * (point.1 - y)) / spread)
}
