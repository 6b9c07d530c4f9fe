//! The course of a tuning run: the leader against the reference.

use super::drawing::geometry::{Point, point};
use super::drawing::{Axis, Chart, Dash, FAINT_INK, Font, INK, Path, Scene, Series, Style};
use super::figure::{Figure, cell};
use crate::evaluate::Moments;
use crate::text::Table;

pub struct Progress {
    pub moments: Vec<Moment>,
    /// Its name.
    pub reference: String,
    /// Each in a few words.
    pub rungs: Vec<String>,
}

pub struct Moment {
    pub seconds: f64,
    /// The rung that the gaps are for, from 0.
    pub rung: usize,
    pub fresh_gap: Option<f64>,
    pub leader_gap: f64,
    pub reference_gap: Option<f64>,
}

impl Figure for Progress {
    fn scene(&self, style: &Style) -> Scene {
        let moments = without_brief_first_rungs(&self.moments);
        let (unit, name) = match moments.last().map_or(0.0, |moment| moment.seconds) {
            ..180.0 => (1.0, "seconds"),
            ..10_800.0 => (60.0, "minutes"),
            _ => (3600.0, "hours"),
        };
        let stretches: Vec<&[Moment]> = moments.chunk_by(|earlier, later| earlier.rung == later.rung).collect();
        let dots = fresh_dots(&stretches, moments.len());
        let has_reference = moments.iter().any(|moment| moment.reference_gap.is_some());
        let labels = ["the leader, as estimated", "the leader, on fresh runs"];
        let mut scene = style.scene(Chart::WIDTH, "Tuning progress");
        let dashed = |scene: &mut Scene, ends: [Point; 2]| {
            scene.stroke(Path::Straight(ends.to_vec()), 1.8, INK, Some(Dash { on: 7.0, off: 3.0 }));
        };
        scene.legend(labels.into_iter().chain(has_reference.then_some(&*self.reference)), |scene, index, ends| {
            match index {
                0 => Series(0).line(scene, &ends),
                1 => Series(1).marker(scene, (ends[0] + ends[1]) * 0.5),
                _ => dashed(scene, ends),
            }
        });
        scene.extend(12.0);
        let x = Axis::linear(&format!("Time ({name})"), moments.iter().map(|moment| moment.seconds / unit));
        let lines = moments.iter().flat_map(|moment| moment.reference_gap.into_iter().chain([moment.leader_gap]));
        let y = Axis::linear("Mean gap in training (%)", lines.chain(dots.iter().map(|dot| dot.1)));
        let chart = Chart::draw(&mut scene, x, y);
        let place = |seconds: f64, gap: f64| chart.place((seconds / unit, gap));

        let mut caption = Vec::new();
        for (index, stretch) in stretches.iter().enumerate() {
            let from = if index == 0 { 0.0 } else { stretch[0].seconds };
            let to = stretches.get(index + 1).map_or(stretch[stretch.len() - 1].seconds, |next| next[0].seconds);
            if index > 0 {
                scene.line([0.0, f64::MAX].map(|gap| place(from, gap)), 1.0, FAINT_INK);
            }
            let ([left, right], number) = ([from, to].map(|seconds| place(seconds, f64::MAX)), stretch[0].rung + 1);
            let fits = |label: &String| Font::SMALL.width(label) + 4.0 < right.x - left.x;
            if let Some(label) = [format!("rung {number}"), number.to_string()].into_iter().find(fits) {
                scene.text(point((left.x + right.x) / 2.0, left.y - 9.0), &label, Font::SMALL.centred());
            }
            caption.extend(self.rungs.get(number - 1).map(|rung| format!("Rung\u{a0}{number}: {rung}.")));
            if let Some(gap) = stretch[0].reference_gap {
                dashed(&mut scene, [place(from, gap), place(to, gap)]);
            }
            let leader: Vec<Point> = stretch.iter().map(|moment| place(moment.seconds, moment.leader_gap)).collect();
            match leader[..] {
                [only] => Series(0).marker(&mut scene, only),
                _ => Series(0).line(&mut scene, &leader),
            }
        }
        dots.iter().for_each(|&(seconds, gap)| Series(1).marker(&mut scene, place(seconds, gap)));
        style.finish(scene, &caption.join(" "))
    }

    fn data(&self) -> Table {
        let mut table = Table::new(0, ["seconds", "rung", "leader_gap", "fresh_gap", "reference_gap"]);
        for &Moment { seconds, rung, fresh_gap, leader_gap, reference_gap } in &self.moments {
            table.push([Some(seconds), Some(rung as f64 + 1.0), Some(leader_gap), fresh_gap, reference_gap].map(cell));
        }
        table
    }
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
