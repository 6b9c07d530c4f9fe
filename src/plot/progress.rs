//! The course of a tuning run: the leader against the reference.

use plotters::style::Color;

use super::drawing::geometry::Point;
use super::drawing::{Axis, Chart, FAINT_INK, Font, INK, Legend, Scene, series_colour};
use crate::evaluate::Moments;

pub struct Moment {
    pub seconds: f64,
    /// The rung that the gaps are for, from 0.
    pub rung: usize,
    pub fresh_gap: Option<f64>,
    pub leader_gap: f64,
    pub reference_gap: Option<f64>,
}

/// `rungs` describes each rung in a few words.
pub fn chart(moments: &[Moment], reference: &str, rungs: &[String]) -> Scene {
    let moments = without_brief_first_rungs(moments);
    let (unit, name) = match moments.last().map_or(0.0, |moment| moment.seconds) {
        ..180.0 => (1.0, "seconds"),
        ..10_800.0 => (60.0, "minutes"),
        _ => (3600.0, "hours"),
    };
    let stretches: Vec<&[Moment]> = moments.chunk_by(|earlier, later| earlier.rung == later.rung).collect();
    let dots = fresh_dots(&stretches, moments.len());
    let has_reference = moments.iter().any(|moment| moment.reference_gap.is_some());
    let labels =
        ["the leader, as estimated", "the leader, on fresh runs"].into_iter().chain(has_reference.then_some(reference));
    let legend = Legend::new(labels, Chart::WIDTH);
    let room_for_rungs = 14.0;
    let mut scene = Scene::new(Chart::WIDTH, legend.bottom + room_for_rungs + Chart::HEIGHT, "Tuning progress");
    let x = Axis::linear(&format!("Time ({name})"), moments.iter().map(|moment| moment.seconds / unit));
    let lines = || moments.iter().flat_map(|moment| moment.reference_gap.into_iter().chain([moment.leader_gap]));
    let y = Axis::linear("Mean gap in training (%)", lines().chain(dots.iter().map(|dot| dot.1)));
    let chart = Chart::draw(&mut scene, legend.bottom + room_for_rungs, x, y);
    let place = |seconds: f64, gap: f64| chart.place((seconds / unit, gap));

    let dot = |scene: &mut Scene, at: Point| scene.disc(at, 3.0, series_colour(1).mix(0.8));
    legend.draw(&mut scene, |scene, index, ends| match index {
        0 => scene.line(ends, 2.0, series_colour(0)),
        1 => dot(scene, (ends[0] + ends[1]) * 0.5),
        _ => scene.dashed(&ends, 2.0, INK),
    });
    for (index, stretch) in stretches.iter().enumerate() {
        let from = if index == 0 { 0.0 } else { stretch[0].seconds };
        let to = stretches.get(index + 1).map_or(stretch[stretch.len() - 1].seconds, |next| next[0].seconds);
        if index > 0 {
            scene.line([0.0, f64::MAX].map(|gap| place(from, gap)), 1.0, FAINT_INK);
        }
        let [left, right] = [from, to].map(|seconds| place(seconds, f64::MAX));
        if let Some(label) =
            rungs.get(stretch[0].rung).filter(|label| Font::SMALL.width(label) + 8.0 < right.x - left.x)
        {
            scene.text(Point { x: (left.x + right.x) / 2.0, y: left.y - 9.0 }, label, Font::SMALL.centred());
        }
        if let Some(gap) = stretch[0].reference_gap {
            scene.dashed(&[place(from, gap), place(to, gap)], 2.0, INK);
        }
        let leader: Vec<Point> = stretch.iter().map(|moment| place(moment.seconds, moment.leader_gap)).collect();
        scene.line(leader, 2.0, series_colour(0));
    }
    dots.iter().for_each(|&(seconds, gap)| dot(&mut scene, place(seconds, gap)));
    scene
}

/// A long run leaves its first rungs too soon for them to be seen, yet their large gaps would set the scale.
fn without_brief_first_rungs(moments: &[Moment]) -> &[Moment] {
    const BRIEF_SHARE: f64 = 0.03;
    let early = BRIEF_SHARE * moments.last().map_or(0.0, |moment| moment.seconds);
    let rung = moments.iter().take_while(|moment| moment.seconds <= early).last().map_or(0, |moment| moment.rung);
    &moments[moments.iter().take_while(|moment| moment.rung < rung).count()..]
}

/// Times and mean gaps. One generation has too few of the leader's runs to show anything, so several make a dot.
fn fresh_dots(stretches: &[&[Moment]], moments: usize) -> Vec<(f64, f64)> {
    const DOTS: usize = 16;
    let dot = |group: &[Moment]| {
        let gaps = Moments::of(group.iter().filter_map(|moment| moment.fresh_gap));
        (gaps.weight > 0.0).then(|| (Moments::of(group.iter().map(|moment| moment.seconds)).mean, gaps.mean))
    };
    let size = |stretch: &[Moment]| stretch.len().div_ceil((DOTS * stretch.len()).div_ceil(moments));
    stretches.iter().flat_map(|stretch| stretch.chunks(size(stretch))).filter_map(dot).collect()
}
