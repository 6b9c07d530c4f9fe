//! Gap against time, both on logarithmic scales, for several solvers.

use plotters::style::Color;

use super::drawing::geometry::{Point, point};
use super::drawing::{Axis, Chart, Scene, Series, Style};
use super::figure::{Figure, cell, measured_in};
use crate::evaluate::{self, Comparison, Estimate};
use crate::text::Table;

pub struct Convergence {
    pub curves: Vec<Curve>,
    pub has_best_known: bool,
}

pub struct Curve {
    pub name: String,
    pub measured_in: String,
    /// The last is the runs' result, which can be better than what they had when their time was up.
    pub samples: Vec<Sample>,
}

pub struct Sample {
    pub seconds: f64,
    pub gap: f64,
    /// Half the width of the 95% interval.
    pub margin: Option<f64>,
}

impl Sample {
    /// The interval is carried to the logarithmic scale by the delta method, so that its lower edge stays positive.
    fn edge(&self, margins: f64) -> f64 {
        let margin = self.margin.unwrap_or(0.0);
        if self.gap > 0.0 { (self.gap * (margins * margin / self.gap).exp()).min(100.0) } else { 0.0 }
    }
}

impl Convergence {
    pub fn new(comparison: &Comparison) -> Self {
        let sample = |(seconds, gap): (f64, Estimate)| Sample { seconds, gap: gap.mean, margin: gap.margin };
        let curve = |(solver, (name, points)): (usize, (&str, Vec<_>))| Curve {
            name: name.to_owned(),
            measured_in: comparison.measured_in(solver),
            samples: points.into_iter().map(sample).collect(),
        };
        let curves = evaluate::convergence(comparison).into_iter().enumerate().map(curve).collect();
        Self { curves, has_best_known: comparison.has_best_known() }
    }
}

impl Figure for Convergence {
    fn scene(&self, style: &Style) -> Scene {
        let (curves, mut scene) = (&self.curves, style.scene(Chart::WIDTH, "Convergence"));
        scene.legend(curves.iter().map(|curve| curve.name.as_str()), |scene, index, ends| {
            Series(index).line(scene, &ends);
            Series(index).marker(scene, (ends[0] + ends[1]) * 0.5);
        });
        let samples = || curves.iter().flat_map(|curve| &curve.samples);
        let x = Axis::time("Time", samples().map(|sample| sample.seconds));
        let y = Axis::logarithmic("Mean gap (%)", samples().flat_map(|sample| [sample.edge(-1.0), sample.edge(1.0)]));
        let chart = Chart::draw(&mut scene, x, y);
        let path = |curve: &Curve, margins: f64| {
            Vec::from_iter(curve.samples.iter().map(|sample| chart.place((sample.seconds, sample.edge(margins)))))
        };
        for (index, curve) in curves.iter().enumerate() {
            let outline: Vec<Point> = path(curve, 1.0).into_iter().chain(path(curve, -1.0).into_iter().rev()).collect();
            let shade = Series(index).colour().mix(0.14);
            scene.area(outline, shade);
            if let (Some(&top), Some(&bottom)) = (path(curve, 1.0).last(), path(curve, -1.0).last()) {
                let across = point(5.0, 0.0);
                scene.area(vec![top, top + across, bottom + across, bottom], shade);
            }
        }
        for (index, curve) in curves.iter().enumerate() {
            Series(index).line(&mut scene, &path(curve, 0.0));
            Series(index).markers(&mut scene, &path(curve, 0.0), curves.len());
            path(curve, 0.0).last().into_iter().for_each(|&result| Series(index).marker(&mut scene, result));
        }
        let bands = if samples().any(|sample| sample.margin.is_some()) { "Bands are 95% intervals. " } else { "" };
        let runs = measured_in(curves.iter().map(|curve| (curve.name.as_str(), curve.measured_in.as_str())));
        let baseline = if self.has_best_known { "" } else { "Gaps are to the best value seen where none was known. " };
        style.finish(scene, &format!("{bands}The last marker is the result, after any polishing. {baseline}{runs}"))
    }

    fn data(&self) -> Table {
        let mut table = Table::new(2, ["config", "moment", "seconds", "mean_gap", "margin", "band_low", "band_high"]);
        for curve in &self.curves {
            for (index, sample) in curve.samples.iter().enumerate() {
                let moment = if index + 1 < curve.samples.len() { "search" } else { "result" };
                let [low, high] = [-1.0, 1.0].map(|margins| sample.margin.map(|_| sample.edge(margins)));
                let figures = [Some(sample.seconds), Some(sample.gap), sample.margin, low, high];
                table.push([curve.name.clone(), moment.to_owned()].into_iter().chain(figures.map(cell)));
            }
        }
        table
    }
}
