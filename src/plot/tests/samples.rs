//! Figures of made-up data.

use crate::engine::Random;
use crate::evaluate::{Activity, ComponentActivity, FamilyCounts, Landscape, Transition};
use crate::plot::convergence::{Convergence, Curve, Sample};
use crate::plot::drawing::Style;
use crate::plot::{self, Ladder, Moment, Picture, Placing, Progress, RungResults};

pub const HOSTILE: &str = "</text><script>alert(\"&amp;\\N\")</script>\u{1}";

/// On a screen, in one column and across two.
pub fn styles() -> [Style; 3] {
    [None, Some(8.5 / 2.54), Some(7.0)].map(|inches| Style { inches, ..Style::default() })
}

/// `count` components, with up to two transitions in each row, on as many families.
pub fn activity(count: usize, name: &str) -> Activity {
    let mut random = Random::new(count as u64);
    let mut transitions: Vec<Transition> = (0..4 * count)
        .map(|slot| Transition {
            from: slot / 4,
            to: random.below(count),
            success: slot % 4 < 2,
            count: 1 + (random.fraction().powi(3) * 1e4) as u64,
            probability: None,
        })
        .collect();
    transitions.dedup_by_key(|arc| (arc.from, arc.to, arc.success));
    let component = |id: usize| {
        let own = || transitions.iter().filter(|arc| arc.from == id);
        let parameters =
            [("hot", "0.25"), ("share", "0.00089")].map(|(name, value)| (name.to_owned(), value.to_owned()));
        ComponentActivity {
            position: None,
            name: format!("{}{id}", ["Opt", "Mutation", "Repair"][id % 3]),
            executions: own().map(|arc| arc.count).sum(),
            successes: own().filter(|arc| arc.success).map(|arc| arc.count).sum(),
            seconds: 1.0 + id as f64,
            work_seconds: 0.0,
            climbs: id.is_multiple_of(3),
            parameters: parameters.into_iter().filter(|_| id % 5 == 4).collect(),
        }
    };
    let components = Vec::from_iter((0..count).map(component));
    let counts = Vec::from_iter(components.iter().map(|one| (one.executions, one.successes, one.seconds)));
    let families =
        FamilyCounts((0..count).map(|family| (format!("kind-of-instance-{family}"), counts.clone())).collect());
    let measured_in = format!("3 runs of 1s on {name}");
    Activity { config: name.to_owned(), components, transitions, parts: Vec::new(), measured_in, families }
}

/// One of each kind that has axes. All names are hostile.
pub fn charts(gaps: &[f64]) -> Vec<Picture> {
    let name = || HOSTILE.to_owned();
    let points: Vec<(f64, f64)> = gaps.iter().zip(1..).map(|(&gap, index)| (f64::from(index), gap)).collect();
    let samples = points.iter().map(|&(seconds, gap)| Sample { seconds, gap, margin: Some(0.45 * gap) }).collect();
    let moment = |(index, &gap): (usize, &f64)| Moment {
        seconds: 700.0 * index as f64,
        rung: index / 2,
        fresh_gap: Some(gap),
        leader_gap: gap,
        reference_gap: Some(2.0 * gap),
    };
    let moments = gaps.iter().enumerate().map(moment).collect();
    let placings = Vec::from_iter(gaps.iter().zip(1..).map(|(&gap, rank)| Placing { rank, gap, runs: 9 }));
    let rung = RungResults { description: name(), placings, reference_gap: None };
    vec![
        plot::landscape(&Landscape {
            instance: name(),
            config: name(),
            points,
            counts_variables: true,
            remarks: name(),
        }),
        Picture::of(Convergence {
            curves: vec![Curve { name: name(), measured_in: name(), samples }],
            has_best_known: false,
        }),
        plot::progress(Progress { moments, reference: name(), rungs: vec!["2ms".into(), name()] }),
        plot::ladder(Ladder { finalists: vec![name(); gaps.len()], reference: name(), rungs: vec![rung; 6] }),
    ]
}
