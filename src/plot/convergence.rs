//! Gap against logarithmic time, for several solvers.

use plotters::style::Color;

use super::drawing::geometry::Point;
use super::drawing::{Axis, Chart, Legend, Scene, series_colour};

pub struct Curve {
    pub name: String,
    pub samples: Vec<Sample>,
}

pub struct Sample {
    pub seconds: f64,
    pub gap: f64,
    /// Half the width of the band.
    pub margin: f64,
}

impl Sample {
    /// The interval is carried to the logarithmic scale by the delta method, so that its lower edge stays positive.
    fn edge(&self, margins: f64) -> f64 {
        if self.gap > 0.0 { (self.gap * (margins * self.margin / self.gap).exp()).min(100.0) } else { 0.0 }
    }
}

pub fn chart(curves: &[Curve]) -> Scene {
    let legend = Legend::new(curves.iter().map(|curve| curve.name.as_str()), Chart::WIDTH);
    let mut scene = Scene::new(Chart::WIDTH, legend.bottom + Chart::HEIGHT, "Convergence, with 95% bands");
    let samples = || curves.iter().flat_map(|curve| &curve.samples);
    let x = Axis::logarithmic("Time (seconds)", samples().map(|sample| sample.seconds));
    let title =
        if samples().any(|sample| sample.gap == 0.0) { "Mean gap (%); 0 is drawn on the axis" } else { "Mean gap (%)" };
    let chart = Chart::draw(&mut scene, legend.bottom, x, Axis::logarithmic(title, samples().map(|sample| sample.gap)));
    // Every other line is dashed, for readers without colour.
    let line = |scene: &mut Scene, index: usize, path: &[Point]| match index % 2 {
        0 => scene.line(path, 2.0, series_colour(index)),
        _ => scene.dashed(path, 2.0, series_colour(index)),
    };
    legend.draw(&mut scene, |scene, index, ends| line(scene, index, &ends));
    let path = |curve: &Curve, margins: f64| {
        curve.samples.iter().map(|sample| chart.place((sample.seconds, sample.edge(margins)))).collect::<Vec<_>>()
    };
    for (index, curve) in curves.iter().enumerate() {
        let outline: Vec<Point> = path(curve, 1.0).into_iter().chain(path(curve, -1.0).into_iter().rev()).collect();
        scene.area(outline, series_colour(index).mix(0.1));
    }
    curves.iter().enumerate().for_each(|(index, curve)| line(&mut scene, index, &path(curve, 0.0)));
    scene
}
