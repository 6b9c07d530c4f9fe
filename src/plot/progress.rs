//! The course of a tuning run.

use plotters::style::Color;

use super::chart::{Axis, Chart};
use super::geometry::Point;
use super::scene::{FAINT_INK, Legend, Scene, series_colour};

pub struct Moment {
    pub seconds: f64,
    pub fresh_gap: f64,
    pub leader_gap: f64,
    pub restarted: bool,
}

pub fn chart(moments: &[Moment]) -> Scene {
    let (unit, name) = match moments.last().map_or(0.0, |moment| moment.seconds) {
        ..180.0 => (1.0, "seconds"),
        ..10_800.0 => (60.0, "minutes"),
        _ => (3600.0, "hours"),
    };
    let restarts = || moments.iter().filter(|moment| moment.restarted);
    let labels = ["the leader, on fresh runs", "the leader, on all its runs"]
        .into_iter()
        .chain(restarts().next().map(|_| "restart"));
    let legend = Legend::new(labels, Chart::WIDTH);
    let mut scene = Scene::new(Chart::WIDTH, legend.bottom + Chart::HEIGHT, "Tuning progress");
    let x = Axis::linear(&format!("Time ({name})"), moments.iter().map(|moment| moment.seconds / unit));
    let gaps = || moments.iter().flat_map(|moment| [moment.fresh_gap, moment.leader_gap]);
    let title = "Mean gap in training (%)";
    let y = if gaps().all(|gap| gap > 0.0) { Axis::logarithmic(title, gaps()) } else { Axis::linear(title, gaps()) };
    let chart = Chart::draw(&mut scene, legend.bottom, x, y);

    let dot = |scene: &mut Scene, at: Point| scene.disc(at, 2.6, series_colour(1).mix(0.8));
    legend.draw(&mut scene, |scene, index, ends| match index {
        0 => dot(scene, (ends[0] + ends[1]) * 0.5),
        1 => scene.line(ends, 2.0, series_colour(0)),
        _ => scene.dashed(&ends, 1.0, FAINT_INK),
    });
    for moment in restarts() {
        scene.dashed(&[0.0, f64::MAX].map(|gap| chart.place((moment.seconds / unit, gap))), 1.0, FAINT_INK);
    }
    moments.iter().for_each(|moment| dot(&mut scene, chart.place((moment.seconds / unit, moment.fresh_gap))));
    scene.line(
        moments.iter().map(|moment| chart.place((moment.seconds / unit, moment.leader_gap))).collect::<Vec<_>>(),
        2.0,
        series_colour(0),
    );
    scene
}
